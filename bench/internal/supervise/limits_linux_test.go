package supervise

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

const ms = time.Millisecond

// watching makes up a watcher that started so long ago, and whose last look at its empty tree still holds.
func watching(budget solvers.Budget, cpu, age time.Duration) *watcher {
	started := time.Now().Add(-age)
	w := &watcher{tree: &tree{}, started: started, secondStart: started, measured: time.Now().Add(time.Hour), used: usage{cpu: cpu}}
	w.Budget = budget
	w.out, _ = output.NewReader(w.Format, w.stamp, false)
	return w
}

// By hand, from docs/own-solver.md: a limit of 100 s has a further 1%, and an idle program gets twice that limit and a second.
func TestLimitsAndLateness(t *testing.T) {
	timed, late := solvers.Budget{Seconds: 100}, output.Moment{Late: true}
	for _, c := range []struct {
		budget           solvers.Budget
		cpu, before, age time.Duration // in seconds; before is the CPU time at the last look
		lateSeconds      float64
		stop             solvers.Stop
		moment           output.Moment
	}{
		{timed, 100, 0, 100, 0, "", output.Moment{Seconds: 100}},
		{timed, 101, 0, 101, 0, solvers.StopTime, late},
		{timed, 102, 0, 102, 1, solvers.StopTime, output.Moment{Seconds: 100}},
		{timed, 0, 0, 150, 0, "", output.Moment{}},
		{timed, 50, 0, 202, 0, "", output.Moment{Seconds: 50}},
		{timed, 50, 45, 202, 0, solvers.StopBackstop, late},
		{solvers.Budget{Seconds: 100, WallClock: true}, 0, 0, 101, 0, solvers.StopTime, late},
		{solvers.Budget{Iterations: 1}, 500, 500, 999, 0, "", output.Moment{Seconds: 500}},
		{solvers.Budget{Seconds: 100, WorkRate: 1}, 500, 500, 999, 0, "", output.Moment{Seconds: 500}},
	} {
		w := watching(c.budget, c.cpu*time.Second, c.age*time.Second)
		w.secondCPU, w.Handling.LateSeconds = c.before*time.Second, c.lateSeconds
		if w.stop = w.exceeded(); w.stop != c.stop || w.stamp() != c.moment {
			t.Errorf("%+v: stop %q at %+v", c, w.stop, w.stamp())
		}
	}
}

func TestALookLosesNeitherTimeNorTheWarning(t *testing.T) {
	w := watching(solvers.Budget{}, time.Minute, time.Hour)
	w.measured, w.sampled, w.tree.reapedCPU = time.Time{}, true, time.Second
	kept := w.elapsed()
	w.measured, w.tree.reapedCPU = time.Time{}, time.Hour
	if risen := w.elapsed(); kept != time.Minute || risen != time.Hour || !w.sampled {
		t.Errorf("%v and then %v; sampled: %v", kept, risen, w.sampled)
	}
}

func TestMemoryIsThatOfTheLivingTree(t *testing.T) {
	child := exec.Command("sh", "-c", "echo; read line")
	input, _ := child.StdinPipe()
	started, _ := child.StdoutPipe()
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	defer child.Wait()
	defer input.Close()
	if _, err := started.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	// A shell holds more than 10 kB, and less than 1 GB.
	for limit, want := range map[int64]solvers.Stop{0: "", 1e4: solvers.StopMemory, 1e9: ""} {
		w := watching(solvers.Budget{}, 0, time.Second)
		w.Memory, w.measured = limit, time.Time{}
		if stop := w.exceeded(); stop != want || w.used.ignoresChildren || w.sampled || new(tree).holdsMoreThan(1e9) {
			t.Errorf("under a limit of %d: %q, with %+v", limit, stop, w.used)
		}
	}
}

// A program counts as asleep only over a whole second, whose start lies ahead here.
func TestIdlenessIsJudgedOnlyOnceASecondAndUnderALimit(t *testing.T) {
	timed, untimed := watching(solvers.Budget{Seconds: 1}, 0, time.Hour), watching(solvers.Budget{Stall: 1}, 0, time.Hour)
	timed.secondStart = time.Now().Add(time.Hour)
	for _, w := range []*watcher{timed, untimed} {
		if before := w.secondStart; w.exceeded() != "" || w.secondStart != before {
			t.Errorf("under %+v it was judged", w.Budget)
		}
	}
}

