// Package slurm runs jobs as Slurm arrays. It keeps no state of its own: the queue says what is
// under way, and the store what is done. So a user can detach and attach at any moment, and neither
// an exit status nor sacct is relied on.
package slurm

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	maxSubmissions = 3
	maxQueueErrors = 10
)

// Executor runs the jobs of one result folder, which the compute nodes must see at the same path.
type Executor struct {
	Settings  spec.Slurm
	ResultDir string // absolute
	Stored    *store.Runs
	Say       func(format string, args ...any)

	tasks map[taskRef][]string // the run IDs of the task files that have been read
}

// Run submits what is neither stored nor queued, and waits. Runs of tasks that leave the queue
// without a result are submitted again.
func (e *Executor) Run(ctx context.Context, jobs []plan.Job, finished func(plan.Job, *study.Run)) error {
	before, submissions := map[string]*study.Run{}, map[string]int{}
	for _, job := range jobs {
		before[job.ID] = e.Stored.ByID[job.ID] // a failure that is being retried
	}
	jobs = slices.Clone(jobs)
	var missedOnce map[string]bool
	for round, queueErrors := 0, 0; len(jobs) > 0; round++ {
		if round > 0 {
			select {
			case <-ctx.Done():
				return fmt.Errorf("detached; the tasks go on, and the same command attaches again")
			case <-time.After(min(time.Second*time.Duration(1+round/30), 30*time.Second)):
			}
		}
		// The queue is read first: a task that has left it has stored all that it ever will.
		queued, err := e.queuedRuns()
		if err != nil {
			if queueErrors++; round == 0 || queueErrors > maxQueueErrors {
				return err
			}
			continue
		}
		queueErrors = 0
		if err := e.Stored.Update(store.In(e.ResultDir)); err != nil {
			return err
		}
		jobs = slices.DeleteFunc(jobs, func(job plan.Job) bool {
			run := e.Stored.ByID[job.ID]
			made := run != nil && run != before[job.ID]
			if made {
				finished(job, run)
			}
			return made
		})
		// A shared file system may show a result late, so a run counts as lost at the second look.
		var due []plan.Job
		missed := map[string]bool{}
		for _, job := range jobs {
			if missed[job.ID] = !queued[job.ID]; missed[job.ID] && (round == 0 || missedOnce[job.ID]) {
				due, missed[job.ID] = append(due, job), false
				if submissions[job.ID]++; submissions[job.ID] > maxSubmissions {
					return fmt.Errorf("%s on %s was lost %d times; see the logs in %s, and the time and memory under `slurm`",
						job.Label, job.Instance.Name, maxSubmissions, e.batchDir(""))
				}
			}
		}
		missedOnce = missed
		if round == 0 && len(due) < len(jobs) {
			e.Say("attached to %d runs that are already in the queue", len(jobs)-len(due))
		} else if round > 0 && len(due) > 0 {
			e.Say("%d runs left the queue without a result", len(due))
		}
		if err := e.submit(due); err != nil {
			return err
		}
	}
	return nil
}
