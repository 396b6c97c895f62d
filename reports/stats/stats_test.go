package stats

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

func expect(t *testing.T, what string, tolerance float64, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return scalar.EqualWithinRel(a, b, tolerance) }) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func column(rows [][]float64, j int) (values []float64) {
	for _, row := range rows {
		values = append(values, row[j])
	}
	return values
}

func TestAgainstR(t *testing.T) {
	var cases []struct {
		Name                                                                     string
		Rows                                                                     [][]float64
		Statistic, P, Nemenyi, Conover                                           float64
		MeanRanks, ImanDavenport, Wilcoxon, Holm, Normal, MannWhitney, Quartiles []float64
	}
	content, err := os.ReadFile("testdata/reference.json")
	if err != nil || json.Unmarshal(content, &cases) != nil || len(cases) == 0 {
		t.Fatal("cannot read the reference values", err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			f := NewFriedman(c.Rows)
			statistic, p := f.ImanDavenport()
			expect(t, "Friedman", 1e-9, []float64{f.Statistic, f.P, f.ConoverDifference()}, c.Statistic, c.P, c.Conover)
			expect(t, "mean ranks", 1e-12, f.MeanRanks, c.MeanRanks...)
			expect(t, "Iman–Davenport", 1e-9, []float64{statistic, p}, c.ImanDavenport...)
			expect(t, "Nemenyi", 1e-6, []float64{f.NemenyiDifference()}, c.Nemenyi)
			var exact, normal []float64
			for a := range c.MeanRanks {
				for b := a + 1; b < len(c.MeanRanks); b++ {
					w := NewWilcoxon(column(c.Rows, a), column(c.Rows, b))
					exact, normal = append(exact, w.P), append(normal, w.NormalP)
				}
			}
			expect(t, "Wilcoxon", 1e-9, exact, c.Wilcoxon...)
			expect(t, "uncorrected Wilcoxon", 1e-9, normal, c.Normal...)
			expect(t, "Holm", 1e-9, Holm(exact), c.Holm...)
			first := column(c.Rows, 0)
			chance, p := NewRunTimes(first).Faster(NewRunTimes(column(c.Rows, 1)))
			expect(t, "Mann–Whitney", 1e-9, []float64{chance, p}, c.MannWhitney...)
			expect(t, "quartiles", 1e-12, []float64{Quantile(first, 0.25), Quantile(first, 0.5), Quantile(first, 0.75)}, c.Quartiles...)
		})
	}
}

func TestAllTied(t *testing.T) {
	f, w := NewFriedman([][]float64{{3, 3, 3}, {0, 0, 0}}), NewWilcoxon([]float64{1e6, 0}, []float64{1e6 + 1e-4, 0})
	expect(t, "statistic and p-values", 0, []float64{f.Statistic, f.P, w.P, w.Effect}, 0, 1, 1, 0)
}

func TestDifferencesTieInSpiteOfRounding(t *testing.T) {
	rounded := NewWilcoxon([]float64{0.3, 1.1, 5.2, 7, 2}, []float64{0.2, 1.2, 5.1, 6.8, 1.7})
	whole := NewWilcoxon([]float64{3, 11, 52, 70, 20}, []float64{2, 12, 51, 68, 17})
	// Ranks 2, 2, 2, 4, 5: of the 32 patterns, 4 have a sum of at most 2.
	expect(t, "p and effect", 1e-12, []float64{rounded.P, whole.P, rounded.Effect}, 0.25, 0.25, (2.0-13)/15)
}

func TestPairsNeeded(t *testing.T) {
	// 2/2⁶ is the first two-sided p below 0.05, and 2/2⁹ the first below 0.005.
	expect(t, "pairs", 0, []float64{float64(PairsNeeded(1)), float64(PairsNeeded(10))}, 6, 9)
}

func TestBootstrapAgreesWithTheNormalInterval(t *testing.T) {
	var rows [][]float64
	for i := range 400 { // differences of 4 and 6: mean 5, standard error 0.05
		rows = append(rows, []float64{float64(i + 4 + 2*(i%2)), float64(i)})
	}
	low, high := NewBootstrap(rows).Interval(0, 1)
	expect(t, "interval", 0.002, []float64{low, high}, 5-1.96*0.05, 5+1.96*0.05)
}

func TestExponentialFitAgainstSciPy(t *testing.T) {
	miss := math.Inf(1)
	times := NewRunTimes([]float64{0.31, 0.12, 0.9, 0.45, 1.7, 0.22, 0.63, miss})
	fit, _ := times.Fit()
	expect(t, "scale, shift and CDF(1)", 1e-9, []float64{fit.Scale, fit.Shift, fit.CDF(1)},
		0.7116607587892102, 0.07223121210740491, 0.728465804912007)
	expect(t, "misses and last height", 0, []float64{float64(times.Missed()), times.Probability(6)}, 1, 6.5/8)
	if _, fitted := NewRunTimes([]float64{1, 2, miss, miss}).Fit(); fitted {
		t.Error("a sample whose upper quartile missed has no fit")
	}
}

func TestExponentiality(t *testing.T) {
	var exponential, uniform RunTimes
	for i := range 100 {
		p := (float64(i) + 0.5) / 100
		exponential, uniform = append(exponential, 3-2*math.Log(1-p)), append(uniform, p)
	}
	kept, _ := exponential.Exponentiality()
	rejected, _ := uniform.Exponentiality()
	if _, decided := exponential[:10].Exponentiality(); kept || !rejected || decided {
		t.Errorf("rejects the exponential: %t; rejects the uniform: %t; decides on 10 runs: %t", kept, rejected, decided)
	}
}
