package state

import "math"

// destination is a cluster that a node fits, with what the node gains there.
type destination struct {
	cluster int
	gain    float64
}

// ExtendedInsertions is N1: node i moves from cluster k to cluster s, and if s has no room, a node
// j moves on from s to a third cluster t.
type ExtendedInsertions struct {
	*Clustering
	exits   [][2]destination // by node: its two best, since one of them may be k
	topExit []float64        // by cluster
	leavers []int            // leavers[r] of the r lightest nodes may leave their clusters
}

// NewExtendedInsertions returns N1 of a solution.
func NewExtendedInsertions(c *Clustering) *ExtendedInsertions {
	return &ExtendedInsertions{Clustering: c, exits: make([][2]destination, c.N), topExit: make([]float64, c.P), leavers: make([]int, c.N+1)}
}

func (x *ExtendedInsertions) findExits() {
	none := destination{cluster: -1, gain: math.Inf(-1)}
	for j := range x.exits {
		x.exits[j] = [2]destination{none, none}
	}
	for t := range x.P {
		room := x.Room(t)
		for _, j := range x.ByWeight {
			if x.Weight[j] > room {
				break
			}
			exits, here := &x.exits[j], destination{t, x.ShiftGain(j, t)}
			switch {
			case x.Cluster[j] == t:
			case here.gain > exits[0].gain:
				exits[0], exits[1] = here, exits[0]
			case here.gain > exits[1].gain:
				exits[1] = here
			}
		}
	}
	for s := range x.P {
		x.topExit[s] = math.Inf(-1)
		for _, j := range x.Members[s] {
			x.topExit[s] = max(x.topExit[s], x.exits[j][0].gain)
		}
	}
}

// Scan implements Neighbourhood.
func (x *ExtendedInsertions) Scan(ch *Choice) {
	x.findExits()
	for k := range x.P {
		for s := range x.P {
			if s != k {
				x.scanPair(ch, k, s)
			}
		}
		if x.Run.Expired() {
			return
		}
	}
}

func (x *ExtendedInsertions) scanPair(ch *Choice, k, s int) {
	here, there, spare, room := x.Gains(k), x.Gains(s), x.Spare(k), x.Room(s)
	for _, i := range x.Members[k] {
		if x.Weight[i] > spare {
			return
		}
		gain, first := there[i]-here[i], Step{i, int32(s)}
		if x.Weight[i] <= room {
			if gain >= ch.Best.Delta {
				ch.Consider(Move{Delta: gain, Size: 1, Steps: [3]Step{first}})
			}
			continue
		}
		if gain+x.topExit[s]-x.Least < ch.Best.Delta {
			continue
		}
		for _, j := range x.Members[s] {
			exit := x.exits[j][0]
			if exit.cluster == k {
				exit = x.exits[j][1]
			}
			net := x.Weight[i] - x.Weight[j]
			if gain+exit.gain-x.Least < ch.Best.Delta || exit.cluster < 0 || net > room || -net > x.Spare(s) {
				continue
			}
			if delta := gain + exit.gain - x.Between(int(i), int(j)); delta >= ch.Best.Delta {
				ch.Consider(Move{Delta: delta, Size: 2, Steps: [3]Step{first, {j, int32(exit.cluster)}}})
			}
		}
	}
}

// EdgeInsertions is N2: both ends of an edge move to one cluster, or one end joins the other.
type EdgeInsertions struct {
	*Clustering
	movable   []int     // the nodes that may move to the cluster under scan
	strongest []float64 // by node: its largest benefit, or 0
}

// NewEdgeInsertions returns N2 of a solution.
func NewEdgeInsertions(c *Clustering) *EdgeInsertions {
	x := &EdgeInsertions{Clustering: c, movable: make([]int, 0, c.N), strongest: make([]float64, c.N)}
	for _, e := range c.Edges {
		benefit := c.Benefits.Round(e.Benefit)
		x.strongest[e.I] = max(x.strongest[e.I], benefit)
		x.strongest[e.J] = max(x.strongest[e.J], benefit)
	}
	return x
}

// Scan implements Neighbourhood.
func (x *EdgeInsertions) Scan(ch *Choice) {
	for t := 0; t < x.P && !x.Run.Expired(); t++ {
		movable, room := x.movable[:0], x.Room(t)
		for _, i := range x.ByWeight {
			if x.Weight[i] > room {
				break
			}
			if k := x.Cluster[i]; k != t && x.Weight[i] <= x.Spare(k) {
				movable = append(movable, i)
			}
		}
		for _, i := range movable {
			gain := x.ShiftGain(i, t)
			if gain >= ch.Best.Delta && x.hasEdgeInto(i, t) {
				ch.Consider(Move{Delta: gain, Size: 1, Steps: [3]Step{Shift(i, t)}})
			}
			// A pair is found from the end that gains more, so the other gains no more than this one.
			if 2*(gain+x.strongest[i]) >= ch.Best.Delta {
				x.scanPartners(ch, i, t, movable)
			}
		}
	}
}

func (x *EdgeInsertions) hasEdgeInto(i, t int) bool {
	for _, j := range x.Members[t] {
		if x.Between(i, int(j)) != 0 {
			return true
		}
	}
	return false
}

func (x *EdgeInsertions) scanPartners(ch *Choice, i, t int, partners []int) {
	gain, room := x.ShiftGain(i, t), x.Room(t)
	for _, j := range partners {
		weight := x.Weight[i] + x.Weight[j]
		if weight > room {
			return
		}
		benefit := x.Between(i, j)
		if benefit == 0 || j == i {
			continue
		}
		delta := gain + x.ShiftGain(j, t) + benefit
		if k := x.Cluster[i]; k == x.Cluster[j] {
			delta += benefit
			if weight > x.Spare(k) {
				continue
			}
		}
		if delta < ch.Best.Delta {
			continue
		}
		lighter, heavier := i, j
		if x.rank[j] < x.rank[i] {
			lighter, heavier = j, i
		}
		ch.Consider(Move{Delta: delta, Size: 2, Steps: [3]Step{Shift(lighter, t), Shift(heavier, t)}})
	}
}
