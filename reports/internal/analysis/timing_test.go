package analysis_test

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

var never = math.Inf(1)

// timed takes a time from the limit on for a miss.
func timed(limit float64, times ...float64) analysis.Timing {
	var attempts stats.Attempts
	for _, time := range times {
		attempts = append(attempts, stats.Attempt{Time: min(time, limit), Hit: time < limit})
	}
	return analysis.NewTiming(0, attempts)
}

func exponential(random *rand.Rand, n int, shift, scale float64) []float64 {
	times := make([]float64, n)
	for at := range times {
		times[at] = shift + scale*random.ExpFloat64()
	}
	return times
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v ± %v", what, got, want, tolerance)
	}
}

func TestTheBandIsCentredOnSurvfitAndEndsAtTheFirstMiss(t *testing.T) {
	// R: 1 - summary(survfit(Surv(1:5, c(1, 1, 0, 1, 1)) ~ 1))$surv starts with 0.2 and 0.4. sqrt(log(40) / 400) is 0.096.
	five := stats.Attempts{{Time: 1, Hit: true}, {Time: 2, Hit: true}, {Time: 3}, {Time: 4, Hit: true}, {Time: 5, Hit: true}}
	timing := analysis.NewTiming(0, slices.Repeat(five, 40))
	band := timing.Band(0.05)
	expect(t, fmt.Sprintf("%d %v %.3f %.3f %.3f", len(band), timing.Horizon(), band[0], band[39], band[79]),
		"80 3 [1.000 0.000 0.101] [1.000 0.104 0.296] [2.000 0.304 0.496]")
	expect(t, timed(never, 7).Band(0.05), "[[7 0 1]]")
}

// At 20 runs, the exact coverage without misses is 96.1% (SciPy's kstwo); it falls towards 95% as the runs grow.
func TestTheBandCoversTheTrueCurve(t *testing.T) {
	const trials, runs = 2000, 20
	for _, limit := range []float64{never, 1} {
		random, covered := rand.New(rand.NewPCG(1, 1)), 0
		for range trials {
			timing := timed(limit, exponential(random, runs, 0, 1)...)
			last, holds := [3]float64{0, 0, timing.Margin(0.05)}, true
			for _, step := range timing.Band(0.05) {
				truth := -math.Expm1(-step[0])
				last, holds = step, holds && truth <= last[2] && truth >= step[1]
			}
			if holds && -math.Expm1(-timing.Horizon()) <= last[2] {
				covered++
			}
		}
		if covered < trials*95/100 || covered > trials*99/100 {
			t.Errorf("with the limit %v, it covers in %d of %d trials", limit, covered, trials)
		}
	}
}

func TestTheIntervalOfTheProbability(t *testing.T) { // R: uniroot on Newcombe's equation, with DeLong's variance from outer(a, b, "<")
	for _, c := range []struct {
		a, b []float64
		want string
	}{
		{[]float64{0.8, 2.1, 3.3, 5.9, 9.4}, []float64{1.5, 7.2, 12.6, 31, 60}, "0.80000 [0.38919 0.95747]"},
		{[]float64{1, 2, 3, 4, 5}, []float64{6, 7, 8}, "1.00000 [0.56616 1.00000]"},
		{[]float64{1, 2, 3, 12, 20, 30}, []float64{10, 11, 12, 13, 14, 15, 16, 17}, "0.61458 [0.26207 0.87270]"},
	} {
		odds := timed(60, c.a...).Against(timed(60, c.b...), 0.05)
		expect(t, fmt.Sprintf("%.5f %.5f", odds.Probability, odds.Interval), c.want)
	}
	other := timed(60, 1)
	other.Target = 5
	expect(t, timed(60, 1).Against(other, 0.05), "{NaN NaN [NaN NaN]}")
}

