package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// The metrics of the objective and of its ranks.
var (
	MeanObjective = &Metric{
		Name: study.MeanObjective, Heading: "Mean objective", Help: "The mean over the instances", Better: LikeObjective,
		of: func(c *Comparison, i, a int) float64 { return c.Samples[i][a].Objective.number },
	}
	BestCount = &Metric{
		Name: study.BestCount, Heading: "Best", Better: Higher, Over: SumOfRanked,
		Help: "The instances on which it ties the best value in this table",
		of: func(c *Comparison, i, a int) float64 {
			return oneIf(!c.Samples[i][a].Is(Failed) && c.Samples[i][a].ahead == 0)
		},
	}
	Score = &Metric{
		Name: study.Score, Heading: "Score", Better: Lower, Over: SumOfRanked,
		Help: "Summed over the instances: the number of algorithms that are strictly better",
		of:   func(c *Comparison, i, a int) float64 { return c.Samples[i][a].ahead },
	}
	FailedRuns = &Metric{
		Name: "failed", Heading: "Failed", Help: "The instances on which a seed failed",
		Basis: OnMoreThanObjectives, Better: Lower, Over: SumOfAll,
		of: func(c *Comparison, i, a int) float64 { return oneIf(c.Samples[i][a].Is(Failed)) },
	}
	MeanRank = &Metric{
		Name: study.MeanRank, Heading: "Mean rank", Better: Lower, Over: MeanOfRanked, Format: TwoDecimals,
		Help: "1 is best, and ties share their mean rank",
		of:   func(c *Comparison, i, a int) float64 { return c.Samples[i][a].rank },
	}
)

// SeedStatistics describe the objectives of a sample's seeds, by name. Failed seeds leave only best and hits.
var SeedStatistics = map[string]*Metric{
	"best":   ofSeeds(study.Best, "Best", slices.Min),
	"mean":   ofSeeds(study.Mean, "Mean", stats.Mean),
	"median": ofSeeds(study.Median, "Median", func(costs []float64) float64 { return stats.Quantile(costs, 0.5) }),
	"worst":  ofSeeds(study.Worst, "Worst", slices.Max),
	"std":    {Name: "std", Heading: "Std", Help: "The sample standard deviation of the seeds' objectives", Format: Spread, of: spread},
	"hits":   {Name: "hits", Heading: "Hits", Help: "The seeds that reach the best-known value, or else the row's best", of: hits},
}

func ofSeeds(aggregate study.Aggregate, heading string, reduce func(costs []float64) float64) *Metric {
	return &Metric{Name: string(aggregate), Heading: heading, Help: "The " + string(aggregate) + " objective of the seeds",
		Better: LikeObjective, statistic: study.Statistic(aggregate),
		of: func(c *Comparison, i, a int) float64 {
			cost := reduce(c.SeedCosts(i, a))
			if c.Samples[i][a].Is(Failed) && (aggregate != study.Best || math.IsInf(cost, 1)) {
				return math.NaN()
			}
			return c.Instances[i].Sense.Cost(cost)
		}}
}

// spread is the sample's standard deviation, and 0 where that is rounding noise.
func spread(c *Comparison, i, a int) float64 {
	switch costs := c.SeedCosts(i, a); {
	case len(costs) < 2 || c.Samples[i][a].Is(Failed):
		return math.NaN()
	case instances.Tie(slices.Min(costs), slices.Max(costs)):
		return 0
	default:
		return stat.StdDev(costs, nil)
	}
}

// hits counts the seeds that reach the best-known value, or else the table's best.
func hits(c *Comparison, i, a int) float64 {
	instance, s := c.Instances[i], c.Samples[i][a]
	if s.Is(Quoted) {
		return math.NaN()
	}
	reaches := func(objective float64) bool { return !instance.Sense.Better(c.bestSeed[i], objective) }
	if known := instance.BestKnown; known != nil {
		// Falling short is beating it in the other direction, by more than its printing may hide.
		opposite := instances.Maximize
		if instance.Sense == opposite {
			opposite = instances.Minimize
		}
		reaches = func(objective float64) bool {
			isWhole := known.Value == math.Trunc(known.Value)
			return !instance.Sense.Better(known.Value, objective) || !isWhole && !known.BeatenBy(objective, opposite)
		}
	}
	return floats.Sum(s.figures(func(run Run) float64 { return oneIf(!run.Is(Failed) && reaches(run.Objective.number)) }))
}
