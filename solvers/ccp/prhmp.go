package ccp

import (
	"github.com/tabulab/tabulab/solvers"
)

// prHMP is the GRASP with path relinking of Morán-Mirabal et al., as the paper's Section 2
// describes it. Its base stations are nodes, and its controllers (RNCs) are clusters.
type prHMP struct {
	*grasp   // for the restricted candidate list
	order    []int
	searches string
}

// solvePRHMP relinks each local optimum with an elite solution.
func solvePRHMP(c *clustering, params solvers.Values) {
	h := &prHMP{grasp: newGRASP(c, params), order: identity(c.p), searches: params.Text("search")}
	pool, relinker := newElitePool(c, params.Int("pool")), newRelinker(c)
	for c.run.Next() {
		if !h.construct() {
			continue
		}
		h.localSearch()
		guide := pool.draw()
		pool.consider()
		if guide != nil && relinker.relink(guide) {
			h.localSearch()
			pool.consider()
		}
	}
}

// construct fills one cluster at a time, in random order, from a random first node. The original
// has no lower limits; here a cluster leaves enough weight for the lower limits of those to come.
func (h *prHMP) construct() bool {
	h.empty()
	h.run.Rand.Shuffle(h.p, func(a, b int) { h.order[a], h.order[b] = h.order[b], h.order[a] })
	free := 0.0
	for _, w := range h.weight {
		free += w
	}
	for _, lower := range h.lower {
		free -= lower
	}
	for _, k := range h.order {
		if nodes := h.fitting(k); len(nodes) > 0 {
			h.place(int(nodes[h.run.Rand.IntN(len(nodes))]), k)
		}
		for h.measure(k); h.load[k] < h.lower[k]+free && h.assignFromRCL(k, k+1); {
		}
		free -= h.load[k] - h.lower[k]
	}
	return finishConstruction(h.clustering)
}

func (h *prHMP) localSearch() {
	switch h.searches {
	case "move-1":
		h.move(true)
	case "move-max":
		h.move(false)
	case "swap-2":
		h.swap2()
	default:
		restart := h.run.Rand.IntN(2) == 0
		for h.move(restart); h.swap2() && h.move(restart); {
		}
	}
	h.offer()
}

// move takes the nodes by increasing traffic, and reassigns each that gains by it. After a
// reassignment, move-1 restarts at the first node and move-max goes on to the next.
func (h *prHMP) move(restart bool) (improved bool) {
	for at, idle := 0, 0; idle < h.n; at, idle = (at+1)%h.n, idle+1 {
		if at%32 == 0 && h.run.Expired() {
			break
		}
		i := h.byWeight[at]
		from := h.cluster[i]
		if h.weight[i] > h.spare(from) {
			continue
		}
		best, most := from, h.gains(from)[i]
		for k := range h.p {
			if gain := h.gain[k*h.n+i]; gain > most && h.weight[i] <= h.room(k) {
				best, most = k, gain
			}
		}
		if best != from {
			h.place(i, best)
			if improved, idle = true, -1; restart {
				at = -1
			}
		}
	}
	return improved
}

// swap2 takes the nodes by increasing traffic, and swaps each with the first partner that brings an
// improvement. Of two partners one must gain by crossing, so only those clusters are searched.
func (h *prHMP) swap2() (improved bool) {
	for at, idle := 0, 0; idle < h.n; at, idle = (at+1)%h.n, idle+1 {
		if at%8 == 0 && h.run.Expired() {
			break
		}
		if h.swapFirst(h.byWeight[at]) {
			improved, idle = true, -1
		}
	}
	return improved
}

func (h *prHMP) swapFirst(i int) bool {
	a := h.cluster[i]
	for b := range h.p {
		gain := h.shiftGain(i, b)
		if b == a || gain <= h.least {
			continue
		}
		here, there := h.gains(a), h.gains(b)
		for _, j := range h.members[b] {
			if gain+here[j]-there[j] > 2*h.between(i, int(j)) && h.allows(a, b, h.weight[i]-h.weight[j]) {
				h.place(i, b)
				h.place(int(j), a)
				return true
			}
		}
	}
	return false
}
