package tuning

import (
	"math"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// forSpeed reports whether the race minimises time, and not the objective.
func (sc *Scenario) forSpeed() bool { return sc.penalty > 0 }

// checkSpeed makes sure that every run has a time limit to be penalised with, and a way to succeed.
func (sc *Scenario) checkSpeed() error {
	if !sc.forSpeed() {
		return nil
	}
	s, at := sc.spec, strict.At("tune", "metric")
	for index, entry := range s.Algorithms {
		task, err := sc.task(sc.space.With(make([]string, len(sc.space)), 0, strconv.Itoa(index)), sc.training[0])
		switch {
		case err != nil:
			return err
		case task.Budget.Seconds == 0:
			return s.Doc.Errorf(at, "`%s` needs a `time` in the budget, since an unsolved run costs a multiple of it", s.Tune.Metric)
		case task.Budget.Target == nil && entry.Parse == nil:
			sc.spec.Doc.Warnf(at, "the budget has no `target`, so only a run that proves its result counts as solved")
		}
	}
	return nil
}

// Failed reports whether a run went wrong. In a race for speed, to run out of time is a result.
func (sc *Scenario) Failed(run *study.Run) bool {
	gaveUp := run.Status == study.BadOutput && run.Budget.UsedUp(run.Seconds()) // with nothing to print
	outOfTime := gaveUp || run.Status == study.TimedOut || run.Status == study.NoSolution
	return run.Status != study.OK && !(sc.forSpeed() && outOfTime)
}

func solved(job plan.Job, run *study.Run) bool {
	return reports.TimeToSolve(run, job.Instance.Sense).Hit
}

// cost makes a failed run lose to every other. An unsolved run is penalised on its own limit, so a
// capped one costs no more than if it had stayed unsolved to the end.
func (sc *Scenario) cost(job plan.Job, run *study.Run) float64 {
	if sc.Failed(run) {
		return math.Inf(1)
	}
	if !sc.forSpeed() {
		return job.Instance.Sense.Cost(*run.Objective)
	}
	attempt := reports.TimeToSolve(run, job.Instance.Sense)
	return sc.penalty.Time(job.Budget, attempt.Time, attempt.Hit)
}

// capped shortens a job's time limit to a multiple of its rival's time. The limit is part of a run's
// identity, so nothing can take the result for a full run.
func (sc *Scenario) capped(job plan.Job, rival float64) plan.Job {
	if capping := sc.spec.Tune.Capping; !sc.forSpeed() || capping != nil && !*capping {
		return job
	}
	task := *job.Task
	task.Budget = task.Budget.CappedBy(rival)
	return task.Jobs(job.Seed)[0]
}
