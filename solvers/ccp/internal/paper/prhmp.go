package paper

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// prHMP is the GRASP with path relinking of Morán-Mirabal et al., as the paper's Section 2
// describes it. Its base stations are nodes, and its controllers (RNCs) are clusters.
type prHMP struct {
	*rclConstruction
	order []int
}

// SolvePRHMP relinks each local optimum with an elite solution.
func SolvePRHMP(c *state.Clustering, params solvers.Values) {
	h := &prHMP{rclConstruction: newRCLConstruction(c, params.Real("alpha")), order: state.Identity(c.P)}
	descent := newNodeDescent(c, params.Text("search"))
	pool, relinker := newElitePool(c, params.Int("pool")), newRelinker(c)
	for c.Run.Next() {
		if !h.construct() {
			continue
		}
		descent.localSearch()
		guide := pool.draw()
		pool.consider()
		if guide != nil && relinker.relink(guide) {
			descent.localSearch()
			pool.consider()
		}
	}
}

// construct fills one cluster at a time, in random order, from a random first node. The original
// has no lower limits; here a cluster leaves enough weight for the lower limits of those to come.
func (h *prHMP) construct() bool {
	h.Begin()
	h.candidates = int64(h.P) // the first nodes
	h.Run.Rand.Shuffle(h.P, func(a, b int) { h.order[a], h.order[b] = h.order[b], h.order[a] })
	free := 0.0
	for _, w := range h.Weight {
		free += w
	}
	for _, lower := range h.Lower {
		free -= lower
	}
	for _, k := range h.order {
		if fitting := h.List(k, math.Inf(-1)); fitting > 0 {
			h.Assign(h.Pick(h.Run.Rand.IntN(fitting)))
		}
		h.fill(k, h.Lower[k]+free)
		free -= h.Load[k] - h.Lower[k]
	}
	return h.finish()
}
