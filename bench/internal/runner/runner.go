// Package runner makes runs, verifies what they claim, and stores them.
package runner

import (
	"context"
	"encoding/json"
	"sync"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Runner makes runs on this machine.
type Runner struct {
	Catalogue *catalogue.Catalogue
	Workers   int
	// Skip, if set, is asked whether to leave out a job that is about to start, one call at a time.
	Skip func(plan.Job) bool
	// Silent, if set, hears of a run without a time limit that has made no progress for so long.
	// It is never called at the same time as itself or as RunAll's finished.
	Silent func(plan.Job, time.Duration)

	guard         external.Guard
	solutionFiles sync.Map // a mutex for each that runs could share
}

// Outcome is a finished run.
type Outcome struct {
	*study.Run
	study.Detail
}

// RunAll makes the jobs in parallel, stores each as it ends, and then calls finished, one call at a
// time. A failed run is a result and no error. Runs that an interruption cuts short are not stored.
func (r *Runner) RunAll(ctx context.Context, jobs []plan.Job, writer *store.Writer, finished func(plan.Job, *study.Run)) error {
	ctx, cancel := context.WithCancelCause(ctx)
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
	keep := func(job plan.Job, outcome Outcome) error {
		mutex.Lock()
		defer mutex.Unlock()
		err := writer.Append(outcome.Run, outcome.Detail, job.Redo)
		if err == nil {
			finished(job, outcome.Run)
		}
		return err
	}
	silent := func(job plan.Job, silence time.Duration) {
		mutex.Lock()
		defer mutex.Unlock()
		if r.Silent != nil {
			r.Silent(job, silence)
		}
	}
	var workers sync.WaitGroup
	for range min(r.Workers, len(jobs)) {
		workers.Go(func() {
			w := &worker{Runner: r, silent: silent}
			defer w.close()
			for job, ok := take(); ok; job, ok = take() {
				outcome, err := w.run(ctx, job)
				if err == nil && outcome.Stop != solvers.StopInterrupted {
					err = keep(job, outcome)
				}
				if err != nil {
					cancel(err)
				}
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
