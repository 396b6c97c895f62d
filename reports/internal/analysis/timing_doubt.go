package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/tabulab/tabulab/reports/stats"
)

// Margin is how far the share of hits may be off at any time up to the horizon, by Dvoretzky, Kiefer and Wolfowitz.
func (t Timing) Margin(level float64) float64 {
	return math.Sqrt(math.Log(2/level) / float64(2*len(t.Times)))
}

// Band returns the time, and the band's lower and upper edge from then on, for each hit up to the horizon.
func (t Timing) Band(level float64) (steps [][3]float64) {
	margin, horizon := t.Margin(level), t.Horizon()
	for rank, time := range t.Times.Reached() {
		if share := float64(rank+1) / float64(len(t.Times)); time <= horizon {
			steps = append(steps, [3]float64{time, max(0, share-margin), min(1, share+margin)})
		}
	}
	return steps
}

// Odds is the probability that a run of one algorithm hits before a run of another.
type Odds struct {
	Probability, P float64
	Interval       [2]float64
}

// Against gives Faster an interval: the score interval of Newcombe (2006, method 5), which holds also near 0 and 1. It is widened
// where the variance of DeLong is larger, as when the times of one algorithm spread far more.
func (t Timing) Against(other Timing, level float64) Odds {
	var o Odds
	if o.Probability, o.P = t.Faster(other); math.IsNaN(o.Probability) {
		o.Interval = [2]float64{math.NaN(), math.NaN()}
		return o
	}
	n, m := float64(len(t.Times)), float64(len(other.Times))
	variance := func(p float64) float64 { return p * (1 - p) * (1 + ((n+m)/2-1)*((1-p)/(2-p)+p/(1+p))) / (n * m) }
	widening := 1.0
	if ratio := (placementVariance(t.Times, other.Times) + placementVariance(other.Times, t.Times)) / variance(o.Probability); ratio > 1 &&
		!math.IsInf(ratio, 1) {
		widening = ratio
	}
	z := distuv.UnitNormal.Quantile(1 - level/2)
	for side, outside := range []float64{0, 1} {
		inside := o.Probability
		for range 50 {
			if p := (inside + outside) / 2; math.Abs(p-o.Probability) <= z*math.Sqrt(widening*variance(p)) {
				inside = p
			} else {
				outside = p
			}
		}
		o.Interval[side] = inside
	}
	return o
}

// placementVariance is that of the mean share of the others' times that lie below one's own.
func placementVariance(own, others stats.RunTimes) float64 {
	if len(own) < 2 {
		return 0
	}
	shares, below, upTo := slices.Clone(own), 0, 0
	for at, time := range own {
		for below < len(others) && others[below] < time {
			below++
		}
		for upTo < len(others) && others[upTo] <= time {
			upTo++
		}
		shares[at] = float64(below+upTo) / float64(2*len(others))
	}
	return stat.Variance(shares, nil) / float64(len(own))
}
