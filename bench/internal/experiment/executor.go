package experiment

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// executor makes jobs somewhere, and calls finished for each once it is stored, one call at a time.
// A failed run is a result and no error. Run may be called again with further jobs, as a race does.
type executor interface {
	Run(ctx context.Context, jobs []plan.Job, finished func(plan.Job, *study.Run)) error
}

// local is the executor of this machine.
type local struct {
	runner *runner.Runner
	writer *store.Writer
}

func (e local) Run(ctx context.Context, jobs []plan.Job, finished func(plan.Job, *study.Run)) error {
	return e.runner.RunAll(ctx, jobs, e.writer, finished)
}

// site is where runs are made and stored.
type site struct {
	dir     string
	stored  *store.Runs
	workers int
	slurm   *spec.Slurm // nil for this machine
}

// withExecutor lends a site's executor to work, and then finishes the meter.
func (l *Lab) withExecutor(at site, meter *progress.Meter, work func(executor) error) error {
	defer meter.Finish()
	if at.slurm != nil {
		dir, err := filepath.Abs(at.dir)
		if err != nil {
			return err
		}
		return work(&slurm.Executor{Settings: *at.slurm, ResultDir: dir, Stored: at.stored, Say: meter.Printf})
	}
	writer := store.In(at.dir).NewWriter()
	err := work(local{&runner.Runner{Catalogue: l.Catalogue, Workers: at.workers}, writer})
	return cmp.Or(err, writer.Close())
}

// execute makes jobs that are all known beforehand, so the time left can be forecast.
func (l *Lab) execute(ctx context.Context, at site, jobs []plan.Job) error {
	var forecast progress.Forecast
	for _, job := range jobs {
		forecast.Expect(job.Budget)
	}
	meter := progress.Start(l.Log, "runs", len(jobs))
	showFailure := showFailures(meter)
	finished := func(job plan.Job, run *study.Run) {
		showFailure(job, run)
		seconds := max(run.WallSeconds, 1e-3) // a run costs something beyond its search
		meter.AddWeighted(seconds, forecast.Finish(job.Budget, seconds))
	}
	return stopped(l.withExecutor(at, meter, func(e executor) error { return e.Run(ctx, jobs, finished) }))
}

// showFailures returns a function that prints the first few failures.
func showFailures(meter *progress.Meter) func(plan.Job, *study.Run) {
	const maxShown = 10
	failures := 0
	return func(job plan.Job, run *study.Run) {
		if run.Status != study.OK {
			failures++
			if failures <= maxShown {
				meter.Printf("%s on %s, seed %d: %s: %s", job.Label, job.Instance.Name, job.Seed, run.Status, run.Message)
			}
		}
	}
}

// RunTask makes the jobs of a Slurm task file, and stores them in a result folder.
func (l *Lab) RunTask(ctx context.Context, dir, taskFile string) error {
	jobs, err := slurm.ReadTask(taskFile)
	if err != nil {
		return err
	}
	for _, job := range jobs {
		if err := job.CheckRevision(l.Catalogue); err != nil {
			return Failed(fmt.Errorf("%s: %w", taskFile, err))
		}
	}
	return l.execute(ctx, site{dir: dir, workers: 1}, jobs)
}
