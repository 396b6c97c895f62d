package ccp

import (
	"math"
	"slices"
)

// element is a node (j < 0) or an edge: what one step of the construction assigns.
type element struct{ i, j int32 }

type candidate struct {
	element
	cluster int
	gain    float64
}

// hweConstruction seeds the clusters with the heaviest weight edges (HWE), and completes them from
// a candidate list (CL) of nodes, edges or both.
//
// With edges the CL has some n²p/2 entries, and ranking them all at each step would make the
// method a straw man. The RCL is therefore the top α of a uniform sample of the CL, which picks
// from the same share of it at a small fixed cost.
type hweConstruction struct {
	*clustering
	useNodes, useEdges bool
	elements           []element
	live               int // elements[:live] may still be unassigned
	open               []int
	sample             []candidate
}

const sampleSize = 400

func newHWEConstruction(c *clustering, candidates string) *hweConstruction {
	h := &hweConstruction{
		clustering: c, useNodes: candidates != "edges", useEdges: candidates != "nodes",
		open: make([]int, 0, c.p), sample: make([]candidate, 0, sampleSize),
	}
	if h.useNodes {
		for i := range c.n {
			h.elements = append(h.elements, element{int32(i), -1})
		}
	}
	if h.useEdges {
		h.elements = slices.Grow(h.elements, len(c.edges))
		for _, e := range c.edges {
			h.elements = append(h.elements, element{e.I, e.J})
		}
	}
	return h
}

// construct reports whether it reached a feasible solution.
func (h *hweConstruction) construct(alpha float64) bool {
	h.seed()
	h.live = len(h.elements)
	for len(h.unassigned()) > 0 && !h.run.Expired() {
		// Clusters below their lower limit are served first.
		if !h.sampleCL(true) && !h.sampleCL(false) {
			break
		}
		size := max(1, int(math.Ceil(alpha*float64(len(h.sample)))))
		chosen := nthBest(h.sample, h.run.Rand.IntN(size))
		h.place(int(chosen.i), chosen.cluster)
		if chosen.j >= 0 {
			h.place(int(chosen.j), chosen.cluster)
		}
	}
	return finishConstruction(h.clustering)
}

// seed gives each cluster one of the p heaviest nodes, and then the other end of its best edge.
func (h *hweConstruction) seed() {
	h.empty()
	for k := range h.p {
		if nodes := h.fitting(k); len(nodes) > 0 {
			h.place(int(nodes[len(nodes)-1]), k)
		}
	}
	for k := range h.p {
		partner, gains := int32(-1), h.gains(k)
		for _, j := range h.fitting(k) {
			if gains[j] > 0 && (partner < 0 || gains[j] > gains[partner]) {
				partner = j
			}
		}
		if partner >= 0 {
			h.place(int(partner), k)
		}
	}
}

// sampleCL fills the sample, and reports whether it holds any candidate.
func (h *hweConstruction) sampleCL(needyOnly bool) bool {
	h.open, h.sample = h.open[:0], h.sample[:0]
	for k := range h.p {
		if (!needyOnly || h.load[k] < h.lower[k]) && h.weight[h.unassigned()[0]] <= h.room(k) {
			h.open = append(h.open, k)
		}
	}
	if len(h.open) == 0 {
		return false
	}
	for tries := 4 * sampleSize; tries > 0 && h.live > 0 && len(h.sample) < sampleSize; {
		at := h.run.Rand.IntN(h.live)
		if e := h.elements[at]; h.cluster[e.i] != h.p || e.j >= 0 && h.cluster[e.j] != h.p {
			h.live--
			h.elements[at], h.elements[h.live] = h.elements[h.live], e
		} else {
			h.add(e, h.open[h.run.Rand.IntN(len(h.open))])
			tries--
		}
	}
	if len(h.sample) == 0 { // no edge is left or fits, but a node does
		k := h.open[h.run.Rand.IntN(len(h.open))]
		nodes := h.fitting(k)
		for _, i := range nodes[max(0, len(nodes)-sampleSize):] {
			h.add(element{i, -1}, k)
		}
	}
	return true
}

func (h *hweConstruction) add(e element, k int) {
	gains := h.gains(k)
	weight, gain := h.weight[e.i], gains[e.i]
	if e.j >= 0 {
		weight += h.weight[e.j]
		gain += gains[e.j] + h.between(int(e.i), int(e.j))
	}
	if weight <= h.room(k) {
		h.sample = append(h.sample, candidate{e, k, gain})
	}
}

// nthBest selects the candidate of a given 0-based rank, and reorders the slice to do so.
func nthBest(candidates []candidate, rank int) candidate {
	for low, high := 0, len(candidates)-1; low < high; {
		pivot, x, y := candidates[rank].gain, low, high
		for x <= y {
			for candidates[x].gain > pivot {
				x++
			}
			for candidates[y].gain < pivot {
				y--
			}
			if x <= y {
				candidates[x], candidates[y] = candidates[y], candidates[x]
				x, y = x+1, y-1
			}
		}
		if y < rank {
			low = x
		}
		if rank < x {
			high = y
		}
	}
	return candidates[rank]
}
