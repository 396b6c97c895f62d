// Package tuning connects a spec to a race: it splits the instances, turns trials into runs, and
// checks the winner against the defaults on instances that the race did not see.
package tuning

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// checkShare is the most of max_runs that the final check may take.
const checkShare = 0.2

// Job is one tuning, checked and ready to run.
type Job struct {
	planner           *plan.Planner
	random            *rand.Rand
	space             race.Space
	origins           []origin              // by dimension
	initial           []race.Point          // beside the defaults
	forbidden         func(race.Point) bool // nil if nothing is
	training, holdout []catalogue.Entry
	checkSeeds        []int64
}

// Runs makes those of the jobs that are not stored, and returns the run of each.
type Runs func([]plan.Job) ([]*study.Run, error)

// New checks a spec for tuning.
func New(planner *plan.Planner) (*Job, error) {
	s := planner.Spec
	if s.Tune == nil {
		return nil, s.Doc.Errorf("", "tuning needs `tune: {max_runs: N}`")
	}
	if len(s.Included) > 0 {
		return nil, s.Doc.Errorf(strict.At("include"), "a spec for tuning cannot include others")
	}
	if err := planner.CheckClock(); err != nil {
		return nil, err
	}
	entries, err := planner.Entries()
	if err != nil {
		return nil, err
	}
	j := &Job{planner: planner, random: rand.New(rand.NewPCG(uint64(s.Tune.Seed), 0x7ace))}
	if err := j.readSpace(entries[0].Source.Problem); err != nil {
		return nil, err
	}
	if err := j.split(entries); err != nil {
		return nil, err
	}
	return j, j.checkExtremes()
}

// finalists are the winner and the defaults of its algorithm.
const finalists = 2

// split keeps back instances at even steps through the list, so that every set has its share.
func (j *Job) split(entries []catalogue.Entry) error {
	s := j.planner.Spec
	share := cmp.Or(s.Tune.Holdout, 1.0/3)
	switch least := 2*race.FirstTest + 2; {
	case len(entries) < 2:
		return s.Doc.Errorf(strict.At("instances"), "tuning needs at least two instances, since it keeps some back for the final check")
	case share < 0 || share > 0.9:
		return s.Doc.Errorf(strict.At("tune", "holdout"), "`holdout` must be a share above 0 and up to 0.9")
	case s.Tune.MaxRuns < least || s.Tune.MaxRuns > 2_000_000:
		return s.Doc.Errorf(strict.At("tune", "max_runs"), "`max_runs` must be from %d to 2000000", least)
	}
	affordable := max(1, int(checkShare*float64(s.Tune.MaxRuns))/finalists)
	kept := min(max(int(math.Round(share*float64(len(entries)))), 1), len(entries)-1, affordable)
	for at, entry := range entries {
		if (at+1)*kept/len(entries) > at*kept/len(entries) {
			j.holdout = append(j.holdout, entry)
		} else {
			j.training = append(j.training, entry)
		}
	}
	j.random.Shuffle(len(j.training), func(a, b int) { j.training[a], j.training[b] = j.training[b], j.training[a] })
	j.checkSeeds = s.Seeds.List[:min(len(s.Seeds.List), affordable/kept)]
	return nil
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

// Run races, and then checks the winner.
func (j *Job) Run(runs Runs) (*Outcome, error) {
	outcome := &Outcome{job: j}
	tuner := &race.Tuner{Space: j.space, Instances: len(j.training), Initial: slices.Clone(j.initial), Forbidden: j.forbidden, Random: j.random}
	tuner.Left = func() int {
		return j.planner.Spec.Tune.MaxRuns - finalists*len(j.holdout)*len(j.checkSeeds) - tuner.Used
	}
	for algorithm := range j.planner.Spec.Algorithms {
		if point := j.defaults(algorithm); point != nil && j.space.Contains(point) {
			tuner.Initial = append(tuner.Initial, point)
		}
	}
	tuner.Evaluate = func(trials []race.Trial) ([]float64, error) {
		var jobs []plan.Job
		for _, trial := range trials {
			task, err := j.task(trial.Point, j.training[trial.Block%len(j.training)])
			if err != nil {
				return nil, err
			}
			jobs = append(jobs, task.Jobs(j.seed(trial.Block/len(j.training)))...)
		}
		made, err := runs(jobs)
		var costs []float64
		for at, run := range made {
			costs = append(costs, outcome.cost(jobs[at], run))
		}
		return costs, err
	}
	winner, err := tuner.Run()
	if err != nil {
		return nil, err
	}
	if outcome.Failed == tuner.Used {
		return nil, errors.New("every run of the race failed; note that a range gives an external program real numbers unless it has `type: int`")
	}
	outcome.tuner, outcome.winner = tuner, winner
	return outcome, outcome.check(runs)
}

// cost makes a failed run lose to every other.
func (o *Outcome) cost(job plan.Job, run *study.Run) float64 {
	if run.Status != study.OK {
		o.Failed++
		return math.Inf(1)
	}
	return job.Instance.Sense.Cost(*run.Objective)
}

// check runs the winner and the defaults on the instances that were kept back.
func (o *Outcome) check(runs Runs) error {
	j, s := o.job, o.job.planner.Spec
	section := &study.Section{Name: s.Name, Title: "The winner on instances that the race did not see", Algorithms: []study.Algorithm{{Label: "tuned"}}}
	section.Aggregate, section.MaxSeconds = s.Aggregate, float64(s.MaxTime)
	points := []race.Point{o.winner.Point}
	if o.defaults() != nil {
		points, section.Algorithms = append(points, o.defaults()), append(section.Algorithms, study.Algorithm{Label: "defaults"})
	}
	var jobs []plan.Job
	for i, entry := range j.holdout {
		section.Instances = append(section.Instances, entry.Info)
		for a, point := range points {
			task, err := j.task(point, entry)
			if err != nil {
				return err
			}
			cell, seeded := task.Cell(i, a, j.checkSeeds)
			section.Cells, jobs = append(section.Cells, cell), append(jobs, seeded...)
		}
	}
	options := j.planner.Options
	o.Study = &study.Study{Name: s.Name, Title: s.Title, TimeScale: options.TimeScale, MaxSeconds: float64(options.MaxTime), Sections: []*study.Section{section}}
	o.RunsUsed = o.tuner.Used + len(jobs)
	made, err := runs(jobs)
	for at, run := range made {
		o.cost(jobs[at], run)
	}
	return err
}
