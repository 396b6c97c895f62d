package spec

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// maxGridPoints bounds the combinations of one grid.
const maxGridPoints = 100_000

// Axis is the values of one grid parameter: a list, or a range.
type Axis struct {
	Values []strict.Literal `yaml:"values,shorthand" help:"Values or formulas"`
	From   *float64         `yaml:"from" help:"The first value"`
	To     *float64         `yaml:"to" help:"The last value, if a step lands on it"`
	Step   *float64         `yaml:"step" help:"1 by default"`
}

// Assignment is a value for a named parameter, with the place in the spec that gave it.
type Assignment struct {
	Name string
	strict.Literal
	At strict.Path
}

// Axes returns the values of each parameter of a grid, in written order.
func (s *Spec) Axes(grid map[string]Axis, at strict.Path) ([][]Assignment, error) {
	var axes [][]Assignment
	var faults []error
	points := 1.0
	for _, name := range s.Doc.Keys(at) {
		values, err := s.axisValues(grid[name], name, at.Key(name))
		if err != nil {
			faults = append(faults, err)
			continue
		}
		if points *= float64(len(values)); points > maxGridPoints {
			return nil, s.Doc.Errorf(at, "the grid has more than the limit of %d combinations; use fewer values, or `tabulab tune` with a `space`",
				maxGridPoints)
		}
		axes = append(axes, values)
	}
	if faults != nil {
		return nil, strict.Join(faults...)
	}
	return axes, nil
}

// Points returns every combination of a grid; its last parameter varies fastest. An empty grid has
// one point, with no assignment.
func (s *Spec) Points(grid map[string]Axis, at strict.Path) ([][]Assignment, error) {
	axes, err := s.Axes(grid, at)
	points := [][]Assignment{nil}
	for _, axis := range axes {
		var longer [][]Assignment
		for _, point := range points {
			for _, value := range axis {
				longer = append(longer, append(point[:len(point):len(point)], value))
			}
		}
		points = longer
	}
	return points, err
}

func (s *Spec) axisValues(axis Axis, name string, at strict.Path) ([]Assignment, error) {
	var values []Assignment
	if len(axis.Values) > 0 && axis.From == nil && axis.To == nil && axis.Step == nil {
		seen := map[string]bool{}
		for i, literal := range axis.Values {
			if literal = Canonical(literal); seen[literal.Text] {
				return nil, s.Doc.Errorf(at.Index(i), "`%s` lists the value %s twice", name, literal.Text)
			}
			seen[literal.Text], values = true, append(values, Assignment{name, literal, at.Index(i)})
		}
		return values, nil
	}
	step := 1.0
	if axis.Step != nil {
		step = *axis.Step
	}
	if len(axis.Values) > 0 || axis.From == nil || axis.To == nil {
		return nil, s.Doc.Errorf(at, "`%s` needs either a list of values, or `from` and `to`", name)
	}
	steps := (*axis.To - *axis.From) / step
	if step == 0 || steps < 0 {
		return nil, s.Doc.Errorf(at, "steps of %s never lead from %s to %s", text.Number(step), text.Number(*axis.From), text.Number(*axis.To))
	}
	if steps > maxGridPoints {
		return nil, s.Doc.Errorf(at, "`%s` has %.3g values, more than the limit of %d for a grid", name, steps, maxGridPoints)
	}
	// Decimal arithmetic keeps 0.1 + 0.2 at 0.3, and the last step on its end.
	value, last, stride := decimal(*axis.From), decimal(*axis.To), decimal(step)
	for ; value.Cmp(last) != stride.Sign(); value.Add(value, stride) {
		v, _ := value.Float64()
		values = append(values, Assignment{name, strict.Literal{Text: text.Number(v)}, at})
	}
	return values, nil
}

func decimal(v float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(v, 'g', -1, 64))
	return r
}

// Canonical spells an unquoted number in one way, so that 1e-2 and 0.010 are the same value to a
// built-in solver.
func Canonical(literal strict.Literal) strict.Literal {
	if v, err := strconv.ParseFloat(literal.Text, 64); err == nil && !literal.Quoted && !literal.Verbatim && math.Abs(v) < 1e15 {
		literal.Text = text.Number(v)
	}
	return literal
}

// Fits reports whether a key of by_instance matches a name, with or without the options in it.
func Fits(pattern, instance string) bool {
	at := strings.LastIndexByte(instance, '(')
	return study.Match(pattern, instance) || at > 0 && strings.Contains(instance[at:], "=") && study.Match(pattern, instance[:at])
}

// For returns a setting's value on the named instance, if it has one there.
func (s *Spec) For(setting Setting, name string, at strict.Path, instance string) (Assignment, bool) {
	table := at.Key("by_instance")
	if literal, exact := setting.ByInstance[instance]; exact {
		return Assignment{name, Canonical(literal), table.Key(instance)}, true
	}
	for _, pattern := range s.Doc.Keys(table) {
		if Fits(pattern, instance) {
			return Assignment{name, Canonical(setting.ByInstance[pattern]), table.Key(pattern)}, true
		}
	}
	if setting.Default == nil {
		return Assignment{}, false
	}
	return Assignment{name, Canonical(*setting.Default), at}, true
}

// Required is For where the instance must have a value.
func (s *Spec) Required(setting Setting, name string, at strict.Path, instance string) (Assignment, error) {
	value, found := s.For(setting, name, at, instance)
	if !found {
		return value, s.Doc.Errorf(at, "`%s` has no value for %s; add it to `by_instance`, or give a `default`", name, instance)
	}
	return value, nil
}
