package runner

import (
	"errors"
	"fmt"
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Agrees reports whether a claimed objective is the evaluated one, but for rounding.
func Agrees(claimed, evaluated float64) bool {
	return math.Abs(claimed-evaluated) <= 1e-6*max(1, math.Abs(evaluated))
}

func (o Outcome) fail(status study.Status, format string, args ...any) {
	o.Status, o.Message = status, fmt.Sprintf(format, args...)
}

// verify lets the problem's evaluator judge a solution.
func (o Outcome) verify(instance instances.Instance, solution instances.Solution, claimed float64) {
	evaluated, err := instance.Evaluate(solution)
	var infeasible instances.Infeasible
	switch {
	case errors.As(err, &infeasible):
		o.fail(study.Infeasible, "%v", err)
	case err != nil:
		o.fail(study.BadOutput, "%v", err)
	default:
		o.confirm(claimed, evaluated)
	}
}

// confirm records the evaluated objective, never the claimed one.
func (o Outcome) confirm(claimed, evaluated float64) {
	if !Agrees(claimed, evaluated) || math.IsInf(evaluated, 0) {
		hint := ""
		if math.Abs(claimed-evaluated) < 1e-4*math.Abs(evaluated) {
			hint = "; does it print too few digits?"
		}
		o.fail(study.WrongObjective, "the solver reported %s, but its solution is worth %s%s", text.Number(claimed), text.Number(evaluated), hint)
		return
	}
	o.Verified = true
	o.accept(evaluated)
}

func (o Outcome) accept(objective float64) {
	last := &o.Trace[len(o.Trace)-1]
	o.Objective, o.TimeToBest, last[2] = &objective, last[0], objective
}

func microseconds(seconds float64) float64 { return math.Round(seconds*1e6) / 1e6 }
