package state

import "sort"

// The size of a neighbourhood is the number of moves that a plain implementation would enumerate
// on the current solution, whether they are feasible or not. No node may be unassigned.

// Size implements Neighbourhood.
func (s *PairScan) Size() int64 { return s.pairMoves(s.kinds) }

// Size implements Neighbourhood.
func (s FullExchangeScan) Size() int64 { return s.pairMoves(Exchanges) }

func (c *Clustering) pairMoves(kinds MoveKinds) (moves int64) {
	n := int64(c.N)
	if kinds&Insertions != 0 {
		moves = n * int64(c.P-1)
	}
	if kinds == Insertions {
		return moves
	}
	var swaps, exchanges int64 // both twice over
	for _, members := range c.Members[:c.P] {
		inside := int64(len(members))
		swaps += inside * (n - inside)
		exchanges += inside * (n - inside) * (inside - 1)
	}
	if kinds&Swaps != 0 {
		moves += swaps / 2
	}
	if kinds&Exchanges != 0 {
		moves += exchanges / 2
	}
	return moves
}

// Size implements Neighbourhood. Each node tries each other cluster. Where it may leave its own but
// finds no room, each member there tries each third cluster.
func (x *ExtendedInsertions) Size() int64 {
	for at, i := range x.ByWeight {
		x.leavers[at+1] = x.leavers[at]
		if x.Weight[i] <= x.Spare(x.Cluster[i]) {
			x.leavers[at+1]++
		}
	}
	var ejections int64
	for s, members := range x.Members[:x.P] {
		room, spare := x.Room(s), x.Spare(s)
		fitting := sort.Search(x.N, func(at int) bool { return x.Weight[x.ByWeight[at]] > room })
		own := max(0, x.upTo(members, spare)-x.upTo(members, room))
		ejections += int64(x.leavers[x.N]-x.leavers[fitting]-own) * int64(len(members))
	}
	return x.pairMoves(Insertions) + ejections*int64(max(0, x.P-2))
}

// Size implements Neighbourhood. Each edge tries each cluster as the place for both of its ends.
func (x *EdgeInsertions) Size() int64 { return int64(len(x.Edges)) * int64(x.P) }
