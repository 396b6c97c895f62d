package state

import (
	"math"

	"github.com/tabulab/tabulab/solvers/internal/vector"
)

// shiftBounds holds an upper bound on the insertions and swaps between each two clusters. The bounds know the limits on weight,
// and leave out the nodes that a choice bars. They take no account of c(i,j) in a swap's delta, gain(i) + gain(j) − 2 c(i,j).
type shiftBounds struct {
	*Clustering
	kinds  MoveKinds
	bounds []float64    // by pairOf
	bins   []vector.Bin // the clusters as the bounds last saw them
	seen   []uint64     // and their versions
	barred []int32      // the nodes that the bounds leave out

	changed []int // scratch
	row     []float64
}

func newShiftBounds(c *Clustering, kinds MoveKinds) shiftBounds {
	s := shiftBounds{
		Clustering: c, kinds: kinds, bounds: make([]float64, pairOf(c.P, 0)), seen: make([]uint64, c.P),
		barred: make([]int32, 0, c.N), changed: make([]int, 0, c.P), row: make([]float64, c.P),
	}
	for k := range c.P {
		size := c.N + vector.Width
		s.bins = append(s.bins,
			vector.Bin{Gain: c.Gains(k), Items: make([]int32, size), Own: make([]float64, size), Weight: make([]float64, size)})
	}
	return s
}

// pairOf numbers the pairs of clusters b < a.
func pairOf(a, b int) int { return a*(a-1)/2 + b }

// update makes the bounds hold again, for the clusters that have changed and the nodes that are free again.
func (s *shiftBounds) update(ch *Choice) {
	barred := s.barred[:0]
	for _, i := range s.barred {
		switch k := s.Cluster[i]; {
		case s.seen[k] != s.version[k]:
		case ch.bars(i):
			barred = append(barred, i)
		default:
			s.free(i)
		}
	}
	s.barred, s.changed = barred, s.changed[:0]
	for k, version := range s.seen {
		if version != s.version[k] {
			s.load(ch, k)
			s.changed = append(s.changed, k)
		}
	}
	for _, a := range s.changed {
		s.bound(s.bounds[pairOf(a, 0):], &s.bins[a], s.bins[:a])
		if len(s.changed) == s.P {
			continue
		}
		s.bound(s.row[a+1:], &s.bins[a], s.bins[a+1:])
		for b := a + 1; b < s.P; b++ {
			s.bounds[pairOf(b, a)] = s.row[b]
		}
	}
}

func (s *shiftBounds) load(ch *Choice, k int) {
	bin, members := &s.bins[k], s.Members[k]
	s.seen[k], bin.Room, bin.Spare, bin.Items = s.version[k], s.Room(k), s.Spare(k), bin.Items[:len(members)]
	for at, i := range members {
		bin.Items[at], bin.Own[at], bin.Weight[at] = i, bin.Gain[i], s.Weight[i]
		if ch.bars(i) {
			bin.Own[at], s.barred = math.Inf(1), append(s.barred, i)
		}
	}
	for past := range vector.Width - 1 {
		bin.Own[len(members)+past] = math.Inf(1)
	}
}

// free raises the bounds by the moves of a node that is no longer barred.
func (s *shiftBounds) free(i int32) {
	a := s.Cluster[i]
	alone, at := s.bins[a], 0
	for alone.Items[at] != i {
		at++
	}
	alone.Own[at] = alone.Gain[i]
	alone.Items, alone.Own, alone.Weight = alone.Items[at:at+1], alone.Own[at:], alone.Weight[at:]
	s.bound(s.row, &alone, s.bins)
	for b, bound := range s.row {
		if b != a {
			pair := &s.bounds[pairOf(max(a, b), min(a, b))]
			*pair = larger(*pair, bound)
		}
	}
}

// larger is max without its care for NaN, which takes time.
func larger(x, y float64) float64 {
	if x > y {
		return x
	}
	return y
}

// bound finds those between some members of a cluster and each of other clusters.
func (s *shiftBounds) bound(bounds []float64, some *vector.Bin, others []vector.Bin) {
	bonus := math.Inf(-1)
	if s.kinds&Insertions != 0 {
		bonus = 2 * s.Least
	}
	vector.BestMoves(bounds, some, others, bonus, s.kinds&Swaps != 0)
	for b := 0; s.Least < 0 && b < len(others); b++ {
		bounds[b] -= 2 * s.Least
	}
}
