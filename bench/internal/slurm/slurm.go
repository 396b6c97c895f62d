// Package slurm runs jobs as Slurm arrays. The queue says what is under way, and the store what is
// done. So a user can detach and attach at any moment, and neither an exit status nor sacct is relied on.
//
// A run is stored one second after its end, so that a program which gets the scheduler's signal first is not taken for
// finished. After three fruitless starts under gang scheduling, a built-in solver that is not on the wall clock goes on
// through pauses.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// maxOutage is how many looks in a row may find the controller out of reach: about half an hour.
const maxOutage = 35

// Executor runs the jobs of one result folder, which the compute nodes must see at the same path.
type Executor struct {
	Settings  spec.Slurm
	ResultDir string // absolute
	Stored    *store.Runs
	Say       func(format string, args ...any)

	command func(name string, args ...string) (string, error)
	after   func(time.Duration) <-chan time.Time

	pace        pace
	limits      limits
	attached    bool                 // whether the queue has been read
	tasks       map[taskRef][]string // the run IDs of the task files that are known
	clusterOf   map[string]string    // by queued batch
	said        map[string]bool
	failedTasks int
}

// New returns an executor that uses Slurm's commands.
func New(settings spec.Slurm, resultDir string, stored *store.Runs, say func(format string, args ...any)) *Executor {
	e := &Executor{
		Settings: settings, ResultDir: resultDir, Stored: stored, Say: say, command: runCommand, after: time.After,
		tasks: map[taskRef][]string{}, clusterOf: map[string]string{}, said: map[string]bool{},
	}
	e.recallClusters()
	return e
}

type state int

const (
	unsent state = iota
	queued
	missed // at one look; a shared file system may show its result late
)

// awaited is a run that is not stored yet.
type awaited struct {
	plan.Job
	before   *study.Run // a failure that is being retried
	state    state
	task     taskRef // its latest
	tries    int
	setbacks int  // since any run was last stored
	suspect  bool // of having brought down a task
}

// Run submits what is neither stored nor queued, and waits. Runs of tasks that leave the queue
// without a result are submitted again.
func (e *Executor) Run(ctx context.Context, jobs []plan.Job, finished func(plan.Job, *study.Run)) error {
	var runs []*awaited
	for _, job := range jobs {
		runs = append(runs, &awaited{Job: job, before: e.Stored.ByID[job.ID]})
	}
	e.pace.forgive()
	var waited time.Duration
	outage, look := 0, true
	for len(runs) > 0 {
		// The queue is read first: a task that has left it has stored all that it ever will.
		var queue []queuedTask
		var trouble error
		if look {
			queue, trouble = e.readQueue()
			e.pace.looked()
		}
		if err := e.Stored.Update(store.In(e.ResultDir)); err != nil {
			return err
		}
		wasBusy := underWay(runs) > 0
		runs = e.collect(runs, finished)
		if len(runs) == 0 {
			break
		}
		if look && trouble == nil {
			trouble = e.advance(ctx, runs, queue)
			if trouble != nil && !errors.Is(trouble, errUnreachable) {
				return trouble
			}
		}
		switch {
		case ctx.Err() != nil:
		case trouble != nil && (!e.attached || outage >= maxOutage):
			return trouble
		case trouble != nil:
			outage++
			e.sayOnce("outage", "%v; trying again", trouble)
		case look:
			outage = 0
		}
		pause := storePause(waited)
		select {
		case <-ctx.Done():
			return detached(runs)
		case <-e.after(pause):
		}
		waited += pause
		e.pace.pass(pause)
		waveIsOver := wasBusy && underWay(runs) == 0
		look = e.pace.due() || waveIsOver
	}
	return nil
}

func underWay(runs []*awaited) (count int) {
	for _, run := range runs {
		if run.state != unsent {
			count++
		}
	}
	return count
}

func detached(runs []*awaited) error {
	if left := len(runs) - underWay(runs); left > 0 {
		return fmt.Errorf("detached; the tasks go on, but %d runs are not submitted until the same command attaches again", left)
	}
	return errors.New("detached; the tasks go on, and the same command attaches again")
}

// collect reports the runs that have been stored, and returns the others.
func (e *Executor) collect(runs []*awaited, finished func(plan.Job, *study.Run)) []*awaited {
	before := len(runs)
	runs = slices.DeleteFunc(runs, func(run *awaited) bool {
		stored := e.Stored.ByID[run.ID]
		made := stored != nil && stored != run.before
		if made {
			finished(run.Job, stored)
		}
		return made
	})
	if len(runs) < before {
		for _, run := range runs {
			run.setbacks = 0
		}
	}
	return runs
}

// advance compares the runs with the queue, and submits those that are due.
func (e *Executor) advance(ctx context.Context, runs []*awaited, queue []queuedTask) error {
	taskOf := map[string]taskRef{}
	for _, task := range queue {
		for _, id := range e.runsOf(task.taskRef) {
			taskOf[id] = task.taskRef
		}
	}
	var lost []*awaited
	for _, run := range runs {
		switch task, isQueued := taskOf[run.ID]; {
		case isQueued:
			run.state, run.task = queued, task
		case run.state == queued:
			run.state = missed
		case run.state == missed:
			lost = append(lost, run)
		}
	}
	if found := underWay(runs); !e.attached && found > 0 {
		e.Say("attached to %d runs that are already in the queue", found)
	}
	e.attached = true
	if err := e.explainWaiting(queue); err != nil {
		return err
	}
	e.noteLosses(lost)
	due := slices.DeleteFunc(slices.Clone(runs), func(run *awaited) bool { return run.state != unsent || run.setbacks >= patience })
	if len(due) == 0 && underWay(runs) == 0 {
		return e.giveUp(runs)
	}
	return e.submit(ctx, due, len(queue))
}
