package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tabulab/tabulab/solvers"
)

func TestAMeterWritesALineEveryTenSeconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // its clock stands still
		var out strings.Builder
		m := Start(&out, "runs", 6)
		// By hand, the time so far × the work left / the work done.
		for _, step := range []struct {
			after time.Duration
			do    func()
		}{{10, m.Skip}, {9, m.Add}, {1, m.Add}, {10, m.Skip}, {10, func() { m.AddWeighted(3, 10) }}, {10, m.Add}, {0, m.Finish}} {
			m.started, m.printed = m.started.Add(-step.after*time.Second), m.printed.Add(-step.after*time.Second)
			step.do()
		}
		Start(&out, "files", 0).Finish()
		want := "1/6 runs\n3/6 runs, about 30s left\n4/6 runs, about 30s left\n5/6 runs, about 1m20s left\n6/6 runs in 50s\n"
		if out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	})
}

func TestRounded(t *testing.T) {
	for seconds, want := range map[float64]string{1.234: "1.23s", 12.6: "13s", 864000: "240h0m0s", 950400: "11 days"} {
		if got := Rounded(seconds); got != want {
			t.Errorf("%v s are %s, want %s", seconds, got, want)
		}
	}
}

func TestOnlyLikeBudgetsShareAPace(t *testing.T) {
	// A run of 10 s took 1 s. A like one will too, and another is expected to use its limit.
	for other, want := range map[solvers.Budget]float64{{Seconds: 20, Evaluations: 5}: 2, {Seconds: 20, Stall: 5}: 2, {Seconds: 20}: 20} {
		var f Forecast
		early := solvers.Budget{Seconds: 10, Iterations: 5}
		f.Expect(early)
		f.Expect(other)
		if left := f.Finish(early, 1); left != want {
			t.Errorf("%+v: %v s left, want %v", other, left, want)
		}
	}
}
