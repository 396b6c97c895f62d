package paper

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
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
	*state.Clustering
	useNodes, useEdges bool
	elements           []element
	live               int // elements[:live] may still be unassigned
	open               []int
	sample             []candidate
	edges              int   // that are candidates and have a benefit
	freeEdges          int   // those of them with both ends unassigned
	candidates         int64 // that the published construction would have looked at so far
}

const sampleSize = 400

func newHWEConstruction(c *state.Clustering, candidates string) *hweConstruction {
	h := &hweConstruction{
		Clustering: c, useNodes: candidates != "edges", useEdges: candidates != "nodes",
		open: make([]int, 0, c.P), sample: make([]candidate, 0, sampleSize),
	}
	if h.useNodes {
		for i := range c.N {
			h.elements = append(h.elements, element{int32(i), -1})
		}
	}
	if h.useEdges {
		h.elements = slices.Grow(h.elements, len(c.Edges))
		for _, e := range c.Edges {
			h.elements = append(h.elements, element{e.I, e.J})
			if c.Benefits.Round(e.Benefit) != 0 {
				h.edges++
			}
		}
	}
	return h
}

// construct reports whether it reached a feasible solution.
func (h *hweConstruction) construct(alpha float64) bool {
	h.seed()
	h.live = len(h.elements)
	for len(h.Unassigned()) > 0 && !h.Run.Expired() {
		h.candidates += h.listed() * int64(h.P)
		// Clusters below their lower limit are served first.
		if !h.sampleCL(true) && !h.sampleCL(false) {
			break
		}
		size := max(1, int(math.Ceil(alpha*float64(len(h.sample)))))
		chosen := nthBest(h.sample, h.Run.Rand.IntN(size))
		h.assign(int(chosen.i), chosen.cluster)
		if chosen.j >= 0 {
			h.assign(int(chosen.j), chosen.cluster)
		}
	}
	return finishConstruction(h.Clustering, h.candidates)
}

// listed returns the number of elements in the whole CL, which falls back on nodes when no edge is left.
func (h *hweConstruction) listed() int64 {
	if h.useNodes || h.freeEdges == 0 {
		return int64(h.freeEdges + len(h.Unassigned()))
	}
	return int64(h.freeEdges)
}

func (h *hweConstruction) assign(i, k int) {
	h.Place(i, k)
	if h.freeEdges == 0 {
		return
	}
	if !h.Sparse() {
		row := h.DenseRow(i)
		for _, j := range h.Unassigned() {
			if row[j] != 0 {
				h.freeEdges--
			}
		}
		return
	}
	neighbours, values := h.SparseRow(i)
	for at, j := range neighbours {
		if h.Cluster[j] == h.P && values[at] != 0 {
			h.freeEdges--
		}
	}
}

// seed gives each cluster one of the p heaviest nodes, and then the other end of its best edge.
func (h *hweConstruction) seed() {
	h.Empty()
	h.freeEdges, h.candidates = h.edges, 0
	for k := range h.P {
		h.candidates += int64(len(h.Unassigned()))
		if nodes := h.Fitting(k); len(nodes) > 0 {
			h.assign(int(nodes[len(nodes)-1]), k)
		}
	}
	for k := range h.P {
		h.candidates += int64(len(h.Unassigned()))
		partner, gains := int32(-1), h.Gains(k)
		for _, j := range h.Fitting(k) {
			if gains[j] > 0 && (partner < 0 || gains[j] > gains[partner]) {
				partner = j
			}
		}
		if partner >= 0 {
			h.assign(int(partner), k)
		}
	}
}

// sampleCL fills the sample, and reports whether it holds any candidate.
func (h *hweConstruction) sampleCL(needyOnly bool) bool {
	h.open, h.sample = h.open[:0], h.sample[:0]
	for k := range h.P {
		if (!needyOnly || h.Load[k] < h.Lower[k]) && h.Weight[h.Unassigned()[0]] <= h.Room(k) {
			h.open = append(h.open, k)
		}
	}
	if len(h.open) == 0 {
		return false
	}
	for tries := 4 * sampleSize; tries > 0 && h.live > 0 && len(h.sample) < sampleSize; {
		at := h.Run.Rand.IntN(h.live)
		if e := h.elements[at]; h.Cluster[e.i] != h.P || e.j >= 0 && h.Cluster[e.j] != h.P {
			h.live--
			h.elements[at], h.elements[h.live] = h.elements[h.live], e
		} else {
			h.add(e, h.open[h.Run.Rand.IntN(len(h.open))])
			tries--
		}
	}
	if len(h.sample) == 0 { // no edge is left or fits, but a node does
		k := h.open[h.Run.Rand.IntN(len(h.open))]
		nodes := h.Fitting(k)
		for _, i := range nodes[max(0, len(nodes)-sampleSize):] {
			h.add(element{i, -1}, k)
		}
	}
	return true
}

func (h *hweConstruction) add(e element, k int) {
	gains := h.Gains(k)
	weight, gain := h.Weight[e.i], gains[e.i]
	if e.j >= 0 {
		weight += h.Weight[e.j]
		gain += gains[e.j] + h.Between(int(e.i), int(e.j))
	}
	if weight <= h.Room(k) {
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
