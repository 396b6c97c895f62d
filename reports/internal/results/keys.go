package results

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// findKeys finds the columns that name a row's instance, algorithm and seed.
func (r *reader) findKeys() error {
	var err error
	for _, role := range []struct {
		flag, list string
		columns    *[]int
	}{{"--instance", r.flags.Instance, &r.instance}, {"--algorithm", r.flags.Algorithm, &r.algorithm}, {"--seed", r.flags.Seed, &r.seed}} {
		*role.columns, err = r.asked(role.flag, role.list)
		if err != nil {
			return err
		}
	}
	if r.flags.Instance+r.flags.Algorithm+r.flags.Value == "" {
		err = r.Unique("instance", "instance_name", "problem", "dataset", "algorithm", "method", "solver",
			"objective", "objective_value", "value", "cost", "best_known", "bks", "optimum", "seed", "run")
		if err != nil && len(r.tiered) == 0 {
			return err
		}
	}
	if r.instance == nil {
		r.instance = listed(r.find(instanceNames))
	}
	if r.instance == nil {
		r.instance = listed(r.find(looseInstanceNames, r.holdsWords))
	}
	if r.algorithm == nil {
		r.algorithm = listed(r.find(sureAlgorithmNames))
	}
	if r.algorithm == nil {
		r.algorithm = listed(r.find(algorithmNames, r.namesAlgorithms))
	}
	if r.seed == nil {
		r.seed = r.columns(func(c int) bool { return r.isFree(c) && seedNames.has(r.Header.Cells[c]) && r.Header.Cells[c] != "REP" })
	}
	switch err := r.refuseTrace(); {
	case r.instance != nil || err != nil:
		return err
	case r.algorithm != nil:
		return r.guessLongInstance()
	}
	return r.guessWideInstance()
}

// namesAlgorithms tells a column of labels from the results of an algorithm called "Heuristic".
func (r *reader) namesAlgorithms(column int) bool {
	if r.instance != nil && !r.repeats(r.instance...) && !slices.Contains(r.filtered, column) {
		return false
	}
	return r.holdsWords(column) || r.find(objectiveNames) != none
}

func (r *reader) guessLongInstance() error {
	isMeasure := func(c int) bool { return r.isFree(c) && measureNames.has(r.Header.Cells[c]) }
	worded := r.columns(func(c int) bool {
		return r.isFree(c) && r.holdsWords(c) && !statusNames.has(r.Header.Cells[c]) && r.distinct(c) > 1
	})
	switch {
	case len(worded) == 1:
		r.instance = worded
		return nil
	case worded == nil && r.seed == nil && !r.repeats(r.algorithm...) && r.columns(isMeasure) == nil && r.flags.Value == "":
		r.transposed = true
		return nil
	case worded == nil:
		worded = r.columns(func(c int) bool { return r.isFree(c) && !isMeasure(c) && c < len(r.Header.Cells)-1 })
	}
	if worded == nil {
		return r.refuse("a table with an `algorithm` column also needs one for the instance; name it with --instance COL")
	}
	return r.refuse("no column is named `instance`; name the columns that make one, such as %s", r.offer("instance", r.names(worded...)...))
}

func (r *reader) guessWideInstance() error {
	free := r.columns(r.isFree)
	if free == nil {
		return r.noResults()
	}
	first, name := free[0], r.Header.Cells[free[0]]
	if slices.Contains(splitList(r.flags.Only), name) {
		return nil // each row is an instance, or a seed of the only one
	}
	if len(free) > 1 && r.counts(first) && r.holdsWords(free[1]) && (indexNames.has(name) || name == "X" || !r.repeats(free[1])) {
		first = free[1]
	}
	r.instance = []int{first}
	if r.holdsWords(first) || r.counts(first) || indexNames.has(name) || looseInstanceNames.has(name) || isSize(name) || name == "N" {
		r.File.Warnf(r.Header.Line, "no column is named `instance`, so column %d is taken for it", first+1)
		return nil
	}
	return r.refuse("the first column, `%s`, holds numbers; give %s if they name the instances, or %s if they are results too",
		name, r.offer("instance", name), r.offer("only", r.names(r.columns(r.holdsResults)...)...))
}

// instanceName names the instance of a value.
func (r *reader) instanceName(row text.Row, s series) string {
	switch {
	case r.transposed:
		return s.label
	case r.instance == nil && r.seed != nil:
		return "all rows"
	case r.instance == nil:
		return "line " + strconv.Itoa(row.Line)
	}
	name := joined(row, r.instance)
	if strings.Trim(name, "/") == "" {
		return ""
	}
	return unstyled(name)
}

// label names the algorithm of a value.
func (r *reader) label(row text.Row, s series) string {
	if r.algorithm == nil {
		return s.label
	}
	return unstyled(joined(row, r.algorithm))
}
