package race

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/reports/stats"
)

// minRunsToScore is the fewest runs from which a block's scale is told.
const minRunsToScore = 3

// scale turns the costs of one block into scores, which all blocks share. It is centred on what the
// good candidates reach. It is linear among those and logarithmic beyond, so that a few terrible
// points do not hide the differences that matter.
type scale struct{ level, unit float64 }

func newScale(costs []float64) scale {
	const best, good, middling = 0.05, 0.25, 0.6
	const linearSpreads = 4 // fewer bend the floor of a bowl, and more let its walls dominate
	slices.Sort(costs)
	costs = belowPenalties(slices.Compact(costs)) // a flat branch must not shrink the unit
	unit := stats.Quantile(costs, middling) - stats.Quantile(costs, best)
	return scale{level: stats.Quantile(costs, good), unit: linearSpreads * cmp.Or(unit, (costs[len(costs)-1]-costs[0])/4, 1)}
}

// belowPenalties cuts sorted costs at a gap that dwarfs all that lies below it. Such costs stand for failures.
func belowPenalties(costs []float64) []float64 {
	const timesSpread, timesSize = 100, 1e4
	for at := len(costs) - 1; at > 0; at-- {
		gap, spread, size := costs[at]-costs[at-1], costs[at-1]-costs[0], max(math.Abs(costs[0]), math.Abs(costs[at-1]))
		if at >= minRunsToScore && at >= len(costs)/3 && gap > timesSpread*spread || size > 0 && gap > timesSize*size {
			costs = costs[:at]
		}
	}
	return costs
}

func (s scale) score(cost float64) float64 {
	const worst = 3
	return min(worst, math.Asinh((cost-s.level)/s.unit))
}

// scales covers the blocks that the search shares out.
func (t *Tuner) scales() map[int]scale {
	scales := map[int]scale{}
	for block := range t.pool {
		var costs []float64
		for _, c := range t.Candidates {
			if cost, made := c.Costs[block]; made && !math.IsInf(cost, 1) {
				costs = append(costs, cost)
			}
		}
		if len(costs) >= minRunsToScore {
			scales[block] = newScale(costs)
		}
	}
	return scales
}

// observe scores the candidates. A failure scores worse than any result. Where all runs of a
// block score above or below what the model expects, that is the block's luck, and is subtracted.
func (t *Tuner) observe() {
	scales := t.scales()
	worst, luck := 1.0, map[int]float64{}
	for block, s := range scales {
		var residuals []float64
		for _, c := range t.Candidates {
			if cost, made := c.Costs[block]; made && !math.IsInf(cost, 1) {
				worst = max(worst, s.score(cost))
				if c.modelled {
					residuals = append(residuals, s.score(cost)-c.expected)
				}
			}
		}
		luck[block] = floats.Sum(residuals) / float64(len(residuals)+minRunsToScore)
	}
	for _, c := range t.Candidates {
		c.runs, c.score = 0, 0
		for block := range t.pool {
			cost, made := c.Costs[block]
			switch s, scaled := scales[block]; {
			case !made:
				continue
			case math.IsInf(cost, 1):
				c.score += worst + 0.5
			case scaled:
				c.score += s.score(cost) - luck[block]
			}
			c.runs++
		}
		c.score /= max(1, c.runs)
	}
}

// learn fits the model to all runs so far, and returns the candidates in the order that it expects.
// That takes cubic time, so the weights are fitted to some candidates, and the predictions rest on some more.
func (t *Tuner) learn(steps int) []*Candidate {
	const mostFitted, mostModelled = 200, 450
	t.observe()
	ranked := slices.DeleteFunc(slices.Clone(t.Candidates), func(c *Candidate) bool { return c.runs == 0 })
	if len(ranked) == 0 {
		return nil
	}
	t.model.fit(sample(ranked, mostFitted), steps)
	if len(ranked) > mostFitted {
		t.model.fit(sample(ranked, mostModelled), 0)
	}
	for _, c := range ranked {
		c.expected, c.modelled = t.model.expect(c.positions), true
	}
	slices.SortStableFunc(ranked, func(a, b *Candidate) int { return cmp.Compare(a.expected, b.expected) })
	return ranked
}

// sample takes the newcomers, those with many runs, and an even choice of the rest. To choose by score would model the luck.
func sample(candidates []*Candidate, most int) (observations []observation) {
	if len(candidates) > most {
		ordered := slices.Clone(candidates)
		slices.Reverse(ordered)
		slices.SortStableFunc(ordered, func(a, b *Candidate) int { return cmp.Compare(min(b.runs, 3), min(a.runs, 3)) })
		candidates = slices.Clone(ordered[:most*2/3])
		rest := ordered[len(candidates):]
		for at, others := 0, most-len(candidates); at < others; at++ {
			candidates = append(candidates, rest[at*len(rest)/others])
		}
	}
	for _, c := range candidates {
		observations = append(observations, c.observation)
	}
	return observations
}
