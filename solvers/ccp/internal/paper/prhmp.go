package paper

import (
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// prHMP is the GRASP with path relinking of Morán-Mirabal et al., as the paper's Section 2
// describes it. Its base stations are nodes, and its controllers (RNCs) are clusters.
type prHMP struct {
	*grasp   // for the restricted candidate list
	order    []int
	searches string
}

// SolvePRHMP relinks each local optimum with an elite solution.
func SolvePRHMP(c *state.Clustering, params solvers.Values) {
	h := &prHMP{grasp: newGRASP(c, params), order: state.Identity(c.P), searches: params.Text("search")}
	pool, relinker := newElitePool(c, params.Int("pool")), newRelinker(c)
	for c.Run.Next() {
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
	h.Empty()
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
		if nodes := h.Fitting(k); len(nodes) > 0 {
			h.Place(int(nodes[h.Run.Rand.IntN(len(nodes))]), k)
		}
		for h.measure(k); h.Load[k] < h.Lower[k]+free && h.assignFromRCL(k, k+1); {
		}
		free -= h.Load[k] - h.Lower[k]
	}
	return finishConstruction(h.Clustering, h.candidates)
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
		restart := h.Run.Rand.IntN(2) == 0
		for h.move(restart); h.swap2() && h.move(restart); {
		}
	}
	h.Offer()
}

// move takes the nodes by increasing traffic, and reassigns each that gains by it. After a
// reassignment, move-1 restarts at the first node and move-max goes on to the next.
func (h *prHMP) move(restart bool) (improved bool) {
	var visits int64
	for at, idle := 0, 0; idle < h.N; at, idle = h.after(at), idle+1 {
		if at%32 == 0 && h.Run.Expired() {
			break
		}
		visits++
		i := h.ByWeight[at]
		from := h.Cluster[i]
		if h.Weight[i] > h.Spare(from) {
			continue
		}
		best, most := from, h.Gains(from)[i]
		table, n := h.Gain, h.N
		for k := range h.P {
			if gain := table[k*n+i]; gain > most && h.Weight[i] <= h.Room(k) {
				best, most = k, gain
			}
		}
		if best != from {
			h.Place(i, best)
			improved, idle = true, -1
			if restart {
				at = -1
			}
		}
	}
	h.Run.Count(visits * int64(h.P-1))
	return improved
}

// after returns the next place in the circle of nodes, without a division.
func (h *prHMP) after(at int) int {
	if at+1 == h.N {
		return 0
	}
	return at + 1
}

// swap2 takes the nodes by increasing traffic, and swaps each with the first partner that brings an
// improvement. Of two partners one must gain by crossing, so only those clusters are searched.
func (h *prHMP) swap2() (improved bool) {
	for at, idle := 0, 0; idle < h.N; at, idle = h.after(at), idle+1 {
		if at%8 == 0 && h.Run.Expired() {
			break
		}
		if h.swapFirst(h.ByWeight[at]) {
			improved, idle = true, -1
		}
	}
	return improved
}

func (h *prHMP) swapFirst(i int) bool {
	a := h.Cluster[i]
	table, n, own, least := h.Gain, h.N, h.Gains(a)[i], h.Least
	for b := range h.P {
		gain := table[b*n+i] - own
		if gain <= least || b == a {
			continue
		}
		here, there := h.Gains(a), h.Gains(b)
		for at, j := range h.Members[b] {
			if gain+here[j]-there[j] > 2*h.Between(i, int(j)) && h.Allows(a, b, h.Weight[i]-h.Weight[j]) {
				h.Run.Count(h.partnersBefore(a, b) + int64(at) + 1)
				h.Place(i, b)
				h.Place(int(j), a)
				return true
			}
		}
	}
	h.Run.Count(int64(h.N - len(h.Members[a])))
	return false
}

// partnersBefore returns the number of nodes that a node of cluster a meets before those of cluster b.
func (h *prHMP) partnersBefore(a, b int) (partners int64) {
	for k, members := range h.Members[:b] {
		if k != a {
			partners += int64(len(members))
		}
	}
	return partners
}
