package listing

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers/formula"
)

// finding is a value that a pattern found.
type finding struct {
	value string
	file  *text.File
	line  int
}

var trailingBlanks = regexp.MustCompile(`(?m)[ \t]+$`)

// absence says why a pattern found no value.
type absence struct{ error }

// find reads a value from an instance's file, or from one beside it.
func (r reader) find(pattern, template string, at strict.Path, opened catalogue.Opened) (finding, error) {
	path, err := r.fileOf(template, at, opened)
	if err != nil {
		return finding{}, err
	}
	if _, err := os.Stat(path); os.IsNotExist(err) {
		return finding{}, absence{fmt.Errorf("%s does not exist (paths start from the spec's folder, and {stem} is a whole path)", path)}
	}
	r.Inputs = append(r.Inputs, path)
	file, err := text.Read(path)
	if err != nil {
		return finding{}, err
	}
	if strings.Contains(pattern, "$") { // nobody sees the blanks at a line's end
		file.Data = trailingBlanks.ReplaceAll(file.Data, nil)
	}
	const enough = 100 // matches, to notice a pattern that is too wide
	var found finding
	for _, match := range regexp.MustCompile("(?m)"+pattern).FindAllSubmatchIndex(file.Data, enough) {
		start, end := match[len(match)-2], match[len(match)-1]
		value := strings.TrimSpace(string(file.Data[max(start, 0):max(end, 0)]))
		if found.value == "" {
			found = finding{value, file, file.LineAt(max(start, 0))}
		} else if value != "" && value != found.value && !r.ambiguous[at] {
			r.ambiguous[at] = true
			r.Doc.Warnf(at, "`%s` matches several values in %s, such as %.40s and %.40s; the first counts", pattern, path, found.value, value)
		}
	}
	if found.value == "" {
		return found, absence{fmt.Errorf("`%s` matches nothing in %s", pattern, path)}
	}
	return found, nil
}

// fileOf fills in the placeholders of a path: {instance}, {stem}, {name} and the facts so far.
func (r reader) fileOf(template string, at strict.Path, opened catalogue.Opened) (string, error) {
	path := opened.Source.Path
	values := map[string]string{"name": cmp.Or(opened.Source.Function, opened.Source.Member, catalogue.Stem(path))}
	values["stem"] = values["name"]
	if path != "" {
		values["instance"], values["stem"] = path, strings.TrimSuffix(path, filepath.Ext(path))
	} else if template == "" {
		return "", r.Doc.Errorf(at, "%s has no file for `parse` to read; name one under `file`", opened.Info.Name)
	}
	for name, number := range opened.Info.Facts {
		values[name] = text.Number(number)
	}
	maps.Copy(values, opened.Info.Given)
	template = cmp.Or(template, "{instance}")
	for _, name := range program.Placeholders([]string{template}) {
		if _, known := values[name]; !known {
			return "", r.Doc.Errorf(at.Key("file"), "`file` has no placeholder {%s} on %s: %s",
				name, opened.Info.Name, text.Suggest(name, slices.Sorted(maps.Keys(values))))
		}
	}
	filled, _ := program.Fill(template, func(name string) (string, bool) { return values[name], true })
	return spec.Resolve(r.Dir, filled), nil
}

// factOf returns a fact's value on an instance: by its name, or else by the pattern, or else the default.
// parsed is nil unless the pattern found it.
func (r reader) factOf(fact spec.Fact, name string, at strict.Path, opened catalogue.Opened) (
	given spec.Assignment, parsed *finding, err error) {
	given, isNamed := r.For(spec.Setting{ByInstance: fact.ByInstance}, name, at, opened.Info.Name)
	if isNamed {
		return given, nil, nil
	}
	if fact.Parse != "" {
		found, err := r.find(fact.Parse, fact.File, at, opened)
		if _, isAbsent := errors.AsType[absence](err); !isAbsent || fact.Default == nil {
			return spec.Assignment{Name: name, Literal: strict.Literal{Text: found.value}, At: at}, &found, err
		}
	}
	given, err = r.Required(fact.Setting, name, at, opened.Info.Name)
	return given, nil, err
}

func (f finding) reference() (*instances.Reference, error) {
	value, err := strconv.ParseFloat(f.value, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return nil, f.file.Errorf(f.line, "the best-known value `%.40s` is no number; make the pattern's group hold the number alone", f.value)
	}
	return &instances.Reference{Value: value, Status: "best-known", Source: filepath.Base(f.file.Path)}, nil
}

// giveBestKnown lets a fact be the best-known value of instances. A pattern may miss on some, but not on all.
func (r reader) giveBestKnown(fact spec.Fact, at strict.Path, all []catalogue.Opened) error {
	var missed []error
	for i, opened := range all {
		if _, has := r.For(fact.Setting, "best_known", at, opened.Info.Name); !has && fact.Parse == "" {
			continue
		}
		given, parsed, err := r.factOf(fact, "best_known", at, opened)
		if _, isAbsent := errors.AsType[absence](err); isAbsent {
			missed, err = append(missed, err), nil
		} else if err == nil && parsed != nil {
			all[i].Info.BestKnown, err = parsed.reference()
		} else if err == nil {
			value, err := formula.Eval(given.Text, opened.Info.Facts)
			if err != nil {
				return r.Doc.Errorf(given.At, "`best_known` of %s: %v", opened.Info.Name, err)
			}
			all[i].Info.BestKnown = &instances.Reference{Value: value, Status: "best-known", Source: "the spec"}
		}
		if err != nil {
			return err
		}
	}
	if len(missed) > 0 && len(missed) == len(all) {
		return r.Doc.Errorf(at, "`best_known` finds no value for any instance: %v", missed[0])
	} else if len(missed) > 0 {
		r.Doc.Warnf(at, "`best_known` finds no value for %d of %d instances: %v", len(missed), len(all), missed[0])
	}
	return nil
}

// reader opens the instances of one spec.
type reader struct {
	*spec.Spec
	catalogue *catalogue.Catalogue
	ambiguous map[strict.Path]bool // the patterns that have been warned of
}
