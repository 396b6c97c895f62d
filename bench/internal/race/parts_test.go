package race

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Expected values are worked out by hand, unless a comment names their source.

var inf, nan = math.Inf(1), math.NaN()

func near(t *testing.T, what string, tolerance float64, got []float64, want ...float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, tolerance) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func same(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestValuesAndTheirPositions(t *testing.T) {
	for _, c := range []struct {
		d        Dimension
		position float64
		value    string
		back     float64
	}{
		{Dimension{Min: 10, Max: 12}, 0.12345, "10.247", 0.1235}, {Dimension{Min: 10, Max: 12, Digits: 1}, 0.12345, "10.2", 0.1},
		{Dimension{Min: 3, Max: 6, Whole: true}, 0.49, "4", 0.375}, {Dimension{Min: 3, Max: 6, Whole: true}, 1, "6", 0.875},
		{Dimension{Min: 0.01, Max: 100, Log: true}, 0.875, "31.6", 0.87492}, {Dimension{Min: 0.14, Max: 1, Digits: 1}, 0, "0.14", 0},
		{Dimension{Min: 100, Max: 1000, Log: true}, 0.5, "316.2", 0.49996}, {Dimension{Choices: []string{"a", "b"}}, 1, "b", 0.75},
	} {
		back, inside := c.d.positionOf(c.value)
		if got := c.d.at(c.position); got != c.value || !inside || math.Abs(back-c.back) > 1e-5 {
			t.Errorf("%+v: %s, which lies at %v", c, got, back)
		}
	}
}

func TestConditionsAndBounds(t *testing.T) {
	s := Space{{Choices: []string{"a", "b", "c"}}, {
		Min: 1, Max: 9, Whole: true, If: func(p Point) bool { return p[0] != "c" },
		Bounds: func(p Point) (float64, float64) { return map[string]float64{"a": 2.5, "b": 7}[p[0]], 6.5 },
	}}
	for point, want := range map[string]bool{
		"a,3": true, "a,6": true, "a,2": false, "a,7": false, "a,": false, "b,": true, "c,": true, "d,": false,
	} {
		if s.Contains(strings.Split(point, ",")) != want {
			t.Errorf("%s lies in the space: %t", point, !want)
		}
	}
	same(t, []Point{s.With(Point{"c", ""}, 0, "a"), s.With(Point{"a", "5"}, 0, "b"), s.With(Point{"a", "5"}, 1, "9")}, "[[a 5] [b ] [a 6]]")
	grid := Space{s[0], {Choices: []string{"x", "y"}, When: map[int][]string{0: {"b", "c"}}}}
	same(t, [][]Point{grid.all(5), grid.all(4), s.all(99)}, "[[[a ] [b x] [b y] [c x] [c y]] [] []]")
}

func TestSamplesOfASpace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	same(t, slices.SortedFunc(slices.Values(Space{{Max: 4, Whole: true}}.spreadOut(5, random)), slices.Compare), "[[0] [1] [2] [3] [4]]")
	// One of six numbers changes surely, and each other with a chance of 1.5/6. For a spread that is log-uniform
	// from 0.03 to 0.4 and a step that ends at ½, SciPy's quad gives a mean size of 0.1105.
	six, steps := slices.Repeat(Space{{Max: 1}}, 6), []float64{}
	for range 8000 {
		for _, position := range six.positions(six.near(slices.Repeat([]float64{0.5}, 6), slices.Repeat([]float64{1}, 6), random)) {
			if position != 0.5 {
				steps = append(steps, math.Abs(position-0.5))
			}
		}
	}
	near(t, "changes and steps, as shares", 0.06, []float64{float64(len(steps)) / 8000 / 2.25, stat.Mean(steps, nil) / 0.1105}, 1, 1)
	// A step among four ordered choices has a spread of at least ¼, so it leaves the second with a chance of about 2Φ(−½).
	ordered, moved := Space{{Choices: []string{"a", "b", "c", "d"}, Ordered: true}}, 0.0
	for range 8000 {
		if ordered.near([]float64{0.375}, []float64{1}, random)[0] != "b" {
			moved++
		}
	}
	near(t, "the share that moved", 0.04, []float64{moved / 8000}, 0.63)
}

