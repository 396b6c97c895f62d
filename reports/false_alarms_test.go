package reports

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// identical returns three algorithms that differ by chance alone, on instances of unlike scale. One
// run in twenty fails.
func identical(random *rand.Rand, count int) *analysis.Comparison {
	g := make(grid, count)
	for i := range g {
		scale := math.Pow10(random.IntN(4))
		for range 3 {
			v := scale * math.Round(100+5*random.NormFloat64())
			if random.IntN(20) == 0 {
				v = math.Inf(1)
			}
			g[i] = append(g[i], v)
		}
	}
	return analysis.Sources(g.study(3, instances.Minimize, ""))[0].Compare(study.Selection{})
}

func timesOf(runs int, limit float64, draw func() float64) stats.Attempts {
	attempts := make(stats.Attempts, runs)
	for at := range attempts {
		time := draw()
		attempts[at] = stats.Attempt{Time: min(time, limit), Hit: time <= limit}
	}
	return attempts
}

// TestFalseAlarms gives the figures of docs/statistics.md, with -v. A rate of 5% stays below 6.5% in
// 2,000 trials with a chance of 99.9%.
func TestFalseAlarms(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	const trials = 2000
	random := rand.New(rand.NewPCG(1, 2))
	alarms := map[string]int{}
	note := func(name string, alarm bool) {
		alarms[name] += map[bool]int{true: 1}[alarm]
	}
	for trial := range uint64(trials) {
		c := identical(random, 20)
		tests := c.Test(analysis.Method{})
		_, imanDavenport := tests.Friedman().ImanDavenport()
		note("Friedman", tests.Friedman().P < stats.Level)
		note("Iman–Davenport", imanDavenport < stats.Level)
		note("Wilcoxon, absolute", tests.Pair(0, 1).P < stats.Level)
		note("Wilcoxon, relative", tests.OtherView().Pair(0, 1).P < stats.Level)
		note("Holm, any pair", slices.ContainsFunc(tests.Pairs(), func(pair analysis.Pair) bool { return pair.Winner() >= 0 }))
		verdict := func(claim study.Claim) claims.Verdict { return claims.Judge(c, claim, "").Verdict }
		note("order, either way", verdict(study.Claim{Order: [][]string{{"A"}, {"B"}, {"C"}}}) != claims.Inconclusive)
		note("differ, of two", verdict(study.Claim{Differ: []string{"A", "B"}}) == claims.Reproduced)
		note("differ, of three", verdict(study.Claim{Differ: []string{"A", "B", "C"}}) == claims.Reproduced)
		note("alike", verdict(study.Claim{Alike: []string{"A", "B"}}) == claims.NotReproduced)
		_, p := timesOf(20, 0.5, random.ExpFloat64).Faster(timesOf(20, 3, random.ExpFloat64))
		note("faster, either way, with unequal limits", p < stats.Level)
		_, p = timesOf(5, 9, random.ExpFloat64).Faster(timesOf(5, 9, random.ExpFloat64))
		note("faster, either way, with five runs", p < stats.Level)
		rejected, _ := timesOf(20, 99, random.ExpFloat64).Exponentiality()
		note("exponential, rejected with 20 runs", rejected)
		rejected, _ = timesOf(100, 2, random.ExpFloat64).Exponentiality()
		note("exponential, rejected with 100 runs and misses", rejected)
		for runs, limit := range map[int]float64{60: 1, 100: 0.9} {
			rejected, decided := timesOf(runs, limit, rand.New(rand.NewPCG(trial, 3)).Float64).Exponentiality()
			note(fmt.Sprintf("exponential, a uniform sample kept with %d runs and %.0f%% misses", runs, 100-100*limit), decided && !rejected)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(alarms)) {
		percent := 100 * float64(alarms[name]) / trials
		t.Logf("%s: %.1f%%", name, percent)
		if percent > 6.5 {
			t.Errorf("%s is above the level", name)
		}
	}
}
