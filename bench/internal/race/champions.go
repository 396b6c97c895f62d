package race

import (
	"math"
	"slices"
)

// leastCosts returns that of each block of the pool.
func (t *Tuner) leastCosts() []float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, t.pool)
	for _, c := range t.Candidates {
		for block, cost := range c.Costs {
			if block < t.pool {
				least[block] = min(least[block], cost)
			}
		}
	}
	return least
}

// unbeaten returns those that no other has beaten on any block, in the model's order. Without noise the best is among
// them, although a smooth model may overlook it.
func (t *Tuner) unbeaten() []*Candidate {
	least := t.leastCosts()
	return slices.DeleteFunc(slices.Clone(t.ranked), func(c *Candidate) bool {
		for block, cost := range c.Costs {
			if block < t.pool && (cost > least[block] || math.IsInf(cost, 1)) {
				return true
			}
		}
		return len(c.Costs) == 0
	})
}

// onAPlateau reports whether so many tie for the lead that more of their kind would tell nothing.
func (t *Tuner) onAPlateau() bool { return len(t.unbeaten()) > 2*t.pool+2 }
