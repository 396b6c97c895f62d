package cccp

import (
	"math"

	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers"
)

// none stands for no point or no cluster.
const none = -1

// site is a point, or on a coarse level several points: mass counts them.
type site struct{ x, y, mass, demand float64 }

func distance(dx, dy float64) float64 { return math.Sqrt(float64(dx*dx) + float64(dy*dy)) }

// sitesOf moves the points to the origin, which keeps sums of coordinates exact enough.
func sitesOf(in *cccp.Instance) []site {
	sites := make([]site, len(in.Points))
	for i, p := range in.Points {
		sites[i] = site{p.X - in.Points[0].X, p.Y - in.Points[0].Y, 1, p.Demand}
	}
	return sites
}

type cluster struct {
	members    []int32
	x, y       float64 // the centroid
	mass, load float64
	cost       float64 // the sum of distances to the centroid
	// The gradient of that sum in the centroid. It is not 0, since a mean is no median.
	slopeX, slopeY float64
}

// layout is an assignment of sites to clusters, some of which may be empty.
type layout struct {
	sites    []site
	capacity float64
	wanted   int // clusters; 0 in the generalised form
	opening  float64

	clusterOf []int
	slot      []int32 // by site: its place among the members
	clusters  []cluster
	open      int     // clusters with members
	cost      float64 // the sum of their costs
}

func newLayout(in *cccp.Instance, sites []site) *layout {
	l := &layout{
		sites: sites, capacity: in.Capacity * (1 + cccp.Slack/2), wanted: in.Clusters, opening: in.OpeningCost,
		clusterOf: make([]int, len(sites)), slot: make([]int32, len(sites)), clusters: make([]cluster, in.Clusters),
	}
	l.clear()
	return l
}

func (l *layout) clear() {
	for k := range l.clusters {
		l.clusters[k] = cluster{members: l.clusters[k].members[:0]}
	}
	for i := range l.clusterOf {
		l.clusterOf[i] = none
	}
	l.open, l.cost = 0, 0
}

// assign starts from a complete assignment.
func (l *layout) assign(clusterOf []int) {
	l.clear()
	for i, k := range clusterOf {
		for k >= len(l.clusters) {
			l.clusters = append(l.clusters, cluster{})
		}
		l.relink(i, k)
	}
	for k := range l.clusters {
		l.refresh(k)
	}
}

// relink changes the member lists only. Both clusters then need a refresh.
func (l *layout) relink(i, to int) {
	if from := l.clusterOf[i]; from != none {
		members := l.clusters[from].members
		last := members[len(members)-1]
		members[l.slot[i]], l.slot[last], l.clusters[from].members = last, l.slot[i], members[:len(members)-1]
	}
	c := &l.clusters[to]
	l.clusterOf[i], l.slot[i], c.members = to, int32(len(c.members)), append(c.members, int32(i))
}

// refresh computes a cluster's figures from its members, so that they never drift.
func (l *layout) refresh(k int) {
	c := &l.clusters[k]
	if c.mass > 0 {
		l.open--
	}
	var x, y, mass, load, cost, slopeX, slopeY float64
	for _, i := range c.members {
		s := &l.sites[i]
		x, y, mass, load = x+float64(s.x*s.mass), y+float64(s.y*s.mass), mass+s.mass, load+s.demand
	}
	if mass > 0 {
		x, y = x/mass, y/mass
		l.open++
	}
	for _, i := range c.members {
		s := &l.sites[i]
		if d := distance(x-s.x, y-s.y); d > 0 {
			pull := s.mass / d
			cost, slopeX, slopeY = cost+float64(s.mass*d), slopeX+float64(pull*(x-s.x)), slopeY+float64(pull*(y-s.y))
		}
	}
	l.cost += cost - c.cost
	c.x, c.y, c.mass, c.load, c.cost, c.slopeX, c.slopeY = x, y, mass, load, cost, slopeX, slopeY
}

var nobody site

func (l *layout) site(i int) *site {
	if i == none {
		return &nobody
	}
	return &l.sites[i]
}

