// Package runner makes runs, verifies their results, and stores them.
package runner

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Runner makes runs on this machine.
type Runner struct {
	Catalogue *catalogue.Catalogue
	Workers   int
	// Files, if set, lets programs be observed, and holds them to one version of each file.
	Files *footprint.Ledger
	// Results is the absolute path of the result folder, whose own files are no input of a run.
	Results string
	// Cores, if set, has a processor for each worker to be pinned to.
	Cores []int
	// Scheduled is whether a batch system may suspend or end this process and its programs.
	Scheduled bool
	// Say, if set, hears why runs start again, and what cannot be observed. It must be safe for concurrent use.
	Say func(format string, args ...any)
	// Skip, if set, is asked whether to leave out a job that is about to start, one call at a time.
	Skip func(plan.Job) bool
	// Silent, if set, hears of a run without a time limit that has made no progress for so long.
	// It is never called at the same time as itself or as RunAll's finished.
	Silent func(plan.Job, time.Duration)

	observation
	guard         program.Guard
	solutionFiles sync.Map // a mutex for each that runs could share
}

// Outcome is a finished run.
type Outcome struct {
	*study.Run
	study.Detail
	Files *footprint.List // that its programs used
}

// RunAll makes the jobs in parallel, stores each as it ends, and then calls finished, one call at a
// time. A failed run is a result and no error. Runs that an interruption cuts short are not stored,
// and those that a suspension may have cost something start again.
func (r *Runner) RunAll(ctx context.Context, jobs []plan.Job, writer *store.Writer, finished func(plan.Job, *study.Run)) error {
	// A cluster that slices time may suspend every run. After this many tries that stored nothing, runs
	// that a pause cannot harm are no longer started again.
	const maxFruitless = 3
	for fruitless := 0; ; {
		unbroken, release := ctx, func() {}
		if slices.ContainsFunc(jobs, feelsPause) || r.Scheduled && fruitless < maxFruitless {
			unbroken, release = r.untilSuspended(ctx)
		}
		stored := map[string]bool{}
		err := r.runWhile(unbroken, jobs, writer, func(job plan.Job, run *study.Run) {
			stored[job.ID] = true
			finished(job, run)
		})
		release()
		if !errors.Is(err, errSuspended) {
			return err
		}
		jobs = slices.DeleteFunc(slices.Clone(jobs), func(job plan.Job) bool { return stored[job.ID] })
		fruitless++
		if len(stored) > 0 {
			fruitless = 0
		}
		if r.Say != nil && ctx.Err() == nil {
			r.Say("suspended or signalled; the runs that were under way are not stored, and start again")
		}
	}
}

// runWhile makes and stores jobs until the context ends. A run that is under way then is not stored.
func (r *Runner) runWhile(unbroken context.Context, jobs []plan.Job, writer *store.Writer, finished func(plan.Job, *study.Run)) error {
	ctx, cancel := context.WithCancelCause(unbroken)
	defer cancel(nil)
	var mutex sync.Mutex
	take := func() (job plan.Job, ok bool) {
		mutex.Lock()
		defer mutex.Unlock()
		for len(jobs) > 0 && ctx.Err() == nil && r.Skip != nil && r.Skip(jobs[0]) {
			jobs = jobs[1:]
		}
		if ok = len(jobs) > 0 && ctx.Err() == nil; ok {
			job, jobs = jobs[0], jobs[1:]
		}
		return job, ok
	}
	keep := func(job plan.Job, outcome Outcome) {
		mutex.Lock()
		defer mutex.Unlock()
		if unbroken.Err() != nil {
			return
		}
		if err := writer.Append(outcome.Run, outcome.Detail, job.Redo, outcome.Files); err != nil {
			cancel(err)
			return
		}
		finished(job, outcome.Run)
	}
	silent := func(job plan.Job, silence time.Duration) {
		mutex.Lock()
		defer mutex.Unlock()
		if r.Silent != nil {
			r.Silent(job, silence)
		}
	}
	var workers sync.WaitGroup
	for number := range min(r.Workers, len(jobs)) {
		workers.Go(func() {
			w := &worker{Runner: r, silent: silent}
			if r.Cores != nil {
				w.cores = r.Cores[number : number+1]
			}
			defer w.close()
			for job, ok := take(); ok; job, ok = take() {
				outcome, err := w.run(ctx, job)
				if err != nil || ctx.Err() != nil {
					cancel(err)
					return
				}
				wait := r.quarantine(job, outcome)
				if wait == 0 {
					keep(job, outcome)
					continue
				}
				workers.Go(func() {
					select {
					case <-unbroken.Done():
					case <-time.After(wait):
						keep(job, outcome)
					}
				})
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}

func newOutcome(job plan.Job) Outcome {
	return Outcome{Run: &study.Run{
		ID: job.ID, Instance: job.Instance.Name, Algorithm: job.Label, Solver: job.Solver, Revision: job.Revision, Params: job.Params,
		Budget: job.Budget, Seed: job.Seed, Status: study.OK, Version: Version(), Machine: machine(),
	}}
}

// Solve makes one run of a built-in solver, with that many searches side by side.
func (r *Runner) Solve(ctx context.Context, job plan.Job, searches int) (Outcome, error) {
	instance, err := r.Catalogue.Load(job.Instance)
	if err != nil {
		return Outcome{}, err
	}
	solver, err := r.Catalogue.Solver(job.Instance.Problem, job.Solver)
	if err != nil {
		return Outcome{}, err
	}
	settings := solvers.Settings{Sense: job.Instance.Sense, Params: job.Params, Budget: job.Budget, Seed: job.Seed, Searches: searches}
	result, err := solver.Execute(ctx, instance, settings)
	o := newOutcome(job)
	o.CPUSeconds, o.WallSeconds, o.Finished = microseconds(result.CPUSeconds), microseconds(result.WallSeconds), time.Now().UTC()
	o.Iterations, o.Stop, o.Metrics, o.Trace = result.Iterations, result.Stop, result.Metrics, result.Trace
	if solver.Evaluation != "" {
		o.Evaluations, o.TraceWork = result.Evaluations, result.TraceWork
	}
	o.Series = map[string][][2]float64{}
	for name, series := range result.Series {
		o.Series[name] = series.Points
	}
	switch {
	case err != nil:
		o.fail(study.Crashed, "%v", err)
	case len(result.Trace) == 0:
		o.fail(study.NoSolution, "the solver found no feasible solution within its budget")
	default:
		o.Solution, _ = json.Marshal(result.Solution) // fails on NaN, as the evaluator is about to
		o.verify(instance, result.Solution, result.Objective)
	}
	return o, nil
}
