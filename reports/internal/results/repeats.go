package results

import (
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// checkRepeats makes sure that the rows of one instance and algorithm are repetitions of one thing.
func (r *reader) checkRepeats() error {
	cell := slices.Concat(r.instance, r.algorithm)
	if cell == nil && r.seed == nil || !r.repeats(cell...) {
		return nil
	}
	if r.target != none && r.variesWithin(cell, r.target) {
		return r.refuse("an instance has several targets; give %s",
			r.offer("instance", r.names(append(slices.Clone(r.instance), r.target)...)...))
	}
	run := slices.Concat(cell, r.seed)
	isAmbiguous := r.repeats(run...)
	size := map[string]int{}
	largest := 0
	for _, row := range r.Rows {
		name := joined(row, cell)
		size[name]++
		largest = max(largest, size[name])
	}
	var others []int
	for _, column := range r.columns(r.isFree) {
		name := r.Header.Cells[column]
		isOutcome := outcomeNames.has(name) && !isSize(name) || measureNames.has(name) && !isSize(name) || recordNames.has(name)
		if isOutcome || indexNames.has(name) && r.counts(column) || !r.variesWithin(cell, column) {
			continue
		}
		isSetting := r.holdsWords(column) || isSize(name) || r.distinct(column) <= largest || counterNames.has(name)
		isRivalResult := r.algorithm == nil && r.flags.Only != "" && !r.holdsWords(column) && !isSize(name)
		switch {
		case isRivalResult:
		case isSetting && isAmbiguous && r.variesWithin(run, column):
			return r.refuse("rows of one instance differ in `%s`, so they may be no repetitions; give %s",
				r.names(column)[0], r.waysToTellApart(column))
		case r.seed == nil || isSetting && r.distinct(column) < largest:
			others = append(others, column)
		}
	}
	if others != nil {
		r.File.Warnf(r.Header.Line, "rows that differ in %s are taken for repetitions; "+
			"if they are not, add the column to --instance or --algorithm", quoted(r.names(others...)))
	}
	if r.seed == nil || !isAmbiguous {
		return nil
	}
	if slices.ContainsFunc(r.names(r.seed...), seedNames.has) {
		return r.refuseSecondRun(run)
	}
	r.File.Warnf(r.Header.Line, "some rows agree in instance, algorithm and %s; each counts as a run", quoted(r.names(r.seed...)))
	return nil
}

// variesWithin reports whether a column differs between rows that agree in some others.
func (r *reader) variesWithin(group []int, column int) bool {
	first := map[string]string{}
	return slices.ContainsFunc(r.Rows, func(row text.Row) bool {
		name := joined(row, group)
		earlier, seen := first[name]
		first[name] = row.Cells[column]
		return seen && earlier != row.Cells[column]
	})
}

func (r *reader) refuseSecondRun(run []int) error {
	lines := map[string]int{}
	for _, row := range r.Rows {
		if !slices.ContainsFunc(r.series, func(s series) bool { return s.value == none || kindOf(row.Cells[s.value]) != gapCell }) {
			continue
		}
		name := joined(row, run)
		if first := lines[name]; first != 0 {
			return r.File.Errorf(row.Line, "this instance, algorithm and seed are also on line %d; "+
				"if a column tells them apart, add it to --instance, --algorithm or --seed", first)
		}
		lines[name] = row.Line
	}
	return nil
}

// waysToTellApart offers the flags that give a column a role, the likeliest first.
func (r *reader) waysToTellApart(column int) string {
	with := func(name string, columns []int) string {
		return r.offer(name, r.names(slices.Sorted(slices.Values(append(slices.Clone(columns), column)))...)...)
	}
	name := r.Header.Cells[column]
	if metricNames.has(name) || r.quoting {
		const maxOffered = 4
		return r.offerWhere(column, maxOffered) + " to keep one of them"
	}
	asInstance := func() string { return with("instance", r.instance) + " if it is part of the instance" }
	asAlgorithm := func() string { return with("algorithm", r.algorithm) + " if it names the algorithm" }
	if settingNames.has(name) {
		asInstance, asAlgorithm = asAlgorithm, asInstance
	}
	return strings.Join([]string{
		asInstance(), asAlgorithm(), r.offerWhere(column, 1) + " to keep one of them", with("seed", r.seed) + " to aggregate over it",
	}, ", ")
}
