package cccp

import "math"

// cooling is the schedule of one level. Temperatures are shares of a site's mean cost, and a
// stiffness of 1 makes one site too many cost that much.
type cooling struct {
	*level
	hot, cold          float64
	soft, stiff        float64
	finest, relocating bool
	late               bool // it is worth checking for a new best
}

func (v *level) newCooling(hot float64, coarsest, finest, relocating bool) *cooling {
	c := &cooling{level: v, hot: hot, cold: tuned.coarseCold, finest: finest, relocating: coarsest && relocating}
	size := float64(len(v.sites)) / float64(v.open)
	switch {
	case !coarsest:
		c.hot, c.cold = tuned.fineHot, tuned.fineCold
		c.soft, c.stiff, v.priceStep = tuned.fineSoft/size, tuned.fineStiff, tuned.priceStep
	case !finest:
		c.soft = math.Exp2(tuned.coarseSoftLog+tuned.coarseSoftSpan*v.run.Rand.Float64()) / size
		c.stiff, v.priceStep = tuned.coarseStiff, tuned.priceStep
	default:
		// Clusters of a few points are bins to pack: prices mislead there, and limits must be nearly hard.
		packing := min(max(math.Pow(tuned.packingSize/size, tuned.packingPower), 1), tuned.maxPacking)
		c.soft, c.stiff, v.priceStep = packing*tuned.soleSoft, packing*tuned.soleStiff, tuned.solePriceStep/packing
	}
	switch {
	case v.wanted == 0:
		v.rent = v.opening
	case v.wanted >= tuned.manyClusters && coarsest:
		v.rent = tuned.startRent * v.cost / float64(v.open) // costs fall with about the square root of p
	default:
		v.holdCount()
	}
	for k := range v.terms {
		v.terms[k].boost = 1
	}
	return c
}

func (v *level) proposalsPerStage() int {
	return max(tuned.proposalsPerSite*len(v.sites), tuned.minProposals)
}

// step makes the stage, which is one iteration, that lies at x from 0 to 1 of the cooling.
func (c *cooling) step(x float64) {
	const perLook = 256 // proposals between looks at the clock
	quench := 1 - tuned.quenchShare
	steersCount := c.wanted > 0 && !math.IsInf(c.rent, 1)
	c.late = x > tuned.countHeld
	if steersCount && (c.late && c.open == c.wanted || x > tuned.countForced) {
		c.holdCount()
	} else if steersCount {
		c.rent *= 1 + min(max(float64(c.open-c.wanted)/float64(c.wanted), -tuned.maxCountError), tuned.maxCountError)/tuned.rentDivisor
	}
	siteCost := max(c.cost, 1e-3*c.opening, 1e-100) / float64(len(c.sites))
	temperature := siteCost * c.hot * math.Pow(c.cold/c.hot, min(x/quench, 1))
	c.stiffness = siteCost / (c.meanDemand * c.meanDemand) * c.soft * math.Pow(c.stiff/c.soft, x)
	overloadShare, tolerance := tuned.coarseOverload, c.meanDemand
	if c.finest {
		overloadShare, tolerance = tuned.finestOverload*math.Pow(tuned.overloadFall, x), 0
	}
	if x > quench {
		temperature, overloadShare = temperature*(1-x)/tuned.quenchShare, 0
	}
	for left := c.proposalsPerStage(); left > 0 && !c.run.Expired(); left -= perLook {
		c.propose(perLook, temperature)
	}
	for trial := 0; c.relocating && x < quench && trial < tuned.minRelocations+c.open/tuned.clustersPerRelocation &&
		!c.run.Expired(); trial++ {
		c.relocate(temperature)
	}
	c.steer(overloadShare, tolerance)
	c.survey(tuned.stageSurveys)
}
