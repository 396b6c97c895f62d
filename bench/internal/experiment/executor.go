package experiment

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/tabulab/tabulab/bench/internal/cores"
	"github.com/tabulab/tabulab/bench/internal/footprint"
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
	runner   *runner.Runner
	writer   *store.Writer
	crowding *crowding
}

func (e local) Run(ctx context.Context, jobs []plan.Job, finished func(plan.Job, *study.Run)) error {
	e.crowding.begin(jobs, e.runner.Workers)
	return e.runner.RunAll(ctx, jobs, e.writer, func(job plan.Job, run *study.Run) {
		e.crowding.finish(job, run)
		finished(job, run)
	})
}

// site is where runs are made and stored.
type site struct {
	dir     string
	watcher *watcher // may be nil
	stored  *store.Runs
	workers int
	pin     bool
	files   *footprint.Ledger
	slurm   *spec.Slurm         // nil for this machine
	isTask  bool                // of a Slurm array
	skip    func(plan.Job) bool // see runner.Runner.Skip
}

// withExecutor lends a site's executor to work, and then finishes the meter.
func (l *Lab) withExecutor(at site, meter *progress.Meter, work func(executor) error) error {
	defer meter.Finish()
	dir, err := filepath.Abs(at.dir)
	if err != nil {
		return err
	}
	if at.slurm != nil {
		return work(slurm.New(*at.slurm, dir, at.stored, meter.Printf))
	}
	writer := store.In(at.dir).NewWriter()
	here := &runner.Runner{
		Catalogue: l.Catalogue, Workers: at.workers, Scheduled: at.isTask || runner.InBatchJob(), Files: at.files, Results: dir,
		Skip: at.skip, Silent: showSilences(meter), Say: meter.Printf,
	}
	physical := cores.Physical()
	if at.pin {
		here.Cores = physical
	}
	err = work(local{here, writer, &crowding{say: meter.Printf, physical: len(physical), ticks: cores.Ticks}})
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
		at.watcher.add(job, run)
		seconds := max(run.WallSeconds, 1e-3) // a run costs something beyond its search
		meter.AddWeighted(seconds, forecast.Finish(job.Budget, seconds))
	}
	return stopped(l.withExecutor(at, meter, func(e executor) error { return e.Run(ctx, jobs, finished) }))
}

// showFailures returns a function that prints the first few failures, and the first few warnings.
func showFailures(meter *progress.Meter) func(plan.Job, *study.Run) {
	maxFailures, maxWarnings := 10, 5
	if meter.OnScreen() { // the report counts the others
		maxFailures, maxWarnings = 2, 1
	}
	failures, warnings, unchecked := 0, 0, false
	return func(job plan.Job, run *study.Run) {
		if failed(job, run) {
			failures++
			if failures <= maxFailures {
				meter.Printf("%s: %s: %s", nameOf(job), run.Status, run.Message)
			}
			return
		}
		if job.Checker != nil && run.Status == study.OK && !run.Verified && !run.Optimal && !unchecked { // a proof needs no solution
			unchecked = true
			meter.Printf("warning: %s: it printed no solution, so the checker has nothing to check", nameOf(job))
		}
		for _, warning := range run.Warnings {
			warnings++
			if warnings <= maxWarnings {
				meter.Printf("warning: %s: %s", nameOf(job), warning)
			}
		}
	}
}

// showSilences returns a function that prints the first few silences, and then only ones that are
// clearly the longest yet. So a run that hangs is always named, and many quiet ones fill no screen.
func showSilences(meter *progress.Meter) func(plan.Job, time.Duration) {
	const alwaysShown = 5
	shown, longest := 0, time.Duration(0)
	return func(job plan.Job, silence time.Duration) {
		if shown >= alwaysShown && silence < longest*3/2 {
			return
		}
		shown++
		longest = max(longest, silence)
		meter.Printf("warning: %s: silent for %s, with no new result or count; it has no time limit in real seconds",
			nameOf(job), progress.Rounded(silence.Seconds()))
	}
}

func nameOf(job plan.Job) string {
	return fmt.Sprintf("%s on %s, seed %d", job.Title(), job.Instance.Name, job.Seed)
}

// failed is false for a decision solver that ran out of time, which is an outcome like its answers.
func failed(job plan.Job, run *study.Run) bool {
	undecided := run.Status == study.TimedOut && job.Program != nil && job.Program.Patterns.Decides()
	return run.Status != study.OK && !undecided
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
	jobs, err = slurm.Unmade(jobs, dir, taskFile)
	if err != nil {
		return Failed(err)
	}
	return l.execute(ctx, site{dir: dir, workers: 1, isTask: true, files: &footprint.Ledger{}}, jobs)
}
