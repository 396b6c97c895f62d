// Package duel decides between two solvers from paired runs, by a test that stays valid however often it is looked at.
//
// It bets on each pair, as in Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting" (2024). If
// the gains are symmetric about a value, a bet against that value is fair, and its wealth ever reaches w with a chance of at
// most 1/w. Gains are clipped at a scale that earlier pairs give, so heavy tails and failures need no special case.
package duel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Verdict is what the pairs show of the first solver.
type Verdict string

// The verdicts.
const (
	Better    Verdict = "better"
	Worse     Verdict = "worse"
	Level     Verdict = "level"
	Undecided Verdict = "undecided"
)

// stakes are the shares of their wealth that some gamblers bet. Bold ones find a clear gain soon, and timid ones a faint gain at all.
var stakes = [...]float64{0.05, 0.12, 0.25, 0.4, 0.55, 0.7, 0.8, 0.9, 0.95}

// wealth is each gambler's.
type wealth [len(stakes)]float64

func startingWealth() (w wealth) {
	floats.AddConst(1, w[:])
	return w
}

// bet settles a bet whose outcome is from −1 to 1.
func (w *wealth) bet(outcome float64) {
	const most = 1e300
	for at, stake := range stakes {
		w[at] = min(w[at]*(1+stake*outcome), most)
	}
}

func (w *wealth) mean() float64 { return floats.Sum(w[:]) / float64(len(w)) }

// Evidence gathers the gains of one solver over another. A gain is positive where it is better, and infinite where
// only the other failed.
type Evidence struct {
	margin, level float64

	gains, scales []float64
	loneFailures  int // the rival's, less its own
	// The bets that the gain is above 0, below 0, above −margin and below the margin.
	above, below, notWorse, notBetter wealth
}

// NewEvidence takes the gain that is too small to matter, and the chance of a false alarm.
func NewEvidence(margin, level float64) *Evidence {
	w := startingWealth()
	return &Evidence{margin: margin, level: level, above: w, below: w, notWorse: w, notBetter: w}
}

// Pairs counts the gains.
func (e *Evidence) Pairs() int { return len(e.gains) }

// Add takes the gain of the next pair.
func (e *Evidence) Add(gain float64) {
	e.scales, e.gains = append(e.scales, e.nextScale()), append(e.gains, gain)
	last := len(e.gains) - 1
	e.above.bet(e.outcome(last, 0))
	e.below.bet(-e.outcome(last, 0))
	e.notWorse.bet(e.outcome(last, -e.margin))
	e.notBetter.bet(-e.outcome(last, e.margin))
	if math.IsInf(gain, 0) {
		e.loneFailures += int(math.Copysign(1, gain))
	}
}

func (e *Evidence) outcome(pair int, centre float64) float64 {
	return max(-1, min(1, (e.gains[pair]-centre)/e.scales[pair]))
}

// nextScale is a size that nine in ten deviations from the median have stayed within. It is several margins at least, so
// that many ties cannot outweigh a few large differences.
func (e *Evidence) nextScale() float64 {
	const margins, share, settled, period = 5, 0.9, 64, 16
	if n := len(e.gains); n > settled && n%period != 0 {
		return e.scales[n-1]
	}
	finite := slices.DeleteFunc(slices.Clone(e.gains), func(gain float64) bool { return math.IsInf(gain, 0) })
	slices.Sort(finite)
	var deviations []float64
	for _, gain := range finite {
		if median := (finite[len(finite)/2] + finite[(len(finite)-1)/2]) / 2; gain != median {
			deviations = append(deviations, math.Abs(gain-median))
		}
	}
	scale := max(margins*e.margin, 1e-12)
	if slices.Sort(deviations); deviations != nil {
		scale = max(scale, deviations[int(share*float64(len(deviations)-1)+0.5)])
	}
	return scale
}

// needed is the wealth that refutes a value. Each of the two sides gets half the level.
func (e *Evidence) needed() float64 { return 2 / e.level }

// Odds returns the evidence for each verdict, as a share of what it needs.
func (e *Evidence) Odds() (better, worse, level float64) {
	return e.above.mean() / e.needed(), e.below.mean() / e.needed(), min(e.notWorse.mean(), e.notBetter.mean()) / e.needed()
}

// Verdict judges the pairs so far. Level needs all instances to have been seen. A gain that is shown, but seems to be within
// the margin, counts only if no further pair can settle that.
func (e *Evidence) Verdict(allSeen, isLast bool) Verdict {
	better, worse, level := e.Odds()
	switch {
	case level >= 1 && allSeen && e.loneFailures == 0:
		return Level
	case max(better, worse) < 1:
		return Undecided
	case !isLast && e.loneFailures == 0 && e.lean(e.margin) < 0 && e.lean(-e.margin) > 0:
		return Undecided
	case better >= 1:
		return Better
	}
	return Worse
}

// lean is positive if the gains lie above a value.
func (e *Evidence) lean(centre float64) (sum float64) {
	for pair := range e.gains {
		sum += e.outcome(pair, centre)
	}
	return sum
}

// Gain returns Huber's estimate, and the values that no bet has refuted. They are infinite where the pairs set no limit.
func (e *Evidence) Gain() (estimate, low, high float64) {
	refuted := func(centre, side float64) bool {
		w := startingWealth()
		for pair := range e.gains {
			w.bet(side * e.outcome(pair, centre))
		}
		return w.mean() >= e.needed()
	}
	first, last := e.edge(func(v float64) bool { return e.lean(v) > 0 }), e.edge(func(v float64) bool { return e.lean(v) >= 0 })
	if estimate = first/2 + last/2; math.IsNaN(estimate) || e.lean(0) == 0 {
		estimate = 0
	}
	return estimate, e.edge(func(v float64) bool { return refuted(v, 1) }), e.edge(func(v float64) bool { return !refuted(v, -1) })
}

// edge finds where a condition ends that holds for all lower values.
func (e *Evidence) edge(holds func(float64) bool) float64 {
	reach := 1.0
	for pair, gain := range e.gains {
		if reach = max(reach, e.scales[pair]); !math.IsInf(gain, 0) {
			reach = max(reach, math.Abs(gain)+e.scales[pair])
		}
	}
	low, high := -2*reach, 2*reach
	if !holds(low) {
		return math.Inf(-1)
	} else if holds(high) {
		return math.Inf(1)
	}
	for range 100 {
		if middle := low/2 + high/2; holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
