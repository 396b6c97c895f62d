package stats

import (
	"math"
	"sort"
)

// Shift returns the Hodges–Lehmann estimate of a − b, which is the median of the pairwise means of
// the differences, and its 95% interval. The interval holds the shifts that the test does not reject:
// that of P, or with normal that of NormalP. It is unbounded if the test cannot reject at all. As in
// R's wilcox.test, zero differences are left out.
func (s SignedRanks) Shift(normal bool) (estimate, low, high float64) {
	return s.ShiftAt(Level, normal)
}

// ShiftAt is Shift for a test at another level.
func (s SignedRanks) ShiftAt(level float64, normal bool) (estimate, low, high float64) {
	n := len(s.differences)
	if n == 0 {
		return 0, math.Inf(-1), math.Inf(1)
	}
	means, count := newWalshMeans(s.differences), n*(n+1)/2
	estimate = means.at((count+1)/2)/2 + means.at(count/2+1)/2
	if math.IsNaN(estimate) { // as many failures on either side, and little else
		estimate = 0
	}
	// A rank sum counts the pairwise means on one side of 0.
	rejected := sort.Search(count/2+1, func(sum int) bool { return s.pAt(float64(sum), normal) >= level })
	if rejected == 0 {
		return estimate, math.Inf(-1), math.Inf(1)
	}
	return estimate, means.at(rejected), means.at(count + 1 - rejected)
}

// walshMeans stands for the means of all pairs of some values, each also paired with itself. There
// are too many to list.
type walshMeans struct {
	halves  []float64 // of the values, in rising order
	largest float64   // a mean of greater size involves an infinite value
}

// newWalshMeans makes infinite values very large, so that two of opposite sign cancel, as they tie
// in the ranks.
func newWalshMeans(sorted []float64) walshMeans {
	var w walshMeans
	for _, v := range sorted {
		if !math.IsInf(v, 0) {
			w.largest = max(w.largest, math.Abs(v))
		}
	}
	huge := min(8*w.largest+1, math.MaxFloat64)
	for _, v := range sorted {
		w.halves = append(w.halves, min(max(v, -huge), huge)/2)
	}
	return w
}

// at returns the mean of a rank from 1, by bisection between two means.
func (w walshMeans) at(rank int) float64 {
	low, high := 2*w.halves[0], 2*w.halves[len(w.halves)-1]
	for low < high {
		middle := min(low/2+high/2, math.Nextafter(high, low))
		if count, below, above := w.around(middle); count >= rank {
			high = below
		} else {
			low = above
		}
	}
	if math.Abs(low) > w.largest {
		return math.Copysign(math.Inf(1), low)
	}
	return low
}

// around counts the means up to x, and returns the nearest on either side.
func (w walshMeans) around(x float64) (count int, below, above float64) {
	below, above = math.Inf(-1), math.Inf(1)
	end := len(w.halves)
	for i, half := range w.halves {
		for end > i && half+w.halves[end-1] > x {
			end--
		}
		if next := max(end, i); next < len(w.halves) && half+w.halves[next] < above {
			above = half + w.halves[next]
		}
		if end <= i {
			break
		}
		count += end - i
		if half+w.halves[end-1] > below {
			below = half + w.halves[end-1]
		}
	}
	return count, below, above
}
