package state

import (
	"math"
	"math/bits"

	"github.com/tabulab/tabulab/solvers/internal/vector"
)

// shiftScan finds the best insertion or swap exactly, and takes the same move as PairScan. Its bounds cost more, but are so
// tight that it searches only a few pairs of clusters.
type shiftScan struct {
	shiftBounds
	lift  lift
	pairs [][2]int  // the inverse of pairOf
	zeros []float64 // as long as bounds
}

// NewShiftScan returns insertions, swaps or both. It returns the PairScan where that is faster: for
// large clusters, whose swaps are too many to try, and for very many.
func NewShiftScan(c *Clustering, kinds MoveKinds) Neighbourhood {
	const maxNodes, maxSize, maxClusters = 4096, 100, 256
	if c.N > min(maxNodes, maxSize*c.P) || c.P > maxClusters || kinds&Exchanges != 0 {
		return NewPairScan(c, kinds)
	}
	s := &shiftScan{shiftBounds: newShiftBounds(c, kinds), lift: newLift(c.Benefits), zeros: make([]float64, pairOf(c.P, 0))}
	for b := range c.P {
		for a := range b {
			s.pairs = append(s.pairs, [2]int{a, b})
		}
	}
	return s
}

// Size implements Neighbourhood.
func (s *shiftScan) Size() int64 { return s.pairMoves(s.kinds) }

// Scan implements Neighbourhood. The most promising pairs go first, to give the others a high bar.
func (s *shiftScan) Scan(ch *Choice) {
	s.update(ch)
	bar, highest := ch.Best.Delta, vector.Highest(s.bounds, s.zeros)
	ch.Best.Delta = max(bar, -math.MaxFloat64) // above the −Inf of a barred node
	if highest >= ch.Best.Delta {
		s.visit(ch, highest, math.Inf(1))
	}
	if highest > ch.Best.Delta {
		s.visit(ch, ch.Best.Delta, highest)
	}
	if !ch.Found() {
		ch.Best.Delta = bar
	}
}

// visit searches the pairs whose bounds reach the best move, and lie from low to below high.
func (s *shiftScan) visit(ch *Choice, low, high float64) {
	for from := 0; from < len(s.bounds); from += vector.Lanes {
		for hits := vector.Exceeding(s.bounds[from:], s.zeros, larger(low, ch.Best.Delta)); hits != 0; hits &= hits - 1 {
			at := from + bits.TrailingZeros64(hits)
			if bound := s.bounds[at]; bound >= ch.Best.Delta && bound < high {
				s.bounds[at] = min(bound, s.search(ch, s.pairs[at][0], s.pairs[at][1]))
			}
		}
	}
}

// search offers the moves between the clusters a < b to the choice, and returns a new bound on them.
func (s *shiftScan) search(ch *Choice, a, b int) float64 {
	bound := math.Inf(-1)
	if s.kinds&Insertions != 0 {
		bound = larger(s.searchInsertions(ch, a, b), s.searchInsertions(ch, b, a))
	}
	if s.kinds&Swaps != 0 {
		bound = larger(bound, s.searchSwaps(ch, a, b))
	}
	return bound
}

func (s *shiftScan) searchInsertions(ch *Choice, a, b int) float64 {
	from, to, bound := &s.bins[a], &s.bins[b], math.Inf(-1)
	limit := heaviest(from, to)
	for at, i := range from.Items {
		if from.Weight[at] > limit {
			break
		}
		delta := to.Gain[i] - from.Own[at]
		if bound = larger(bound, delta); delta >= ch.Best.Delta {
			ch.Consider(Move{Delta: delta, Size: 1, Steps: [3]Step{{i, int32(b)}}})
		}
	}
	return bound
}

func (s *shiftScan) searchSwaps(ch *Choice, a, b int) float64 {
	one, other, bound := &s.bins[a], &s.bins[b], math.Inf(-1)
	low, high := -heaviest(other, one), heaviest(one, other)
	bestBack := s.lift.topGain(other.Items, other.Gain, one.Gain) - 2*s.Least
	for x, i := range one.Items {
		gain := other.Gain[i] - one.Own[x]
		if gain+bestBack < ch.Best.Delta {
			bound = larger(bound, gain+bestBack)
			continue
		}
		for y, j := range other.Items {
			net := one.Weight[x] - other.Weight[y]
			if net < low {
				break
			}
			if net > high {
				continue
			}
			delta := gain + one.Gain[j] - other.Own[y] - 2*s.Between(int(i), int(j))
			if bound = larger(bound, delta); delta >= ch.Best.Delta {
				ch.Consider(Move{Delta: delta, Size: 2, Steps: [3]Step{{i, int32(b)}, {j, int32(a)}}})
			}
		}
	}
	return bound
}

// heaviest returns the most net weight that may pass from one cluster to another.
func heaviest(from, to *vector.Bin) float64 { return -larger(-to.Room, -from.Spare) }
