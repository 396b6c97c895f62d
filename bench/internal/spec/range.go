package spec

import (
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

// Range is one dimension of a tuning space.
type Range struct {
	Values    []strict.Literal            `yaml:"values,shorthand" help:"The choices of a categorical or ordinal parameter"`
	Min       *strict.Literal             `yaml:"min" help:"The least value: a number, or a formula over other parameters"`
	Max       *strict.Literal             `yaml:"max" help:"The greatest value: a number, or a formula over other parameters"`
	Type      string                      `yaml:"type" enum:"real,int,categorical,ordinal" help:"By default the solver's own type, or real"`
	Log       bool                        `yaml:"log" help:"Sample on a logarithmic scale"`
	Digits    *int                        `yaml:"digits" help:"The decimals of a real number"`
	When      map[string][]strict.Literal `yaml:"when" help:"Active only while a condition holds, or each parameter has a listed value"`
	Condition string                      `yaml:"when,scalar"`
	Default   *strict.Literal             `yaml:"default" help:"An external program's default, which the winner is checked against"`
}

// Parameter is a named range, from the spec or from a parameter file.
type Parameter struct {
	Name string
	Range
	Switch string // what stands before its value in {switches}
	Line   int    // in the parameter file
}

// ParameterFile is a space in irace's format.
type ParameterFile struct {
	*text.File
	Parameters []Parameter
	Forbidden  []Rule
}

// Rule is an expression with its line.
type Rule struct {
	Text string
	Line int
}

// Parameters returns the space of an algorithm in written order.
func (s *Spec) Parameters(algorithm int) (parameters []Parameter) {
	entry := s.Algorithms[algorithm]
	if entry.ParameterFile != nil {
		return entry.ParameterFile.Parameters
	}
	for _, name := range s.Doc.Keys(strict.At("algorithms").Index(algorithm).Key("space")) {
		parameters = append(parameters, Parameter{Name: name, Range: entry.Space[name]})
	}
	return parameters
}

func (s *Spec) readParameterFiles() {
	for i := range s.Algorithms {
		if entry := &s.Algorithms[i]; entry.SpaceFile != "" && s.Doc.Sound(strict.At("dir")) {
			s.Inputs = append(s.Inputs, Resolve(s.Dir, entry.SpaceFile))
			err := entry.readParameterFile(s.Dir)
			if err != nil {
				s.Doc.Refuse(strict.At("algorithms").Index(i).Key("space"), "%v", err)
			}
		}
	}
}

func (a *Algorithm) readParameterFile(dir string) error {
	file, err := text.Read(Resolve(dir, a.SpaceFile))
	if err != nil {
		return err
	}
	read, err := parseIrace(file)
	if err != nil {
		return err
	}
	a.ParameterFile, a.Space = read, map[string]Range{}
	for _, p := range read.Parameters {
		_, fixed := a.Params[p.Name]
		_, varied := a.Grid[p.Name]
		if fixed || varied {
			return file.Errorf(p.Line, "`%s` is also in the spec's `params` or `grid`; keep one", p.Name)
		}
		a.Space[p.Name] = p.Range
	}
	return nil
}
