package progress

import (
	"testing"

	"github.com/tabulab/tabulab/solvers"
)

func TestWorkSecondsAreNotTakenForRealOnes(t *testing.T) {
	minute, long := solvers.Budget{Seconds: 60, WorkRate: 100}, solvers.Budget{Seconds: 600, WorkRate: 100}
	var f Forecast
	for _, budget := range []solvers.Budget{{Seconds: 1}, minute, long} {
		f.Expect(budget)
	}
	if left := f.Finish(solvers.Budget{Seconds: 1}, 1); left != 2 {
		t.Errorf("%v s left before their pace is known, want the mean run twice", left)
	}
	if left := f.Finish(minute, 0.5); left != 5 {
		t.Errorf("%v s left, want ten times the 0.5 s that a tenth of the work took", left)
	}
}

func TestEarlyStopsDoNotShortenTheForecastOfFullRuns(t *testing.T) {
	early, full, untimed := solvers.Budget{Seconds: 8, Target: new(float64)}, solvers.Budget{Seconds: 60}, solvers.Budget{Stall: 9}
	var f Forecast
	for _, budget := range []solvers.Budget{early, early, full, full, untimed} {
		f.Expect(budget)
	}
	for _, step := range []struct {
		budget      solvers.Budget
		took, wants float64
	}{{early, 2, 2 + 120 + 2}, {full, 30, 2 + 30 + 16}, {untimed, 5, 2 + 30}, {early, 1, 30}, {full, 30, 0}} {
		if left := f.Finish(step.budget, step.took); left != step.wants {
			t.Errorf("after %+v: %v s left, want %v", step.budget, left, step.wants)
		}
	}
}
