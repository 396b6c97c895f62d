package stats

import (
	"math"
	"slices"
	"testing"
)

// bent holds exponential quantiles raised to a power. The last runs give up when the first of them would have hit.
func bent(runs, misses int, power float64) (attempts Attempts) {
	for i := range runs {
		p := (float64(min(i, runs-misses)) + 0.5) / float64(runs)
		attempts = append(attempts, Attempt{3 + math.Pow(-math.Log(1-p), power), i < runs-misses})
	}
	return attempts
}

func TestWhereExponentialityIsDecided(t *testing.T) {
	for _, c := range []struct {
		runs, misses      int
		power             float64
		rejected, decided bool
	}{
		// By SciPy, Stephens's statistic is critical at the powers 0.3915 and 1.8359, and with the misses at 0.3884 and 1.8216.
		{20, 0, 0.391, true, true}, {20, 0, 0.392, false, false}, {20, 0, 1.835, false, false}, {20, 0, 1.837, true, true},
		{30, 5, 0.388, true, true}, {30, 5, 0.389, false, false}, {30, 5, 1.821, false, false}, {30, 5, 1.822, true, true},
		{19, 0, 5, false, false}, {59, 0, 1, false, false}, {60, 0, 1, false, true}, {67, 2, 1, false, false}, {68, 2, 1, false, true},
	} {
		if rejected, decided := bent(c.runs, c.misses, c.power).Exponentiality(); rejected != c.rejected || decided != c.decided {
			t.Errorf("%+v: rejected %t, decided %t", c, rejected, decided)
		}
	}
}

func TestTheChanceToBeFasterCountsPairs(t *testing.T) {
	// By hand: a is first in 4 of the 6 pairs, and one is a tie.
	chance, p := Attempts{{1, true}, {3, true}}.Faster(Attempts{{2, true}, {3, true}, {4, true}})
	if math.Abs(chance-4.5/6) > 1e-12 || !math.IsNaN(p) {
		t.Errorf("the chance is %v, and p %v", chance, p)
	}
}

func TestTheFitAndItsBandByHand(t *testing.T) {
	// The quartiles of five times are the second and the fourth, at the heights 0.3 and 0.7.
	fit, _ := RunTimes{1, 2, 4, 8, 16}.Fit()
	expect(t, "scale and band", 1e-12, []float64{fit.Scale, Exponential{Scale: 3}.Band(0.8, 16)}, 6/math.Log(7.0/3), 1.5)
	for _, times := range []RunTimes{{1, 2, 3}, {1, 2, 2, 2, 3}} {
		if _, fitted := times.Fit(); fitted {
			t.Errorf("%v has a fit", times)
		}
	}
}

func TestWalshMeansAgainstTheirList(t *testing.T) {
	values := []float64{math.Inf(-1), -7, -0.5, 2, 2, 3, 40}
	var got, want []float64
	for i, a := range values {
		for _, b := range values[i:] {
			got, want = append(got, newWalshMeans(values).at(len(got)+1)), append(want, (a+b)/2)
		}
	}
	expect(t, "the means", 0, got, slices.Sorted(slices.Values(want))...)
}

func TestWinsAndLossesLeaveOutTies(t *testing.T) {
	if w := NewWilcoxon([]float64{1, 2, 3, 9}, []float64{3, 3, 3, 3}); w.Wins != 2 || w.Losses != 1 {
		t.Errorf("%d wins and %d losses", w.Wins, w.Losses)
	}
}
