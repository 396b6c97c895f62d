package progress

import (
	"testing"

	"github.com/tabulab/tabulab/solvers"
)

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
