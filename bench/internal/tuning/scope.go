package tuning

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/formula"
)

// scope is one algorithm's part of the space, in which names have their meaning.
type scope struct {
	*searchSpace
	index      int
	entry      spec.Algorithm
	parameters []spec.Parameter
	declared   []solvers.Param // none for an external program
	first      int             // its first dimension
}

func (s *scope) doc() *strict.Document { return s.spec.Doc }

func (s *scope) dialect() formula.Dialect {
	if s.entry.ParameterFile != nil {
		return formula.R
	}
	return formula.Spec
}

func (s *scope) placeOf(p spec.Parameter) strict.Path {
	return strict.At("algorithms").Index(s.index).Key("space").Key(p.Name)
}

// errorf points at a key of a parameter, or at its line of a parameter file.
func (s *scope) errorf(p spec.Parameter, key, format string, args ...any) error {
	if file := s.entry.ParameterFile; file != nil {
		return file.Errorf(p.Line, format, args...)
	}
	return s.doc().Errorf(s.placeOf(p).Key(key), format, args...)
}

func (s *scope) declaration(name string) solvers.Param {
	if at := slices.IndexFunc(s.declared, func(p solvers.Param) bool { return p.Name == name }); at >= 0 {
		return s.declared[at]
	}
	return solvers.Param{}
}

func (s *scope) tunes(name string) bool {
	_, inSpace := s.entry.Space[name]
	_, inGrid := s.entry.Grid[name]
	return inSpace || inGrid
}

// dimensionOf is -1 for a name that has no dimension yet.
func (s *scope) dimensionOf(name string) int {
	at := slices.IndexFunc(s.space[s.first:], func(d race.Dimension) bool { return d.Name == name })
	if at < 0 || !s.tunes(name) {
		return -1
	}
	return s.first + at
}

func (s *scope) names() []string {
	names := slices.Concat(slices.Collect(maps.Keys(s.entry.Space)), slices.Collect(maps.Keys(s.entry.Grid)),
		slices.Collect(maps.Keys(s.entry.Params)))
	for _, param := range s.declared {
		names = append(names, param.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *scope) knows(names []string) bool {
	known := s.names()
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(known, name) })
}

// variable finds a tuned parameter, a fixed one, or a default of the solver.
func (s *scope) variable(name string) (formula.Variable, error) {
	if at := s.dimensionOf(name); at >= 0 {
		d := s.space[at]
		value := func(point []string) (string, bool) { return s.valueAt(point, at), point[at] != "" }
		return formula.Variable{Choices: d.Choices, Min: d.Min, Max: d.Max, Value: value}, nil
	}
	if !s.knows([]string{name}) {
		return formula.Variable{}, fmt.Errorf("there is no parameter `%s`: %s", name, text.Suggest(name, s.names()))
	}
	param := s.declaration(name)
	setting, isGiven := s.entry.Params[name]
	value := param.Default
	if setting.Default != nil {
		value = spec.Canonical(*setting.Default).Text
	}
	numeric := param.Name != "" && param.Kind != solvers.Bool && param.Kind != solvers.Choice
	if isGiven && setting.ByInstance != nil || numeric && !isNumber(value) || formula.CallsFunction(value) {
		return formula.Variable{}, fmt.Errorf("`%s` may differ by instance, so the space cannot depend on it", name)
	}
	return formula.Variable{Choices: []string{value}, Value: func([]string) (string, bool) { return value, true }}, nil
}

func isNumber(written string) bool {
	v, err := strconv.ParseFloat(written, 64)
	return err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}
