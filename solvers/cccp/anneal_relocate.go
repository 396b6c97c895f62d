package cccp

import (
	"math"
	"slices"
)

// trial records a change of whole clusters, so that it can be judged after a local descent, and undone.
type trial struct {
	steps   [][2]int // a site, and the cluster that it left
	touched []int
	before  float64 // the energy of the touched clusters
	members []int32
}

func (v *level) energy(k int) float64 {
	c := &v.clusters[k]
	if len(c.members) == 0 {
		return 0
	}
	energy := c.cost + v.penalty(k, c.load)
	if !math.IsInf(v.rent, 1) {
		energy += v.rent
	}
	return energy
}

func (v *level) touch(k int) {
	if t := &v.trial; !slices.Contains(t.touched, k) {
		t.touched = append(t.touched, k)
		t.before += v.energy(k)
	}
}

// record notes a step of the trial before it is made.
func (v *level) record(i, to int) {
	v.touch(v.clusterOf[i])
	v.touch(to)
	v.trial.steps = append(v.trial.steps, [2]int{i, v.clusterOf[i]})
}

func (v *level) beginTrial() {
	v.trial = trial{steps: v.trial.steps[:0], touched: v.trial.touched[:0], members: v.trial.members}
}

// dissolve gives each member of cluster a to the near cluster that takes it most cheaply.
func (v *level) dissolve(a int) bool {
	v.trial.members = append(v.trial.members[:0], v.clusters[a].members...)
	for _, member := range v.trial.members {
		v.run.Count(2 * neighbourCount)
		i, best, least := int(member), none, math.Inf(1)
		for at := range 2 * neighbourCount {
			b := int(v.terms[a].near[at/2])
			if at%2 == 1 {
				b = v.clusterOf[v.neighbours[i][at/2]]
			}
			if c, s := &v.clusters[b], &v.sites[i]; b != a && c.mass > 0 {
				if cost := float64(s.mass*distance(c.x-s.x, c.y-s.y)) + v.penalty(b, c.load+s.demand) - v.penalty(b, c.load); cost < least {
					best, least = b, cost
				}
			}
		}
		if best == none {
			return false
		}
		v.record(i, best)
		v.relink(i, best)
		v.clusters[best].load += v.sites[i].demand
	}
	v.refreshTouched()
	return true
}

// split starts a new cluster at a site, with the members that are nearer to it than to their centroid.
func (v *level) split(i int) bool {
	a := v.clusterOf[i]
	if len(v.clusters[a].members) < 2 {
		return false
	}
	b := v.freshCluster()
	v.terms[b].near = v.terms[a].near
	v.terms[b].near[neighbourCount/2-1] = int32(a)
	c, seed := &v.clusters[a], v.sites[i]
	v.run.Count(int64(len(c.members)))
	for at := len(c.members) - 1; at >= 0 && len(c.members) > 1; at-- {
		j := int(c.members[at])
		if s := v.sites[j]; j == i || distance(s.x-seed.x, s.y-seed.y) < distance(s.x-c.x, s.y-c.y) {
			v.record(j, b)
			v.relink(j, b)
		}
	}
	v.refreshTouched()
	return true
}

func (v *level) refreshTouched() {
	for _, k := range v.trial.touched {
		v.refresh(k)
	}
}

// relax transfers sites across the borders of the touched clusters while that lowers the energy.
func (v *level) relax() {
	margin := -1e-9 * v.cost / float64(len(v.sites))
	try := func(i, b int) bool {
		v.run.Count(1)
		if v.clusterOf[i] == b || v.opened(i, b) != 0 || !v.accepts(i, b, none, margin) {
			return false
		}
		v.record(i, b)
		v.exchange(i, b, none)
		return true
	}
	for pass, steps := 0, -1; pass < tuned.relaxPasses && len(v.trial.steps) > steps; pass++ {
		steps = len(v.trial.steps)
		for _, a := range v.trial.touched[:min(len(v.trial.touched), tuned.relaxClusters)] {
			v.trial.members = append(v.trial.members[:0], v.clusters[a].members...)
			for _, i := range v.trial.members {
				tried := a
				for _, j := range v.neighbours[i][:tuned.relaxNeighbours] {
					if b := v.clusterOf[j]; b != a && b != tried {
						tried = b
						if try(int(i), b) {
							break
						}
						try(int(j), a)
					}
				}
			}
		}
	}
}

// relocate tries to close a cluster, to open one, or both at once. Single moves cannot carry a
// cluster from where it is of little use to where it is needed.
func (v *level) relocate(temperature float64) {
	v.beginTrial()
	closes, opens := true, true
	if !math.IsInf(v.rent, 1) {
		kind := v.random.IntN(3)
		closes, opens = kind != 0, kind != 1
	}
	// Of two random choices, the cheaper cluster closes and the farther site gets a new one.
	a, other := v.clusterOf[v.random.IntN(len(v.sites))], v.random.IntN(len(v.clusters))
	if c := &v.clusters[other]; c.mass > 0 && c.load < v.clusters[a].load {
		a = other
	}
	i, j := v.random.IntN(len(v.sites)), v.random.IntN(len(v.sites))
	if v.strain(j) > v.strain(i) {
		i = j
	}
	if (!closes || v.dissolve(a)) && (!opens || v.split(i)) {
		v.relax()
		after := 0.0
		for _, k := range v.trial.touched {
			after += v.energy(k)
		}
		if after-v.trial.before < temperature*v.random.Exponential() {
			return
		}
	}
	for _, step := range slices.Backward(v.trial.steps) {
		v.relink(step[0], step[1])
	}
	v.refreshTouched()
}

// scatter gives each site to the nearest of some random sites, one for each open cluster.
func (v *level) scatter() {
	seeds, clusterOf := v.run.Rand.Perm(len(v.sites))[:v.open], make([]int, len(v.sites))
	v.run.Count(int64(len(v.sites)) * int64(len(seeds)))
	for i, s := range v.sites {
		found := newNearest(0)
		for k, seed := range seeds {
			found.show(k, v.sites[seed].x-s.x, v.sites[seed].y-s.y)
		}
		clusterOf[i] = int(found.index[0])
	}
	v.restart(clusterOf, nil)
}

// strain is what a site costs where it is.
func (v *level) strain(i int) float64 {
	s, k := &v.sites[i], v.clusterOf[i]
	return float64(s.mass*distance(s.x-v.clusters[k].x, s.y-v.clusters[k].y)) + float64(s.demand*v.terms[k].price)
}

// holdCount closes the lightest clusters or splits at strained sites until there are p, and keeps it so.
func (v *level) holdCount() {
	for v.rent = math.Inf(1); v.open > v.wanted; {
		lightest := none
		for k, c := range v.clusters {
			if c.mass > 0 && (lightest == none || c.load < v.clusters[lightest].load) {
				lightest = k
			}
		}
		v.beginTrial()
		v.surveyOne(lightest)
		v.dissolve(lightest)
	}
	for tries := 0; v.open < v.wanted && tries < tuned.splitTries*v.wanted; tries++ {
		i := v.random.IntN(len(v.sites))
		for range tuned.splitSample {
			if j := v.random.IntN(len(v.sites)); v.strain(j) > v.strain(i) {
				i = j
			}
		}
		v.beginTrial()
		v.split(i)
	}
}
