package duel

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

var inf = math.Inf(1)

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
}

func evidenceOf(margin float64, gains ...float64) *Evidence {
	e := NewEvidence(margin, 0.05)
	for _, gain := range gains {
		e.Add(gain)
	}
	return e
}

// After n equal outcomes x, the wealth is the mean of (1 + stake·x)^n. By NumPy, it reaches 40 at n = 8 for x = 1 and at
// n = 28 for x = 1/5, which is a tie; it reaches 200 at n = 10 for x = 1.
func TestWhenTheVerdictFalls(t *testing.T) {
	for _, c := range []struct {
		first, rest, level float64
		allSeen            bool
		want               string
	}{
		{9, 9, 0.05, false, "better 8"}, {-9, -9, 0.05, true, "worse 8"}, {9, 9, 0.01, true, "better 10"},
		{inf, inf, 0.05, true, "better 8"}, {-inf, -inf, 0.05, true, "worse 8"},
		{0, 0, 0.05, true, "level 28"}, {0, 0, 0.05, false, "undecided 100"}, {-inf, 0, 0.05, true, "undecided 100"},
		{0.9, 0.9, 0.05, true, "better 100"}, {-0.9, -0.9, 0.05, true, "worse 100"}, // within the margin, so only at the end
	} {
		e, verdict := NewEvidence(1, c.level), Undecided
		for gain := c.first; verdict == Undecided && e.Pairs() < 100; gain = c.rest {
			e.Add(gain)
			verdict = e.Verdict(c.allSeen, e.Pairs() == 100)
		}
		expect(t, fmt.Sprint(verdict, " ", e.Pairs()), c.want)
	}
}

func TestTheSizeOfTheGain(t *testing.T) {
	for want, gains := range map[string][]float64{
		"2.000 -Inf +Inf":     {1, 3},
		"3.500 -Inf +Inf":     {1, 1, 900}, // clipped at five margins: 2·(1 − x) + 5 = 0
		"0.000 -Inf +Inf":     {inf, -inf},
		"+Inf -Inf +Inf":      {inf},
		"20.000 15.73 24.27":  slices.Repeat([]float64{20}, 8), // SciPy's brentq: the wealth is 40 at x = 4.27/5
		"-20.000 -24.27 -15.": slices.Repeat([]float64{-20}, 8),
	} {
		gain, low, high := evidenceOf(1, gains...).Gain()
		if got := fmt.Sprintf("%.3f %.2f %.2f", gain, low, high); !strings.HasPrefix(got, want) {
			t.Errorf("%v gives %s, want %s", gains, got, want)
		}
	}
	// The median is 10, and the deviations are 1, 1, 2, 2, … 5, 9: nine in ten are within 5.
	expect(t, evidenceOf(0.01, 5, 6, 7, 8, 9, inf, 11, 12, 13, 14, 19).nextScale(), "5")
	expect(t, evidenceOf(0.01, append(make([]float64, 70), 3)...).nextScale(), "0.05") // by now, it is renewed only now and then
	expect(t, evidenceOf(0.01, append(make([]float64, 79), 3)...).nextScale(), "3")
}

func TestCostsAndGains(t *testing.T) {
	for _, c := range [][3]float64{{100, 110, 10}, {110, 100, -10}, {-200, -150, 25}, {0, 4, 100}, {7, 7, 0}, {1, inf, inf}, {inf, 1, -inf},
		{inf, inf, math.NaN()}} {
		expect(t, Gain(c[0], c[1]), fmt.Sprint(c[2]))
	}
	for want, run := range map[string]study.Run{
		"-5 2":      {Status: study.OK, Objective: new(5.0)},
		"-3 +Inf":   {Status: study.OK, Objective: new(3.0)},
		"+Inf +Inf": {Status: study.Infeasible, Objective: new(5.0)},
	} {
		run.Budget, run.TimeToBest, run.CPUSeconds = solvers.Budget{Target: new(4.0)}, 2, 2
		expect(t, fmt.Sprint(Cost(&run, instances.Maximize, false), Cost(&run, instances.Maximize, true)), want)
	}
}

func TestSchedule(t *testing.T) {
	arenas := []Arena{{"a", []int64{1, 2}}, {"b", []int64{1, 2}}, {"c", nil}}
	for _, c := range []struct {
		fresh, most int
		want        string // sorted within each round
	}{{0, 99, "[a1 b2 a2 b1]"}, {100, 9, "[a1 b2 c102 a2 b1 c105 a100 b101 c108]"}} {
		var got []string
		for _, slot := range Schedule(arenas, int64(c.fresh), c.most) {
			got = append(got, fmt.Sprint(arenas[slot.Arena].Name, slot.Seed))
		}
		for round := range slices.Chunk(got, 2+cmp.Compare(c.fresh, 0)) {
			slices.Sort(round)
		}
		expect(t, got, c.want)
	}
	turned := Schedule([]Arena{arenas[2], arenas[1], arenas[0]}, 100, 8)
	for at, slot := range Schedule(arenas, 100, 8) {
		expect(t, turned[at], fmt.Sprint(Slot{2 - slot.Arena, slot.Seed}))
	}
}

func TestWording(t *testing.T) {
	expect(t, []Percent{12.345, -0.00012345, 1e-12, Percent(-inf)}, "[+12.3% -0.000123% 0% -∞]")
	r := Result{Verdict: Better, Label: "A", Rival: "B", Measure: "objective", Level: 0.05, Margin: 1, Instances: []string{"a"}, Visited: 1}
	for range 4 {
		r.Count(9)
	}
	e := evidenceOf(1, 9, 9, 9, 9)
	r.Estimate(e)
	expect(t, r.Progress(e), "pair 4: 4 won, 0 tied, 0 lost; gain +9% (-∞ to +∞); evidence: better 52%, worse 0%, level 0%") // NumPy
	encoded, _ := json.Marshal(r.Interval)
	expect(t, string(encoded), "[null,null]")
	r.Conclude()
	expect(t, r.Sentence, "A is better than B: its gain in the objective is +9% (95% interval -∞ to +∞), from 4 pairs on 1 instance (a).")

	for _, gain := range []float64{0, -1, inf, -inf, -inf, math.NaN()} {
		r.Count(gain)
	}
	expect(t, []int{r.Wins, r.Ties, r.Losses}, "[5 1 3]")
	r.Verdict, r.Gain, r.Instances, r.Seeds, r.Unpaired = Worse, Percent(-inf), []string{"a", "b", "c", "d"}, 1, 2
	r.Conclude()
	expect(t, r.Sentence, "A is worse than B: the change has no size, since most pairs have a failure, from 10 pairs on 1 drawn at random "+
		"from 4 instances (a, …, d); all pairs have the same seed; B has no runs with this budget on 2 other instances; "+
		"A lost 2 pairs by failing; B lost 1 pair by failing; both failed in 1 pair.")
}
