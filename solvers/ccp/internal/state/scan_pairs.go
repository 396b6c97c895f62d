package state

import "math"

// MoveKinds selects neighbourhoods whose moves involve two clusters.
type MoveKinds uint8

const (
	Insertions MoveKinds = 1 << iota // N0
	Swaps                            // N3
	Exchanges                        // N4, the 2-1 exchanges
)

// PairScan finds the best move exactly, without looking at most moves. It keeps an upper bound on
// the best move between each two clusters, which holds until one of them changes, and visits only
// the pairs whose bound reaches the best move so far.
type PairScan struct {
	*Clustering
	kinds  MoveKinds
	bounds []float64 // bounds[a*p+b] for a < b; tabu moves are included, so it outlives their tenure
	seen   []uint64  // the cluster versions that bounds are for
	class  []uint8   // by node: its band of weights
	sides  [2]side
	lift   lift

	choice *Choice
	bound  float64 // of the pair that is being visited
	work   int     // since the last look at the clock
}

// side is one cluster of a pair, with what each member gains by crossing to the other alone.
type side struct {
	cluster int
	nodes   []int32
	gain    []float64
	groups  []group
	top     float64
}

// group is a run of members of similar weight. Most high gains belong to moves that the limits
// forbid, so bounds by weight are far tighter than one bound for a side.
type group struct {
	from, to           int
	lightest, heaviest float64
	top                float64
}

const weightClasses = 12

// NewPairScan returns the union of those kinds of move.
func NewPairScan(c *Clustering, kinds MoveKinds) *PairScan {
	s := &PairScan{
		Clustering: c, kinds: kinds, bounds: make([]float64, c.P*c.P),
		seen: make([]uint64, c.P), class: make([]uint8, c.N), lift: newLift(c.Benefits),
	}
	for i := range s.sides {
		s.sides[i] = side{gain: make([]float64, c.N), groups: make([]group, 0, weightClasses)}
	}
	// Classes pay only where a cluster has several members for each.
	classes := min(weightClasses, max(1, c.N/c.P/3))
	lightest, heaviest := c.Weight[c.ByWeight[0]], c.Weight[c.ByWeight[c.N-1]]
	if heaviest > lightest {
		for i, w := range c.Weight {
			s.class[i] = uint8(min(classes-1, int((w-lightest)/(heaviest-lightest)*float64(classes))))
		}
	}
	return s
}

// Scan implements Neighbourhood.
func (s *PairScan) Scan(ch *Choice) {
	s.choice = ch
	p, unknown := s.P, math.Inf(1)
	for a := range p {
		if s.seen[a] != s.version[a] {
			s.seen[a] = s.version[a]
			for b := range p {
				s.bounds[min(a, b)*p+max(a, b)] = unknown
			}
		}
	}
	// The most promising unchanged pair goes first, to give the others a high bar.
	first, highest := -1, ch.Best.Delta
	for a := range p {
		for b, bound := range s.bounds[a*p+a+1 : (a+1)*p] {
			if bound > highest && bound < unknown {
				first, highest = a*p+a+1+b, bound
			}
		}
	}
	if first >= 0 {
		s.visit(first/p, first%p)
	}
	for a := range p {
		for b, bound := range s.bounds[a*p+a+1 : (a+1)*p] {
			if bound >= ch.Best.Delta && a*p+a+1+b != first {
				s.visit(a, a+1+b)
				if s.outOfTime(len(s.Members[a]) + len(s.Members[a+1+b]) + 1) {
					return
				}
			}
		}
	}
}

// outOfTime counts work, and looks at the clock about every 100 µs.
func (s *PairScan) outOfTime(work int) bool {
	const workPerLook = 1 << 15
	s.work += work
	if s.work < workPerLook {
		return false
	}
	if s.Run.Expired() {
		return true
	}
	s.work = 0
	return false
}

func (s *PairScan) visit(a, b int) {
	s.bound = math.Inf(-1)
	s.scanPair(a, b)
	s.bounds[a*s.P+b] = s.bound
}

