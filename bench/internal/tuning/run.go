// Package tuning connects a spec to a race: it splits the instances, turns trials into runs, and
// checks the winner against the defaults on instances that the race did not see.
package tuning

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
)

// Run races with so many runs at a time, checks the winner, and finds out what mattered.
func (sc *Scenario) Run(runs Runs, workers int) (*Tuned, error) {
	t := &Tuned{scenario: sc, runs: runs, spent: newLedger(sc.spec.Tune)}
	if t.spent.maxSeconds > 0 {
		if err := t.pilot(); err != nil {
			return nil, err
		}
		sc.split(t.spent)
	}
	pathRuns := sc.pathRuns(t.spent)
	kept, each := sc.checked()*len(sc.holdout)*sc.checkRepeats+pathRuns, t.spent.usual()
	t.tuner = &race.Tuner{
		Space: sc.space, Instances: len(sc.training), Initial: slices.Clone(sc.initial), Random: sc.random, Workers: workers,
		Forbidden: func(point race.Point) bool { return sc.broken(point) != nil },
		Left:      func() int { return t.spent.left(kept, each) }, Evaluate: t.evaluate,
	}
	if t.spent.maxSeconds > 0 && t.tuner.Left() < race.FirstTest {
		return nil, fmt.Errorf("the budget is too small for a race: a run takes about %.3g s; raise `tune.max_time`", each)
	}
	for algorithm := range sc.spec.Algorithms {
		if point := sc.defaults(algorithm); point != nil && sc.space.Contains(point) {
			t.tuner.Initial = append(t.tuner.Initial, point)
		}
	}
	winner, err := t.tuner.Run()
	if err != nil {
		return nil, err
	}
	if t.rejectedInRace = t.rejected; t.Failed+t.rejected == t.spent.runs {
		return nil, errors.New("every run of the race failed; note that a range gives an external program real numbers unless it has `type: int`")
	}
	t.winner = winner
	if err := t.check(); err != nil {
		return nil, err
	}
	return t, t.explain(pathRuns)
}

// evaluate makes the trials as one batch. Finalists meet on new blocks, where there is no rival yet,
// so none of them is capped.
func (t *Tuned) evaluate(trials []race.Trial) ([]float64, error) {
	sc := t.scenario
	var jobs []plan.Job
	var shortened []bool
	for _, trial := range trials {
		full, err := sc.trial(trial.Point, trial.Block)
		if err != nil {
			return nil, err
		}
		job := sc.capped(full, trial.Rival)
		jobs = append(jobs, job)
		shortened = append(shortened, job.ID != full.ID)
		t.freshBlock = max(t.freshBlock, trial.Block+1)
	}
	made, err := t.make(jobs)
	var costs []float64
	for at, run := range made {
		costs = append(costs, sc.cost(jobs[at], run))
		switch {
		case !sc.forSpeed() || sc.Failed(run):
		case solved(jobs[at], run):
			t.solved++
		case shortened[at]:
			t.capped++
		}
	}
	return costs, err
}
