package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/solvers"
)

func (p *Planner) clock() spec.Clock { return cmp.Or(p.Options.Clock, p.Spec.Clock, spec.CPUClock) }

// workRate is 0 under a real clock.
func (p *Planner) workRate() float64 {
	if p.clock() != spec.WorkClock || p.Spec.WorkRate == nil {
		return 0
	}
	return *p.Spec.WorkRate
}

// CheckClock covers the command line's choice; loading has checked the spec's own.
func (p *Planner) CheckClock() error {
	if p.Options.Clock == spec.WorkClock && p.Spec.Clock != spec.WorkClock && p.Spec.WorkRate == nil && p.sound("work_rate") {
		return p.errorf(strict.At("clock"), "--clock work needs `clock: work` and a `work_rate` in the spec")
	}
	return nil
}

// checkCounts refuses a solver that does not count where its evaluations would decide something.
func (p *Planner) checkCounts(config Config, solver solvers.Solver) error {
	if solver.Evaluation != "" {
		return nil
	}
	return p.refuseUncounted(config, config.at.Key("solver"),
		fmt.Sprintf("the solver %s does not count its evaluations", solver.Name), "let it call run.Count and set Solver.Evaluation")
}

// refuseUncounted returns nil if the configuration's runs need no count.
func (p *Planner) refuseUncounted(config Config, at strict.Path, cause, remedy string) error {
	switch limits, _ := p.limits(config); {
	case limits.Evaluations != nil:
		return p.errorf(at, "%s, so a limit on `evaluations` cannot end it; give it a `budget` without one, or %s", cause, remedy)
	case p.clock() == spec.WorkClock:
		return p.errorf(at, "%s, so the work clock cannot time it; give `--clock cpu`, or %s", cause, remedy)
	}
	return nil
}

// otherScales returns the multiples of the time limits besides 1, in rising order.
func (p *Planner) otherScales() []float64 {
	scales := p.Spec.TimeScales
	if p.Options.TimeScales != nil {
		scales = p.Options.TimeScales
	}
	return slices.DeleteFunc(slices.Sorted(slices.Values(scales)), func(scale float64) bool { return scale == 1 })
}

// RealSeconds returns the time limit by a real clock, or 0 if there is none. How long a second of
// the work clock takes is not known beforehand.
func (t *Task) RealSeconds() float64 {
	if t.Budget.WorkRate > 0 {
		return 0
	}
	return t.Budget.Seconds
}
