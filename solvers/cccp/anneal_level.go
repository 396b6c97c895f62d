package cccp

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/fastrand"
)

// level anneals the sites of one level of detail. Capacities are soft, by the method of multipliers:
// each cluster has a price for demand, and a stiffness that grows until it keeps to its capacity.
type level struct {
	*layout
	run        *solvers.Run
	random     fastrand.Source
	neighbours [][neighbourCount]int32
	cellOf     []int32 // by point of the instance: its site here
	sample     []int32 // by site: one of its points

	terms     []terms // by cluster
	stiffness float64
	priceStep float64 // in stiffnesses
	// rent is what an open cluster costs: the opening cost, or with many clusters and a given p, a
	// price that is steered to give p. It is infinite while their number is held.
	rent       float64
	meanDemand float64
	nextSurvey int

	trial trial
}

// terms is what a cluster pays for its load, and which clusters lie near it.
type terms struct {
	price, boost float64
	near         [neighbourCount]int32
}

// penalty is the augmented Lagrangian's term for cluster k. It is convex in the load, and its slope
// at the capacity is the price.
func (v *level) penalty(k int, load float64) float64 {
	if load <= v.capacity && v.terms[k].price == 0 {
		return 0
	}
	return v.penaltyNearCapacity(&v.terms[k], load-v.capacity)
}

func (v *level) penaltyNearCapacity(t *terms, over float64) float64 {
	stiffness := v.stiffness * t.boost
	if t.price+float64(2*stiffness*over) < 0 {
		return -t.price * t.price / (4 * stiffness)
	}
	return float64(over * (t.price + float64(stiffness*over)))
}

// freshCluster returns an empty cluster without a history.
func (v *level) freshCluster() int {
	k := v.vacant()
	for len(v.terms) < len(v.clusters) {
		v.terms = append(v.terms, terms{boost: 1})
	}
	v.terms[k].price, v.terms[k].boost = 0, 1
	return k
}

// accepts reports whether sending site i to cluster b, and j back, raises the energy by less than the
// allowance.
func (v *level) accepts(i, b, j int, allowance float64) bool {
	a := v.clusterOf[i]
	net, from, to := v.sites[i].demand-v.site(j).demand, v.clusters[a].load, v.clusters[b].load
	if j == none {
		if opened := v.opened(i, b); opened != 0 {
			if math.IsInf(v.rent, 1) {
				return false
			}
			allowance -= float64(float64(opened) * v.rent)
		}
	}
	if net != 0 {
		allowance -= v.penalty(a, from-net) - v.penalty(a, from) + v.penalty(b, to+net) - v.penalty(b, to)
	}
	return v.below(i, b, j, allowance)
}

// propose tries that many random moves by the Metropolis rule: transfers and swaps towards a
// neighbouring site or a near cluster, and now and then a new cluster of one.
func (v *level) propose(count int, temperature float64) {
	v.run.Count(int64(count))
	spare := none
	for range count {
		i, dice := v.random.IntN(len(v.sites)), v.random.Uint64()
		a, j := v.clusterOf[i], int(v.neighbours[i][(dice>>32)*neighbourCount>>32])
		b := v.clusterOf[j]
		switch {
		case dice&(tuned.birthOdds-1) == 0 && !math.IsInf(v.rent, 1):
			if spare == none || len(v.clusters[spare].members) > 0 {
				spare = v.freshCluster()
			}
			b, j = spare, none
		case a == b && dice>>8&(tuned.jumpOdds-1) == 0:
			b, j = int(v.terms[a].near[v.random.IntN(tuned.nearClusters)]), none
			if len(v.clusters[b].members) == 0 {
				continue
			}
		case dice>>8%8 < tuned.transferEighths:
			j = none
		case dice>>8%8 >= 8-tuned.farSwapEighths:
			j = int(v.clusters[b].members[v.random.IntN(len(v.clusters[b].members))])
		}
		if a != b && v.accepts(i, b, j, temperature*v.random.Exponential()) {
			v.exchange(i, b, j)
		}
	}
}

// survey renews the near clusters of that many clusters, in turn.
func (v *level) survey(count int) {
	for range min(count, len(v.clusters)) {
		v.nextSurvey = (v.nextSurvey + 1) % len(v.clusters)
		v.surveyOne(v.nextSurvey)
	}
}

func (v *level) surveyOne(a int) {
	found, c := newNearest(a), &v.clusters[a]
	for b := range v.clusters {
		if other := &v.clusters[b]; b != a && other.mass > 0 {
			found.show(b, other.x-c.x, other.y-c.y)
		}
	}
	v.terms[a].near = found.index
}

// steer moves each price by the overload, and stiffens the clusters that are overloaded beyond the
// tolerance for more than the given share of the time.
func (v *level) steer(overloadShare, tolerance float64) {
	for k := range v.clusters {
		t, over := &v.terms[k], v.clusters[k].load-v.capacity
		t.price = max(0, t.price+float64(v.priceStep*v.stiffness*min(t.boost, tuned.maxPriceBoost)*over))
		if over > tolerance {
			t.boost = min(t.boost*(1+tuned.boostStep*(1-overloadShare)), tuned.maxBoost)
		} else {
			t.boost = max(t.boost/(1+tuned.boostStep*overloadShare), 1)
		}
	}
}
