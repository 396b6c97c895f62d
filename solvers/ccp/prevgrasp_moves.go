package ccp

import "math"

// destination is a cluster that a node fits, with what the node gains there.
type destination struct {
	cluster int
	gain    float64
}

// extendedInsertions is N1: node i moves from cluster k to cluster s, and if s has no room, a node
// j moves on from s to a third cluster t.
type extendedInsertions struct {
	*clustering
	exits   [][2]destination // by node: its two best, since one of them may be k
	topExit []float64        // by cluster
}

func newExtendedInsertions(c *clustering) *extendedInsertions {
	return &extendedInsertions{clustering: c, exits: make([][2]destination, c.n), topExit: make([]float64, c.p)}
}

func (x *extendedInsertions) findExits() {
	none := destination{cluster: -1, gain: math.Inf(-1)}
	for j := range x.exits {
		x.exits[j] = [2]destination{none, none}
	}
	for t := range x.p {
		room := x.room(t)
		for _, j := range x.byWeight {
			if x.weight[j] > room {
				break
			}
			exits, here := &x.exits[j], destination{t, x.shiftGain(j, t)}
			switch {
			case x.cluster[j] == t:
			case here.gain > exits[0].gain:
				exits[0], exits[1] = here, exits[0]
			case here.gain > exits[1].gain:
				exits[1] = here
			}
		}
	}
	for s := range x.p {
		x.topExit[s] = math.Inf(-1)
		for _, j := range x.members[s] {
			x.topExit[s] = max(x.topExit[s], x.exits[j][0].gain)
		}
	}
}

func (x *extendedInsertions) scan(ch *choice) {
	x.findExits()
	for k := range x.p {
		for s := range x.p {
			if s != k {
				x.scanPair(ch, k, s)
			}
		}
		if x.run.Expired() {
			return
		}
	}
}

func (x *extendedInsertions) scanPair(ch *choice, k, s int) {
	here, there, spare, room := x.gains(k), x.gains(s), x.spare(k), x.room(s)
	for _, i := range x.members[k] {
		if x.weight[i] > spare {
			return
		}
		gain, first := there[i]-here[i], step{i, int32(s)}
		if x.weight[i] <= room {
			if gain >= ch.best.delta {
				ch.consider(move{delta: gain, size: 1, steps: [3]step{first}})
			}
			continue
		}
		if gain+x.topExit[s]-x.least < ch.best.delta {
			continue
		}
		for _, j := range x.members[s] {
			exit := x.exits[j][0]
			if exit.cluster == k {
				exit = x.exits[j][1]
			}
			net := x.weight[i] - x.weight[j]
			if gain+exit.gain-x.least < ch.best.delta || exit.cluster < 0 || net > room || -net > x.spare(s) {
				continue
			}
			if delta := gain + exit.gain - x.between(int(i), int(j)); delta >= ch.best.delta {
				ch.consider(move{delta: delta, size: 2, steps: [3]step{first, {j, int32(exit.cluster)}}})
			}
		}
	}
}

// edgeInsertions is N2: both ends of an edge move to one cluster, or one end joins the other.
type edgeInsertions struct {
	*clustering
	movable []int // the nodes that may move to the cluster under scan
}

func newEdgeInsertions(c *clustering) *edgeInsertions {
	return &edgeInsertions{clustering: c, movable: make([]int, 0, c.n)}
}

func (x *edgeInsertions) scan(ch *choice) {
	for t := 0; t < x.p && !x.run.Expired(); t++ {
		movable, room, top := x.movable[:0], x.room(t), math.Inf(-1)
		for _, i := range x.byWeight {
			if x.weight[i] > room {
				break
			}
			if k := x.cluster[i]; k != t && x.weight[i] <= x.spare(k) {
				movable, top = append(movable, i), max(top, x.shiftGain(i, t))
			}
		}
		for at, i := range movable {
			gain := x.shiftGain(i, t)
			if gain >= ch.best.delta && x.hasEdgeInto(i, t) {
				ch.consider(move{delta: gain, size: 1, steps: [3]step{shift(i, t)}})
			}
			if gain+top+2*x.most >= ch.best.delta {
				x.scanPartners(ch, i, t, movable[at+1:])
			}
		}
	}
}

func (x *edgeInsertions) hasEdgeInto(i, t int) bool {
	for _, j := range x.members[t] {
		if x.between(i, int(j)) != 0 {
			return true
		}
	}
	return false
}

func (x *edgeInsertions) scanPartners(ch *choice, i, t int, partners []int) {
	gain, room := x.shiftGain(i, t), x.room(t)
	for _, j := range partners {
		weight := x.weight[i] + x.weight[j]
		if weight > room {
			return
		}
		benefit := x.between(i, j)
		delta := gain + x.shiftGain(j, t) + benefit
		if k := x.cluster[i]; k == x.cluster[j] {
			if delta += benefit; weight > x.spare(k) {
				continue
			}
		}
		if benefit != 0 && delta >= ch.best.delta {
			ch.consider(move{delta: delta, size: 2, steps: [3]step{shift(i, t), shift(j, t)}})
		}
	}
}
