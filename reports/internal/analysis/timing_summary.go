package analysis

import (
	"math"
	"math/rand/v2"

	"github.com/tabulab/tabulab/reports/stats"
)

// Horizon is the first time at which a run ended without a hit, or +Inf. Up to there, the sample is whole.
func (t Timing) Horizon() float64 {
	horizon := math.Inf(1)
	for _, attempt := range t.Attempts {
		if !attempt.Hit {
			horizon = min(horizon, attempt.Time)
		}
	}
	return horizon
}

// HitShare is the share of the runs that are known to have reached the target.
func (t Timing) HitShare() float64 { return 1 - float64(t.Missed+t.Stopped)/float64(len(t.Attempts)) }

// Median is +Inf if half of the runs missed.
func (t Timing) Median() float64 { return (t.Times[(len(t.Times)-1)/2] + t.Times[len(t.Times)/2]) / 2 }

// Expected is the expected running time as COCO defines it: all that the runs used, divided by the number that hit.
func (t Timing) Expected() float64 {
	switch hits := len(t.Attempts) - t.Missed; {
	case t.Stopped > 0:
		return math.NaN()
	case hits == 0:
		return math.Inf(1)
	default:
		return t.Used / float64(hits)
	}
}

// Speedup is the mean time, divided by the mean of the least of so many independent times. Where runs missed, all times are
// cut off at the horizon. That gives a lower bound, since a longer tail adds more to one run than to the least of several.
func (t Timing) Speedup(cores int) (speedup float64, atLeast bool) {
	n, horizon := float64(len(t.Times)), t.Horizon()
	if hits := t.Times.Reached(); math.IsInf(horizon, 1) && len(hits) > 0 { // a miss without a limit outlasted all hits
		horizon = hits[len(hits)-1]
	}
	var mean, least float64
	// Of all choices of that many runs, this share has the current one as its quickest.
	share := float64(cores) / n
	for rank, time := range t.Times {
		mean += min(time, horizon) / n
		if later := n - float64(rank) - 1; share > 0 {
			least += min(time, horizon) * share
			share *= max(0, later-float64(cores-1)) / max(1, later)
		}
	}
	if float64(cores) > n || math.IsInf(mean, 1) || least == 0 {
		return math.NaN(), false
	}
	return mean / least, t.Missed+t.Stopped > 0
}

// FittedSpeedup is that of the fitted exponential. It is NaN if runs missed, since nothing shows the tail that it rests on.
// A negative shift is no time, and counts as 0.
func (t Timing) FittedSpeedup(cores int) float64 {
	fit, fitted := t.Times.Fit()
	if !fitted || t.Missed+t.Stopped > 0 {
		return math.NaN()
	}
	shift := max(0, fit.Shift)
	return (shift + fit.Scale) / (shift + fit.Scale/float64(cores))
}

// TotalDraws is the size of a sample of total times.
const TotalDraws = 20_000

// Total draws the time to reach several targets one after another, each by a run of its own (Reyes and Ribeiro, 2018).
// One miss makes the total a miss.
func Total(parts []Timing) stats.RunTimes {
	random, totals := rand.New(rand.NewPCG(1, 2)), make([]float64, TotalDraws)
	for _, part := range parts {
		for at, draw := range random.Perm(TotalDraws) { // takes each run equally often
			totals[at] += part.Times[draw*len(part.Times)/TotalDraws]
		}
	}
	return stats.NewRunTimes(totals)
}
