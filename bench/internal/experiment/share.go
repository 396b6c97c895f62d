package experiment

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	leasePeriod  = 2 * time.Second // short runs are leased in batches of about this much work
	longestPause = 15 * time.Second
)

// sharer divides jobs with the other processes in a result folder.
type sharer struct {
	lab      *Lab
	leases   *store.Leases
	queue    queueWatch
	stored   *store.Runs
	before   map[string]*study.Run // the failures that are being retried
	noLeases bool                  // they do not work on this file system

	undecided []plan.Job
	own       map[string]bool // for each decided job
	left      []plan.Job      // to others
	batch     int
	leased    time.Time
}

// executeShared makes the due jobs that no other process makes, and waits for the rest. It takes over
// what a process leaves unmade.
func (l *Lab) executeShared(ctx context.Context, at site, share string, cluster spec.Slurm, due []plan.Job) error {
	s := &sharer{lab: l, leases: store.In(at.dir).NewLeases(share), stored: at.stored, before: map[string]*study.Run{}}
	s.queue = queueWatch{lab: l, settings: cluster, dir: at.dir, off: at.slurm != nil} // that executor attaches to them
	for _, job := range due {
		if run := at.stored.ByID[job.ID]; run != nil {
			s.before[job.ID] = run
		}
	}
	for len(due) > 0 {
		if err := s.pass(ctx, at, due); err != nil {
			return err
		}
		if len(s.left) > 0 {
			fmt.Fprintf(l.Log, "%d runs were left to another tabulab in this folder\n", len(s.left))
		}
		var err error
		due, err = s.await(ctx, s.left)
		if err != nil {
			return stopped(err)
		}
	}
	return nil
}

// pass goes through the jobs once. Its leases end with it, so no two processes wait for each other.
func (s *sharer) pass(ctx context.Context, at site, jobs []plan.Job) error {
	defer s.leases.Release()
	s.undecided, s.own, s.left, s.batch = jobs, map[string]bool{}, nil, 1
	if at.slurm != nil {
		s.decide(len(jobs)) // they are all submitted at once
		jobs = slices.DeleteFunc(slices.Clone(jobs), s.skip)
	}
	at.skip = s.skip
	return s.lab.execute(ctx, at, jobs)
}

// skip reports whether a job that is about to start is another's.
func (s *sharer) skip(job plan.Job) bool {
	for {
		if own, decided := s.own[job.ID]; decided {
			return !own
		}
		s.decide(s.batch)
	}
}

// decide leases up to count of the next jobs that are free.
func (s *sharer) decide(count int) {
	s.look()
	var wanted []plan.Job
	var ids []string
	for len(s.undecided) > 0 && len(wanted) < count {
		job := s.undecided[0]
		s.undecided = s.undecided[1:]
		if s.free(job) {
			wanted = append(wanted, job)
			ids = append(ids, job.ID)
		} else {
			s.settle(job, false)
		}
	}
	if len(ids) > 0 && !s.noLeases {
		s.check(s.leases.Add(ids))
		s.look() // of two that lease a run at once, at least one sees the other
	}
	for _, job := range wanted {
		s.settle(job, s.free(job))
	}
	fitting := float64(s.batch) * leasePeriod.Seconds() / max(time.Since(s.leased).Seconds(), 1e-3)
	s.batch = max(1, min(int(fitting), 2*s.batch))
	s.leased = time.Now()
}

func (s *sharer) settle(job plan.Job, own bool) {
	s.own[job.ID] = own
	if !own {
		s.left = append(s.left, job)
	}
}

// free is false also for a job that another process has since ordered to be redone; await stamps it anew.
func (s *sharer) free(job plan.Job) bool {
	return !s.made(job) && !s.taken(job) && job.Redo == s.stored.Redo(job.ID)
}

func (s *sharer) taken(job plan.Job) bool {
	return s.queue.runs[job.ID] || !s.noLeases && s.leases.Taken(job.ID)
}

func (s *sharer) made(job plan.Job) bool {
	run := s.stored.ByID[job.ID]
	return run != nil && run != s.before[job.ID]
}

func (s *sharer) look() {
	if !s.noLeases {
		s.check(s.leases.Look(s.stored))
	}
	s.check(s.queue.refresh(s.stored, !s.noLeases && s.leases.Ended()))
	if len(s.queue.runs) > 0 {
		s.check(s.stored.Update(store.In(s.queue.dir)))
	}
}

// check goes on without leases where they fail: a run that is made twice costs time, but counts once.
func (s *sharer) check(err error) {
	if err != nil && !s.noLeases {
		s.noLeases = true
		s.lab.Warn(fmt.Sprintf("cannot reserve runs (%v), so a `run` or overlapping shard beside this one may repeat some", err))
	}
}

// await returns the jobs that are still unmade, once there is none or one of them is free.
func (s *sharer) await(ctx context.Context, jobs []plan.Job) ([]plan.Job, error) {
	const firstPause = 100 * time.Millisecond
	for pause := firstPause; len(jobs) > 0; pause = min(pause*5/4, longestPause) {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pause/2 + rand.N(pause/2)): // at random, or two processes could keep leasing the same runs
		}
		s.look()
		jobs = slices.DeleteFunc(jobs, s.made)
		if slices.ContainsFunc(jobs, func(job plan.Job) bool { return !s.taken(job) }) {
			break
		}
		if pause == firstPause && len(jobs) > 0 {
			fmt.Fprintf(s.lab.Log, "waiting for %d runs that it has yet to finish\n", len(jobs))
		}
	}
	for i := range jobs {
		jobs[i].Redo = s.stored.Redo(jobs[i].ID)
	}
	return jobs, nil
}
