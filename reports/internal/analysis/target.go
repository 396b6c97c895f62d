package analysis

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Race is one algorithm's times to a target on one instance.
type Race struct {
	Algorithm int
	Target    float64
	Attempts  stats.Attempts
	Times     stats.RunTimes // of the attempts
	// CutShort counts the misses that only stopped because their budget had an easier target.
	CutShort int
}

// Races returns the times to target on an instance, for each algorithm that has runs and a target.
// Targets, by instance name, replace those of the budgets.
func (c *Comparison) Races(i int, targets map[string]float64, effort Effort) []Race {
	var races []Race
	for a := range c.Algorithms {
		if race, has := c.RaceOf(i, a, targets, effort); has {
			races = append(races, race)
		}
	}
	return races
}

// RaceOf is Races for one algorithm.
func (c *Comparison) RaceOf(i, a int, targets map[string]float64, effort Effort) (Race, bool) {
	instance, runs := c.Instances[i], c.Entries[i][a].Runs
	target, given := targets[instance.Name]
	if len(runs) == 0 || !given && runs[0].Budget.Target == nil {
		return Race{}, false
	}
	if !given {
		target = *runs[0].Budget.Target
	}
	race := Race{Algorithm: a, Target: target}
	for _, run := range runs {
		attempt := effort.Attempt(run, target, instance.Sense)
		if math.IsNaN(attempt.Time) {
			return Race{}, false
		}
		race.Attempts = append(race.Attempts, attempt)
		if !attempt.Hit && run.Stop == solvers.StopTarget && Succeeded(run) {
			race.CutShort++
		}
	}
	race.Times = race.Attempts.Times()
	return race, true
}

// MissedTarget reports whether a seed ended well, but short of its budget's target.
func (c *Comparison) MissedTarget(i, a int) bool {
	return slices.ContainsFunc(c.Entries[i][a].Runs, func(run *study.Run) bool {
		return Succeeded(run) && run.Budget.Target != nil && c.Instances[i].Sense.Better(*run.Budget.Target, *run.Objective)
	})
}

// Attempt returns the effort with which a run reached a target. A miss is censored at its own limit,
// and a failed run is a miss. The time is NaN if the run did not record this effort.
func (e Effort) Attempt(run *study.Run, target float64, sense instances.Sense) stats.Attempt {
	return e.Attempts(run, []float64{target}, sense)[0]
}

// Attempts is Attempt for several targets. It reads the trace once at most.
func (e Effort) Attempts(run *study.Run, targets []float64, sense instances.Sense) []stats.Attempt {
	var progress [][2]float64
	attempts := make([]stats.Attempt, len(targets))
	for at, target := range targets {
		if !Succeeded(run) || sense.Better(target, *run.Objective) {
			attempts[at].Time = e.limit(run)
			continue
		}
		if progress == nil {
			progress = e.Progress(run)
		}
		attempts[at] = stats.Attempt{Time: e.End(run), Hit: true}
		for _, point := range progress {
			// Rounding can leave the last claimed objective just short of the verified one.
			attempts[at].Time = point[0]
			if !sense.Better(target, point[1]) {
				break
			}
		}
	}
	return attempts
}

// limit returns how far a run that missed is known to miss. One that failed, or gave up by itself,
// misses for as long as it was allowed to run.
func (e Effort) limit(run *study.Run) float64 {
	allowed := map[Effort]float64{Seconds: run.Budget.Seconds, Iterations: float64(run.Budget.Iterations), Evaluations: float64(run.Budget.Work())}[e]
	gaveUp := !Succeeded(run) || run.Stop == solvers.StopFinished || run.Stop == solvers.StopStall || run.Stop == ""
	switch {
	case allowed > 0 && gaveUp:
		return allowed
	case !Succeeded(run) || run.Stop == "": // a table of results may give no limit
		return math.Inf(1)
	}
	return e.End(run)
}
