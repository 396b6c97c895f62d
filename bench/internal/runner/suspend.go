package runner

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/solvers"
)

// errSuspended ends the runs that were under way while this process stood still.
var errSuspended = errors.New("suspended")

// InBatchJob reports whether Slurm, PBS, LSF or Grid Engine started this process.
func InBatchJob() bool {
	return slices.ContainsFunc([]string{"SLURM_JOB_ID", "PBS_JOBID", "LSB_JOBID", "SGE_TASK_ID"},
		func(name string) bool { return os.Getenv(name) != "" })
}

// feelsPause reports whether a pause can cost a run some budget. Any program may watch a wall clock.
func feelsPause(job plan.Job) bool {
	return job.Program != nil || job.Budget.Clock() == solvers.WallClock && job.Budget.Seconds > 0
}

// untilSuspended returns a context that ends with errSuspended once this process goes on after a pause,
// and a function that ends the watch.
func (r *Runner) untilSuspended(ctx context.Context) (context.Context, func()) {
	unbroken, cancel := context.WithCancelCause(ctx)
	received := make(chan os.Signal, 1)
	for _, s := range disturbances(r.Scheduled) {
		signal.Notify(received, s)
	}
	go func() {
		select {
		case <-received:
			cancel(errSuspended)
		case <-unbroken.Done():
		}
	}()
	return unbroken, func() {
		signal.Stop(received)
		cancel(nil)
	}
}

// quarantine is how long a finished run waits to be stored, while the next one goes ahead. A scheduler
// signals a job's processes one by one, so a program may end on its signal before this process gets
// its own. Without the wait, that run would be stored as if it had finished.
func (r *Runner) quarantine(job plan.Job, outcome Outcome) time.Duration {
	switch {
	case r.Scheduled:
		return time.Second
	case feelsPause(job):
		return min(100*time.Millisecond, time.Duration(outcome.WallSeconds*float64(time.Second))/10)
	}
	return 0
}
