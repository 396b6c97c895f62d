// Package tuning connects a spec to a race: it splits the instances, turns trials into runs, and
// checks the winner against the defaults on instances that the race did not see.
package tuning

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Job is one tuning, checked and ready to run.
type Job struct {
	planner           *plan.Planner
	random            *rand.Rand
	space             race.Space
	origins           []origin              // by dimension
	initial           []race.Point          // beside the defaults
	forbidden         func(race.Point) bool // nil if nothing is
	entries, tests    []catalogue.Entry     // as the spec lists them; tests may be nil
	training, holdout []catalogue.Entry
	checkSeeds        []int64
	penalty           float64 // the K of PAR-K; 0 in a race for the objective
}

// Runs makes those of the jobs that are not stored, and returns the run of each.
type Runs func([]plan.Job) ([]*study.Run, error)

// New checks a spec for tuning.
func New(planner *plan.Planner) (*Job, error) {
	s := planner.Spec
	if s.Tune == nil {
		return nil, s.Doc.Errorf("", "tuning needs `tune: {max_runs: N}` or `tune: {max_time: T}`")
	}
	if len(s.Included) > 0 {
		return nil, s.Doc.Errorf(strict.At("include"), "a spec for tuning cannot include others")
	}
	if err := planner.CheckClock(); err != nil {
		return nil, err
	}
	if err := s.CheckTune(2*race.FirstTest+finalists, mostRuns); err != nil {
		return nil, err
	}
	j := &Job{planner: planner, random: rand.New(rand.NewPCG(uint64(s.Tune.Seed), 0x7ace))}
	j.penalty, _ = s.Tune.Penalty()
	if err := j.readInstances(); err != nil {
		return nil, err
	}
	if err := j.readSpace(j.entries[0].Source.Problem); err != nil {
		return nil, err
	}
	j.split(j.newLedger())
	if j.forSpeed() {
		if err := j.checkSpeed(); err != nil {
			return nil, err
		}
	}
	return j, j.checkExtremes()
}

func (j *Job) warnf(at strict.Path, format string, args ...any) {
	if warning := j.planner.Spec.Doc.Errorf(at, format, args...).Error(); !slices.Contains(j.planner.Warnings, warning) {
		j.planner.Warnings = append(j.planner.Warnings, warning)
	}
}

// allows reports whether a point may be run. Like the defaults, it may lie outside the fixed ranges.
func (j *Job) allows(point race.Point) bool {
	for at, d := range j.space {
		value, err := strconv.ParseFloat(point[at], 64)
		if d.Bounds == nil || err != nil {
			continue
		}
		if low, high := d.Bounds(point); value < low || value > high {
			return false
		}
	}
	return j.forbidden == nil || !j.forbidden(point)
}

func (j *Job) task(point race.Point, entry catalogue.Entry) (*plan.Task, error) {
	return j.planner.Task(j.planner.Config(algorithmOf(point), j.assignments(point)), entry)
}

// seed returns the spec's seeds first, so that a race shares its runs with `tabulab run`.
func (j *Job) seed(pass int) int64 {
	seeds := j.planner.Spec.Seeds.List
	if pass < len(seeds) {
		return seeds[pass]
	}
	return slices.Max(seeds) + int64(pass-len(seeds)+1)
}

// trial returns the run of a point on a block, which is a training instance with a seed.
func (j *Job) trial(point race.Point, block int) (plan.Job, error) {
	task, err := j.task(point, j.training[block%len(j.training)])
	if err != nil {
		return plan.Job{}, err
	}
	return task.Jobs(j.seed(block / len(j.training)))[0], nil
}

// Run races, checks the winner, and finds out what mattered.
func (j *Job) Run(runs Runs) (*Outcome, error) {
	o := &Outcome{job: j, runs: runs, spent: j.newLedger()}
	if o.spent.maxSeconds > 0 {
		if err := o.pilot(); err != nil {
			return nil, err
		}
		j.split(o.spent)
	}
	pathRuns := j.pathRuns(o.spent)
	kept, each := finalists*len(j.holdout)*len(j.checkSeeds)+pathRuns, o.spent.usual()
	o.tuner = &race.Tuner{
		Space: j.space, Instances: len(j.training), Initial: slices.Clone(j.initial), Forbidden: j.forbidden, Random: j.random,
		Left: func() int { return o.spent.left(kept, each) }, Evaluate: o.evaluate,
	}
	if o.spent.maxSeconds > 0 && o.tuner.Left() < race.FirstTest {
		return nil, fmt.Errorf("the budget is too small for a race: a run takes about %.3g s; raise `tune.max_time`", each)
	}
	for algorithm := range j.planner.Spec.Algorithms {
		if point := j.defaults(algorithm); point != nil && j.space.Contains(point) {
			o.tuner.Initial = append(o.tuner.Initial, point)
		}
	}
	winner, err := o.tuner.Run()
	if err != nil {
		return nil, err
	}
	if o.Failed == o.spent.runs {
		return nil, errors.New("every run of the race failed; note that a range gives an external program real numbers unless it has `type: int`")
	}
	o.winner = winner
	if err := o.check(); err != nil {
		return nil, err
	}
	return o, o.explain(pathRuns)
}

// make gets the runs of some jobs, and books them.
func (o *Outcome) make(jobs []plan.Job) ([]*study.Run, error) {
	made, err := o.runs(jobs)
	for _, run := range made {
		o.spent.add(run)
		if o.job.Failed(run) {
			o.Failed++
		}
	}
	return made, err
}

// evaluate makes the trials as one batch. Finalists meet on new blocks, where there is no rival yet,
// so none of them is capped.
func (o *Outcome) evaluate(trials []race.Trial) ([]float64, error) {
	j := o.job
	var jobs []plan.Job
	var shortened []bool
	for _, trial := range trials {
		full, err := j.trial(trial.Point, trial.Block)
		if err != nil {
			return nil, err
		}
		job := j.capped(full, trial.Rival)
		jobs = append(jobs, job)
		shortened = append(shortened, job.ID != full.ID)
		o.freshBlock = max(o.freshBlock, trial.Block+1)
	}
	made, err := o.make(jobs)
	var costs []float64
	for at, run := range made {
		costs = append(costs, j.cost(jobs[at], run))
		switch {
		case !j.forSpeed() || j.Failed(run):
		case solved(jobs[at], run):
			o.solved++
		case shortened[at]:
			o.capped++
		}
	}
	return costs, err
}
