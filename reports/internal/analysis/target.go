package analysis

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Race is one algorithm's times to a target on one instance.
type Race struct {
	Algorithm int
	Target    float64
	Times     stats.RunTimes
	// CutShort counts the misses that only stopped because their budget had an easier target.
	CutShort int
}

// Races returns the times to target on an instance, for each algorithm that has runs and a target.
// Targets, by instance name, replace those of the budgets. A failed run is a miss.
func (c *Comparison) Races(i int, targets map[string]float64, effort Effort) []Race {
	var races []Race
	instance := c.Instances[i]
	for a, e := range c.Entries[i] {
		target, given := targets[instance.Name]
		if len(e.Runs) == 0 || math.IsNaN(effort.End(e.Runs[0])) || !given && e.Runs[0].Budget.Target == nil {
			continue
		}
		if !given {
			target = *e.Runs[0].Budget.Target
		}
		race := Race{Algorithm: a, Target: target}
		var times []float64
		for _, run := range e.Runs {
			time := effort.ToTarget(run, target, instance.Sense)
			times = append(times, time)
			if math.IsInf(time, 1) && run.Stop == solvers.StopTarget && Succeeded(run) {
				race.CutShort++
			}
		}
		race.Times = stats.NewRunTimes(times)
		races = append(races, race)
	}
	return races
}

// RaceOf returns one algorithm's times to its budget's target, if it has any.
func (c *Comparison) RaceOf(i, a int) (Race, bool) {
	for _, race := range c.Races(i, nil, Seconds) {
		if race.Algorithm == a {
			return race, true
		}
	}
	return Race{}, false
}

// ToTarget returns the effort with which a run reached a target, or +Inf.
func (e Effort) ToTarget(run *study.Run, target float64, sense instances.Sense) float64 {
	if !Succeeded(run) || sense.Better(target, *run.Objective) {
		return math.Inf(1)
	}
	progress := e.Progress(run)
	for _, point := range progress {
		if !sense.Better(target, point[1]) {
			return point[0]
		}
	}
	if len(progress) > 0 { // the verified objective can be a rounding better than the claimed one
		return progress[len(progress)-1][0]
	}
	return e.End(run)
}
