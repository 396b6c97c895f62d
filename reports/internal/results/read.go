// Package results turns other people's tables of results into a study.
package results

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

var (
	instanceColumns  = []string{"instance", "instance_name", "problem", "dataset"}
	algorithmColumns = []string{"algorithm", "method", "solver"}
	objectiveColumns = []string{"objective", "objective_value", "value", "cost"}
	bestColumns      = []string{"best_known", "bks", "optimum"}
	seedColumns      = []string{"seed", "run"}
	// factColumn matches the headers of numbers that are plainly no algorithm's results. A capital N
	// or P may be either.
	factColumn = regexp.MustCompile(`^([np]|(?i:size|nodes|iterations|seconds|cpu|((cpu|run|wall)[ _-]?)?time)([ _]*[(\[]?(s|ms|secs?|seconds)[)\]]?)?)$`)
	// sideColumn matches the headers of times, gaps and bounds that stand beside the results.
	sideColumn = regexp.MustCompile(`(?i)(^|[ _(])(time|cpu|gap|dev|deviation|lb|ub|bound|bks|optimum|best[ _-]known)\.?[ _]*(\(?(%|s|ms)\)?)?\)?$`)
	gapWords   = []string{"", "-", "–", "—", "na", "n/a", "#n/a"}
	// markedNumber is a result with a star or a unit, which must be refused and not overlooked.
	markedNumber = regexp.MustCompile(`^[+−-]?[\d.,]+ ?[*%†‡]+$`)
	numberLike   = regexp.MustCompile(`^[+−-]?[.,]?\d[\d.,\s\x{a0}]*([eE][+-]?\d+)?$`)
)

// resultsReader builds a section from the rows of a CSV.
type resultsReader struct {
	*text.Sheet
	section          study.Section
	sense            instances.Sense
	name, best, seed int // columns; -1 where there is none
	status, time     int
	instanceAt       map[string]int
	cellAt           map[[2]int]int
	seedLines        map[string]int
	warnedOf         map[study.Status]bool
}

// Read reads anyone's results: long (instance, algorithm, objective), or wide, with a column for
// each algorithm. Rows that repeat an instance are its seeds.
func Read(file *text.File, sense instances.Sense) (*study.Study, error) {
	sheet, err := findHeader(file)
	if err != nil {
		return nil, err
	}
	header := sheet.Header
	r := &resultsReader{
		Sheet: sheet, sense: sense, section: study.Section{Name: filepath.Base(file.Path)},
		name: max(0, header.Index(instanceColumns...)), best: header.Index(bestColumns...), seed: header.Index(seedColumns...),
		status: header.Index("status"), time: header.Index("time_to_best"),
		instanceAt: map[string]int{}, cellAt: map[[2]int]int{}, seedLines: map[string]int{}, warnedOf: map[study.Status]bool{},
	}
	if err := sheet.Unique(slices.Concat(instanceColumns, algorithmColumns, objectiveColumns, bestColumns, seedColumns)...); err != nil {
		return nil, err
	}
	read := r.readWide
	if header.Index(algorithmColumns...) >= 0 {
		read = r.readLong
	}
	if err := read(); err != nil {
		return nil, err
	}
	if len(r.section.Cells) == 0 {
		return nil, file.Errorf(header.Line, "there are no results below the header")
	}
	if slices.ContainsFunc(r.section.Cells, func(c study.Cell) bool { return len(c.Runs) != len(r.section.Cells[0].Runs) }) {
		file.Warnf(0, "some instances or algorithms have more rows than others")
	}
	return &study.Study{Name: r.section.Name, Sections: []*study.Section{&r.section}, Warnings: file.Warnings, FromCSV: true}, nil
}

func findHeader(file *text.File) (*text.Sheet, error) {
	sheet, err := file.Sheet(func(r text.Row) bool { return len(r.Cells) > 1 && r.Index(instanceColumns...) >= 0 })
	if sheet == nil {
		// A wide table may call its first column anything, but then its header must hold no number.
		sheet, err = file.Sheet(func(r text.Row) bool {
			return len(r.Cells) > 1 && !slices.ContainsFunc(r.Cells[1:], numberLike.MatchString)
		})
	}
	if sheet == nil {
		return nil, file.Errorf(1, "expected a header: `instance,algorithm,objective`, or `instance` and a column for each algorithm")
	}
	return sheet, err
}

func (r *resultsReader) readLong() error {
	label, objective := r.Header.Index(algorithmColumns...), r.Header.Index(objectiveColumns...)
	if objective < 0 || r.Header.Index(instanceColumns...) < 0 {
		return r.File.Errorf(r.Header.Line, "a table with an `algorithm` column also needs the columns `instance` and `objective`")
	}
	for _, row := range r.Rows {
		if row.Cells[label] == "" {
			return r.File.Errorf(row.Line, "the algorithm's name is empty")
		}
		if err := r.add(row, r.algorithm(row.Cells[label]), objective); err != nil {
			return err
		}
	}
	return nil
}

