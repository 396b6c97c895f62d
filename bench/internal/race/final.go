package race

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/stats"
)

// crashes counts the blocks on which a candidate failed although another did not.
func (t *Tuner) crashes(c *Candidate) (count int) {
	for block, cost := range c.Costs {
		if math.IsInf(cost, 1) && t.solvable(block) {
			count++
		}
	}
	return count
}

func (t *Tuner) solvable(block int) bool {
	return slices.ContainsFunc(t.Candidates, func(c *Candidate) bool {
		cost, made := c.Costs[block]
		return made && !math.IsInf(cost, 1)
	})
}

// sound drops those that have crashed, unless all have.
func (t *Tuner) sound(candidates []*Candidate) []*Candidate {
	if kept := slices.DeleteFunc(slices.Clone(candidates), func(c *Candidate) bool { return t.crashes(c) > 0 }); len(kept) > 0 {
		return kept
	}
	return candidates
}

// finalists are the best by the model, those that are unbeaten, and the best of the initial points: a race that would not
// beat it should say so.
func (t *Tuner) finalists() []*Candidate {
	const mostFinalists, mostUnbeaten = 12, 2
	ranked := t.sound(t.ranked)
	count := min(max(t.Left()/(4*FirstTest), 2), mostFinalists, len(ranked))
	finalists := slices.Clone(ranked[:count])
	unbeaten := slices.DeleteFunc(t.unbeaten(), func(c *Candidate) bool { return !slices.Contains(ranked, c) })
	for _, c := range unbeaten[:min(len(unbeaten), mostUnbeaten)] {
		if !slices.Contains(finalists, c) {
			finalists = append(finalists, c)
		}
	}
	initial := slices.IndexFunc(ranked, func(c *Candidate) bool {
		return slices.ContainsFunc(t.Initial, func(point Point) bool { return slices.Equal(point, c.Point) })
	})
	if initial >= 0 && !slices.Contains(finalists, ranked[initial]) {
		finalists = append(finalists, ranked[initial])
	}
	return finalists
}

// race runs the finalists on blocks that the search did not use, until one is left or the budget is
// spent. It returns all of them, best first.
func (t *Tuner) race(alive []*Candidate) ([]*Candidate, error) {
	const longestStride = 16
	reserve := min(t.Instances, t.Left()/8) // for confirm
	var dropped []*Candidate
	var seen []int
	for len(alive) > 1 || len(seen) == 0 {
		// A long race takes several blocks at once, to fill the cores.
		stride := min(max(FirstTest-len(seen), 1+len(seen)/5), longestStride)
		if t.Widened {
			stride = max(stride, t.Workers/len(alive))
		}
		stride = min(stride, (t.Left()-reserve)/len(alive))
		if stride <= 0 {
			break
		}
		for range stride {
			seen = append(seen, t.pool+len(seen))
		}
		if err := t.evaluate(lacking(alive, seen[len(seen)-stride:]...)); err != nil {
			return nil, err
		}
		if len(alive) == 1 || lacking(alive, seen...) != nil { // the estimate of the budget was too high
			break
		}
		worstKept := rank(alive, seen)
		kept := t.sound(alive)
		if len(kept) == len(alive) && len(seen) >= FirstTest {
			kept = slices.DeleteFunc(slices.Clone(alive), func(c *Candidate) bool { return c.meanRank > worstKept })
		}
		dropped = append(slices.DeleteFunc(alive, func(c *Candidate) bool { return slices.Contains(kept, c) }), dropped...)
		alive = slices.Clone(kept)
		t.ranked = slices.Concat(alive, slices.DeleteFunc(t.ranked, func(c *Candidate) bool { return slices.Contains(alive, c) }))
	}
	return append(alive, dropped...), nil
}

// confirm returns the first candidate that has not crashed after a run on every instance, as far as
// the budget goes. If all have, it is the one that did so least often.
func (t *Tuner) confirm(order []*Candidate) (*Candidate, error) {
	for _, c := range order {
		if t.crashes(c) > 0 {
			continue
		}
		if err := t.evaluate(lacking([]*Candidate{c}, t.unseenInstances(c)...)); err != nil {
			return nil, err
		}
		if t.failures(c) == 0 {
			return c, nil
		}
	}
	share := func(c *Candidate) float64 { return float64(t.failures(c)) / float64(max(1, len(c.Costs))) }
	return slices.MinFunc(order, func(a, b *Candidate) int { return cmp.Compare(share(a), share(b)) }), nil
}

// failures is crashes, but also counts a block that no other candidate has tried.
func (t *Tuner) failures(c *Candidate) (count int) {
	for block, cost := range c.Costs {
		if !math.IsInf(cost, 1) {
			continue
		}
		if t.solvable(block) || len(lacking(t.Candidates, block)) == len(t.Candidates)-1 {
			count++
		}
	}
	return count
}

// unseenInstances returns a block for each instance that a candidate has not been run on. Those on
// which others have failed come first.
func (t *Tuner) unseenInstances(c *Candidate) (blocks []int) {
	seen, failed := map[int]bool{}, map[int]int{}
	for block := range c.Costs {
		seen[block%t.Instances] = true
	}
	for _, other := range t.Candidates {
		for block, cost := range other.Costs {
			if math.IsInf(cost, 1) {
				failed[block%t.Instances]++
			}
		}
	}
	for instance := range t.Instances {
		if !seen[instance] {
			blocks = append(blocks, instance)
		}
	}
	slices.SortStableFunc(blocks, func(a, b int) int { return failed[b] - failed[a] })
	return blocks
}

// rank sorts the candidates by mean rank, and returns the worst mean rank that the tests cannot tell
// from the best.
func rank(alive []*Candidate, blocks []int) float64 {
	rows := make([][]float64, len(blocks))
	for at, block := range blocks {
		for _, c := range alive {
			rows[at] = append(rows[at], c.Costs[block])
		}
	}
	friedman := stats.NewFriedman(rows)
	for at, c := range alive {
		c.meanRank = friedman.MeanRanks[at]
	}
	slices.SortStableFunc(alive, func(a, b *Candidate) int { return cmp.Compare(a.meanRank, b.meanRank) })
	if friedman.P >= stats.Level || len(blocks) < 2 {
		return math.Inf(1)
	}
	return alive[0].meanRank + friedman.ConoverDifference()
}
