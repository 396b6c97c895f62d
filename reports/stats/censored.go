package stats

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// Attempt is a run's time to its target, or the time at which it gave up.
type Attempt struct {
	Time float64
	Hit  bool
}

// Attempts is a sample of times that may be censored.
type Attempts []Attempt

// Times gives each miss an infinite time.
func (a Attempts) Times() RunTimes {
	times := make(RunTimes, len(a))
	for i, attempt := range a {
		times[i] = math.Inf(1)
		if attempt.Hit {
			times[i] = attempt.Time
		}
	}
	slices.Sort(times)
	return times
}

// Faster compares two samples by the Peto–Peto form of Gehan's test, as R's survdiff does with
// rho = 1. The probability is that a run of a hits before a run of b; a pair that the limits leave
// undecided counts half. p is NaN below five runs on either side, where its normal form fails.
func (a Attempts) Faster(b Attempts) (probability, p float64) {
	const fewestRuns = 5
	type entry struct {
		Attempt
		own float64 // 1 in a, 0 in b
	}
	var entries []entry
	for at, attempt := range slices.Concat(a, b) {
		entries = append(entries, entry{Attempt: attempt})
		if at < len(a) {
			entries[at].own = 1
		}
	}
	slices.SortFunc(entries, func(x, y entry) int { return cmp.Compare(x.Time, y.Time) })
	n, m := float64(len(a)), float64(len(b))
	running, ownRunning, survival := n+m, n, 1.0
	var lead, variance float64
	for start, end := 0, 0; start < len(entries); start = end {
		var hits, ownHits, ownEnded float64
		for ; end < len(entries) && entries[end].Time == entries[start].Time; end++ {
			ownEnded += entries[end].own
			if entries[end].Hit {
				hits, ownHits = hits+1, ownHits+entries[end].own
			}
		}
		share := ownRunning / running
		lead += survival * (ownHits - hits*share)
		if running > 1 {
			variance += survival * survival * hits * share * (1 - share) * (running - hits) / (running - 1)
		}
		survival *= 1 - hits/running
		running, ownRunning = running-float64(end-start), ownRunning-ownEnded
	}
	probability = min(max(0.5+lead*(n+m)/(2*n*m), 0), 1)
	switch {
	case min(n, m) < fewestRuns:
		return probability, math.NaN()
	case variance == 0:
		return probability, 1
	}
	return probability, twoSided(lead / math.Sqrt(variance))
}

// Exponentiality applies the Kolmogorov–Smirnov test for an exponential of unknown scale, in the
// form of Stephens (1974), to the excesses over the least time. The scale is the expected running
// time, and the distance is taken up to the first miss. It can reject from 20 hits on. Keeping is
// decided only from 60 hits on, and three more for each miss: with fewer, the test also
// keeps a uniform sample too often.
func (a Attempts) Exponentiality() (rejected, decided bool) {
	const criticalAtFivePercent, hitsToReject, hitsToKeep, hitsPerMiss = 1.094, 20, 60, 3
	limit := math.Inf(1)
	for _, attempt := range a {
		if !attempt.Hit {
			limit = min(limit, attempt.Time)
		}
	}
	times := a.Times()
	hits := sort.Search(len(times), func(i int) bool { return times[i] > limit || math.IsInf(times[i], 1) })
	if hits < hitsToReject {
		return false, false
	}
	total := 0.0
	for _, time := range times {
		total += min(time, limit) - times[0]
	}
	fitted, n := Exponential{Shift: times[0], Scale: total / float64(hits-1)}, float64(len(times)-1)
	distance := fitted.CDF(limit) - float64(hits-1)/n
	for i, x := range times[1:hits] {
		distance = max(distance, fitted.CDF(x)-float64(i)/n, float64(i+1)/n-fitted.CDF(x))
	}
	if math.IsInf(total, 1) { // runs failed without any limit
		return false, false
	}
	rejected = !((distance-0.2/n)*(math.Sqrt(n)+0.26+0.5/math.Sqrt(n)) <= criticalAtFivePercent)
	return rejected, rejected || hits >= hitsToKeep+hitsPerMiss*(len(a)-hits)
}
