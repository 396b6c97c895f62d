package tuning

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

// The path from the defaults to the winner is the ablation of Fawcett and Hoos (2016), with the model
// in place of runs to choose each step.
const (
	pathShare                       = 0.1 // the most of the budget that it takes
	leastPathBlocks, mostPathBlocks = 3, 10
	leastPathPoints                 = 3 // with fewer, it would only repeat the check
)

// explain adds what mattered to the study, and then the findings.
func (t *Tuned) explain(pathRuns int) (err error) {
	found := &study.Tuning{Effects: t.effects(), Measure: "objective"}
	if t.scenario.forSpeed() {
		found.Measure = fmt.Sprintf("PAR%g (s)", t.scenario.penalty)
	} else if t.scenario.training[0].Info.Sense == instances.Maximize {
		found.Measure += " (higher is better)"
	} else {
		found.Measure += " (lower is better)"
	}
	found.Path, err = t.measurePath(min(pathRuns, t.spent.safe()))
	found.Findings = t.findings(found.Effects)
	found.Winner, found.Runs = t.Params(), t.spent.runs
	t.Study.Tuning = found
	return err
}

func (t *Tuned) effects() []study.Effect {
	sc, effects := t.scenario, []study.Effect{}
	labelOf := func(index string) string { return t.label(race.Point{index}) }
	for at, e := range t.tuner.Effects(sc.spec.Level.OrUsual()) {
		if len(e.Values) < 2 {
			continue
		}
		d := sc.space[at]
		effect := study.Effect{Parameter: d.Name, Importance: e.Importance, Values: e.Values, Scores: e.Scores,
			Doubt: &study.Doubt{Matters: e.Matters, Interval: e.Interval, Margins: e.Margins}}
		if at == 0 {
			effect.Parameter = "algorithm"
			for i, index := range e.Values {
				effect.Values[i] = labelOf(index)
			}
		} else if len(sc.space[0].Choices) > 1 {
			effect.Parameter = labelOf(d.When[0][0]) + ": " + d.Name
		}
		if d.Choices == nil && d.Log {
			effect.Scale = "log"
		} else if d.Choices == nil {
			effect.Scale = "linear"
		}
		effects = append(effects, effect)
	}
	return effects
}

// pathRuns returns the runs to keep back for the path. They are none if they could not pay for it.
func (sc *Scenario) pathRuns(budget ledger) int {
	points := 0
	for algorithm := range sc.spec.Algorithms {
		if sc.defaults(algorithm) == nil {
			continue
		}
		own := slices.DeleteFunc(slices.Clone(sc.space[1:]), func(d race.Dimension) bool { return algorithmOf(d.When[0]) != algorithm })
		points = max(points, len(own)+1)
	}
	runs := min(budget.share(pathShare), points*mostPathBlocks)
	if points < 2 || runs < min(points, leastPathPoints)*leastPathBlocks {
		return 0
	}
	return runs
}

// path goes from the defaults to the winner, each time by the change that the model likes best. If
// no single change is allowed, its last step makes all that remain.
func (t *Tuned) path() (points []race.Point, changes []string) {
	sc, winner := t.scenario, t.winner.Point
	points, changes = []race.Point{t.defaults()}, []string{"defaults"}
	for from := points[0]; !slices.Equal(from, winner); from = points[len(points)-1] {
		best, change, least := winner, "all other changes", math.Inf(1)
		for changed, value := range winner {
			if value == "" || from[changed] == "" || from[changed] == value {
				continue
			}
			next := sc.pointOf(algorithmOf(winner), func(d int) string {
				if d == changed {
					return value
				}
				return cmp.Or(from[d], sc.origins[d].fallback, winner[d])
			})
			if next == nil || !sc.allows(next) || slices.ContainsFunc(points, func(p race.Point) bool { return slices.Equal(p, next) }) {
				continue
			}
			if score := t.tuner.Expect(next); score < least {
				best, least = next, score
				change = fmt.Sprintf("%s: %s to %s", sc.space[changed].Name, from[changed], value)
			}
		}
		points = append(points, best)
		changes = append(changes, change)
	}
	return points, changes
}

// measurePath runs every point of the path on the same blocks, which the race did not use.
func (t *Tuned) measurePath(runs int) ([]study.TuningStep, error) {
	steps := []study.TuningStep{}
	if t.defaults() == nil || t.checked.Verdict == defaultsWon {
		return steps, nil
	}
	points, changes := t.path()
	most := runs / leastPathBlocks
	if most < len(points) && len(points) == 2 { // the check has measured both ends
		return []study.TuningStep{t.checkedStep(changes[0], 1), t.checkedStep(changes[1], 0)}, nil
	} else if most < min(len(points), leastPathPoints) {
		t.pathUnaffordable = true
		return steps, nil
	}
	if len(points) > most {
		points = append(points[:most-1], t.winner.Point)
		changes = append(changes[:most-1], "all other changes")
	}
	blocks := min(runs/len(points), mostPathBlocks)
	var jobs []plan.Job
	for _, point := range points {
		for block := range blocks {
			job, err := t.scenario.trial(point, t.freshBlock+block)
			if err != nil {
				return nil, err
			}
			jobs = append(jobs, job)
		}
	}
	made, err := t.make(jobs)
	if err != nil {
		return nil, err
	}
	for at, change := range changes {
		steps = append(steps, t.scenario.step(change, jobs[at*blocks:][:blocks], made[at*blocks:][:blocks]))
	}
	return steps, nil
}

// checkedStep sums up the check's runs of one of its two algorithms.
func (t *Tuned) checkedStep(change string, algorithm int) study.TuningStep {
	var jobs []plan.Job
	var runs []*study.Run
	for at, job := range t.CheckJobs {
		if at/t.scenario.checkRepeats%2 == algorithm {
			jobs, runs = append(jobs, job), append(runs, t.checkRuns[job.ID])
		}
	}
	return t.scenario.step(change, jobs, runs)
}

func (sc *Scenario) step(change string, jobs []plan.Job, runs []*study.Run) study.TuningStep {
	step, sum := study.TuningStep{Change: change, Runs: len(runs)}, 0.0
	for at, run := range runs {
		switch {
		case sc.Failed(run):
			step.Failed++
		case sc.forSpeed():
			sum += sc.cost(jobs[at], run)
		default:
			sum += *run.Objective
		}
	}
	if step.Failed == 0 {
		step.Mean = new(sum / float64(len(runs)))
	}
	return step
}
