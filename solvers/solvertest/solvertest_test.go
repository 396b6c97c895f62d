package solvertest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// digit is a problem whose solution is one digit, which is also its objective.
type digit struct{}

func (digit) Facts() map[string]float64 { return map[string]float64{"n": 9} }

func (digit) Evaluate(solution instances.Solution) (float64, error) {
	_, err := solution.Indices(1, 10)
	return solution[0], err
}

func solverOf(search func(*solvers.Run), params ...solvers.Param) solvers.Solver {
	return solvers.Solver{Name: "s", Params: params, Solve: func(run *solvers.Run, _ instances.Instance, _ solvers.Values) error {
		search(run)
		return nil
	}}
}

func TestEachBreachIsNamed(t *testing.T) {
	sound, calls := func(run *solvers.Run) { run.Offer(1, []int{1}) }, 0
	tenure := func(fallback string) solvers.Param {
		return solvers.Param{Name: "tenure", Kind: solvers.Int, Max: 5, Default: fallback}
	}
	for want, solver := range map[string]solvers.Solver{
		"<nil>":            solverOf(sound, tenure("pow(sqrt(n), 2)")),
		"from 0 to 5":      solverOf(sound, tenure("6")),
		"unknown name `m`": solverOf(sound, tenure("m/2")),

		"no solution":       solverOf(func(*solvers.Run) {}),
		"panicked":          solverOf(func(*solvers.Run) { panic("oh") }),
		"claims 2":          solverOf(func(run *solvers.Run) { run.Offer(2, []int{1}) }),
		"evaluator refuses": solverOf(func(run *solvers.Run) { run.Offer(10, []int{10}) }),
		"one seed differ": solverOf(func(run *solvers.Run) {
			calls++
			run.Offer(float64(calls), []int{calls})
		}),
	} {
		err := subject{solver, digit{}, instances.Minimize, patience}.check(5)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASolverThatDoesNotReturnIsReported(t *testing.T) {
	stuck := solverOf(func(*solvers.Run) { <-t.Context().Done() })
	err := subject{stuck, digit{}, instances.Minimize, time.Millisecond}.check(5)
	if !strings.Contains(fmt.Sprint(err), "has not returned") {
		t.Error(err)
	}
}

func TestEachBreachInCountingIsNamed(t *testing.T) {
	var calls int64
	for want, perIteration := range map[string]func(solvers.Budget) int64{
		"<nil>":       func(solvers.Budget) int64 { return 3 },
		"counts none": func(solvers.Budget) int64 { return 0 },
		"goes on to":  func(b solvers.Budget) int64 { return 3 + 10*b.Evaluations },
		"work clock: two runs": func(b solvers.Budget) int64 {
			if b.WorkRate == 0 {
				return 3
			}
			calls++
			return calls
		},
	} {
		solver := solverOf(func(run *solvers.Run) {
			for run.Next() {
				run.Count(perIteration(run.Budget()))
				run.Offer(1, []int{1})
			}
		})
		solver.Evaluation = "a digit"
		err := subject{solver, digit{}, instances.Minimize, patience}.check(5)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
