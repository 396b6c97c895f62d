package plan

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// AllFaults adds what planning finds to the faults that loading found. The spec may be nil.
func AllFaults(s *spec.Spec, cat *catalogue.Catalogue, options Options, loading error) error {
	if s == nil {
		return loading
	}
	_, planning := Build(s, cat, options)
	return strict.Join(loading, planning)
}

// taskFaults keeps the first fault of each setting, on however many instances and grid points it
// recurs.
type taskFaults struct {
	*Planner
	errs []error
	said map[strict.Path]bool
}

func (f *taskFaults) check(at strict.Path, check func() error) {
	if f.said[at] || !f.Spec.Doc.Sound(at) {
		return
	}
	if err := check(); err != nil {
		f.said[at] = true
		f.errs = append(f.errs, err)
	}
}

// diagnose judges each setting of each task on its own, since Task stops at its first fault.
func (p *Planner) diagnose(configs []Config, entries []catalogue.Entry) error {
	f := &taskFaults{Planner: p, said: map[strict.Path]bool{}}
	for _, config := range configs {
		if config.Quoted {
			continue
		}
		if len(entries) == 0 && config.entry.Solver != "" {
			f.check(config.at.Key("solver"), func() error { return p.checkSolverName(config) })
		}
		for _, entry := range entries {
			f.checkBudget(p.Spec.Budget, config.entry.Budget, strict.At("budget"), entry.Info)
			f.checkBudget(config.entry.Budget, spec.Budget{}, config.at.Key("budget"), entry.Info)
			f.checkAlgorithm(config, entry)
		}
	}
	for i, a := range p.Spec.Algorithms {
		for name := range a.Grid {
			if at := strict.At("algorithms").Index(i).Key("grid").Key(name); f.said[at] {
				p.Spec.Doc.Doubt(at) // labels are made from it
			}
		}
	}
	return strict.Join(f.errs...)
}

// checkSolverName serves when no instance tells the problem.
func (p *Planner) checkSolverName(config Config) error {
	names := []string{catalogue.Auto}
	for _, family := range p.Catalogue.Families {
		for _, solver := range family.Solvers {
			names = append(names, solver.Name)
		}
	}
	slices.Sort(names)
	if name := config.entry.Solver; !slices.Contains(names, name) {
		return p.errorf(config.at.Key("solver"), "no problem has a solver `%s`: %s", name, text.Suggest(name, slices.Compact(names)))
	}
	return nil
}

// checkBudget checks those parts of a budget that the override leaves in force.
func (f *taskFaults) checkBudget(budget, override spec.Budget, at strict.Path, instance study.Instance) {
	if budget.Target != nil && override.Target == nil && f.Spec.Doc.Sound(strict.At("best_known")) {
		f.check(at.Key("target"), func() error { return errorOf(f.target(*budget.Target, at.Key("target"), instance)) })
	}
	if !override.Limited() {
		f.check(at.Key("time"), func() error { return errorOf(f.seconds(budget.Time, at.Key("time"), instance)) })
		f.check(at.Key("iterations"), func() error { return errorOf(f.count(budget.Iterations, "iterations", at, instance)) })
		f.check(at.Key("evaluations"), func() error { return errorOf(f.count(budget.Evaluations, "evaluations", at, instance)) })
		f.check(at.Key("stall"), func() error { return errorOf(f.count(budget.Stall, "stall", at, instance)) })
	}
}

func (f *taskFaults) checkAlgorithm(config Config, entry catalogue.Entry) {
	if len(config.entry.Command) > 0 {
		if f.plannable(config) && errorOf(f.budget(config, entry.Info, 1)) == nil {
			f.check(config.at, func() error { return errorOf(f.Task(config, entry)) })
		}
		return
	}
	if !f.Spec.Doc.Sound(config.at.Key("solver")) || config.entry.Solver == "" {
		return
	}
	solver, err := f.Catalogue.Solver(entry.Source.Problem, config.entry.Solver)
	if err != nil {
		f.check(config.at.Key("solver"), func() error { return f.locate(config.at.Key("solver"), err) })
		return
	}
	f.check(config.at.Key("solver"), func() error { return f.checkCounts(config, solver) })
	try := func(value spec.Assignment) error {
		return errorOf(ResolveParams(solver, []spec.Assignment{value}, entry.Info, f.locate))
	}
	for _, value := range config.point {
		f.check(config.at.Key("grid").Key(value.Name), func() error { return try(value) })
	}
	for _, name := range f.Spec.Doc.Keys(config.at.Key("params")) {
		at := config.at.Key("params").Key(name)
		f.check(at, func() error {
			value, err := f.setting(config.entry.Params[name], name, at, entry.Info.Name)
			if err != nil {
				return err
			}
			return try(value)
		})
	}
}

// plannable reports whether all that a configuration's tasks are made from is sound.
func (p *Planner) plannable(config Config) bool {
	return p.Spec.Doc.Sound(config.at) && p.sound("budget", "checker", "max_time")
}

// sound reports whether all these keys of the spec are.
func (p *Planner) sound(keys ...string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { return !p.Spec.Doc.Sound(strict.At(key)) })
}

func errorOf[T any](_ T, err error) error { return err }
