package analysis

import (
	"math"
	"strconv"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// The metrics of exact solvers and decision problems.
var (
	boundGap = &Metric{
		Name: "gap_pct", Heading: "Gap (%)", Better: Lower, Format: Rough, OwnOrder: true,
		Help: "100 × (how much worse than the run's bound) / |objective|. A run without one takes the tightest in the table",
		Note: "The gap is to the run's own bound, or else to the tightest of any run in the table, as a share of the objective.",
		OfObjectives: func(c *Comparison, i, a int) float64 {
			return c.overSeeds(c.Entries[i][a], func(run *study.Run) float64 { return c.gapOf(run, i) })
		},
	}
	Solved = &Metric{
		Name: "solved", Heading: "Solved", Better: Higher, Over: SumOfRanked,
		Help: "The instances on which it proves optimality, answers a decision problem or reaches the target. Seeds count in shares",
		OfAttempt: func(_ *study.Run, attempt stats.Attempt) float64 {
			if attempt.Hit {
				return 1
			}
			return 0
		},
	}
	penalised = &Metric{
		Name: "par", Argument: "K", Help: "The mean time to solve, with K times the time limit for each unsolved run. par2 is short for par(2)",
		With: func(written string) *Metric {
			k, err := strconv.ParseFloat(written, 64)
			if err != nil || !(k >= 1 && k <= 1e6) {
				return nil
			}
			return &Metric{
				Heading: "PAR" + written + " (s)", Better: Lower, Over: MeanOfRanked, Format: Rough,
				OfAttempt: func(run *study.Run, attempt stats.Attempt) float64 { return penalisedTime(run, attempt, k) },
			}
		},
	}
)

// penalisedTime is NaN for an unsolved run without a time limit.
func penalisedTime(run *study.Run, attempt stats.Attempt, k float64) float64 {
	switch {
	case attempt.Hit:
		return attempt.Time
	case run.Budget.Seconds == 0:
		return math.NaN()
	}
	return k * run.Budget.Seconds
}

// ToSolve returns the effort with which a run reached its budget's target, or else proved its result.
func (e Effort) ToSolve(run *study.Run, sense instances.Sense) stats.Attempt {
	if target := run.Budget.Target; target != nil {
		if attempt := e.Attempt(run, *target, sense); attempt.Hit {
			return attempt
		}
	}
	if Succeeded(run) && run.Optimal {
		return stats.Attempt{Time: e.End(run), Hit: true}
	}
	return stats.Attempt{Time: e.limit(run)}
}

// boundOf returns what a run says that no solution can beat, or NaN.
func boundOf(run *study.Run) float64 {
	switch {
	case Succeeded(run) && run.Optimal:
		return *run.Objective
	case run.Bound != nil:
		return *run.Bound
	}
	return math.NaN()
}

func (c *Comparison) gapOf(run *study.Run, i int) float64 {
	sense, bound := c.Instances[i].Sense, boundOf(run)
	if math.IsNaN(bound) {
		bound = c.tightestBound(i)
	}
	if instances.Tie(*run.Objective, bound) {
		return 0
	}
	return percent(sense.Cost(*run.Objective)-sense.Cost(bound), *run.Objective)
}

func (c *Comparison) tightestBound(i int) float64 {
	if tightest, known := c.bounds[i]; known {
		return tightest
	}
	tightest := math.NaN()
	for _, e := range c.Entries[i] {
		for _, run := range e.Runs {
			if bound := boundOf(run); math.IsNaN(tightest) || c.Instances[i].Sense.Better(tightest, bound) {
				tightest = bound
			}
		}
	}
	c.bounds[i] = tightest
	return tightest
}