func TestTheModelAgainstNumPy(t *testing.T) {
	m := newModel(Space{{Max: 1}, {Choices: []string{"a", "b"}}})
	seen := []observation{
		{[]float64{0.1, 0.25}, 1, 1}, {[]float64{nan, 0.25}, -0.5, 4}, {[]float64{0.9, nan}, 2, 2}, {[]float64{nan, nan}, 0, 1},
	}
	m.fit(seen, 0)
	// Equations 2.25, 2.26 and 4.17 of Rasmussen and Williams, with the prior's weights.
	x := []float64{0.7, 0.25}
	near(t, "the mean, and that less two deviations", 1e-9, []float64{m.expect(x), m.predict(x, 2)}, -0.1337297820, -0.5804319392)
	posterior := func(logs []float64) float64 { // their equation 2.30, with normal priors
		other := &model{space: m.space, unordered: m.unordered, logs: logs, observations: m.observations, mean: m.mean}
		density := -other.factorise().LogDet() / 2
		for at, centre := range m.prior() {
			density -= math.Pow((logs[at]-centre)/[]float64{2, 2, 1.5, 1.5}[at], 2)/2 + (seen[at].score-m.mean)*other.alpha.AtVec(at)/2
		}
		return density
	}
	m.logs = []float64{0.5, -2, 0.2, -1}
	near(t, "the gradient", 1e-4, m.gradient(m.factorise()), fd.Gradient(nil, posterior, m.logs, nil)...)
	m.fit(seen, 60)
	near(t, "the gradient after a fit", 1e-3, fd.Gradient(nil, posterior, m.logs, nil), 0, 0, 0, 0)
}

// field returns a tuner with a candidate for each row of costs, named by its number. NaN is a run not made.
func field(budget int, rows ...[]float64) *Tuner {
	t := &Tuner{Instances: 4}
	t.Left = func() int { return budget - t.Used }
	for at, row := range rows {
		c := &Candidate{Point: Point{strconv.Itoa(at)}, Costs: map[int]float64{}}
		for block, cost := range row {
			if !math.IsNaN(cost) {
				c.Costs[block] = cost
			}
		}
		t.Candidates = append(t.Candidates, c)
	}
	t.ranked = slices.Clone(t.Candidates)
	return t
}

func names(candidates ...*Candidate) (all []string) {
	for _, c := range candidates {
		all = append(all, c.Point[0])
	}
	return all
}

func TestScores(t *testing.T) {
	for want, costs := range map[scale][]float64{{2, 4}: {2, 2, 2}, {4, 17.6}: {10, 2, 2, 2, 2}, {1.5, 4.4}: {1, 2, 3, 1e9, 2e9}} {
		near(t, "the scale", 1e-9, []float64{newScale(slices.Clone(costs)).level, newScale(costs).unit}, want.level, want.unit)
	}
	// Block 0 has the quantiles 11.5, 17.5 and 28, so its unit is 66. Block 1 has too few runs for a scale.
	tuner := field(0, []float64{10, 5}, []float64{20}, []float64{30, inf}, []float64{40}, []float64{inf}, nil)
	tuner.pool, tuner.Candidates[1].modelled, tuner.Candidates[1].expected = 2, true, -1
	tuner.observe()
	score := func(cost float64) float64 { return math.Asinh((cost-17.5)/66) - (math.Asinh(2.5/66)+1)/4 }
	var got []float64
	for _, c := range tuner.Candidates {
		got = append(got, c.score)
	}
	near(t, "the scores", 1e-12, got, score(10)/2, score(20), (score(30)+1.5)/2, score(40), 1.5, 0)
}

func TestWhoJoinsTheFinal(t *testing.T) {
	for budget, want := range map[int]string{0: "[1 2 4]", 79: "[1 2 3 4]", 100: "[1 2 3 4 5]", 9999: "[1 2 3 4 5 6 7 8 9 10 11 12]"} {
		tuner := field(budget, append([][]float64{{inf}}, slices.Repeat([][]float64{{1}}, 15)...)...)
		tuner.Initial = []Point{{"0"}, {"4"}}
		same(t, names(tuner.finalists()...), want)
	}
}