func TestTheProbabilityAndItsCoverageOnExponentials(t *testing.T) {
	const trials = 1000
	for _, c := range []struct {
		runs                      [2]int
		shift, scale, limit, want float64 // of B; A has no shift and the scale 1
	}{
		{[2]int{30, 30}, 0, 1, never, 0.5},
		{[2]int{10, 40}, 0, 3, never, 0.75},
		{[2]int{20, 20}, 0, 19, never, 0.95},
		{[2]int{30, 30}, 0, 3, 1.5, 0.75*(1-math.Exp(-2)) + math.Exp(-2)/2},
		{[2]int{30, 30}, 0.7, 0.01, never, 1 - math.Exp(-0.7)/1.01},
	} {
		random, covered, mean := rand.New(rand.NewPCG(2, 2)), 0.0, 0.0
		for range trials {
			a, b := exponential(random, c.runs[0], 0, 1), exponential(random, c.runs[1], c.shift, c.scale)
			odds := timed(c.limit, a...).Against(timed(c.limit, b...), 0.05)
			if mean += odds.Probability / trials; odds.Interval[0] <= c.want && c.want <= odds.Interval[1] {
				covered++
			}
		}
		near(t, fmt.Sprint("the mean of ", c), mean, c.want, 0.01)
		near(t, fmt.Sprint("the coverage of ", c), covered/trials, 0.965, 0.03)
	}
}

func TestTheSpeedupOfAShiftedExponential(t *testing.T) {
	timing := timed(never, exponential(rand.New(rand.NewPCG(3, 3)), 20_000, 1, 4)...)
	for _, cores := range []int{1, 2, 8, 64} {
		measured, _ := timing.Speedup(cores)
		want := 5 / (1 + 4/float64(cores))
		near(t, "the measured speed-up", measured, want, 0.03*want)
		near(t, "the fitted speed-up", timing.FittedSpeedup(cores), want, 0.05*want)
	}
	near(t, "that of a negative shift", timed(never, 0.1, 1, 9, 20).FittedSpeedup(8), 8, 1e-12)
	expect(t, timed(9, 1, 2, 3, 4, 9).FittedSpeedup(2), "NaN")
}

// enumerated tries every choice of so many runs.
func enumerated(times []float64, cores int) float64 {
	var mean, least, choices float64
	for _, time := range times {
		mean += time / float64(len(times))
	}
	for choice := range uint(1) << len(times) {
		if bits.OnesCount(choice) == cores {
			least, choices = least+times[bits.TrailingZeros(choice)], choices+1 // they are sorted
		}
	}
	return mean / (least / choices)
}

func TestTheSpeedupByEnumerationAndAsALowerBound(t *testing.T) {
	times := []float64{0.5, 1, 1, 3, 7, 12, 40}
	for cores := 1; cores <= len(times); cores++ {
		for _, limit := range []float64{never, 40, 10, 2} {
			cut := slices.Clone(times)
			for at := range cut {
				cut[at] = min(cut[at], limit)
			}
			got, atLeast := timed(limit, times...).Speedup(cores)
			near(t, fmt.Sprint("the speed-up at ", cores, limit), got, enumerated(cut, cores), 1e-12)
			if atLeast != (limit != never) || got > enumerated(times, cores)+1e-12 {
				t.Errorf("%d cores and the limit %v give %v, %v", cores, limit, got, atLeast)
			}
		}
	}
	expect(t, fmt.Sprint(timed(never, 1, 2, never).Speedup(2)), "1.25 true") // as 1, 2 and 2: 5/3 over 4/3
	for _, unknown := range []analysis.Timing{timed(never, 1), timed(never, 0, 0, 1), timed(never, never, never)} {
		expect(t, fmt.Sprint(unknown.Speedup(2)), "NaN false")
	}
}

func TestTheTotalIsTheConvolution(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	total := analysis.Total([]analysis.Timing{
		timed(never, exponential(random, 20_000, 0, 1)...), timed(never, exponential(random, 30_000, 0, 3)...)})
	for rank := 0; rank < len(total); rank += 500 {
		near(t, "the curve", total.Probability(rank), 1-(3*math.Exp(-total[rank]/3)-math.Exp(-total[rank]))/2, 0.012)
	}
	withMisses := analysis.Total([]analysis.Timing{timed(9, 1, 9), timed(9, 1, 2, 3, 9)})
	near(t, "the share of misses", float64(withMisses.Missed())/analysis.TotalDraws, 1-0.5*0.75, 0.01)
}

