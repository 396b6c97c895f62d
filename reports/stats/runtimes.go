package stats

import (
	"math"
	"slices"
)

// RunTimes is a sample of times to a target, sorted. A run that missed has an infinite time.
type RunTimes []float64

// NewRunTimes sorts a copy of the times.
func NewRunTimes(times []float64) RunTimes { return slices.Sorted(slices.Values(times)) }

// Reached returns the finite times.
func (t RunTimes) Reached() []float64 {
	count, _ := slices.BinarySearch(t, math.Inf(1))
	return t[:count]
}

// Missed counts the runs that did not reach the target.
func (t RunTimes) Missed() int { return len(t) - len(t.Reached()) }

// Probability returns the height at which the time of 0-based rank i is plotted.
func (t RunTimes) Probability(i int) float64 { return (float64(i) + 0.5) / float64(len(t)) }

// ExponentialQuantile returns −ln(1 − p) for the time of rank i.
func (t RunTimes) ExponentialQuantile(i int) float64 { return -math.Log1p(-t.Probability(i)) }

// Exponential is a shifted exponential distribution.
type Exponential struct{ Shift, Scale float64 }

// Fit draws a line through the quartile points of the Q–Q plot (Aiex, Resende and Ribeiro, 2007). It
// fails if the upper quartile is a miss, or if the quartiles are equal.
func (t RunTimes) Fit() (Exponential, bool) {
	lower, upper := (len(t)+3)/4-1, (3*len(t)+3)/4-1
	if len(t) < 4 || math.IsInf(t[upper], 1) || t[upper] == t[lower] {
		return Exponential{}, false
	}
	scale := (t[upper] - t[lower]) / (t.ExponentialQuantile(upper) - t.ExponentialQuantile(lower))
	return Exponential{Shift: t[lower] - scale*t.ExponentialQuantile(lower), Scale: scale}, true
}

// CDF returns the probability of a time up to x.
func (e Exponential) CDF(x float64) float64 { return max(0, -math.Expm1(-(x-e.Shift)/e.Scale)) }

// Band returns one standard deviation of the time at probability p, in a sample of n.
func (e Exponential) Band(p float64, n int) float64 {
	return e.Scale * math.Sqrt(p/((1-p)*float64(n)))
}

// Faster returns the probability that a run of t ends before a run of other; ties, and two misses,
// count half. The p-value is that of the Mann–Whitney test in its normal form, with the
// continuity correction.
func (t RunTimes) Faster(other RunTimes) (probability, p float64) {
	n, m := float64(len(t)), float64(len(other))
	ranks, ties := Ranks(slices.Concat(t, other))
	losses := -n * (n + 1) / 2
	for _, rank := range ranks[:len(t)] {
		losses += rank
	}
	variance := n * m / 12 * (n + m + 1 - ties/((n+m)*(n+m-1)))
	if variance <= 0 {
		return 0.5, 1
	}
	return 1 - losses/(n*m), twoSided(max(0, math.Abs(losses-n*m/2)-0.5) / math.Sqrt(variance))
}

// Exponentiality is Attempts.Exponentiality without the limits, so it cannot decide with a miss.
func (t RunTimes) Exponentiality() (rejected, decided bool) {
	attempts := make(Attempts, len(t))
	for i, time := range t {
		attempts[i] = Attempt{Time: time, Hit: !math.IsInf(time, 1)}
	}
	return attempts.Exponentiality()
}