func TestWhoWinsWhenAllHaveFailed(t *testing.T) {
	// Nobody solves block 0, and only the first has tried block 4.
	tuner := field(0, []float64{inf, 1, nan, nan, inf}, []float64{inf, inf, 1, 1}, []float64{inf, inf, inf, 1}, []float64{nan, 1})
	c := tuner.Candidates
	same(t, []int{tuner.crashes(c[0]), tuner.failures(c[0]), tuner.crashes(c[2]), tuner.failures(c[2])}, "[0 1 2 2]")
	same(t, [][]int{tuner.unseenInstances(c[3]), tuner.unseenInstances(c[0])}, "[[0 2 3] [2 3]]")
	same(t, field(0, []float64{inf, 1, inf}, []float64{1, 1, inf}).unseenInstances(&Candidate{}), "[2 0 1 3]")
	winner, _ := tuner.confirm(c[:3])
	same(t, names(winner), "[1]") // a quarter of its runs, against a third and a half
}

// batches makes a tuner note the size of each batch.
func batches(t *Tuner, cost func(Trial) float64) *[]int {
	var sizes []int
	t.Evaluate = func(trials []Trial) (costs []float64, _ error) {
		sizes = append(sizes, len(trials))
		for _, trial := range trials {
			costs = append(costs, cost(trial))
		}
		return costs, nil
	}
	return &sizes
}

func TestTheFinalDropsTheWorstAndKeepsAReserve(t *testing.T) {
	// 0 is always last, and the others take turns. SciPy's Friedman test has p = 0.022 after five blocks. Four runs are kept back.
	tuner := field(51, nil, nil, nil)
	tuner.pool = 10
	sizes := batches(tuner, func(trial Trial) float64 {
		if trial.Block < 10 {
			t.Errorf("the search has used block %d", trial.Block)
		}
		return map[string]float64{"0": 9, "1": 0.5, "2": float64(trial.Block % 2)}[trial.Point[0]]
	})
	order, _ := tuner.race(slices.Clone(tuner.Candidates))
	same(t, []any{names(order...), names(tuner.ranked...), *sizes}, "[[2 1 0] [2 1 0] [15 4 4 4 6 6 8]]")
	tuner = field(51, nil)
	sizes = batches(tuner, func(Trial) float64 { return 1 })
	order, _ = tuner.race(tuner.Candidates)
	same(t, []any{names(order...), tuner.Candidates[0].meanRank, *sizes}, "[[0] 0 [5]]") // alone, it is run but not ranked
}

func TestTheSearchSharesOutItsBudget(t *testing.T) {
	// A pool of √budget / 2.5 blocks. First three runs for each or a tenth of the budget, and three of the initial
	// point; then rounds of eight, until 15% are left.
	for budget, want := range map[int]string{10: "2 [7 2]", 60: "3 [12 8 8 8 8 7]"} {
		tuner := field(budget)
		tuner.Space, tuner.Initial, tuner.Random = bowl, []Point{{"0.5", "0.1", "a"}}, rand.New(rand.NewPCG(1, 2))
		tuner.known, tuner.model = map[string]bool{}, newModel(bowl)
		sizes := batches(tuner, func(trial Trial) float64 { return regret(trial.Point) })
		if err := tuner.search(); err != nil {
			t.Fatal(err)
		}
		same(t, fmt.Sprint(tuner.pool, *sizes), want)
		same(t, len(tuner.Candidates), map[int]string{10: "8", 60: "44"}[budget]) // one run of a full round is a repeat
	}
}

func TestEffectsAverageOverTheCandidates(t *testing.T) {
	tuner := field(0)
	tuner.Space = Space{{Choices: []string{"a", "b"}}, {Max: 8, When: map[int][]string{0: {"a"}}}, {Choices: []string{"only"}}}
	tuner.known, tuner.model = map[string]bool{}, newModel(tuner.Space)
	for at, c := range tuner.admit([]Point{{"a", "1", "only"}, {"a", "7", "only"}, {"b", "", "only"}}) {
		c.Costs[0] = float64(at * at)
	}
	e := tuner.Effects(0.05)
	same(t, [][]string{e[0].Values, e[1].Values, e[2].Values}, "[[a b] [0 1 2 3 4 5 6 7 8] []]")
	at := func(kind, x string) float64 { return tuner.Expect(Point{kind, x, "only"}) }
	near(t, "the scores of the kinds", 1e-12, e[0].Scores, (at("a", "1")+at("a", "7")+at("a", "4"))/3, at("b", ""))
	near(t, "the score of 2", 1e-12, e[1].Scores[2:3], at("a", "2"))
	kind, x := 3*stat.PopVariance(e[0].Scores, nil), 2*stat.PopVariance(e[1].Scores, nil)
	near(t, "the importances", 1e-12, []float64{e[0].Importance, e[1].Importance}, kind/(kind+x), x/(kind+x))
}
