package cccp

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/fastrand"
	"github.com/tabulab/tabulab/solvers/internal/pace"
)

// annealer is multilevel-anneal. It merges points into sites until a cluster holds about twenty,
// anneals those, and then refines level by level at low temperatures.
type annealer struct {
	run      *solvers.Run
	levels   []*level // coarsest first; the last has the points themselves
	clusters int      // about how many there will be
	scratch  []int
	best     []int
}

func solveAnneal(run *solvers.Run, instance instances.Instance, _ solvers.Values) error {
	in := instance.(*cccp.Instance)
	a := &annealer{run: run, scratch: make([]int, len(in.Points))}
	points := newLayout(in, sitesOf(in))
	a.clusters = estimateClusters(points)
	bisect(points.sites, newCells(points.sites).all[0].members, 0, a.clusters, a.scratch)
	points.assign(a.scratch)
	run.Count(int64(len(points.sites)))
	points.repair(run)
	a.offer(points)
	if run.Expired() {
		return nil
	}
	a.buildLevels(in, points)
	if run.Expired() {
		return nil
	}
	a.cool(tuned.minStages, tuned.firstShare, tuned.melt, true)
	// The coolings' length and their number both grow with the square root of the budget.
	n := float64(len(a.levels[0].sites))
	sweep := n / float64(a.levels[0].proposalsPerStage())
	stages := max(math.Sqrt(pace.Left(run)*sweep*n*n/tuned.lengthDivisor), float64(tuned.minStages))
	for round := 0; run.Next(); round++ {
		if run.Borrow(a.scratch) {
			points.assign(a.scratch)
			a.offer(points)
		}
		length := int(stages)
		if b := run.Budget(); pace.Left(run) < tuned.lastStretch*stages && (b.Seconds > 0 || b.Iterations > 0 || b.Evaluations > 0) {
			length = math.MaxInt // the last one takes all that is left
		}
		switch {
		case round%3 == 1 && a.best != nil:
			a.project(a.best)
			a.cool(length, tuned.coolingShare, tuned.reheat*(0.5+run.Rand.Float64()), true)
		case round%3 == 2 && len(a.levels) > 1 && a.clusters < tuned.manyClusters:
			// A coarse level can mistake the best shape every time, so some shapes are left to chance.
			for range tuned.scatters {
				a.levels[0].scatter()
				a.cool(max(int(stages)/tuned.scatters, tuned.minStages), tuned.coolingShare, tuned.scatterHeat, false)
			}
		default:
			a.cool(length, tuned.coolingShare, tuned.melt, true)
		}
	}
	return nil
}

func (a *annealer) offer(l *layout) {
	if l.offer(a.run, a.scratch) {
		a.best = append(a.best[:0], a.scratch...)
	}
}

func totalDemand(sites []site) (total float64) {
	for _, s := range sites {
		total += s.demand
	}
	return total
}

// estimateClusters returns p, or for the generalised form, a count at which a further cut would save
// about its opening cost.
func estimateClusters(l *layout) int {
	if l.wanted > 0 {
		return l.wanted
	}
	cut := newCells(l.sites)
	cut.refine(math.Inf(1), func(spread float64) bool { return tuned.savedByCut*spread > l.opening })
	return min(max(cut.Len(), int(math.Ceil(totalDemand(l.sites)/l.capacity/tuned.startFill))), len(l.sites))
}

func (a *annealer) buildLevels(in *cccp.Instance, points *layout) {
	n, demand := len(points.sites), totalDemand(points.sites)
	add := func(l *layout, cells []cell) {
		v := &level{
			layout: l, run: a.run, random: fastrand.New(a.run.Rand), neighbours: neighboursOf(l.sites, a.run.Expired),
			cellOf: make([]int32, n), meanDemand: max(demand, 1e-100) / float64(len(l.sites)),
		}
		for at, c := range cells {
			v.sample = append(v.sample, c.members[0])
			for _, i := range c.members {
				v.cellOf[i] = int32(at)
			}
		}
		a.levels = append(a.levels, v)
	}
	cut := newCells(points.sites)
	for size := tuned.sitesPerCluster * a.clusters; tuned.minCoarsening*size < n && !a.run.Expired(); size *= tuned.levelGrowth {
		cut.refine(tuned.maxSiteDemand*demand/float64(size), func(float64) bool { return cut.Len() < size })
		sites := make([]site, cut.Len())
		for at, c := range cut.all {
			sites[at] = c.site
		}
		if len(sites) > a.clusters {
			add(newLayout(in, sites), cut.all)
		}
	}
	add(points, nil)
	a.project(points.clusterOf)
}

// project starts the coarsest level from an assignment of the points.
func (a *annealer) project(clusterOf []int) {
	top := a.levels[0]
	copy(a.scratch, clusterOf)
	for at, i := range top.sample {
		a.scratch[at] = clusterOf[i]
	}
	top.restart(a.scratch[:len(top.sites)], nil)
}

// restart takes an assignment, and the terms that go with it if they are known.
func (v *level) restart(clusterOf []int, inherited []terms) {
	v.assign(clusterOf)
	v.terms = append(v.terms[:0], inherited...)
	for len(v.clusters) < len(v.terms) {
		v.clusters = append(v.clusters, cluster{})
	}
	for len(v.terms) < len(v.clusters) {
		v.terms = append(v.terms, terms{boost: 1})
	}
	v.survey(tuned.startSurveys)
}

// cool anneals the coarsest level from a temperature, which is a share of a site's mean cost, and
// then the finer ones.
func (a *annealer) cool(stages int, share, hot float64, relocating bool) {
	coarseShare := 1 - tuned.fineShare
	phase := pace.Start(a.run, stages, share)
	x, more := phase.Next()
	for depth, v := range a.levels {
		from, until, finest := 0.0, 1.0, depth == len(a.levels)-1
		if finer := float64(len(a.levels) - 1); depth == 0 && !finest {
			until = coarseShare
		} else if depth > 0 {
			from, until = coarseShare+tuned.fineShare*float64(depth-1)/finer, coarseShare+tuned.fineShare*float64(depth)/finer
			if a.run.Expired() {
				return
			}
			a.refine(a.levels[depth-1], v)
		}
		c := v.newCooling(hot, depth == 0, finest, relocating)
		for ; more && x < until; x, more = phase.Next() {
			c.step((x - from) / (until - from))
			if finest && c.late {
				a.offer(v.layout)
			}
		}
		if v.wanted > 0 {
			v.holdCount()
		}
	}
	points := a.levels[len(a.levels)-1]
	points.repair(a.run)
	a.offer(points.layout)
}

func (a *annealer) refine(coarse, fine *level) {
	for at := range fine.sites {
		point := int32(at)
		if fine.sample != nil {
			point = fine.sample[at]
		}
		a.scratch[at] = coarse.clusterOf[coarse.cellOf[point]]
	}
	fine.restart(a.scratch[:len(fine.sites)], coarse.terms)
}
