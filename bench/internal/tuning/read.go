package tuning

import (
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
)

func readSpace(s *spec.Spec, c *catalogue.Catalogue, problem string) (*searchSpace, error) {
	sp := &searchSpace{spec: s, space: race.Space{{}}, origins: []origin{{}}}
	var scopes []*scope
	for index, entry := range s.Algorithms {
		at := strict.At("algorithms").Index(index)
		if !entry.Runs() {
			return nil, s.Doc.Errorf(at, "quoted or stored results cannot be tuned")
		}
		solver, err := c.Solver(problem, entry.Solver)
		if err != nil && entry.Solver != "" {
			return nil, s.Doc.Errorf(at, "%v", err)
		}
		sp.space[0].Choices = append(sp.space[0].Choices, strconv.Itoa(index))
		own := &scope{searchSpace: sp, index: index, entry: entry, parameters: s.Parameters(index), declared: solver.Params, first: len(sp.space)}
		if err := sp.readAlgorithm(own); err != nil {
			return nil, err
		}
		scopes = append(scopes, own)
	}
	if len(sp.space) == 1 && len(s.Algorithms) == 1 {
		return nil, s.Doc.Errorf(strict.At("algorithms"), "there is nothing to tune: give the algorithm a `grid` or a `space`")
	}
	if err := sp.readForbidden(scopes); err != nil {
		return nil, err
	}
	return sp, sp.readInitial(scopes)
}

func (sp *searchSpace) readAlgorithm(own *scope) error {
	s, at := sp.spec, strict.At("algorithms").Index(own.index)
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
		sp.space, sp.origins = append(sp.space, d), append(sp.origins, origin{at.Key("grid").Key(d.Name), own.declaration(d.Name).Default})
	}
	for _, p := range own.parameters {
		err := own.add(p, nil)
		if err != nil {
			return err
		}
	}
	for i, d := range sp.space[own.first:] {
		if slices.Contains(d.Choices, "") {
			return s.Doc.Errorf(sp.origins[own.first+i].at, "a race cannot try an empty value of `%s`; use two algorithms, or `when`", d.Name)
		}
		d.When[0] = []string{strconv.Itoa(own.index)}
	}
	return nil
}
