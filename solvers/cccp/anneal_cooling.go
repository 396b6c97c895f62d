package cccp

import "math"

// manyClusters is the p from which their number may fluctuate during a cooling.
const manyClusters = 64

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
	c := &cooling{level: v, hot: hot, cold: 0.025, finest: finest, relocating: coarsest && relocating}
	size := float64(len(v.sites)) / float64(v.open)
	switch {
	case !coarsest:
		c.hot, c.cold, c.soft, c.stiff, v.priceStep = 0.04, 0.005, 5/size, 3, 0.3
	case !finest:
		c.soft, c.stiff, v.priceStep = math.Exp2(2+3*v.run.Rand.Float64())/size, 6, 0.3
	default:
		// Clusters of a few points are bins to pack: prices mislead there, and limits must be nearly hard.
		packing := min(max(math.Pow(8/size, 4), 1), 64)
		c.soft, c.stiff, v.priceStep = packing*0.7, packing*10, 0.2/packing
	}
	switch {
	case v.wanted == 0:
		v.rent = v.opening
	case v.wanted >= manyClusters && coarsest:
		v.rent = 0.6 * v.cost / float64(v.open) // costs fall with about the square root of p
	default:
		v.holdCount()
	}
	for k := range v.terms {
		v.terms[k].boost = 1
	}
	return c
}

func (v *level) proposalsPerStage() int { return max(8*len(v.sites), 1024) }

// step makes the stage, which is one iteration, that lies at x from 0 to 1 of the cooling.
func (c *cooling) step(x float64) {
	const countHeld, countForced, quench, perLook = 0.8, 0.9, 0.96, 256
	steersCount := c.wanted > 0 && !math.IsInf(c.rent, 1)
	if c.late = x > countHeld; steersCount && (c.late && c.open == c.wanted || x > countForced) {
		c.holdCount()
	} else if steersCount {
		c.rent *= 1 + min(max(float64(c.open-c.wanted)/float64(c.wanted), -0.02), 0.02)/4
	}
	siteCost := max(c.cost, 1e-3*c.opening, 1e-100) / float64(len(c.sites))
	temperature := siteCost * c.hot * math.Pow(c.cold/c.hot, min(x/quench, 1))
	c.stiffness = siteCost / (c.meanDemand * c.meanDemand) * c.soft * math.Pow(c.stiff/c.soft, x)
	overloadShare, tolerance := 0.2, c.meanDemand
	if c.finest {
		overloadShare, tolerance = 0.15*math.Pow(0.1, x), 0
	}
	if x > quench {
		temperature, overloadShare = temperature*(1-x)/(1-quench), 0
	}
	for left := c.proposalsPerStage(); left > 0 && !c.run.Expired(); left -= perLook {
		c.propose(perLook, temperature)
	}
	for trial := 0; c.relocating && x < quench && trial < 2+c.open/32 && !c.run.Expired(); trial++ {
		c.relocate(temperature)
	}
	c.steer(overloadShare, tolerance)
	c.survey(16)
}
