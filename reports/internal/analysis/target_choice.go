package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// TargetChoice is a target that the runs suggest.
type TargetChoice struct {
	Target float64
	// Reached is the least share of any algorithm's runs that reach it.
	Reached float64
	// Separation is the probability that the quicker of two algorithms is sooner, averaged over the pairs.
	Separation float64
}

// MostRuns is the share of each algorithm's runs that a common target leaves within reach.
const MostRuns = 0.9

// ChooseTargets tries values that the runs have passed. common is the hardest that most runs of each algorithm reach.
// telling sets the algorithms furthest apart, of those that half of the runs of some algorithm reach. Either may be NaN.
func (c *Comparison) ChooseTargets(i int, effort Effort) (common, telling TargetChoice) {
	const mostPaired = 12
	common = TargetChoice{math.NaN(), math.NaN(), math.NaN()}
	telling = common
	targets := c.passedValues(i, effort)
	byTarget := make([][]Timing, len(targets))
	for a := range c.Algorithms {
		for at, timing := range c.TimingsTo(i, a, targets, effort) {
			if timing.Recorded() && c.Samples[i][a].Count(Failed) < len(timing.Attempts) { // one that always fails would veto all
				byTarget[at] = append(byTarget[at], timing)
			}
		}
	}
	for at, timings := range byTarget { // from easy to hard
		choice, most, pairs := TargetChoice{Target: targets[at], Reached: 1}, 0.0, 0.0
		for first, timing := range timings {
			choice.Reached, most = min(choice.Reached, timing.HitShare()), max(most, timing.HitShare())
			for second := first + 1; second < len(timings) && len(timings) <= mostPaired; second++ {
				chance, _ := timing.Faster(timings[second])
				choice.Separation, pairs = choice.Separation+max(chance, 1-chance), pairs+1
			}
		}
		if choice.Separation /= pairs; choice.Reached >= MostRuns-1e-9 && timings != nil {
			common = choice
		}
		if most >= 0.5 && choice.Separation > 0.5 && !(choice.Separation <= telling.Separation+1e-9) {
			telling = choice
		}
	}
	return common, telling
}

// passedValues returns, from easy to hard, the deciles of each algorithm's results, and what runs had reached much earlier.
func (c *Comparison) passedValues(i int, effort Effort) []float64 {
	sense := c.Instances[i].Sense
	var costs, earlier []float64
	for _, sample := range c.Samples[i] {
		var final []float64
		for _, run := range sample.Runs {
			if run.Is(Failed) {
				continue
			}
			final = append(final, run.Objective.cost(sense))
			progress := effort.Progress(run)
			for _, share := range []float64{0.25, 0.5, 0.75} {
				if len(progress) > 1 {
					earlier = append(earlier, sense.Cost(progress[int(share*float64(len(progress)-1))][1]))
				}
			}
		}
		costs = append(costs, deciles(final, len(sample.Runs))...)
	}
	costs = append(costs, deciles(earlier, len(earlier))...)
	slices.SortFunc(costs, func(a, b float64) int { return cmp.Compare(b, a) })
	costs = slices.Compact(costs)
	for at, cost := range costs {
		costs[at] = text.Tidy(sense.Cost(cost))
	}
	return costs
}

// deciles returns the values that each tenth of so many runs have reached.
func deciles(costs []float64, runs int) (found []float64) {
	slices.Sort(costs)
	for tenth := 1; tenth <= 10; tenth++ {
		if rank := (tenth*runs + 9) / 10; rank >= 1 && rank <= len(costs) {
			found = append(found, costs[rank-1])
		}
	}
	return found
}

// BestOfSection returns the best objective on an instance of any run, also of the algorithms that are not selected.
func (c *Comparison) BestOfSection(i int) float64 {
	return c.source.CompareOn(study.Selection{}, c.indices[i:i+1]).bestSeed[0]
}
