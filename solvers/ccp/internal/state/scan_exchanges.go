package state

// A 2-1 exchange sends nodes i and j from cluster a to cluster b, and node l back. With gain(x)
// for what node x gains by crossing alone,
//
//	delta = gain(i) + gain(j) + gain(l) + 2 (c(i,j) − c(i,l) − c(j,l)).

func exchange(delta float64, i, j, l int32, a, b int) Move {
	return Move{Delta: delta, Size: 3, Steps: [3]Step{{min(i, j), int32(b)}, {max(i, j), int32(b)}, {l, int32(a)}}}
}

// scanExchanges looks at the exchanges of two nodes from one side for one from the other, whose
// net weight lies from low to high.
func (s *PairScan) scanExchanges(two, one *side, low, high float64) {
	allowance := 2*s.most - 4*s.Least
	for gi := range two.groups {
		g := &two.groups[gi]
		first := 0 // the lightest group of the other side that is heavy enough
		for hi := gi; hi < len(two.groups); hi++ {
			h := &two.groups[hi]
			for first < len(one.groups) && g.lightest+h.lightest-one.groups[first].heaviest > high {
				first++
			}
			if first == len(one.groups) {
				break
			}
			if g == h && g.to-g.from < 2 {
				continue
			}
			for back := first; back < len(one.groups); back++ {
				b := &one.groups[back]
				if g.heaviest+h.heaviest-b.lightest < low {
					break
				}
				if !s.prune(g.top + h.top + b.top + allowance) {
					s.scanExchangeGroups(two, one, g, h, b, low, high)
				}
			}
		}
	}
}

// scanExchangeGroups takes i from group g, j from group h and l from group back.
func (s *PairScan) scanExchangeGroups(two, one *side, g, h, back *group, low, high float64) {
	rest := back.top - 4*s.Least
	for x := g.from; x < g.to; x++ {
		if s.prune(two.gain[x] + h.top + 2*s.most + rest) {
			continue
		}
		i := two.nodes[x]
		for y := max(h.from, x+1); y < h.to; y++ {
			j := two.nodes[y]
			if s.prune(two.gain[x] + two.gain[y] + 2*s.most + rest) {
				continue
			}
			pair := two.gain[x] + two.gain[y] + 2*s.Between(int(i), int(j))
			if s.prune(pair + rest) {
				continue
			}
			if s.outOfTime(back.to - back.from) {
				return
			}
			weight := s.Weight[i] + s.Weight[j]
			for z := back.from; z < back.to; z++ {
				l := one.nodes[z]
				if net := weight - s.Weight[l]; net < low || net > high || s.prune(pair+one.gain[z]-4*s.Least) {
					continue
				}
				if delta := pair + one.gain[z] - 2*(s.Between(int(i), int(l))+s.Between(int(j), int(l))); !s.prune(delta) {
					s.consider(exchange(delta, i, j, l, two.cluster, one.cluster))
				}
			}
		}
	}
}

// FullExchangeScan evaluates every 2-1 exchange. It is the reference for the pruned scan.
type FullExchangeScan struct{ *Clustering }

// Scan implements Neighbourhood.
func (s FullExchangeScan) Scan(ch *Choice) {
	for a, members := range s.Members[:s.P] {
		for at, i := range members {
			for _, j := range members[at+1:] {
				s.scanPair(ch, a, int(i), int(j))
			}
			if s.Run.Expired() {
				return
			}
		}
	}
}

func (s FullExchangeScan) scanPair(ch *Choice, a, i, j int) {
	for l, b := range s.Cluster {
		if b == a || !s.Allows(a, b, s.Weight[i]+s.Weight[j]-s.Weight[l]) {
			continue
		}
		delta := s.ShiftGain(i, b) + s.ShiftGain(j, b) + s.ShiftGain(l, a) + 2*(s.Between(i, j)-s.Between(i, l)-s.Between(j, l))
		if delta >= ch.Best.Delta {
			ch.Consider(exchange(delta, int32(i), int32(j), int32(l), a, b))
		}
	}
}
