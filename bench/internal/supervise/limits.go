package supervise

import (
	"cmp"
	"math"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/solvers"
)

// elapsed returns the run's time by the clock of its budget. The reader keeps the work clock.
func (w *watcher) elapsed() time.Duration {
	if w.tree != nil && time.Since(w.measured) > 200*time.Microsecond {
		now := w.tree.usage(time.Since(w.started))
		now.cpu = max(w.used.cpu, now.cpu)
		w.used, w.measured, w.sampled = now, time.Now(), w.sampled || now.sampled
	}
	return w.lastElapsed()
}

func (w *watcher) withinLimit(elapsed time.Duration) float64 {
	return min(elapsed.Seconds(), cmp.Or(w.Budget.RealSeconds(), math.Inf(1)))
}

// stamp dates what arrives now. After a stop by the program's own lines, the reader knows what counts.
func (w *watcher) stamp() output.Moment {
	switch elapsed := w.elapsed(); {
	case !w.overTime(elapsed) && w.stop != solvers.StopTime && w.stop != solvers.StopBackstop:
		return output.Moment{Seconds: elapsed.Seconds()}
	case w.Handling.LateSeconds > 0 && w.Budget.RealSeconds() > 0:
		return output.Moment{Seconds: w.Budget.Seconds}
	}
	return output.Moment{Late: true}
}

func (w *watcher) exceeded() solvers.Stop {
	timed := w.Budget.RealSeconds() > 0
	switch elapsed := w.elapsed(); {
	case w.Memory > 0 && w.used.memory > w.Memory && w.tree.holdsMoreThan(w.Memory):
		return solvers.StopMemory
	case w.overTime(elapsed):
		return solvers.StopTime
	case !timed && !w.Budget.NeedsCount() || time.Since(w.secondStart) < time.Second:
		return ""
	}
	asleep := w.used.cpu-w.secondCPU < time.Since(w.secondStart)/20 && !w.tree.wantsCPU()
	w.secondCPU, w.secondStart = w.used.cpu, time.Now()
	_, quiet := w.out.Quiet()
	if timed {
		quiet = time.Since(w.started)
	}
	switch work := w.Budget.Work(); {
	case !w.Budget.Hangs(quiet.Seconds(), asleep):
		return ""
	case !timed && work > 0 && w.out.Evaluations == work:
		return w.Budget.WorkStop()
	}
	return solvers.StopBackstop
}

// untilNextLook gets shorter towards the limit, as if eight threads were using up the time.
func (w *watcher) untilNextLook() time.Duration {
	wait := min(100*time.Millisecond, 10*time.Millisecond+time.Since(w.started)/4)
	if w.Memory > 0 {
		wait = 10 * time.Millisecond
	}
	if w.used.ignoresChildren { // what its children use after the last look is lost
		wait = 2 * time.Millisecond
	}
	if deadline := w.Budget.Deadline(); deadline > 0 {
		wait = min(wait, max((deadline-w.lastElapsed())/8, 2*time.Millisecond))
	}
	return wait
}

// lastElapsed is elapsed without a new look at the processes.
func (w *watcher) lastElapsed() time.Duration {
	if w.Budget.Clock() == solvers.WallClock {
		return cmp.Or(w.wall, time.Since(w.started))
	}
	return w.used.cpu
}

func (w *watcher) overTime(elapsed time.Duration) bool {
	deadline := w.Budget.Deadline()
	return deadline > 0 && elapsed >= deadline
}
