package tuning

import (
	"math"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// forSpeed reports whether the race minimises time, and not the objective.
func (j *Job) forSpeed() bool { return j.penalty > 0 }

// checkSpeed makes sure that every run has a time limit to be penalised with, and a way to succeed.
func (j *Job) checkSpeed() error {
	s, at := j.planner.Spec, strict.At("tune", "metric")
	for index, entry := range s.Algorithms {
		task, err := j.task(j.space.With(make([]string, len(j.space)), 0, strconv.Itoa(index)), j.training[0])
		switch {
		case err != nil:
			return err
		case task.Budget.Seconds == 0:
			return s.Doc.Errorf(at, "`%s` needs a `time` in the budget, since an unsolved run costs a multiple of it", s.Tune.Metric)
		case task.Budget.Target == nil && entry.Parse == nil:
			j.warnf(at, "the budget has no `target`, so only a run that proves its result counts as solved")
		}
	}
	return nil
}

// Failed reports whether a run went wrong. In a race for speed, to run out of time is a result.
func (j *Job) Failed(run *study.Run) bool {
	const nearlyAll = 0.9 // a program that watches its own limit may end a little early, with nothing to print
	gaveUp := run.Status == study.BadOutput && run.Seconds() >= nearlyAll*run.Budget.Seconds
	outOfTime := gaveUp || run.Status == study.TimedOut || run.Status == study.NoSolution
	return run.Status != study.OK && !(j.forSpeed() && outOfTime)
}

func solved(job plan.Job, run *study.Run) bool {
	return reports.TimeToSolve(run, job.Instance.Sense).Hit
}

// cost makes a failed run lose to every other. An unsolved run is penalised on its own limit, so a
// capped one costs no more than if it had stayed unsolved to the end.
func (j *Job) cost(job plan.Job, run *study.Run) float64 {
	if j.Failed(run) {
		return math.Inf(1)
	}
	if !j.forSpeed() {
		return job.Instance.Sense.Cost(*run.Objective)
	}
	if attempt := reports.TimeToSolve(run, job.Instance.Sense); attempt.Hit {
		return attempt.Time
	}
	return j.penalty * job.Budget.Seconds
}

// capped shortens a job's time limit to a multiple of its rival's time. The limit is part of a run's
// identity, so nothing can take the result for a full run.
func (j *Job) capped(job plan.Job, rival float64) plan.Job {
	if capping := j.planner.Spec.Tune.Capping; !j.forSpeed() || capping != nil && !*capping {
		return job
	}
	task := *job.Task
	task.Budget.Seconds = capFor(task.Budget, rival)
	return task.Jobs(job.Seed)[0]
}

func capFor(budget solvers.Budget, rival float64) float64 {
	const (
		slack = 2 // run times vary, and a tighter cap would cut off many that are as good
		// Below these, a cap would judge the start of a run and the grain of the clock.
		leastSeconds, leastEvaluations = 0.05, 100
	)
	least := leastSeconds
	if budget.WorkRate > 0 {
		least = leastEvaluations / budget.WorkRate
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(max(slack*rival, least), 'g', 3, 64), 64)
	return min(rounded, budget.Seconds)
}
