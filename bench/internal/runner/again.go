package runner

import (
	"context"
	"encoding/json"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Repeater makes or judges stored runs again, one at a time, and stores nothing.
type Repeater struct{ worker worker }

// NewRepeater returns one, which the caller must close.
func (r *Runner) NewRepeater() *Repeater {
	return &Repeater{worker{Runner: r, silent: func(plan.Job, time.Duration) {}}}
}

// Close ends what it has started.
func (r *Repeater) Close() { r.worker.close() }

// Run makes a run, with a program's output passed on to standard error.
func (r *Repeater) Run(ctx context.Context, job plan.Job) (Outcome, error) {
	r.worker.echo = true
	return r.worker.run(ctx, job)
}

// Try is Run without passing the output on.
func (r *Repeater) Try(ctx context.Context, job plan.Job) (Outcome, error) {
	return r.worker.run(ctx, job)
}

// Judge evaluates a solution by the job's checker, or else by its problem.
func (r *Repeater) Judge(ctx context.Context, job plan.Job, solution json.RawMessage, reported float64) (Outcome, error) {
	o := newOutcome(job)
	o.Trace, o.Solution = solvers.Trace{{0, 0, reported}}, solution
	if job.Checker != nil {
		path, err := r.worker.instancePath(job.Instance)
		if err != nil {
			return o, err
		}
		return o, r.worker.checkReported(ctx, job, path, o)
	}
	instance, err := r.worker.Catalogue.Load(job.Instance)
	if err != nil {
		return o, err
	}
	var numbers instances.Solution
	if json.Unmarshal(solution, &numbers) != nil {
		o.fail(study.BadOutput, "the solution must be an array of numbers")
		return o, nil
	}
	o.verify(instance, numbers, reported)
	return o, nil
}
