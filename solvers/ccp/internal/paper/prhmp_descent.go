package paper

import "github.com/tabulab/tabulab/solvers/ccp/internal/state"

// nodeDescent holds the local searches of PR_HMP, which take one node at a time.
type nodeDescent struct {
	*state.Clustering
	searches string
	byRoom   []opening // the clusters, with most room first
	found    []int     // scratch for attracting
	// By node: no cluster can offer it more than half of its positive benefits, if its own gives it that.
	content []float64

	// A swap depends on its two clusters alone, so one that has failed need not be tried again
	// until either changes. Time is counted in changes.
	now       int
	changedAt []int // by cluster
	triedAt   []int // by node: the first change that its last try did not see
}

type opening struct {
	cluster int
	room    float64
}

func newNodeDescent(c *state.Clustering, searches string) *nodeDescent {
	d := &nodeDescent{
		Clustering: c, searches: searches, byRoom: make([]opening, c.P), found: make([]int, c.P), content: make([]float64, c.N),
		changedAt: make([]int, c.P), triedAt: make([]int, c.N),
	}
	for k := range d.byRoom {
		d.byRoom[k].cluster = k
	}
	for _, e := range c.Edges {
		half := max(0, c.Benefits.Round(e.Benefit)) / 2
		d.content[e.I] += half
		d.content[e.J] += half
	}
	return d
}

func (d *nodeDescent) localSearch() {
	clear(d.triedAt)
	switch d.searches {
	case "move-1":
		d.move(true)
	case "move-max":
		d.move(false)
	case "swap-2":
		d.swap2()
	default:
		restart := d.Run.Rand.IntN(2) == 0
		for d.move(restart); d.swap2() && d.move(restart); {
		}
	}
	d.Offer()
}

// move takes the nodes by increasing traffic, and reassigns each that gains by it. After a
// reassignment, move-1 restarts at the first node and move-max goes on to the next.
func (d *nodeDescent) move(restart bool) (improved bool) {
	var visits int64
	d.sortByRoom()
	for at, idle := 0, 0; idle < d.N; at, idle = d.after(at), idle+1 {
		if at%32 == 0 && d.Run.Expired() {
			break
		}
		visits++
		i := d.ByWeight[at]
		if best := d.bestCluster(i); best != d.Cluster[i] {
			d.place(i, best)
			d.sortByRoom()
			improved, idle = true, -1
			if restart {
				at = -1
			}
		}
	}
	d.Run.Count(visits * int64(d.P-1))
	return improved
}

// bestCluster returns the first of the clusters where node i gains most, or its own if it gains
// nowhere. Few clusters have room for it, and only those are looked at.
func (d *nodeDescent) bestCluster(i int) int {
	from, weight := d.Cluster[i], d.Weight[i]
	best, most := from, d.Gain[from*d.N+i]
	if most >= d.content[i] {
		return from
	}
	for _, open := range d.byRoom {
		if weight > open.room {
			break
		}
		if gain := d.Gain[open.cluster*d.N+i]; gain > most || gain == most && best != from && open.cluster < best {
			best, most = open.cluster, gain
		}
	}
	if best != from && weight > d.Spare(from) {
		return from
	}
	return best
}

// sortByRoom is an insertion sort, since a move puts only two clusters out of order.
func (d *nodeDescent) sortByRoom() {
	order := d.byRoom
	for at, next := range order {
		for next.room = d.Room(next.cluster); at > 0 && order[at-1].room < next.room; at-- {
			order[at] = order[at-1]
		}
		order[at] = next
	}
}

// place moves a node, and notes the change to both clusters.
func (d *nodeDescent) place(i, k int) {
	d.now++
	d.changedAt[d.Cluster[i]], d.changedAt[k] = d.now, d.now
	d.Place(i, k)
}

// after returns the next place in the circle of nodes, without a division.
func (d *nodeDescent) after(at int) int {
	if at+1 == d.N {
		return 0
	}
	return at + 1
}

// swap2 takes the nodes by increasing traffic, and swaps each with the first partner that brings an
// improvement. Of two partners one must gain by crossing, so only those clusters are searched.
func (d *nodeDescent) swap2() (improved bool) {
	for at, idle := 0, 0; idle < d.N; at, idle = d.after(at), idle+1 {
		if at%8 == 0 && d.Run.Expired() {
			break
		}
		if d.swapFirst(d.ByWeight[at]) {
			improved, idle = true, -1
		}
	}
	return improved
}

func (d *nodeDescent) swapFirst(i int) bool {
	a := d.Cluster[i]
	here, weight := d.Gains(a), d.Weight[i]
	tried := d.triedAt[i]
	if d.changedAt[a] >= tried {
		tried = 0
	}
	d.triedAt[i] = d.now + 1
	for _, b := range d.attracting(i, here[i]+d.Least, tried) {
		if b == a {
			continue
		}
		there := d.Gains(b)
		gain := there[i] - here[i]
		least, most := d.Window(a, b)
		for at, j := range d.Members[b] {
			net, gains := weight-d.Weight[j], gain+here[j]-there[j] > 2*d.Between(i, int(j))
			if state.OneIf(gains)&state.OneIf(net >= least)&state.OneIf(net <= most) != 0 {
				d.Run.Count(d.partnersBefore(a, b) + int64(at) + 1)
				d.place(i, b)
				d.place(int(j), a)
				return true
			}
		}
	}
	d.Run.Count(int64(d.N - len(d.Members[a])))
	return false
}

// attracting returns the clusters k with I(i, k) above the bar that have changed since a time, valid until the next call.
func (d *nodeDescent) attracting(i int, bar float64, since int) []int {
	if bar >= d.content[i] || since > d.now {
		return nil
	}
	table, n, found, count := d.Gain[i:], d.N, d.found, 0
	for k, changed := range d.changedAt {
		found[count] = k
		count += state.OneIf(table[k*n] > bar) & state.OneIf(changed >= since)
	}
	return found[:count]
}

// partnersBefore returns the number of nodes that a node of cluster a meets before those of cluster b.
func (d *nodeDescent) partnersBefore(a, b int) (partners int64) {
	for k, members := range d.Members[:b] {
		if k != a {
			partners += int64(len(members))
		}
	}
	return partners
}
