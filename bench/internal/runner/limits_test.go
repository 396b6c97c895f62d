package runner

import (
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// These ends would take real time to bring about. Their causes are those of docs/own-solver.md.
func TestARunWithoutAResultAtItsLimit(t *testing.T) {
	timed, work := solvers.Budget{Seconds: 10}, solvers.Budget{Seconds: 10, WorkRate: 1}
	for _, c := range []struct {
		budget    solvers.Budget
		optimal   string
		stop      solvers.Stop
		cpu, wall float64
		want      string
	}{
		{timed, "", solvers.StopTime, 10, 10, "timeout: it reported no result within its time limit"},
		{timed, "", solvers.StopBackstop, 0, 21, "timeout: it used next to no CPU"},
		{work, "", solvers.StopBackstop, 0, 21, "timeout: its evaluations stayed at 0"},
		{timed, "", solvers.StopMemory, 1, 1, "out-of-memory"},
		{timed, "", solvers.StopFinished, 9, 9, "bad-output"},
		{timed, "SAT", solvers.StopTime, 1, 1, "timeout: it gave no answer"},
		{timed, "SAT", solvers.StopFinished, 9, 1, "timeout: it gave no answer"},
		{timed, "SAT", solvers.StopFinished, 1, 9, "timeout: it gave no answer"},
		{work, "SAT", solvers.StopFinished, 1, 9, "bad-output"},
	} {
		o := Outcome{Run: &study.Run{Budget: c.budget, CPUSeconds: c.cpu, WallSeconds: c.wall}}
		job := plan.Job{Task: &plan.Task{Program: &program.Program{Patterns: output.Patterns{Optimal: c.optimal}}}}
		o.classify(job, supervise.Response{Stop: c.stop})
		if got := string(o.Status) + ": " + o.Message; !strings.HasPrefix(got, c.want) {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

// By hand: a tenth of the run's time and at most 100 ms, if a pause can cost it anything.
func TestHowLongARunWaitsToBeStored(t *testing.T) {
	for _, c := range []struct {
		task plan.Task
		wall float64
		want time.Duration
	}{
		{plan.Task{Program: &program.Program{}}, microseconds(0.5000004), 50 * time.Millisecond},
		{plan.Task{Budget: solvers.Budget{Seconds: 1, WallClock: true}}, 5, 100 * time.Millisecond},
		{plan.Task{Budget: solvers.Budget{WallClock: true}}, 5, 0},
		{plan.Task{Budget: solvers.Budget{Seconds: 1}}, 5, 0},
	} {
		if got := new(Runner).quarantine(plan.Job{Task: &c.task}, Outcome{Run: &study.Run{WallSeconds: c.wall}}); got != c.want {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestOnlyAGivenLengthMustBeSound(t *testing.T) {
	for n, want := range map[float64]int{1: 1, 1 << 22: 1 << 22, 1<<22 + 1: 0, -1: 0, 1.5: 0} {
		for _, length := range []string{"", "{n}"} {
			sparse := &program.Program{Patterns: output.Patterns{Entry: "x", Length: length}}
			task := plan.Task{Facts: map[string]float64{"n": n}, Program: sparse}
			if got, err := sparseLength(plan.Job{Task: &task}, ""); got != want || (err != nil) != (want == 0 && length != "") {
				t.Errorf("n = %v and `length: %s` give %d, %v", n, length, got, err)
			}
		}
	}
}

func TestRealNumbersAreNotRounded(t *testing.T) {
	o := Outcome{Run: &study.Run{}}
	if got := o.roundIfNeeded(anything{}, instances.Solution{0.999999}); got[0] != 0.999999 || o.Warnings != nil {
		t.Errorf("%v, with %q", got, o.Warnings)
	}
}

type anything struct{ instances.Instance }

func (anything) Evaluate(instances.Solution) (float64, error) { return 0, nil }