// change is what becomes of a cluster when one site leaves it and another joins; either may be none.
type change struct {
	*cluster
	x, y float64 // the new centroid
	// own is the distance of the site that joins less that of the one that leaves.
	own float64
}

func (l *layout) change(k, leaves, joins int) change {
	c, out, in := &l.clusters[k], l.site(leaves), l.site(joins)
	mass := c.mass - out.mass + in.mass
	if mass == 0 {
		return change{cluster: c, x: c.x, y: c.y}
	}
	share := 1 / mass
	x := c.x + float64(share*(float64(in.mass*(in.x-c.x))-float64(out.mass*(out.x-c.x))))
	y := c.y + float64(share*(float64(in.mass*(in.y-c.y))-float64(out.mass*(out.y-c.y))))
	own := 0.0
	if joins != none {
		own = in.mass * distance(x-in.x, y-in.y)
	}
	if leaves != none {
		own -= float64(out.mass * distance(x-out.x, y-out.y))
	}
	return change{c, x, y, own}
}

// bound is a lower bound on the change in cost, in constant time: a sum of distances is convex, so
// it lies above its tangent at the old centroid. It is the tighter, the larger the cluster.
func (ch *change) bound() float64 {
	return ch.own + float64(ch.slopeX*(ch.x-ch.cluster.x)) + float64(ch.slopeY*(ch.y-ch.cluster.y))
}

// exact returns the change in cost.
func (l *layout) exact(ch *change) float64 {
	cost := ch.own
	for _, i := range ch.members {
		s := &l.sites[i]
		cost += float64(s.mass * distance(ch.x-s.x, ch.y-s.y))
	}
	return cost - ch.cost
}

// below reports whether sending site i to cluster b, and site j of b back unless it is none, changes
// the sum of distances by less than the limit.
func (l *layout) below(i, b, j int, limit float64) bool {
	from, to := l.change(l.clusterOf[i], i, j), l.change(b, j, i)
	return from.bound()+to.bound() < limit && l.exact(&from)+l.exact(&to) < limit
}

// exchange makes the move that below judges.
func (l *layout) exchange(i, b, j int) {
	a := l.clusterOf[i]
	if l.relink(i, b); j != none {
		l.relink(j, a)
	}
	l.refresh(a)
	l.refresh(b)
}

// opened returns by how many the open clusters change when site i moves to cluster b.
func (l *layout) opened(i, b int) int {
	change := 0
	if len(l.clusters[b].members) == 0 {
		change++
	}
	if len(l.clusters[l.clusterOf[i]].members) == 1 {
		change--
	}
	return change
}

// vacant returns an empty cluster, and adds one if there is none.
func (l *layout) vacant() int {
	for k := len(l.clusters) - 1; k >= 0 && l.open < len(l.clusters); k-- {
		if len(l.clusters[k].members) == 0 {
			return k
		}
	}
	l.clusters = append(l.clusters, cluster{})
	return len(l.clusters) - 1
}

func (l *layout) fits(k int, extra float64) bool { return l.clusters[k].load+extra <= l.capacity }

func (l *layout) objective() float64 { return l.cost + float64(l.opening*float64(l.open)) }

func (l *layout) feasible() bool {
	for k := range l.clusters {
		if !l.fits(k, 0) {
			return false
		}
	}
	return l.wanted == 0 || l.open <= l.wanted
}

// offer hands a feasible solution to the run if it is the best so far, with its clusters numbered
// without gaps. scratch has an entry for each site.
func (l *layout) offer(run *solvers.Run, scratch []int) bool {
	if !run.Improves(l.objective()) || !l.feasible() {
		return false
	}
	number := 0
	l.cost = 0
	for _, c := range l.clusters {
		for _, i := range c.members {
			scratch[i] = number
		}
		number, l.cost = number+min(len(c.members), 1), l.cost+c.cost
	}
	if !run.Offer(l.objective(), scratch) {
		return false
	}
	run.Metric("clusters", float64(l.open))
	return true
}
