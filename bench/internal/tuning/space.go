package tuning

import (
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// origin is where a dimension stands in the spec, with its default, or "" if it has none.
type origin struct {
	at       strict.Path
	fallback string
}

// readSpace turns the spec into dimensions. The first chooses the algorithm, and each algorithm's
// own are active only when it is chosen.
func (j *Job) readSpace(problem string) error {
	s := j.planner.Spec
	j.space, j.origins = race.Space{{}}, []origin{{}}
	var scopes []*scope
	for index, entry := range s.Algorithms {
		at := strict.At("algorithms").Index(index)
		if entry.Literature != nil {
			return s.Doc.Errorf(at, "quoted results cannot be tuned")
		}
		var solver solvers.Solver
		var err error
		if entry.Solver != "" {
			if solver, err = j.planner.Catalogue.Solver(problem, entry.Solver); err != nil {
				return s.Doc.Errorf(at, "%v", err)
			}
		}
		j.space[0].Choices = append(j.space[0].Choices, strconv.Itoa(index))
		own := &scope{job: j, index: index, entry: entry, parameters: s.Parameters(index), declared: solver.Params, first: len(j.space)}
		err = j.readAlgorithm(own)
		if err != nil {
			return err
		}
		scopes = append(scopes, own)
	}
	if len(j.space) == 1 && len(s.Algorithms) == 1 {
		return s.Doc.Errorf(strict.At("algorithms"), "there is nothing to tune: give the algorithm a `grid` or a `space`")
	}
	forbidden, err := j.readForbidden(scopes)
	if err != nil {
		return err
	}
	if forbidden != nil {
		j.forbidden = func(point race.Point) bool { return forbidden.against(point) >= 0 }
	}
	return j.readInitial(scopes, forbidden)
}

func (j *Job) readAlgorithm(own *scope) error {
	s, at := j.planner.Spec, strict.At("algorithms").Index(own.index)
	axes, err := s.Axes(own.entry.Grid, at.Key("grid"))
	if err != nil {
		return err
	}
	for _, axis := range axes {
		d := race.Dimension{Name: axis[0].Name, Ordered: true, When: map[int][]string{}}
		for _, value := range axis {
			_, err := strconv.ParseFloat(value.Text, 64)
			d.Choices, d.Ordered = append(d.Choices, value.Text), d.Ordered && err == nil
		}
		j.space, j.origins = append(j.space, d), append(j.origins, origin{at.Key("grid").Key(d.Name), own.declaration(d.Name).Default})
	}
	for _, p := range own.parameters {
		err := own.add(p, nil)
		if err != nil {
			return err
		}
	}
	for i, d := range j.space[own.first:] {
		if slices.Contains(d.Choices, "") {
			return s.Doc.Errorf(j.origins[own.first+i].at, "a race cannot try an empty value of `%s`; use two algorithms, or `when`", d.Name)
		}
		d.When[0] = []string{strconv.Itoa(own.index)}
	}
	return nil
}

func algorithmOf(point race.Point) int {
	index, _ := strconv.Atoi(point[0])
	return index
}

// pointOf gives each active dimension of an algorithm a value. It is nil if one has none.
func (j *Job) pointOf(algorithm int, value func(dimension int) string) race.Point {
	point := make(race.Point, len(j.space))
	point[0] = strconv.Itoa(algorithm)
	for d := 1; d < len(point); d++ {
		if j.space.Active(d, point) {
			if point[d] = value(d); point[d] == "" {
				return nil
			}
		}
	}
	return point
}

// defaults is nil for an external program whose spec gives none.
func (j *Job) defaults(algorithm int) race.Point {
	return j.pointOf(algorithm, func(d int) string { return j.origins[d].fallback })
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
func (j *Job) valueAt(point race.Point, dimension int) string {
	if point[dimension] == emptyChoice && j.planner.Spec.Algorithms[algorithmOf(point)].ParameterFile != nil {
		return ""
	}
	return point[dimension]
}

// assignments returns the active values of a point.
func (j *Job) assignments(point race.Point) []spec.Assignment {
	var active []spec.Assignment
	for d, value := range point {
		if value != "" && d > 0 {
			name := j.space[d].Name
			quoted := isQuoted(j.planner.Spec.Algorithms[algorithmOf(point)], name, value)
			active = append(active, spec.Assignment{Name: name, Literal: strict.Literal{Text: j.valueAt(point, d), Quoted: quoted}, At: j.origins[d].at})
		}
	}
	return active
}

// checkExtremes plans every choice and both ends of every range, so that no race stops half-way on
// a value that the solver refuses.
func (j *Job) checkExtremes() error {
	extremes := func(d int) []string {
		if d := j.space[d]; d.Choices == nil {
			return []string{text.Number(d.Min), text.Number(d.Max)}
		}
		return j.space[d].Choices
	}
	for at, d := range j.space {
		for _, value := range extremes(at) {
			owner := []string{value}
			if at > 0 {
				owner = d.When[0]
			}
			point := j.pointOf(algorithmOf(owner), func(d int) string { return extremes(d)[0] })
			point[at] = value
			if j.forbidden != nil && j.forbidden(point) {
				continue
			}
			for _, entry := range slices.Concat(j.training, j.holdout) {
				if _, err := j.task(point, entry); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
