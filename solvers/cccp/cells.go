package cccp

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// cell is some sites that lie together.
type cell struct {
	members []int32
	site            // their centroid, mass and demand
	spread  float64 // the sum of their distances to it
	wide    bool    // more so than high
}

func newCell(sites []site, members []int32) cell {
	c := cell{members: members}
	for _, i := range members {
		s := sites[i]
		c.site = site{c.x + float64(s.x*s.mass), c.y + float64(s.y*s.mass), c.mass + s.mass, c.demand + s.demand}
	}
	c.x, c.y = c.x/c.mass, c.y/c.mass
	lean := 0.0
	for _, i := range members {
		s := sites[i]
		c.spread += float64(s.mass * distance(s.x-c.x, s.y-c.y))
		lean += math.Abs(s.x-c.x) - math.Abs(s.y-c.y)
	}
	c.wide = lean > 0
	return c
}

// along returns the coordinate in which the cell is longer.
func (c cell) along(s site) float64 {
	if c.wide {
		return s.x
	}
	return s.y
}

func (c cell) sort(sites []site) {
	slices.SortFunc(c.members, func(i, j int32) int {
		return cmp.Or(cmp.Compare(c.along(sites[i]), c.along(sites[j])), cmp.Compare(i, j))
	})
}

// halve cuts a cell of two or more at its centroid, or in the middle if its sites coincide.
func (c cell) halve(sites []site) (cell, cell) {
	cut := 0
	for at, i := range c.members {
		if c.along(sites[i]) < c.along(c.site) {
			c.members[cut], c.members[at] = i, c.members[cut]
			cut++
		}
	}
	if cut == 0 || cut == len(c.members) {
		cut = len(c.members) / 2
	}
	return newCell(sites, c.members[:cut]), newCell(sites, c.members[cut:])
}

// cells is a heap with the cell to cut next on top: one with too much demand, or else the widest.
type cells struct {
	sites     []site
	all       []cell
	maxDemand float64
}

func newCells(sites []site) *cells {
	members := make([]int32, len(sites))
	for i := range members {
		members[i] = int32(i)
	}
	return &cells{sites: sites, all: []cell{newCell(sites, members)}}
}

func (h *cells) urgency(at int) float64 {
	switch c := &h.all[at]; {
	case len(c.members) == 1:
		return -1
	case c.demand > h.maxDemand:
		return math.Inf(1)
	default:
		return c.spread
	}
}

func (h *cells) Len() int           { return len(h.all) }
func (h *cells) Less(a, b int) bool { return h.urgency(a) > h.urgency(b) }
func (h *cells) Swap(a, b int)      { h.all[a], h.all[b] = h.all[b], h.all[a] }
func (h *cells) Push(c any)         { h.all = append(h.all, c.(cell)) }
func (h *cells) Pop() any           { panic("cells are only ever cut") }

// refine cuts cells until none has too much demand, and then while more says so of the widest.
func (h *cells) refine(maxDemand float64, more func(spread float64) bool) {
	h.maxDemand = maxDemand
	for heap.Init(h); math.IsInf(h.urgency(0), 1) || h.urgency(0) > 0 && more(h.urgency(0)); {
		first, second := h.all[0].halve(h.sites)
		h.all[0] = first
		heap.Fix(h, 0)
		heap.Push(h, second)
	}
}

// bisect gives the clusters first to first + count − 1 equal shares of a cell's demand.
func bisect(sites []site, members []int32, first, count int, clusterOf []int) {
	if count == 1 || len(members) == 1 {
		for _, i := range members {
			clusterOf[i] = first
		}
		return
	}
	c, half := newCell(sites, members), count/2
	c.sort(sites)
	cut, due := 0, c.demand*float64(half)/float64(count)
	for ; cut < len(members)-(count-half) && (cut < half || due > sites[members[cut]].demand/2); cut++ {
		due -= sites[members[cut]].demand
	}
	cut = min(max(cut, 1), len(members)-1)
	bisect(sites, members[:cut], first, half, clusterOf)
	bisect(sites, members[cut:], first+half, count-half, clusterOf)
}
