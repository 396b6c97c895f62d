package ccp

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/fastrand"
	"github.com/tabulab/tabulab/solvers/internal/pace"
)

// annealer cools one solution at a time, and steers each cluster's price so that the cluster lies
// outside its limits for a set share of the time.
type annealer struct {
	*trader
	run       *solvers.Run
	hot, cold float64
	vigour    float64 // scales the steps of the prices

	timesOutside []int     // by cluster, in this stage
	streak       []float64 // stages in a row that were all outside (> 0) or all inside (< 0)

	found     individual // the best feasible solution of this cooling
	offered   int64      // the benefit that the run last got
	sinceLook int        // visits since the run was last offered anything
}

// individual is a feasible solution, with the prices and the vigour that made it.
type individual struct {
	cluster []int
	price   []float64
	vigour  float64
	warmth  float64 // around which its offspring are reheated: 0 is cold and 1 is hot
	benefit int64
}

const noBenefit = math.MinInt64

func (m *model) newIndividual() individual {
	return individual{cluster: make([]int, m.n), price: make([]float64, m.p), benefit: noBenefit}
}

func newAnnealer(run *solvers.Run, m *model) *annealer {
	return &annealer{
		trader: newTrader(newSoftClustering(m), fastrand.New(run.Rand)), run: run, vigour: 2,
		timesOutside: make([]int, m.p), streak: make([]float64, m.p), found: m.newIndividual(), offered: noBenefit,
	}
}

const samplesPerStage = 16

func (a *annealer) visitsPerStage() int { return samplesPerStage * max(min(2*a.p, 128), a.p/4, 16) }

// outsideShare is the share of time that a cluster may spend outside its limits while it is hot. A
// third of it remains when it is cold. With many clusters it must be small, or they would never all
// be inside at once.
func (a *annealer) outsideShare() float64 { return min(max(2.5/float64(a.p), 0.04), 0.15) }

// keep saves the solution if it is feasible and the best of this cooling.
func (a *annealer) keep() {
	if a.violated == 0 && a.benefit > a.found.benefit {
		a.found.benefit = a.benefit
		copy(a.found.cluster, a.cluster)
	}
}

// offer sums the unscaled benefits of the saved solution for the run.
func (a *annealer) offer() {
	if a.found.benefit <= a.offered {
		return
	}
	a.offered, a.sinceLook = a.found.benefit, 0
	benefit, cluster := 0.0, a.found.cluster
	for _, e := range a.edges {
		if cluster[e.I] == cluster[e.J] {
			benefit += a.benefits.round(e.Benefit)
		}
	}
	a.run.Offer(a.objective(benefit), cluster)
}

// stage is one iteration: some visits at one temperature, and then new prices.
func (a *annealer) stage(temperature, outsideShare float64) {
	const visitsPerLook = 256
	clear(a.timesOutside)
	visits, moves := a.visitsPerStage(), 0
	for sample := range samplesPerStage {
		for visit := range visits / samplesPerStage {
			if a.visit(temperature) {
				moves++
				a.keep()
			}
			if visit%visitsPerLook == 0 && (sample > 0 || visit > 0) && a.run.Expired() {
				return
			}
		}
		for k := range a.timesOutside {
			a.timesOutside[k] += a.outside(k)
		}
	}
	if rate := float64(moves) / float64(visits); rate > 0.97 {
		a.width = max(minWidth, a.width-8)
	} else if rate < 0.9 {
		a.width = min(maxWidth, a.width+8)
	}
	a.steerPrices(temperature, outsideShare)
	// An offer reads every edge, so it waits until the search has done far more work than that.
	if a.sinceLook += visits; a.sinceLook > len(a.edges)/8 {
		a.offer()
	}
}

