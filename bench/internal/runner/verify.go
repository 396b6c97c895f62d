package runner

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

func (o Outcome) fail(status study.Status, format string, args ...any) {
	o.Status, o.Message = status, fmt.Sprintf(format, args...)
}

// verify lets the problem's evaluator judge a solution.
func (o Outcome) verify(instance instances.Instance, solution instances.Solution, reported float64) {
	evaluated, err := instance.Evaluate(solution)
	var infeasible instances.Infeasible
	switch {
	case errors.As(err, &infeasible):
		o.fail(study.Infeasible, "%v", err)
	case err != nil:
		o.fail(study.BadOutput, "%v", err)
	default:
		o.confirm(reported, evaluated)
	}
}

// roundIfNeeded mends a solution that the evaluator refuses only for the 0.9999999 of a MIP solver.
func (o *Outcome) roundIfNeeded(instance instances.Instance, solution instances.Solution) instances.Solution {
	const integerTolerance = 1e-5 // GLPK's default, the widest in common use
	rounded := slices.Clone(solution)
	for i, v := range solution {
		if math.Abs(v-math.Round(v)) > integerTolerance {
			return solution
		}
		rounded[i] = math.Round(v)
	}
	if slices.Equal(rounded, solution) {
		return solution
	}
	_, err := instance.Evaluate(solution)
	if err == nil || errors.As(err, new(instances.Infeasible)) {
		return solution
	}
	o.Solution, _ = json.Marshal(rounded) // these came from JSON, so all are finite
	o.Warnings = append(o.Warnings, "its solution was rounded to whole numbers, by 0.00001 at most")
	return rounded
}

// confirm records the evaluated objective, never the reported one.
func (o Outcome) confirm(reported, evaluated float64) {
	if !output.Agrees(reported, evaluated) || math.IsInf(evaluated, 0) {
		hint := ""
		if math.Abs(reported-evaluated) < 1e-4*math.Abs(evaluated) {
			hint = "; does it print too few digits?"
		}
		o.fail(study.WrongObjective, "the solver reported %s, but its solution is worth %s%s",
			text.Number(reported), text.Number(evaluated), hint)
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