func TestTheMedianAndTheShareOfHits(t *testing.T) {
	for want, timing := range map[string]analysis.Timing{
		"2 1": timed(9, 5, 1, 2), "3.5 0.75": timed(9, 1, 2, 5, 9), "+Inf 0.5": timed(9, 1, 2, 9, 9),
	} {
		expect(t, fmt.Sprint(timing.Median(), timing.HitShare()), want)
	}
}

func TestAMissCostsWhatItUsed(t *testing.T) {
	for want, second := range map[string]func(*study.Run){
		"200 0":    func(*study.Run) {},
		"140 0":    func(run *study.Run) { run.Status, run.Objective, run.Evaluations = study.TimedOut, nil, 40 },
		"100100 1": func(run *study.Run) { run.Evaluations = 0 },
		"NaN 0":    func(run *study.Run) { run.Budget.Target, run.Stop = new(20.0), solvers.StopTarget },
	} {
		c := compare(t, "instance,algorithm,objective;f,quick,10;f,quick,20;f,steady,10", func(at int, run *study.Run) {
			run.Budget.Evaluations, run.Evaluations, run.Stop = 100_000, []int64{100, 100, 2000}[at], solvers.StopFinished
			if at == 1 {
				second(run)
			}
		})
		quick, steady := c.TimingsTo(0, 0, []float64{10}, analysis.Evaluations), c.TimingsTo(0, 1, []float64{10, 9}, analysis.Evaluations)
		expect(t, fmt.Sprint(quick[0].Expected(), quick[0].Guessed), want)
		expect(t, fmt.Sprint(steady[0].Expected(), steady[1].Expected()), "2000 +Inf")
	}
}

// Each run of A passes 30 at 1 s and 20 at 2 s, and B passes them at 1 s and 3 s. Then they end at 5 s, as listed.
func TestChoosingTargets(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"1 2 3 4 5 6 7 8 9 10", "2 3 4 5 6 7 8 9 10 11", "{10 0.9 0.55} {20 1 1}"},
		{"1 1 1 1 1 1 1 1 1 1", "1 1 1 1 1 1 1 1 5 5", "{5 1 0.5} {20 1 1}"},
		{"1 2 3", "1 2 3", "{3 1 0.5} {20 1 1}"},
		{"1 2 3 4 5 6 7 8 9 10", "x x x x x x x x x x", "{9 0.9 NaN} {NaN NaN NaN}"},
		{"1 2 3 4 5 6 7 8 9 10", "1 2 3 4 5 6 7 8 x x", "{NaN NaN NaN} {20 0.8 1}"},
	} {
		for _, sense := range []instances.Sense{instances.Minimize, instances.Maximize} {
			common, telling := traced(t, sense, c.a, c.b).ChooseTargets(0, analysis.Seconds)
			common.Target, telling.Target = sense.Cost(common.Target), sense.Cost(telling.Target)
			expect(t, fmt.Sprintf("%.3g %.3g", common, telling), c.want)
		}
	}
}

func traced(t *testing.T, sense instances.Sense, results ...string) *analysis.Comparison {
	csv := "instance,algorithm,objective"
	for a, own := range results {
		for result := range strings.FieldsSeq(own) {
			csv += fmt.Sprintf("\np,A%d,%s", a, strings.Replace(result, "x", "crashed", 1))
		}
	}
	st, err := reports.ReadCSV(&text.File{Path: "r.csv", Data: []byte(csv)}, sense)
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range st.Sections[0].Cells {
		for _, run := range cell.Runs {
			if run.Budget.Seconds, run.CPUSeconds = 5, 5; run.Objective != nil {
				run.Objective = new(sense.Cost(*run.Objective))
				trace := solvers.Trace{{1, 0, sense.Cost(30)}, {float64(2 + cell.Algorithm), 0, sense.Cost(20)}, {5, 0, *run.Objective}}
				run.Detail = func() (study.Detail, error) { return study.Detail{Trace: trace}, nil }
			}
		}
	}
	return analysis.Sources(st)[0].Compare(study.Selection{})
}
