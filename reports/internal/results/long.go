package results

import (
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// findValues finds the columns of results, and those that qualify them.
func (r *reader) findValues() error {
	isLong := r.algorithm != nil && !r.transposed
	if isLong && r.flags.Value != "" {
		value, err := r.asked("--value", r.flags.Value)
		if err != nil {
			return err
		}
		if len(value) != 1 {
			return r.refuse("--value takes one column")
		}
		r.series = []series{{value: value[0], time: none, feasible: none}}
	}
	isUnclaimed := func(c int) bool { return isLong || !slices.Contains(splitList(r.flags.Only), r.Header.Cells[c]) }
	r.best = r.findBestKnown(isUnclaimed)
	if r.status = r.find(statusNames); r.status != none && r.holdsCodes(r.status) {
		r.File.Warnf(r.Header.Line, "`%s` holds codes whose meaning is not known, so every row with a value counts; --where keeps some",
			r.Header.Cells[r.status])
		r.status = none
	}
	if r.Header.Index("verified") == none { // in a runs.csv, these would be parameters
		r.target = r.find(targetNames, isUnclaimed, r.holdsResults)
		r.limit = r.find(limitNames, isUnclaimed, r.holdsResults)
	}
	find := r.findWideValues
	if isLong {
		find = r.findLongValue
	}
	err := find()
	if err != nil {
		return err
	}
	if slices.ContainsFunc(r.series, func(s series) bool { return s.time == none }) {
		r.target = none
	}
	if r.target == none {
		r.limit = none
	}
	return nil
}

func (r *reader) findBestKnown(mayBe func(column int) bool) int {
	if sure := r.find(sureBestNames, mayBe); sure != none {
		return sure
	}
	return r.find(bestNames, mayBe, r.holdsReferences)
}

func (r *reader) holdsCodes(column int) bool {
	return !slices.ContainsFunc(r.valuesOf(column), func(cell string) bool { return !numberLike.MatchString(cell) }) && r.holdsResults(column)
}

// marksFeasibility reports whether a column of this name says which results are feasible.
func marksFeasibility(name string) bool { return feasibleNames.has(name) || infeasibleNames.has(name) }

// holdsReferences tells best-known values from a flag that says whether a run was optimal.
func (r *reader) holdsReferences(column int) bool {
	isFlag := r.algorithm != nil && !slices.ContainsFunc(r.Rows, func(row text.Row) bool {
		return row.Cells[column] != "0" && row.Cells[column] != "1"
	})
	return !isFlag && r.holdsResults(column) && !r.holdsWords(column) && !r.transposed &&
		r.distinct(append(slices.Clone(r.instance), column)...) == r.distinct(r.instance...)
}

func (r *reader) findLongValue() error {
	r.solved = r.find(solvedNames, func(c int) bool { return r.distinct(c) <= 2 })
	if r.seed == nil && r.repeats(slices.Concat(r.instance, r.algorithm)...) {
		r.seed = listed(r.find(counterNames, r.numbersRuns))
	}
	if r.series == nil {
		value, err := r.guessValue()
		if err != nil {
			return err
		}
		r.series = []series{{value: value, time: none, feasible: none}}
	}
	s := &r.series[0]
	s.feasible = r.find(slices.Concat(feasibleNames, infeasibleNames))
	if r.valuesAreTimes() {
		r.target = none
		return nil
	}
	s.time = r.find(arrivalNames)
	if r.target != none {
		r.elapsed = r.find(timeNames, r.holdsResults)
		if s.time == none {
			s.time = r.elapsed
		}
	}
	return nil
}

func (r *reader) valuesAreTimes() bool {
	return r.series[0].value != none && timeNames.has(r.Header.Cells[r.series[0].value])
}

// numbersRuns tells a column that counts repetitions from one that counts a run's progress.
func (r *reader) numbersRuns(column int) bool {
	distinct := float64(r.distinct(column))
	return !slices.ContainsFunc(r.Rows, func(row text.Row) bool {
		v, _, err := r.number(row, column)
		return err != nil || !(v <= distinct)
	})
}

// guessValue returns none where the table only says when each run reached its target.
func (r *reader) guessValue() (int, error) {
	if column := r.find(objectiveNames); column != none {
		return column, nil
	}
	numeric := r.columns(func(c int) bool {
		name := r.Header.Cells[c]
		return r.isFree(c) && r.holdsResults(c) && !r.holdsWords(c) && !indexNames.has(name) && !isSize(name) && !counterNames.has(name) &&
			!marksFeasibility(name) && !slices.Contains(r.filtered, c)
	})
	// Of two bounds, the one on the side of the solutions may be the result, and so comes first.
	isBound := func(c int) bool { return boundNames.has(r.Header.Cells[c]) }
	isPrimal := func(c int) bool {
		return isBound(c) && upperNames.has(r.Header.Cells[c]) == (r.sense == instances.Minimize)
	}
	place := func(c int) int {
		return slices.Index([]bool{!outcomeNames.has(r.Header.Cells[c]), isPrimal(c), !isBound(c), true}, true)
	}
	slices.SortStableFunc(numeric, func(a, b int) int { return place(a) - place(b) })
	likely := slices.DeleteFunc(slices.Clone(numeric), func(c int) bool { return outcomeNames.has(r.Header.Cells[c]) })
	switch {
	case len(likely) == 1 && (!slices.ContainsFunc(numeric, isPrimal) || measureNames.has(r.Header.Cells[likely[0]])):
		return likely[0], nil
	case len(likely) == 0 && r.target != none && r.find(timeNames, r.holdsResults) != none:
		return none, nil
	case len(numeric) == 1 && isBound(numeric[0]):
		return none, r.refuse("the only numbers are a bound; if they are the results, give %s", r.offer("value", r.names(numeric...)...))
	case len(numeric) == 1:
		return numeric[0], nil
	case len(numeric) == 0:
		return none, r.refuse("a table with an `algorithm` column also needs one of results; name it with --value COL")
	}
	if rest := slices.DeleteFunc(slices.Clone(numeric), func(c int) bool { return isBound(c) && !isPrimal(c) }); len(rest) > 0 {
		numeric = rest
	}
	return none, r.refuse("several columns could hold the results; choose one with %s", r.offerEither("value", r.names(numeric...)))
}
