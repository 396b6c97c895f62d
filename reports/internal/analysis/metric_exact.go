package analysis

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/solvers"
)

// The metrics of exact solvers and decision problems.
var (
	boundGap = &Metric{
		Name: "gap_pct", Heading: "Gap (%)", Basis: OnMoreThanObjectives, Better: Lower, Format: Rough,
		Help: "100 × (how much worse than the run's bound) / |objective|. A run without one takes the tightest in the table",
		Note: "The gap is to the run's own bound, or else to the tightest of any run in the table, as a share of the objective.",
		of: func(c *Comparison, i, a int) float64 {
			return c.Samples[i][a].overSeeds(c.Aggregate, func(run Run) float64 { return c.gapOf(run, i) })
		},
	}
	Solved = ofAttempts(Metric{
		Name: "solved", Heading: "Solved", Better: Higher, Over: SumOfRanked,
		Help: "The instances on which it proves optimality, answers a decision problem or reaches the target. Seeds count in shares",
	}, func(_ Run, attempt stats.Attempt) float64 { return oneIf(attempt.Hit) })
)

// ofAttempts completes a metric with a figure of each run's attempt. Seeds are averaged, whatever the aggregate.
func ofAttempts(m Metric, figure func(Run, stats.Attempt) float64) *Metric {
	m.Basis = OnAttempts
	m.of = func(c *Comparison, i, a int) float64 {
		return stats.Mean(c.Samples[i][a].figures(func(run Run) float64 { return figure(run, Seconds.ToSolve(run, c.Instances[i].Sense)) }))
	}
	return &m
}

func penalised(name string) *Metric {
	k, isPAR := solvers.ParsePenalty(name)
	if !isPAR {
		return nil
	}
	m := Metric{Name: name, Heading: "PAR" + text.Number(float64(k)) + " (s)", Better: Lower, Over: MeanOfRanked, Format: Rough}
	return ofAttempts(m, func(run Run, attempt stats.Attempt) float64 { return k.Time(run.Budget, attempt.Time, attempt.Hit) })
}

func (c *Comparison) gapOf(run Run, i int) float64 {
	sense, objective, bound := c.Instances[i].Sense, run.Objective.number, boundOf(run)
	if math.IsNaN(bound) {
		bound = c.tightestBound[i]
	}
	if instances.Tie(objective, bound) {
		return 0
	}
	return percent(sense.Cost(objective)-sense.Cost(bound), objective)
}