// steerPrices moves each price by a step on the scale of the temperature. The step grows while a
// cluster stays on one side of its limits, and is large for a cluster that is running away.
func (a *annealer) steerPrices(temperature, outsideShare float64) {
	const highest = 1 << 60
	base := max(temperature, a.cold) / a.unit
	for k, times := range a.timesOutside {
		excess := float64(times)/samplesPerStage - outsideShare
		if oneSided := times == 0 || times == samplesPerStage; oneSided && excess*a.streak[k] > 0 {
			a.streak[k] += math.Copysign(1, excess)
		} else {
			a.streak[k] = math.Copysign(1, excess)
		}
		step := float64(a.vigour*base) + float64(a.price[k]*min(0.1, 0.004*(math.Abs(a.streak[k])-1)))
		if a.violation(k, a.load[k]) > a.reach {
			step = a.price[k] / 2
		}
		a.price[k] = min(max(a.price[k]+float64(step*excess), base/10), highest/a.unit)
	}
}

// settle forces the solution within its limits, by raising the prices of the clusters that break
// them. Its rounds are bounded, since there may be no feasible solution.
func (a *annealer) settle() {
	const rounds = 400
	trades := min(8+8*a.n/a.p, 512)
	copy(a.found.price, a.price)
	for round := 0; round < rounds && a.violated > 0 && !a.run.Expired(); round++ {
		for k := range a.p {
			if a.outside(k) == 0 || a.run.Expired() {
				continue
			}
			a.price[k] *= 1.15
			for trade := 0; trade < trades && a.outside(k) > 0; trade++ {
				a.trade(k, a.otherThan(k), a.cold)
				if a.violated > 0 && trade%4 == 3 {
					a.visit(a.cold)
				}
			}
		}
	}
	a.keep()
	copy(a.price, a.found.price)
}

// cool anneals from a temperature down to cold, and ends with a quench.
func (a *annealer) cool(from float64, stages int) {
	const quench, forgetStart = 0.95, 0.3
	a.found.benefit = noBenefit
	p := pace.Start(a.run, stages, 0.98)
	copy(a.found.price, a.price)
	for x, more := p.Next(); more; x, more = p.Next() {
		if x < forgetStart { // or a gentle reheating would only return its parent
			a.offer()
			a.found.benefit = noBenefit
		}
		if x < quench {
			temperature := from * math.Pow(a.cold/from, x/quench)
			warmth := math.Log(temperature/a.cold) / math.Log(a.hot/a.cold)
			a.stage(temperature, a.outsideShare()*math.Pow(3, min(warmth, 1)-1))
			copy(a.found.price, a.price)
		} else {
			a.stage(a.cold*(1-x)/(1-quench), 0)
		}
	}
	copy(a.price, a.found.price)
	a.settle()
	a.offer()
}

// calibrate cools fast over a wide range, and finds the temperatures between which the solution
// freezes from the share of nodes that still change cluster.
func (a *annealer) calibrate() {
	const start, ratio, steps = 32, 0.75, 32
	const hotMobility, coldMobility = 0.5, 0.15
	stagesPerStep := max(2, 4*a.n/a.visitsPerStage())
	before := append([]int(nil), a.cluster...)
	first, melted, hot := start*a.spread, 0.0, 0.0
	p := pace.Start(a.run, steps*stagesPerStep, 0.3)
	for x, more := p.Next(); more; x, more = p.Next() {
		a.cold = first * math.Pow(ratio, math.Floor(x*steps))
		if a.stage(a.cold, a.outsideShare()); p.Done%stagesPerStep != 0 {
			continue
		}
		mobile := 0.0
		for i, k := range a.cluster {
			if k != before[i] {
				mobile += 1 / float64(a.n)
			}
		}
		copy(before, a.cluster)
		if melted = max(melted, mobile); mobile >= hotMobility*melted {
			hot = a.cold
		} else if mobile <= coldMobility*melted || a.cold < hot/20 {
			break
		}
	}
	if hot == 0 { // the budget was too small to measure anything; this is typical
		hot, a.cold = a.spread, a.spread/6
	}
	a.hot = max(hot, 2*a.cold)
	a.settle()
	a.offer()
}
