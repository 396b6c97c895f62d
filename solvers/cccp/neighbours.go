package cccp

import "math"

const neighbourCount = 12

// nearest keeps the few least distances that it is shown, in order.
type nearest struct {
	index  [neighbourCount]int32
	square [neighbourCount]float64
}

// newNearest starts with every place taken by self, which stays where there are too few others.
func newNearest(self int) nearest {
	var n nearest
	for at := range n.index {
		n.index[at], n.square[at] = int32(self), math.Inf(1)
	}
	return n
}

func (n *nearest) show(index int, dx, dy float64) {
	square, at := float64(dx*dx)+float64(dy*dy), neighbourCount-1
	if square >= n.square[at] {
		return
	}
	for ; at > 0 && square < n.square[at-1]; at-- {
		n.index[at], n.square[at] = n.index[at-1], n.square[at-1]
	}
	n.index[at], n.square[at] = int32(index), square
}

// kdTree lies in one slice: each range has its dividing site in the middle. It is ours because the
// one in gonum picks its pivots with a global generator, which would make ties differ between runs.
type kdTree struct {
	sites   []site
	order   []int32
	wide    []bool // by place in order: that site divides by x
	expired func() bool
}

func (t *kdTree) build(from, to int) {
	if to-from < 2 || to-from > 256 && t.expired() {
		return
	}
	c, middle := newCell(t.sites, t.order[from:to]), (from+to)/2
	c.sort(t.sites)
	t.wide[middle] = c.wide
	t.build(from, middle)
	t.build(middle+1, to)
}

func (t *kdTree) search(i, from, to int, found *nearest) {
	if from >= to {
		return
	}
	middle := (from + to) / 2
	j := int(t.order[middle])
	dx, dy := t.sites[i].x-t.sites[j].x, t.sites[i].y-t.sites[j].y
	if j != i {
		found.show(j, dx, dy)
	}
	if t.wide[middle] {
		dy = dx
	}
	near, far := [2]int{from, middle}, [2]int{middle + 1, to}
	if dy > 0 {
		near, far = far, near
	}
	if t.search(i, near[0], near[1], found); dy*dy < found.square[neighbourCount-1] {
		t.search(i, far[0], far[1], found)
	}
}

// neighboursOf returns each site's nearest others, or nothing of use once expired says so.
func neighboursOf(sites []site, expired func() bool) [][neighbourCount]int32 {
	tree := &kdTree{sites: sites, order: newCells(sites).all[0].members, wide: make([]bool, len(sites))}
	tree.expired = expired
	tree.build(0, len(sites))
	neighbours := make([][neighbourCount]int32, len(sites))
	for at, i := range tree.order {
		if at%256 == 0 && expired() {
			break
		}
		found := newNearest(int(i))
		tree.search(int(i), 0, len(sites), &found)
		neighbours[i] = found.index
	}
	return neighbours
}
