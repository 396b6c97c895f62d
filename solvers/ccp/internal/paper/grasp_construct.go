package paper

import (
	"math"

	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// rclConstruction draws each assignment from a restricted candidate list (RCL).
type rclConstruction struct {
	*state.Draft
	alpha      float64
	low, high  []float64 // by cluster: its GainRange
	candidates int64     // that the current construction has looked at
}

func newRCLConstruction(c *state.Clustering, alpha float64) *rclConstruction {
	return &rclConstruction{Draft: state.NewDraft(c), alpha: alpha, low: make([]float64, c.P), high: make([]float64, c.P)}
}

// construct is that of the paper's Section 3. It reports whether it reached a feasible solution.
func (r *rclConstruction) construct() bool {
	r.Begin()
	r.candidates = seedAtRandom(r.Clustering, r.Assign)
	// Clusters are first filled to their lower limits, one after the other.
	for k := range r.P {
		r.fill(k, r.Lower[k])
	}
	for k := range r.P {
		r.measure(k)
	}
	for r.assignFromRCL(0, r.P) {
	}
	return r.finish()
}

// seedAtRandom puts one random node into each empty cluster that it fits. It returns the number of nodes that it tried.
func seedAtRandom(c *state.Clustering, assign func(i, k int)) int64 {
	for k, i := range c.ShuffledNodes()[:min(c.N, c.P)] {
		if c.Weight[i] <= c.Room(k) {
			assign(i, k)
		}
	}
	return int64(min(c.N, c.P))
}

// fill assigns nodes to one cluster until it has a load, or none fits.
func (r *rclConstruction) fill(k int, load float64) {
	for r.measure(k); r.Load[k] < load && r.assignFromRCL(k, k+1); {
	}
}

func (r *rclConstruction) finish() bool {
	r.Commit()
	return finishConstruction(r.Clustering, r.candidates)
}

func (r *rclConstruction) measure(k int) { r.low[k], r.high[k] = r.GainRange(k) }

// assignFromRCL makes one random assignment from the restricted candidate list: the pairs (i, k)
// with from ≤ k < to and I(i, k) ≥ α·Imax. Both sides of that test are measured from the lowest
// gain if it is negative. It reports false when there is no candidate or no time.
func (r *rclConstruction) assignFromRCL(from, to int) bool {
	r.candidates += int64(r.Left) * int64(to-from)
	low, high := 0.0, math.Inf(-1)
	for k := from; k < to; k++ {
		if r.low[k] < low {
			low = r.low[k]
		}
		if r.high[k] > high {
			high = r.high[k]
		}
	}
	if math.IsInf(high, -1) || r.Run.Expired() {
		return false
	}
	threshold, size := min(high, low+float64(r.alpha*(high-low))), 0
	for k := from; k < to; k++ {
		if r.high[k] >= threshold {
			size += r.List(k, threshold)
		}
	}
	i, chosen := r.Pick(r.Run.Rand.IntN(size))
	r.Assign(i, chosen)
	for k := from; k < to; k++ {
		if gain := r.GainOf(i, k); k == chosen || gain == r.high[k] || gain == r.low[k] && gain < 0 {
			r.measure(k)
		}
	}
	return true
}