func (s *PairScan) scanPair(a, b int) {
	if s.prune(s.roughBound(a, b)) {
		return
	}
	// The net weight that may pass from a to b.
	low, high := -min(s.Room(a), s.Spare(b)), min(s.Spare(a), s.Room(b))
	one, other := &s.sides[0], &s.sides[1]
	if s.kinds&Insertions != 0 {
		s.scanInsertions(a, b, high)
		s.scanInsertions(b, a, -low)
	}
	if s.kinds&(Swaps|Exchanges) != 0 {
		s.fill(one, a, b)
		s.fill(other, b, a)
	}
	if s.kinds&Swaps != 0 {
		s.scanSwaps(one, other, low, high)
	}
	if s.kinds&Exchanges != 0 {
		s.scanExchanges(one, other, low, high)
		s.scanExchanges(other, one, -high, -low)
	}
}

// roughBound ignores the limits. It costs one pass without a branch, and settles most pairs.
func (s *PairScan) roughBound(a, b int) float64 {
	there, back := s.lift.topGain(s.Members[a], s.Gains(a), s.Gains(b)), s.lift.topGain(s.Members[b], s.Gains(b), s.Gains(a))
	bound := math.Inf(-1)
	if s.kinds&Insertions != 0 {
		bound = max(there, back)
	}
	if s.kinds&Swaps != 0 {
		bound = max(bound, there+back-2*s.Least)
	}
	if s.kinds&Exchanges != 0 {
		bound = max(bound, there+back+max(there, back)+2*s.most-4*s.Least)
	}
	return bound
}

func (s *PairScan) fill(side *side, from, to int) {
	nodes, here, there := s.Members[from], s.Gains(from), s.Gains(to)
	gain, groups, sideTop := side.gain[:len(nodes)], side.groups[:0], uint64(0)
	for at := 0; at < len(nodes); {
		start, class, top := at, s.class[nodes[at]], uint64(0)
		for ; at < len(nodes) && s.class[nodes[at]] == class; at++ {
			gain[at] = there[nodes[at]] - here[nodes[at]]
			top = max(top, s.lift.key(gain[at]))
		}
		groups = append(groups, group{start, at, s.Weight[nodes[start]], s.Weight[nodes[at-1]], s.lift.gain(top)})
		sideTop = max(sideTop, top)
	}
	side.cluster, side.nodes, side.groups, side.top = from, nodes, groups, s.lift.gain(sideTop)
}

// prune reports whether moves with deltas up to bound can be skipped, and if so remembers the bound.
func (s *PairScan) prune(bound float64) bool {
	if bound >= s.choice.Best.Delta {
		return false
	}
	if bound > s.bound {
		s.bound = bound
	}
	return true
}

func (s *PairScan) consider(m Move) {
	s.bound = max(s.bound, m.Delta)
	s.choice.Consider(m)
}

func (s *PairScan) scanInsertions(from, to int, heaviest float64) {
	here, there := s.Gains(from), s.Gains(to)
	for _, i := range s.Members[from] {
		if s.Weight[i] > heaviest {
			return
		}
		if delta := there[i] - here[i]; !s.prune(delta) {
			s.consider(Move{Delta: delta, Size: 1, Steps: [3]Step{{i, int32(to)}}})
		}
	}
}

// scanSwaps uses delta = gain(i) + gain(j) − 2 c(i,j).
func (s *PairScan) scanSwaps(one, other *side, low, high float64) {
	allowance := -2 * s.Least
	for gi := range one.groups {
		g := &one.groups[gi]
		for hi := range other.groups {
			h := &other.groups[hi]
			if g.lightest-h.heaviest > high {
				continue
			}
			if g.heaviest-h.lightest < low {
				break
			}
			if s.prune(g.top + h.top + allowance) {
				continue
			}
			for x := g.from; x < g.to; x++ {
				if s.prune(one.gain[x] + h.top + allowance) {
					continue
				}
				i := one.nodes[x]
				for y := h.from; y < h.to; y++ {
					j := other.nodes[y]
					if net := s.Weight[i] - s.Weight[j]; net < low || net > high {
						continue
					}
					if delta := one.gain[x] + other.gain[y] - 2*s.Between(int(i), int(j)); !s.prune(delta) {
						s.consider(Move{Delta: delta, Size: 2, Steps: [3]Step{{i, int32(other.cluster)}, {j, int32(one.cluster)}}})
					}
				}
			}
		}
	}
}
