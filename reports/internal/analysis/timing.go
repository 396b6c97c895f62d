package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/solvers"
)

// Timing is one algorithm's efforts to a target on one instance.
type Timing struct {
	Algorithm int
	Target    float64
	// Attempts has each run that did not hit censored where it ended, and Standings says why it ended there.
	Attempts  stats.Attempts
	Standings []Standing
	// Stopped counts the runs that stopped at an easier target. They are neither hits nor misses.
	Stopped, Missed int
	// Times ends at the first of those, since no later hit has a known rank.
	Times stats.RunTimes
	// Used is the effort of all runs, until their hit or their end. Guessed counts those that stand in with their limit.
	Used    float64
	Guessed int
}

// NewTiming takes times that come without runs. It has no target.
func NewTiming(algorithm int, attempts stats.Attempts) Timing {
	slices.SortFunc(attempts, func(a, b stats.Attempt) int { return cmp.Compare(a.Time, b.Time) }) // speeds up each later sort
	t := Timing{Algorithm: algorithm, Target: math.NaN(), Attempts: attempts, Standings: make([]Standing, len(attempts))}
	t.tally()
	return t
}

// Timings returns the efforts to the target on an instance, for each algorithm that has runs and a target.
// Targets, by instance name, replace those of the budgets.
func (c *Comparison) Timings(i int, targets map[string]float64, effort Effort) (timings []Timing) {
	for a := range c.Algorithms {
		if timing, has := c.Timing(i, a, targets, effort); has {
			timings = append(timings, timing)
		}
	}
	return timings
}

// Timing is Timings for one algorithm.
func (c *Comparison) Timing(i, a int, targets map[string]float64, effort Effort) (_ Timing, has bool) {
	runs := c.Samples[i][a].Runs
	target, given := targets[c.Instances[i].Name]
	if len(runs) == 0 || !given && runs[0].Budget.Target == nil {
		return Timing{}, false
	}
	if !given {
		target = *runs[0].Budget.Target
	}
	timing := c.TimingsTo(i, a, []float64{target}, effort)[0]
	return timing, timing.Recorded()
}

// Recorded reports whether there are runs, and all have recorded their effort.
func (t Timing) Recorded() bool {
	return len(t.Attempts) > 0 && !slices.ContainsFunc(t.Attempts, func(attempt stats.Attempt) bool { return math.IsNaN(attempt.Time) })
}

// TimingsTo returns a timing for each of several targets. An effort that a run did not record is NaN.
func (c *Comparison) TimingsTo(i, a int, targets []float64, effort Effort) []Timing {
	timings := make([]Timing, len(targets))
	for _, run := range c.Samples[i][a].Runs {
		for at, attempt := range effort.attempts(run, targets, c.Instances[i].Sense) {
			standing := run.Objective.Standing
			switch used := effort.End(run); {
			case attempt.Hit:
				standing, timings[at].Used = Measured, timings[at].Used+attempt.Time
			case math.IsNaN(used) || used == 0 && run.Is(Failed): // it did not live to count
				timings[at].Used, timings[at].Guessed = timings[at].Used+attempt.Time, timings[at].Guessed+1
			default:
				timings[at].Used += used
			}
			timings[at].Attempts, timings[at].Standings = append(timings[at].Attempts, attempt), append(timings[at].Standings, standing)
		}
	}
	for at, target := range targets {
		timings[at].Algorithm, timings[at].Target = a, target
		timings[at].tally()
	}
	return timings
}

func (t *Timing) tally() {
	firstStop := math.Inf(1)
	for at, attempt := range t.Attempts {
		if t.Standings[at].Is(Stopped) {
			t.Stopped, firstStop = t.Stopped+1, min(firstStop, attempt.Time)
		} else if !attempt.Hit {
			t.Missed++
		}
	}
	t.Times = t.Attempts.Times()
	for at, time := range t.Times {
		if time > firstStop {
			t.Times[at] = math.Inf(1)
		}
	}
}

// Faster is stats.Attempts.Faster. It is NaN if the targets differ, or a run stopped at an easier one.
func (t Timing) Faster(other Timing) (probability, p float64) {
	if !t.SharesTarget(other) || t.Stopped+other.Stopped > 0 {
		return math.NaN(), math.NaN()
	}
	return t.Attempts.Faster(other.Attempts)
}

// SharesTarget reports whether two timings compare.
func (t Timing) SharesTarget(other Timing) bool { return cmp.Compare(t.Target, other.Target) == 0 }

// MissedTarget reports whether a seed ended well, but short of its budget's target.
func (c *Comparison) MissedTarget(i, a int) bool {
	return slices.ContainsFunc(c.Samples[i][a].Runs, func(run Run) bool {
		return run.Budget.Target != nil && c.Instances[i].Sense.Better(*run.Budget.Target, run.Objective.number)
	})
}

// ToSolve returns the effort with which a run reached its budget's target, or else proved its result.
func (e Effort) ToSolve(run Run, sense instances.Sense) stats.Attempt {
	if target := run.Budget.Target; target != nil {
		if attempt := e.attempts(run, []float64{*target}, sense)[0]; attempt.Hit {
			return attempt
		}
	}
	if run.Optimal && !run.Is(Failed) {
		return stats.Attempt{Time: e.End(run), Hit: true}
	}
	return stats.Attempt{Time: e.limit(run)}
}

// attempts returns the effort with which a run reached each target, and reads its trace once at most. A
// miss is censored at its own limit, and a failed run is a miss.
func (e Effort) attempts(run Run, targets []float64, sense instances.Sense) []stats.Attempt {
	var progress [][2]float64
	attempts := make([]stats.Attempt, len(targets))
	for at, target := range targets {
		if run.Is(Failed) || sense.Better(target, run.Objective.number) {
			attempts[at].Time = e.limit(run)
			continue
		}
		if progress == nil {
			progress = e.Progress(run)
		}
		attempts[at] = stats.Attempt{Time: e.End(run), Hit: true}
		for _, point := range progress {
			// Rounding can leave the last reported objective just short of the verified one.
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
func (e Effort) limit(run Run) float64 {
	b := run.Budget
	allowed := map[Effort]float64{Seconds: b.Seconds, Iterations: float64(b.Iterations), Evaluations: float64(b.Work())}[e]
	gaveUp := run.Is(Failed) || run.Stop == solvers.StopFinished || run.Stop == solvers.StopStall || run.Stop == ""
	switch {
	case allowed > 0 && gaveUp:
		return allowed
	case run.Is(Failed) || run.Stop == "": // a table of results may give no limit
		return math.Inf(1)
	}
	return e.End(run)
}