// By hand: an eighth of what is left to the deadline of 1.01 s, from 2 to 100 ms.
func TestLooksGetCloserTowardsTheLimit(t *testing.T) {
	for _, c := range []struct {
		seconds   float64
		memory    int64
		cpu, want time.Duration
	}{{0, 0, 0, 100 * ms}, {0, 1, 0, 10 * ms}, {1, 0, 0, 100 * ms}, {1, 0, 930 * ms, 10 * ms}, {1, 0, 1009 * ms, 2 * ms}} {
		w := watching(solvers.Budget{Seconds: c.seconds}, c.cpu, time.Minute)
		if w.Memory = c.memory; w.untilNextLook() != c.want {
			t.Errorf("%+v: %v", c, w.untilNextLook())
		}
		if w.used.ignoresChildren = true; w.untilNextLook() != 2*ms {
			t.Errorf("%+v, ignoring its children: %v", c, w.untilNextLook())
		}
	}
}

// docs/own-solver.md: a file from before the run is not read, and what is written after the limit is late.
func TestWhichSolutionFileCounts(t *testing.T) {
	const stale, early, later = `{"objective": 1}`, `{"objective": 20}`, `{"objective": 5}`
	for _, c := range []struct {
		atStop, atEnd string
		stop          solvers.Stop
		want          float64 // 0 for none
	}{
		{"", "", "", 0}, {"", later, "", 5}, {early, "", solvers.StopTime, 20}, {early, later, solvers.StopTime, 20},
		{early, later, solvers.StopTarget, 5},
	} {
		path := filepath.Join(t.TempDir(), "solution")
		write := func(content string, second int64) {
			if content != "" && (os.WriteFile(path, []byte(content), 0o666) != nil ||
				os.Chtimes(path, time.Time{}, time.Unix(second, 0)) != nil) {
				t.Fatal("cannot write", path)
			}
		}
		w := watching(solvers.Budget{Seconds: 100}, 100500*ms, 0)
		if newSolutionFile(path).content() != nil || (solutionFile{path: t.TempDir()}).content() != nil {
			t.Error("what is no file has content")
		}
		write(stale, 1)
		w.file, w.Handling.StopSignal = newSolutionFile(path), "none"
		if write(c.atStop, 1); c.stop != "" {
			w.end(c.stop, time.NewTimer(time.Hour))
		}
		write(c.atEnd, 2)
		w.collectFile()
		f := w.out.Finish()
		if (len(f.Trace) == 0) != (c.want == 0) || c.want != 0 && f.Objective() != c.want || c.want == 20 && f.Trace[0][0] != 100 {
			t.Errorf("%+v: %v", c, f.Trace)
		}
	}
}

func TestAProgramsStreamsAndEndAreReported(t *testing.T) {
	for _, noTerminal := range []bool{false, true} {
		request := Request{Path: "/bin/sh", Args: []string{"sh", "-c", `test -t 1; echo "{\"objective\": $N$?}"; echo said >&2; exit 3`}}
		request.Handling.NoTerminal, request.Handling.Env, request.Memory = noTerminal, map[string]string{"N": "4"}, 1<<40
		r := watch(t.Context(), request, nil)
		want := map[bool]float64{false: 40, true: 41}[noTerminal]
		if len(r.Trace) != 1 || r.Objective() != want || r.Log != "said\n" || r.Exit != 3 || r.Stop != solvers.StopFinished ||
			r.Warnings != nil {
			t.Errorf("without a terminal %v: %+v", noTerminal, r)
		}
	}
}

func TestAProgramAtItsTargetGetsItsStopSignalAndItsGrace(t *testing.T) {
	request := Request{Path: "/bin/sh", Grace: 60, Args: []string{"sh", "-c",
		`trap 'echo asked; exit 0' USR1; echo '{"objective": 1}'; while :; do :; done`}}
	request.Sense, request.Budget.Target, request.Handling.StopSignal = instances.Minimize, new(1.0), "SIGUSR1"
	if r := watch(t.Context(), request, nil); r.Stop != solvers.StopTarget || r.Log != "asked\n" || r.Exit != 0 {
		t.Errorf("%+v", r)
	}
}

func TestASilenceIsSaidAgainOnlyOnceItHasDoubled(t *testing.T) {
	defer func(usual time.Duration) { firstSilence = usual }(firstSilence)
	for _, c := range [][2]time.Duration{{time.Hour, 0}, {0, time.Hour}} {
		w := watching(solvers.Budget{}, 0, 0)
		firstSilence, w.saidSilence, w.silent = c[0], c[1], func(silence time.Duration) { t.Errorf("%v: %v is said", c, silence) }
		w.noteSilence()
	}
}

// No process has these IDs, since Linux allows 2²² at most.
func TestTheLedgerKeepsTheTimeOfThoseThatEnded(t *testing.T) {
	const a, b = 1 << 23, 1<<23 + 1
	var l ledger
	l.total(map[int]time.Duration{a: 5, b: 7})
	if got := [2]time.Duration{l.total(map[int]time.Duration{a: 4}),
		l.total(map[int]time.Duration{a: 9})}; got != [2]time.Duration{12, 16} {
		t.Errorf("got %d, want 12 and 16", got)
	}
}
