package paper

import "github.com/tabulab/tabulab/solvers/ccp/internal/state"

// nodeDescent holds the local searches of PR_HMP, which take one node at a time.
type nodeDescent struct {
	*state.Clustering
	searches string
	byRoom   []int // the clusters, with most room first
	found    []int // scratch for attracting

	// A swap depends on its two clusters alone, so one that has failed need not be tried again
	// until either changes. Time is counted in changes.
	now       int
	changedAt []int // by cluster
	triedAt   []int // by node: the first change that its last try did not see
}

func newNodeDescent(c *state.Clustering, searches string) *nodeDescent {
	return &nodeDescent{
		Clustering: c, searches: searches, byRoom: state.Identity(c.P), found: make([]int, c.P),
		changedAt: make([]int, c.P), triedAt: make([]int, c.N),
	}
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
	for _, k := range d.byRoom {
		if weight > d.Room(k) {
			break
		}
		if gain := d.Gain[k*d.N+i]; gain > most || gain == most && best != from && k < best {
			best, most = k, gain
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
	for at, k := range order {
		for room := d.Room(k); at > 0 && d.Room(order[at-1]) < room; at-- {
			order[at] = order[at-1]
		}
		order[at] = k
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
	here, weight, floor := d.Gains(a), d.Weight[i], 2*d.Least
	tried := d.triedAt[i]
	if d.changedAt[a] >= tried {
		tried = 0
	}
	d.triedAt[i] = d.now + 1
	for _, b := range d.attracting(i, here[i]+d.Least) {
		if b == a || d.changedAt[b] < tried {
			continue
		}
		there := d.Gains(b)
		gain := there[i] - here[i]
		for at, j := range d.Members[b] {
			apart := gain + here[j] - there[j]
			if apart > floor && d.Allows(a, b, weight-d.Weight[j]) && apart > 2*d.Between(i, int(j)) {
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

// attracting returns the clusters k with I(i, k) above the bar, valid until the next call.
func (d *nodeDescent) attracting(i int, bar float64) []int {
	table, n, found, count := d.Gain, d.N, d.found, 0
	for k := range found {
		found[count] = k
		count += oneIf(table[k*n+i] > bar)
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
