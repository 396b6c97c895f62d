package state

import (
	"math"
	"math/bits"

	"github.com/tabulab/tabulab/solvers/internal/vector"
)

// shiftScan finds the best insertion or swap exactly, in one pass over the gain table. Of the two
// nodes of a swap, one brings at least half of its gain, and near a local optimum few nodes can.
// It takes the same move as PairScan.
type shiftScan struct {
	*Clustering
	kinds MoveKinds
	own   []float64 // by node: its gain where it is, or +Inf if it may not move
}

// NewShiftScan returns insertions, swaps or both. It returns the PairScan where that is faster: for
// a gain table too large to read at each move, and for clusters large enough for bounds by weight.
func NewShiftScan(c *Clustering, kinds MoveKinds) Neighbourhood {
	const smallTable, smallCluster = 1 << 13, 16
	if c.N*c.P > smallTable || c.N > smallCluster*c.P || kinds&Exchanges != 0 {
		return NewPairScan(c, kinds)
	}
	return &shiftScan{Clustering: c, kinds: kinds, own: make([]float64, c.N)}
}

// Size implements Neighbourhood.
func (s *shiftScan) Size() int64 { return s.pairMoves(s.kinds) }

// Scan implements Neighbourhood.
func (s *shiftScan) Scan(ch *Choice) {
	n, own, table := s.N, s.own, s.Gain
	for i, k := range s.Cluster {
		own[i] = table[k*n+i]
	}
	if ch.tabu != nil && math.IsInf(ch.aspiration, 1) {
		for i := range own {
			if ch.tabu.Active(i) {
				own[i] = math.Inf(1)
			}
		}
	}
	// Insertions go first, since they are cheap and give the swaps a high bar.
	if s.kinds&Insertions != 0 {
		for b := range s.P {
			s.scanInsertions(ch, b)
		}
	}
	if s.kinds&Swaps != 0 {
		for b := range s.P {
			s.scanSwaps(ch, b)
		}
	}
}

func (s *shiftScan) scanInsertions(ch *Choice, b int) {
	there, room := s.Gains(b), s.Room(b)
	if room < s.Weight[s.ByWeight[0]] {
		return
	}
	for from := 0; from < s.N; from += vector.Lanes {
		for hits := vector.Exceeding(there[from:], s.own[from:], ch.Best.Delta); hits != 0; hits &= hits - 1 {
			i := from + bits.TrailingZeros64(hits)
			a, gain := s.Cluster[i], there[i]-s.own[i]
			if s.Weight[i] <= room && a != b && gain >= ch.Best.Delta && s.Weight[i] <= s.Spare(a) {
				ch.Consider(Move{Delta: gain, Size: 1, Steps: [3]Step{Shift(i, b)}})
			}
		}
	}
}

func (s *shiftScan) scanSwaps(ch *Choice, b int) {
	there := s.Gains(b)
	for from := 0; from < s.N; from += vector.Lanes {
		for hits := vector.Exceeding(there[from:], s.own[from:], ch.Best.Delta/2+s.Least); hits != 0; hits &= hits - 1 {
			i := from + bits.TrailingZeros64(hits)
			if s.Cluster[i] != b {
				s.scanPartners(ch, i, b, there[i]-s.own[i])
			}
		}
	}
}

// scanPartners swaps node i, which gains that much in cluster b, with each member of b.
func (s *shiftScan) scanPartners(ch *Choice, i, b int, gain float64) {
	a := s.Cluster[i]
	here, own, needed := s.Gains(a), s.own, ch.Best.Delta-gain+2*s.Least
	for _, j := range s.Members[b] {
		back := here[j] - own[j]
		if back < needed || !s.Allows(a, b, s.Weight[i]-s.Weight[j]) {
			continue
		}
		delta := gain + back - 2*s.Between(i, int(j))
		if delta < ch.Best.Delta {
			continue
		}
		// Ties are broken by the steps, which start in the lower cluster.
		first, second := Shift(i, b), Shift(int(j), a)
		if b < a {
			first, second = second, first
		}
		ch.Consider(Move{Delta: delta, Size: 2, Steps: [3]Step{first, second}})
	}
}
