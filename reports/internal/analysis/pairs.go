package analysis

import (
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Pair is Wilcoxon's test of algorithms A and B. Nothing in it but Holm depends on a third.
type Pair struct {
	A, B int
	stats.SignedRanks
	Instances int     // those on which neither has a gap
	Holm      float64 // P, corrected over the pairs that were tested together

	level float64
}

// Winner returns the algorithm that is significantly better after the correction, or -1.
func (p Pair) Winner() int {
	switch {
	case p.Holm >= p.level:
		return -1
	case p.Effect > 0:
		return p.A
	}
	return p.B
}

// Pair tests two algorithms on their own.
func (t *Tests) Pair(a, b int) Pair {
	differences := make([]float64, 0, len(t.costs))
	for _, costs := range t.costs {
		if !math.IsNaN(costs[a].value) && !math.IsNaN(costs[b].value) {
			differences = append(differences, t.difference(costs[a], costs[b]))
		}
	}
	pair := Pair{A: a, B: b, SignedRanks: stats.NewSignedRanks(differences), Instances: len(differences), level: t.Level}
	if t.Normal {
		pair.P = pair.NormalP
	}
	pair.Holm = pair.P
	return pair
}

// difference is positive if a is worse. A failure loses by more than any finite amount, and so does
// a miss against a hit within its limit. Against a later hit, a miss decides nothing.
func (t *Tests) difference(a, b cost) float64 {
	switch {
	case a.asValue().Agrees(b.asValue()):
		return 0
	case math.IsInf(a.value, 0) || math.IsInf(b.value, 0):
		return a.value - b.value
	case a.censored && (b.censored || a.value < b.value), b.censored && b.value < a.value:
		return 0
	case a.censored || b.censored:
		return math.Copysign(math.Inf(1), a.value-b.value)
	case t.Differences == study.Relative:
		return 100 * (a.value - b.value) / t.magnitude(min(a.value, b.value))
	}
	return a.value - b.value
}

// Centre returns the algorithm whose pairs alone are tested, or -1 if all pairs are.
func (t *Tests) Centre() int {
	if centre := t.Index(t.Control); centre >= 0 || len(t.Algorithms) <= MaxAllPairs {
		return centre
	}
	return t.Leader()
}

// Pairs tests the pairs of algorithms that share an instance.
func (t *Tests) Pairs() []Pair {
	centre := t.Centre()
	var pairs []Pair
	for a := range t.Algorithms {
		for b := a + 1; b < len(t.Algorithms); b++ {
			if centre < 0 || a == centre || b == centre {
				pairs = append(pairs, Pair{A: a, B: b})
			}
		}
	}
	pairs = EachPair(pairs, func(pair Pair) Pair { return t.Pair(pair.A, pair.B) })
	return Correct(slices.DeleteFunc(pairs, func(pair Pair) bool { return pair.Instances == 0 }))
}

// Correct applies Holm's correction over the pairs.
func Correct(pairs []Pair) []Pair {
	var p []float64
	for _, pair := range pairs {
		p = append(p, pair.P)
	}
	for at, adjusted := range stats.Holm(p) {
		pairs[at].Holm = adjusted
	}
	return pairs
}

// Shift is an estimate with its interval. Relative differences are in percent.
type Shift struct{ Estimate, Low, High float64 }

// Shift returns the estimate that belongs to a pair's test. It is by how much A is worse.
func (t *Tests) Shift(pair Pair) Shift {
	estimate, low, high := pair.ShiftAt(t.Level, t.Normal)
	return Shift{estimate, low, high}
}

// EachPair computes something of every pair on all cores, since 100 algorithms make 4,950 pairs.
func EachPair[T any](pairs []Pair, compute func(Pair) T) []T {
	results := make([]T, len(pairs))
	var workers sync.WaitGroup
	count := min(runtime.GOMAXPROCS(0), len(pairs))
	for first := range count {
		workers.Go(func() {
			for at := first; at < len(pairs); at += count {
				results[at] = compute(pairs[at])
			}
		})
	}
	workers.Wait()
	return results
}

// AgainstOne tests each group of algorithms against one of the groups, on the means of their values. Holm's correction is
// over those pairs. It returns the groups that are shown to be worse.
func (t *Tests) AgainstOne(groups [][]int, one int) (worse map[int]bool) {
	pooled := *t
	pooled.costs = make([][]cost, len(t.costs))
	for i, costs := range t.costs {
		pooled.costs[i] = make([]cost, len(groups))
		for g, members := range groups {
			for _, a := range members {
				mean := &pooled.costs[i][g]
				mean.value, mean.censored = mean.value+costs[a].value/float64(len(members)), mean.censored || costs[a].censored
			}
		}
	}
	var pairs []Pair
	for g := range groups {
		if g != one {
			pairs = append(pairs, pooled.Pair(one, g))
		}
	}
	worse = map[int]bool{}
	for _, pair := range Correct(pairs) {
		worse[pair.B] = pair.Winner() == one
	}
	return worse
}
