package tuning

import (
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

// searchSpace is a spec's grids and ranges as the dimensions of a race. The first chooses the algorithm,
// and each algorithm's own are active only when it is chosen.
type searchSpace struct {
	spec      *spec.Spec
	space     race.Space
	origins   []origin     // by dimension
	initial   []race.Point // beside the defaults
	forbidden []rule
}

// rule forbids some points of one algorithm.
type rule struct {
	source    string
	algorithm int
	holds     func(configuration []string) bool
}

// emptyChoice stands for an empty value of a parameter file, since a point has "" for an inactive one.
const emptyChoice = `""`

// origin is where a dimension stands in the spec, with its default, or "" if it has none.
type origin struct {
	at       strict.Path
	fallback string
}

func algorithmOf(point race.Point) int {
	index, _ := strconv.Atoi(point[0])
	return index
}

// pointOf gives each active dimension of an algorithm a value. It is nil if one has none.
func (sp *searchSpace) pointOf(algorithm int, value func(dimension int) string) race.Point {
	point := make(race.Point, len(sp.space))
	point[0] = strconv.Itoa(algorithm)
	for d := 1; d < len(point); d++ {
		if sp.space.Active(d, point) {
			if point[d] = value(d); point[d] == "" {
				return nil
			}
		}
	}
	return point
}

// defaults falls back on the algorithm's first initial configuration. It is nil for an external program with neither.
func (sp *searchSpace) defaults(algorithm int) race.Point {
	point := sp.pointOf(algorithm, func(d int) string { return sp.origins[d].fallback })
	if at := slices.IndexFunc(sp.initial, func(p race.Point) bool { return algorithmOf(p) == algorithm }); point == nil && at >= 0 {
		return sp.initial[at]
	}
	return point
}

// checked counts what the check runs: the winner, and the defaults if there may be any.
func (sp *searchSpace) checked() int {
	for algorithm := range sp.spec.Algorithms {
		if sp.defaults(algorithm) != nil {
			return 2
		}
	}
	return 1
}

func canonical(literals []strict.Literal) (values []string) {
	for _, literal := range literals {
		values = append(values, spec.Canonical(literal).Text)
	}
	return values
}

// choiceFor returns the choice that a value means, even if it spells the number in another way.
func choiceFor(value strict.Literal, choices []string) string {
	if slices.Contains(choices, value.Text) {
		return value.Text
	}
	number := spec.Canonical(strict.Literal{Text: value.Text})
	for _, choice := range choices {
		if spec.Canonical(strict.Literal{Text: choice}) == number {
			return choice
		}
	}
	return spec.Canonical(value).Text
}

// isQuoted reports whether the spec has this value of a parameter in quotes.
func isQuoted(entry spec.Algorithm, name, value string) bool {
	written := slices.Concat(entry.Grid[name].Values, entry.Space[name].Values)
	return slices.ContainsFunc(written, func(l strict.Literal) bool { return l.Quoted && l.Text == value })
}

// valueAt returns a dimension's value as a solver gets it.
func (sp *searchSpace) valueAt(point race.Point, dimension int) string {
	if point[dimension] == emptyChoice && sp.spec.Algorithms[algorithmOf(point)].ParameterFile != nil {
		return ""
	}
	return point[dimension]
}

// assignments returns the active values of a point.
func (sp *searchSpace) assignments(point race.Point) []spec.Assignment {
	var active []spec.Assignment
	for d, value := range point {
		if value != "" && d > 0 {
			name := sp.space[d].Name
			quoted := isQuoted(sp.spec.Algorithms[algorithmOf(point)], name, value)
			active = append(active, spec.Assignment{Name: name, Literal: strict.Literal{Text: sp.valueAt(point, d), Quoted: quoted},
				At: sp.origins[d].at})
		}
	}
	return active
}

// broken returns the first rule that forbids a point, or nil.
func (sp *searchSpace) broken(point race.Point) *rule {
	for at, r := range sp.forbidden {
		if r.algorithm == algorithmOf(point) && r.holds(point) {
			return &sp.forbidden[at]
		}
	}
	return nil
}

// allows reports whether a point may be run. Like the defaults, it may lie outside the fixed ranges.
func (sp *searchSpace) allows(point race.Point) bool {
	for at, d := range sp.space {
		value, err := strconv.ParseFloat(point[at], 64)
		if d.Bounds == nil || err != nil {
			continue
		}
		if low, high := d.Bounds(point); value < low || value > high {
			return false
		}
	}
	return sp.broken(point) == nil
}

// spelt is assignments for a run. A program gets the numbers of a parameter file's ranges in plain
// decimals, as irace passes them.
func (sp *searchSpace) spelt(point race.Point) []spec.Assignment {
	entry, active := sp.spec.Algorithms[algorithmOf(point)], sp.assignments(point)
	for at, a := range active {
		v, err := strconv.ParseFloat(a.Text, 64)
		if err == nil && entry.ParameterFile != nil && entry.Command != nil && entry.Space[a.Name].Min != nil && a.Text == text.Number(v) {
			active[at].Text = strconv.FormatFloat(v, 'f', -1, 64)
		}
	}
	return active
}
