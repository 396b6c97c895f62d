package analysis

import "github.com/tabulab/tabulab/reports/study"

// The metrics of the objective and of its ranks.
var (
	MeanObjective = &Metric{
		Name: study.MeanObjective, Heading: "Mean objective", Help: "The mean over the instances", Better: LikeObjective,
		OfObjectives: func(c *Comparison, i, a int) float64 { return c.Entries[i][a].Objective },
	}
	BestCount = &Metric{
		Name: study.BestCount, Heading: "Best", Help: "The instances on which it ties the best value in this table", Better: Higher, Over: SumOfRanked,
		OfObjectives: func(c *Comparison, i, a int) float64 {
			if e := c.Entries[i][a]; e.State == Valued && e.ahead == 0 {
				return 1
			}
			return 0
		},
	}
	Score = &Metric{
		Name: study.Score, Heading: "Score", Help: "Summed over the instances: the number of algorithms that are strictly better", Better: Lower, Over: SumOfRanked,
		OfObjectives: func(c *Comparison, i, a int) float64 { return c.Entries[i][a].ahead },
	}
	FailedRuns = &Metric{
		Name: "failed", Heading: "Failed", Help: "The instances on which a seed failed", Better: Lower, Over: SumOfAll, OwnOrder: true,
		OfObjectives: func(c *Comparison, i, a int) float64 {
			if c.Entries[i][a].State == Failed {
				return 1
			}
			return 0
		},
	}
	MeanRank = &Metric{
		Name: study.MeanRank, Heading: "Mean rank", Help: "1 is best, and ties share their mean rank", Better: Lower, Over: MeanOfRanked, Format: TwoDecimals,
		OfObjectives: func(c *Comparison, i, a int) float64 { return c.Entries[i][a].rank },
	}
)
