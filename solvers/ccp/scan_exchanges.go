package ccp

// A 2-1 exchange sends nodes i and j from cluster a to cluster b, and node l back. With gain(x)
// for what node x gains by crossing alone,
//
//	delta = gain(i) + gain(j) + gain(l) + 2 (c(i,j) − c(i,l) − c(j,l)).

func exchange(delta float64, i, j, l int32, a, b int) move {
	return move{delta: delta, size: 3, steps: [3]step{{min(i, j), int32(b)}, {max(i, j), int32(b)}, {l, int32(a)}}}
}

// scanExchanges looks at the exchanges of two nodes from one side for one from the other, whose
// net weight lies from low to high.
func (s *pairScan) scanExchanges(two, one *side, low, high float64) {
	allowance := 2*s.most - 4*s.least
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
func (s *pairScan) scanExchangeGroups(two, one *side, g, h, back *group, low, high float64) {
	rest := back.top - 4*s.least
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
			pair := two.gain[x] + two.gain[y] + 2*s.between(int(i), int(j))
			if s.prune(pair + rest) {
				continue
			}
			if s.outOfTime(back.to - back.from) {
				return
			}
			weight := s.weight[i] + s.weight[j]
			for z := back.from; z < back.to; z++ {
				l := one.nodes[z]
				if net := weight - s.weight[l]; net < low || net > high || s.prune(pair+one.gain[z]-4*s.least) {
					continue
				}
				if delta := pair + one.gain[z] - 2*(s.between(int(i), int(l))+s.between(int(j), int(l))); !s.prune(delta) {
					s.consider(exchange(delta, i, j, l, two.cluster, one.cluster))
				}
			}
		}
	}
}

// fullExchangeScan evaluates every 2-1 exchange. It is the reference for the pruned scan.
type fullExchangeScan struct{ *clustering }

func (s fullExchangeScan) scan(ch *choice) {
	for a, members := range s.members[:s.p] {
		for at, i := range members {
			for _, j := range members[at+1:] {
				s.scanPair(ch, a, int(i), int(j))
			}
			if s.run.Expired() {
				return
			}
		}
	}
}

func (s fullExchangeScan) scanPair(ch *choice, a, i, j int) {
	for l, b := range s.cluster {
		if b == a || !s.allows(a, b, s.weight[i]+s.weight[j]-s.weight[l]) {
			continue
		}
		delta := s.shiftGain(i, b) + s.shiftGain(j, b) + s.shiftGain(l, a) + 2*(s.between(i, j)-s.between(i, l)-s.between(j, l))
		if delta >= ch.best.delta {
			ch.consider(exchange(delta, int32(i), int32(j), int32(l), a, b))
		}
	}
}
