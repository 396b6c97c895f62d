package plan

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// ResolveParams checks the given values, evaluates formulas and fills in defaults.
func ResolveParams(solver solvers.Solver, given []spec.Assignment, instance study.Instance) (solvers.Values, error) {
	values := solvers.Values{}
	for _, a := range given {
		if err := setParam(values, solver, a, instance); err != nil {
			return nil, err
		}
	}
	return values, setDefaults(values, solver, instance)
}

func setParam(values solvers.Values, solver solvers.Solver, a spec.Assignment, instance study.Instance) (err error) {
	var names []string
	for _, param := range solver.Params {
		if param.Name == a.Name {
			values[a.Name], err = param.Resolve(a.Text, instance.Name, instance.Facts)
			return err
		}
		names = append(names, param.Name)
	}
	return fmt.Errorf("the solver %s has no parameter `%s`: %s", solver.Name, a.Name, text.Suggest(a.Name, names))
}

func setDefaults(values solvers.Values, solver solvers.Solver, instance study.Instance) error {
	for _, param := range solver.Params {
		given, isGiven := values[param.Name]
		if isGiven && !param.Optional {
			continue
		}
		usual, err := param.DefaultOn(instance.Facts)
		switch {
		case err != nil:
			return fmt.Errorf("the default of solver %s: %w", solver.Name, err)
		case !param.Optional:
			values[param.Name] = usual
		case given == usual:
			delete(values, param.Name)
		}
	}
	return nil
}

// completeBuiltIn gives a task its solver in Go and its parameters, and reports whether all are sound.
func (p *Planner) completeBuiltIn(task *Task, config Config, instance study.Instance) bool {
	at := config.at.Key("solver")
	solver, err := p.Catalogue.Solver(task.Instance.Problem, config.entry.Solver)
	sound := p.doc.Check(at, func() (fault error) {
		if err != nil {
			return err
		}
		task.Solver = solver.Name
		if task.Revision, fault = revisionOf(p.Catalogue, task.Instance.Problem, solver); fault != nil || solver.Evaluation != "" {
			return fault
		}
		cause := "the solver " + solver.Name + " does not count its evaluations"
		return p.refuseUncounted(config, cause, "let it call run.Count and set Solver.Evaluation")
	})
	if err != nil {
		return false
	}
	sound = p.eachParam(config, instance.Name, func(_ *strict.Document, a spec.Assignment) error {
		return setParam(task.Params, solver, a, instance)
	}) && sound
	return sound && p.doc.Check(config.at, func() error { return setDefaults(task.Params, solver, instance) })
}

// checkSolverName serves when no instance tells the problem.
func (p *Planner) checkSolverName(config Config) {
	names := []string{catalogue.Auto}
	for _, family := range p.Catalogue.Families {
		for _, solver := range family.Solvers {
			names = append(names, solver.Name)
		}
	}
	slices.Sort(names)
	if name := config.entry.Solver; name != "" && !slices.Contains(names, name) {
		p.doc.Refuse(config.at.Key("solver"), "no problem has a solver `%s`: %s", name, text.Suggest(name, slices.Compact(names)))
	}
}
