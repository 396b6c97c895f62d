package solvers

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers/formula"
)

// Check finds what would go wrong only once a run is under way: a missing function, a name that is
// empty or taken, and a default outside its range.
func (f Family) Check() error {
	var faults []error
	within := func(kind, name string, errs ...error) error {
		if err := cmp.Or(errs...); err != nil {
			return fmt.Errorf("%s `%s`: %w", kind, name, err)
		}
		return nil
	}
	solverNames, setNames, generatorNames := names{"auto": true}, names{}, names{}
	for at, s := range f.Solvers {
		if at == 0 && s.Name == "auto" { // that is what the name selects
			delete(solverNames, s.Name)
		}
		errs, paramNames := []error{solverNames.take(s.Name), needs(s.Solve != nil, "Solve")}, names{}
		for _, p := range s.Params {
			errs = append(errs, within("parameter", p.Name, paramNames.take(p.Name), p.checkDefault()))
		}
		faults = append(faults, within("solver", s.Name, errs...))
	}
	for _, g := range f.Problem.Generators {
		faults = append(faults, within("generator", g.Name, generatorNames.take(g.Name), needs(g.Write != nil, "Write")))
	}
	for _, set := range f.Problem.Sets {
		unwritten := slices.ContainsFunc(set.Members, func(m instances.Member) bool { return m.Generator != nil && m.Generator.Write == nil })
		faults = append(faults, within("set", set.Name, setNames.take(set.Name), needs(!unwritten, "Generator.Write")))
	}
	own := cmp.Or(names{"custom": true}.take(f.Problem.Name), needs(f.Problem.Read != nil, "Read"))
	return within("problem", f.Problem.Name, own, cmp.Or(faults...))
}

type names map[string]bool

func (n names) take(name string) error {
	if name == "" || n[name] {
		return errors.New("it needs a name of its own")
	}
	n[name] = true
	return nil
}

func needs(has bool, function string) error {
	if has {
		return nil
	}
	return fmt.Errorf("its %s function is nil", function)
}

// checkDefault allows a parameter without one, which every spec must then give.
func (p Param) checkDefault() (err error) {
	switch {
	case p.Min > p.Max:
		return errors.New("its Min is above its Max")
	case p.Default == "":
	case p.isFormula(p.Default):
		_, err = formula.Names(p.Default)
	default:
		_, err = p.Parse(p.Default)
	}
	if err != nil {
		return fmt.Errorf("its default: %w", err)
	}
	return nil
}
