package listing

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

var valueColumns = []string{"value", "best_known", "best", "objective", "optimum"}

// reference is what the spec's CSV says of an instance.
type reference struct {
	best  *instances.Reference // may be nil
	facts map[string]string
}

func (r *reference) addFacts(info *study.Instance) {
	for _, name := range slices.Sorted(maps.Keys(r.facts)) {
		if !hasFact(*info, name) {
			addFact(info, name, r.facts[name])
		}
	}
}

// rowOf also finds a row that names an instance with its folders, as it would be named beside a namesake.
func rowOf(references map[string]*reference, opened catalogue.Opened) *reference {
	row := references[opened.Info.Name]
	for folders := 1; row == nil && len(references) > 0 && folders < maxFolders; folders++ {
		row = cmp.Or(references[longerName(opened, folders, false, false)], references[longerName(opened, folders, true, false)])
	}
	return row
}

// readBestKnown lets the spec's CSV replace the catalogue's values, and add facts that an instance
// lacks. complete tells whether the spec has no other instances.
func (r reader) readBestKnown(all []catalogue.Opened, complete bool) error {
	at := strict.At("best_known")
	r.Inputs = append(r.Inputs, spec.Resolve(r.Dir, r.BestKnown.File))
	references, err := readReferences(spec.Resolve(r.Dir, r.BestKnown.File))
	if err != nil {
		return err
	}
	used, sharing := false, map[string]int{}
	for _, opened := range all {
		sharing[filepath.Base(opened.Source.Path)]++
	}
	for i, opened := range all {
		info, source := &all[i].Info, opened.Source
		found := rowOf(references, opened)
		if file := filepath.Base(source.Path); sharing[file] == 1 { // a file's name says nothing of its options or folder
			found = cmp.Or(found, references[file])
		}
		if found == nil {
			if short := cmp.Or(source.Function, source.ShortName()); references[short] != nil {
				r.Doc.Warnf(at, "the row `%s` is not used for `%s`; write an instance's full name", short, info.Name)
			}
			continue
		}
		used = true
		info.BestKnown = cmp.Or(found.best, info.BestKnown)
		found.addFacts(info)
	}
	if !used && complete && len(all) > 0 {
		return r.Doc.Errorf(at, "%s names none of the instances, such as `%s`", r.BestKnown.File, all[0].Info.Name)
	}
	return nil
}

func readReferences(path string) (map[string]*reference, error) {
	file, err := text.Read(path)
	if err != nil {
		return nil, err
	}
	sheet, err := file.Sheet(func(r text.Row) bool { return r.Index("instance") >= 0 && r.Index(valueColumns...) >= 0 })
	if err != nil {
		return nil, err
	}
	if sheet == nil {
		return nil, file.Errorf(1, "expected a header with the columns `instance` and `value`")
	}
	nameColumn, column := sheet.Header.Index("instance"), sheet.Header.Index(valueColumns...)
	references := map[string]*reference{}
	for _, row := range sheet.Rows {
		name, facts := row.Cells[nameColumn], factsIn(sheet, row, nameColumn, column)
		if row.Cells[column] == "" && len(facts) == 0 {
			continue
		}
		known := cmp.Or(references[name], &reference{facts: facts})
		references[name] = known
		// A fact on which two rows disagree is none.
		maps.DeleteFunc(known.facts, func(fact, value string) bool { return facts[fact] != value })
		if row.Cells[column] == "" {
			continue
		}
		value, err := sheet.Float(row, column)
		if err != nil {
			return nil, err
		}
		if known.best != nil && known.best.Value != value {
			return nil, file.Errorf(row.Line, "%s has two different values", name)
		}
		known.best = &instances.Reference{Value: value, Status: "best-known", Source: filepath.Base(path)}
	}
	return references, sheet.Unique(append(valueColumns, "instance")...)
}

// factsIn reads the further columns of a row. A number with a decimal comma gets a point.
func factsIn(sheet *text.Sheet, row text.Row, others ...int) map[string]string {
	facts := map[string]string{}
	for column, header := range sheet.Header.Cells {
		name := strings.TrimSpace(header)
		if slices.Contains(others, column) || column >= len(row.Cells) || row.Cells[column] == "" || !spec.IsFactName(name) {
			continue
		}
		facts[name] = row.Cells[column]
		v, err := sheet.Float(row, column)
		if plain, errPlain := strconv.ParseFloat(facts[name], 64); err == nil && (errPlain != nil || plain != v) {
			facts[name] = text.Number(v)
		}
	}
	return facts
}