func (r *resultsReader) readWide() error {
	if r.Header.Index(instanceColumns...) < 0 {
		r.File.Warnf(r.Header.Line, "no column is named `instance`, so the first is taken for it")
	}
	for column, label := range r.Header.Cells {
		if slices.Contains([]int{r.name, r.best, r.seed, r.status, r.time}, column) {
			continue
		}
		hasResult := slices.ContainsFunc(r.Rows, func(row text.Row) bool {
			return numberLike.MatchString(row.Cells[column]) || markedNumber.MatchString(row.Cells[column]) || strings.EqualFold(row.Cells[column], "failed")
		})
		if label == "N" || label == "P" {
			r.File.Warnf(r.Header.Line, "column %d (`%s`) is taken for an algorithm; if it is a size, write it in lower case", column+1, label)
		}
		if reason := whyNoAlgorithm(label, hasResult); reason != "" {
			r.File.Warnf(r.Header.Line, "column %d (`%s`) is not taken for an algorithm: %s", column+1, label, reason)
			continue
		}
		if r.section.AlgorithmIndex(label) >= 0 {
			return r.File.Errorf(r.Header.Line, "two columns are named `%s`; rename or remove one", label)
		}
		a := r.algorithm(label)
		for _, row := range r.Rows {
			if err := r.add(row, a, column); err != nil {
				return err
			}
		}
	}
	return nil
}

func whyNoAlgorithm(label string, hasResult bool) string {
	switch {
	case label == "":
		return "it has no name"
	case !hasResult:
		return "it holds no number"
	case factColumn.MatchString(label) || sideColumn.MatchString(label):
		return "it is named like a size, time, gap or bound; rename it if it is an algorithm"
	}
	return ""
}

func (r *resultsReader) algorithm(label string) int {
	if a := r.section.AlgorithmIndex(label); a >= 0 {
		return a
	}
	if alike := slices.IndexFunc(r.section.Algorithms, func(a study.Algorithm) bool { return strings.EqualFold(a.Label, label) }); alike >= 0 {
		r.File.Warnf(0, "`%s` and `%s` are taken for two algorithms", r.section.Algorithms[alike].Label, label)
	}
	r.section.Algorithms = append(r.section.Algorithms, study.Algorithm{Label: label})
	return len(r.section.Algorithms) - 1
}

// optional reads a cell that may be a gap, which gives NaN.
func (r *resultsReader) optional(row text.Row, column int) (float64, error) {
	if column < 0 || slices.Contains(gapWords, strings.ToLower(row.Cells[column])) {
		return math.NaN(), nil
	}
	return r.Float(row, column)
}

func (r *resultsReader) instance(row text.Row) (int, error) {
	name := row.Cells[r.name]
	if name == "" {
		return 0, r.File.Errorf(row.Line, "the instance's name is empty")
	}
	i, known := r.instanceAt[name]
	if !known {
		i, r.instanceAt[name] = len(r.section.Instances), len(r.section.Instances)
		r.section.Instances = append(r.section.Instances, study.Instance{Name: name, Key: name, Sense: r.sense})
	}
	best, err := r.optional(row, r.best)
	if instance := &r.section.Instances[i]; err == nil && !math.IsNaN(best) {
		if instance.BestKnown != nil && instance.BestKnown.Value != best {
			return 0, r.File.Errorf(row.Line, "%s has two different best-known values", name)
		}
		instance.BestKnown = &instances.Reference{Value: best, Status: "best-known", Source: r.section.Name}
	}
	return i, err
}

func (r *resultsReader) add(row text.Row, a, column int) error {
	i, err := r.instance(row)
	if err != nil {
		return err
	}
	run := &study.Run{Status: study.OK}
	if r.status >= 0 && !slices.Contains([]string{"", "ok", "optimal", "feasible", "success", "solved"}, strings.ToLower(row.Cells[r.status])) {
		run.Status = study.Status(row.Cells[r.status])
		if numberLike.MatchString(row.Cells[column]) && !r.warnedOf[run.Status] {
			r.File.Warnf(row.Line, "a row with the status `%s` counts as failed; if its objective is valid, write `ok`", run.Status)
			r.warnedOf[run.Status] = true
		}
	} else if strings.EqualFold(row.Cells[column], "failed") {
		run.Status = "failed"
	} else if objective, err := r.optional(row, column); err != nil || math.IsNaN(objective) {
		return err
	} else {
		run.Objective = &objective
	}
	if run.TimeToBest, err = r.optional(row, r.time); err != nil {
		return err
	}
	if r.seed >= 0 {
		key := fmt.Sprint(i, " ", a, " ", row.Cells[r.seed])
		if first := r.seedLines[key]; first != 0 {
			return r.File.Errorf(row.Line, "this instance, algorithm and seed are also on line %d", first)
		}
		r.seedLines[key] = row.Line
	}
	at, known := r.cellAt[[2]int{i, a}]
	if !known {
		at, r.cellAt[[2]int{i, a}] = len(r.section.Cells), len(r.section.Cells)
		r.section.Cells = append(r.section.Cells, study.Cell{Instance: i, Algorithm: a})
	}
	run.Seed = int64(len(r.section.Cells[at].Runs) + 1)
	r.section.Cells[at].Runs = append(r.section.Cells[at].Runs, run)
	return nil
}
