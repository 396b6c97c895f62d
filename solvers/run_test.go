package solvers

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
)

// countdown improves from 9 to 0 in its first ten iterations, and never again.
var countdown = Solver{Name: "countdown", Solve: func(run *Run, _ instances.Instance, _ Values) error {
	for run.Next() {
		left := max(0, 10-run.Iteration())
		run.Offer(float64(left), []int{int(left)})
	}
	return nil
}}

func TestARunEndsAtTheFirstLimit(t *testing.T) {
	for _, c := range []struct {
		budget     Budget
		stop       Stop
		iterations int64
		objective  float64
	}{
		{Budget{Iterations: 4, Seconds: 100}, StopIterations, 4, 6},
		{Budget{Iterations: 100, Stall: 5}, StopStall, 15, 0},
		{Budget{Iterations: 100, Target: new(7.0)}, StopTarget, 3, 7},
		{Budget{Iterations: 20, Target: new(-1.0)}, StopIterations, 20, 0},
	} {
		r, err := countdown.Execute(t.Context(), nil, Settings{Sense: instances.Minimize, Budget: c.budget})
		if err != nil || r.Stop != c.stop || r.Iterations != c.iterations || r.Objective != c.objective || r.Solution[0] != c.objective || len(r.Trace) != int(10-c.objective) {
			t.Errorf("%+v gives %+v, %v", c.budget, r, err)
		}
	}
}

func TestSleepCountsOnTheWallClockOnly(t *testing.T) {
	sleeper := Solver{Solve: func(run *Run, _ instances.Instance, _ Values) error {
		for run.Next() {
			time.Sleep(120 * time.Millisecond)
		}
		return nil
	}}
	for wall, want := range map[bool]Stop{false: StopIterations, true: StopTime} {
		if r, _ := sleeper.Execute(t.Context(), nil, Settings{Budget: Budget{Seconds: 0.1, Iterations: 2, WallClock: wall}}); r.Stop != want {
			t.Errorf("wall clock %t: stopped by %s, want %s", wall, r.Stop, want)
		}
	}
}

func TestInterruptionAndPanic(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, _ := countdown.Execute(ctx, nil, Settings{Budget: Budget{Seconds: 1000}}); r.Stop != StopInterrupted {
		t.Errorf("stopped by %s", r.Stop)
	}
	careless := Solver{Solve: func(_ *Run, _ instances.Instance, params Values) error { params.Int("beta"); return nil }}
	if _, err := careless.Execute(ctx, nil, Settings{Budget: Budget{Stall: 1}}); err == nil || !strings.Contains(err.Error(), `"beta" is not declared`) {
		t.Errorf("the panic became %v", err)
	}
}

func TestATeamSharesIterationsAndKeepsTheBest(t *testing.T) {
	r, err := countdown.Execute(t.Context(), nil, Settings{Sense: instances.Minimize, Budget: Budget{Iterations: 14}, Searches: 3})
	if err != nil || r.Iterations != 14 || r.Objective != 5 || r.Trace[len(r.Trace)-1][2] != 5 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTracesAndSeriesAreBounded(t *testing.T) {
	var trace Trace
	series := Series{stride: 1}
	for i := range 50_000 {
		trace = trace.Add(0, int64(i), 0)
		series.Add(float64(i), 0)
	}
	if len(trace) > maxTracePoints || trace[0][1] != 0 || trace[len(trace)-1][1] != 49_999 {
		t.Errorf("the trace has %d points, from %v to %v", len(trace), trace[0], trace[len(trace)-1])
	}
	for at, point := range series.Points { // 64 is the least power of two that leaves at most 1000
		if point[0] != float64(64*at) {
			t.Fatalf("point %d of the series is %v", at, point)
		}
	}
}

func TestValuesKeepTheirTypeInJSON(t *testing.T) {
	const want = `{"a":0.5,"b":"007","c":true,"d":"full"}`
	var back Values
	got, _ := json.Marshal(Values{"a": "0.5", "b": "007", "c": "true", "d": "full"})
	if err := json.Unmarshal(got, &back); string(got) != want || err != nil || back["a"] != "0.5" || back["b"] != "007" {
		t.Errorf("got %s, and back %v, %v", got, back, err)
	}
}
