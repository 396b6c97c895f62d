package solvers

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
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
		if err != nil || r.Stop != c.stop || r.Iterations != c.iterations || r.Objective != c.objective ||
			r.Solution[0] != c.objective || len(r.Trace) != int(10-c.objective) {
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
	if _, err := careless.Execute(ctx, nil, Settings{Budget: Budget{Stall: 1}}); err == nil ||
		!strings.Contains(err.Error(), `"beta" is not declared`) {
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

// counter is countdown at ten evaluations an iteration. It records its progress after each.
var counter = Solver{Name: "counter", Evaluation: "a tenth of an iteration", Solve: func(run *Run, _ instances.Instance, _ Values) error {
	for run.Next() {
		run.Count(10)
		left := max(0, 10-run.Iteration())
		run.Offer(float64(left), []int{int(left)})
		run.Metric(fmt.Sprint(run.Iteration()), run.Progress())
	}
	return nil
}}

func TestWorkEndsARunAndSetsItsProgress(t *testing.T) {
	for _, c := range []struct {
		budget      Budget
		stop        Stop
		evaluations int64
		progress    float64 // after the first iteration
	}{
		{Budget{Evaluations: 40}, StopEvaluations, 40, 0.25},
		{Budget{Evaluations: 25, Seconds: 100}, StopEvaluations, 30, 0.4},
		{Budget{Evaluations: 1}, StopEvaluations, 10, 1},
		{Budget{Evaluations: 100, Iterations: 2}, StopIterations, 20, 0.5},
		{Budget{Seconds: 2, WorkRate: 25}, StopTime, 50, 0.2},
		{Budget{Seconds: 1e-9, WorkRate: 1e11, WallClock: true}, StopTime, 100, 0.1},
		{Budget{Seconds: 1e-9, WorkRate: 1}, StopTime, 10, 1},
		{Budget{Seconds: 2, WorkRate: 25, Evaluations: 20}, StopEvaluations, 20, 0.5},
		{Budget{Seconds: 2, WorkRate: 25, Evaluations: 80}, StopTime, 50, 0.2},
		{Budget{Stall: 5, WorkRate: 25}, StopStall, 150, 0},
	} {
		r, err := counter.Execute(t.Context(), nil, Settings{Sense: instances.Minimize, Budget: c.budget})
		if err != nil || r.Stop != c.stop || r.Evaluations != c.evaluations || r.Metrics["1"] != c.progress {
			t.Errorf("%+v gives %+v, %v", c.budget, r, err)
		}
	}
}

func TestTheWorkClockTimesTheTrace(t *testing.T) {
	r, err := counter.Execute(t.Context(), nil, Settings{Sense: instances.Minimize, Budget: Budget{Seconds: 1.5, WorkRate: 20}})
	if err != nil || !slices.Equal(r.Trace, Trace{{0.5, 1, 9}, {1, 2, 8}, {1.5, 3, 7}}) || !slices.Equal(r.TraceWork, TraceWork{10, 20, 30}) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestATeamSharesEvaluationsButNotTheWorkClock(t *testing.T) {
	for budget, want := range map[Budget]int64{{Evaluations: 90}: 90, {Evaluations: 2}: 20, {Seconds: 1, WorkRate: 90}: 270} {
		r, err := counter.Execute(t.Context(), nil, Settings{Sense: instances.Minimize, Budget: budget, Searches: 3})
		if err != nil || r.Evaluations != want {
			t.Errorf("%+v gives %d evaluations, %v; want %d", budget, r.Evaluations, err, want)
		}
	}
}

func TestUnderWorkNoSearchSeesWhichIsAhead(t *testing.T) {
	var started atomic.Int64
	ahead := make(chan struct{})
	racer := Solver{Evaluation: "an iteration", Solve: func(run *Run, _ instances.Instance, _ Values) error {
		if started.Add(1) == 1 {
			run.Offer(0, []int{0})
			close(ahead)
			return nil
		}
		<-ahead
		for run.Next() && !run.Borrow([]int{0}) {
			run.Count(1)
			time.Sleep(time.Millisecond)
		}
		return nil
	}}
	r, err := racer.Execute(t.Context(), nil,
		Settings{Sense: instances.Minimize, Budget: Budget{Evaluations: 20, Target: new(0.0)}, Searches: 2})
	if err != nil || r.Evaluations != 10 || r.Stop != StopTarget {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestWorkIsRefusedWithTheReason(t *testing.T) {
	for _, c := range []struct {
		solver Solver
		budget Budget
		want   string
	}{
		{countdown, Budget{Evaluations: 5}, "countdown does not count"},
		{countdown, Budget{Seconds: 1, WorkRate: 5}, "countdown does not count"},
		{counter, Budget{WorkRate: 5}, "the budget needs"},
		{counter, Budget{Seconds: 1, WorkRate: math.NaN()}, "work rate"},
		{counter, Budget{Seconds: 1, WorkRate: -1}, "work rate"},
	} {
		for _, searches := range []int{1, 2} {
			_, err := c.solver.Execute(t.Context(), nil, Settings{Budget: c.budget, Searches: searches})
			if !strings.Contains(fmt.Sprint(err), c.want) {
				t.Errorf("%+v gives %v, want %q", c.budget, err, c.want)
			}
		}
	}
}
