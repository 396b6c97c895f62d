package tsp

import (
	"cmp"
	"slices"

	"github.com/tabulab/tabulab/instances/tsp"
	"github.com/tabulab/tabulab/solvers"
)

const (
	maxTabled = 2000    // cities whose distances are all kept
	maxEdges  = 1 << 22 // beyond this, edges share their tabu entries
)

type tour struct {
	*tsp.Instance
	table           []float64
	near            [][]neighbour
	order, position []int
	length          float64
	hasFixed        bool
}

type neighbour struct {
	city     int32
	mutual   bool // the move is then met from both cities
	distance float64
}

// newTour leaves its work unfinished if the run expires.
func newTour(run *solvers.Run, in *tsp.Instance, neighbours int) *tour {
	n := in.Cities
	t := &tour{Instance: in, order: run.Rand.Perm(n), position: make([]int, n)}
	t.hasFixed = slices.ContainsFunc(t.order, func(city int) bool { return len(in.Fixed(city)) > 0 })
	var table []float64
	row := make([]neighbour, 0, n)
	for a := 0; a < n && !run.Expired(); a++ {
		row = row[:0]
		for c := range n {
			d := in.Distance(a, c)
			if n <= maxTabled {
				table = append(table, d)
			}
			if c != a && (len(row) < neighbours || d < row[len(row)-1].distance) {
				at, _ := slices.BinarySearchFunc(row, d, func(n neighbour, d float64) int { return cmp.Or(cmp.Compare(n.distance, d), -1) })
				row = slices.Insert(row[:min(len(row), neighbours-1)], at, neighbour{city: int32(c), distance: d})
			}
		}
		run.Count(int64(n - 1))
		t.near = append(t.near, slices.Clone(row))
	}
	for a := 0; a < n && len(t.near) == n && neighbours < 100; a++ {
		for at, c := range t.near[a] {
			t.near[a][at].mutual = slices.ContainsFunc(t.near[c.city], func(back neighbour) bool { return int(back.city) == a })
		}
	}
	if len(table) == n*n {
		t.table = table
	}
	return t
}

// start makes a random tour, or a nearest-neighbour tour from a random city.
func (t *tour) start(run *solvers.Run, nearestFirst bool) {
	n := len(t.order)
	run.Rand.Shuffle(n, func(a, b int) { t.order[a], t.order[b] = t.order[b], t.order[a] })
	t.length = 0
	for at := 1; nearestFirst && at < n && !run.Expired(); at++ {
		nearest, least := at, t.distance(t.order[at-1], t.order[at])
		for other := at + 1; other < n; other++ {
			if d := t.distance(t.order[at-1], t.order[other]); d < least {
				nearest, least = other, d
			}
		}
		run.Count(int64(n - at))
		t.order[at], t.order[nearest] = t.order[nearest], t.order[at]
	}
	if t.hasFixed {
		t.joinFixed()
	}
	for at, city := range t.order {
		t.position[city], t.length = at, t.length+t.distance(city, t.order[(at+1)%n])
	}
}

func (t *tour) distance(a, b int) float64 {
	if t.table != nil {
		return t.table[a*len(t.order)+b]
	}
	return t.Distance(a, b)
}

func (t *tour) next(city int) int {
	if at := t.position[city] + 1; at < len(t.order) {
		return t.order[at]
	}
	return t.order[0]
}

func (t *tour) previous(city int) int {
	if at := t.position[city]; at > 0 {
		return t.order[at-1]
	}
	return t.order[len(t.order)-1]
}

func (t *tour) edgeCount() int { return min(t.Cities*(t.Cities+1)/2, maxEdges) }

func (t *tour) edge(a, b int) int { return (max(a, b)*(max(a, b)+1)/2 + min(a, b)) % maxEdges }

// reverse turns the stretch between two positions round, or the rest of the tour if that is shorter.
func (t *tour) reverse(from, to int) {
	n := len(t.order)
	count := (to-from+n)%n + 1
	if 2*count > n {
		from, to, count = to+1, from-1, n-count
	}
	for step := range count / 2 {
		i, j := (from+step)%n, (to-step+n)%n
		t.order[i], t.order[j] = t.order[j], t.order[i]
		t.position[t.order[i]], t.position[t.order[j]] = i, j
	}
}

// anchor is a good tour to return to. On a large instance, a search that wanders spoils one region
// while it mends another, and never has them all at their best.
type anchor struct {
	order         []int
	length        float64
	away, returns int
}

func newAnchor(t *tour) *anchor { return &anchor{order: slices.Clone(t.order), length: t.length} }

// hold takes a tour that is as good, and brings the search back when it has been away for too long.
// It reports false after n/4 returns in vain: the tour then has a flaw that 2-opt moves do not mend.
func (a *anchor) hold(t *tour, patience int) bool {
	if a.away++; t.length < a.length {
		a.away, a.returns = 0, 0
	}
	switch {
	case t.length <= a.length:
		a.length = t.length
		copy(a.order, t.order)
	case a.away > patience:
		a.away, a.returns, t.length = 0, a.returns+1, a.length
		for at, city := range a.order {
			t.order[at], t.position[city] = city, at
		}
	}
	return a.returns <= max(len(t.order)/4, 20)
}
