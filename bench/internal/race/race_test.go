package race

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// bowl has its least cost at x = 0.3, rate = 0.01 and the kind b. Blocks differ widely in level.
var bowl = Space{{Name: "x", Max: 1}, {Name: "rate", Min: 1e-4, Max: 1, Log: true}, {Name: "kind", Choices: []string{"a", "b", "c"}}}

func regret(point Point) float64 {
	x, _ := strconv.ParseFloat(point[0], 64)
	rate, _ := strconv.ParseFloat(point[1], 64)
	return math.Abs(x-0.3) + math.Abs(math.Log10(rate)+2)/4 + map[string]float64{"a": 0.3, "c": 0.5}[point[2]]
}

func tune(t *testing.T, space Space, budget int, seed uint64, cost func(Point) float64) Point {
	noise, runs, seen := rand.New(rand.NewPCG(seed, 1)), 0, map[string]bool{}
	tuner := &Tuner{Space: space, Left: func() int { return budget - runs }, Instances: 20, Random: rand.New(rand.NewPCG(seed, 2))}
	tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
		for _, trial := range trials {
			key := keyOf(trial.Point) + strconv.Itoa(trial.Block)
			if seen[key] || !space.Contains(trial.Point) {
				t.Fatalf("%+v is a repeat, or outside the space", trial)
			}
			seen[key], runs, costs = true, runs+1, append(costs, cost(trial.Point)+100*float64(trial.Block)+0.1*noise.NormFloat64())
		}
		return costs, nil
	}
	winner, err := tuner.Run()
	if err != nil || runs > budget || runs != tuner.Used {
		t.Fatalf("%d runs of %d, %d counted: %v", runs, budget, tuner.Used, err)
	}
	return winner.Point
}

func TestARaceFindsTheBottomOfANoisyBowl(t *testing.T) {
	// A random point's regret is 0.8 on average.
	mean := 0.0
	for seed := range uint64(5) {
		mean += regret(tune(t, bowl, 300, seed, regret)) / 5
	}
	if mean > 0.08 {
		t.Errorf("the mean regret is %.3f", mean)
	}
}

func TestEveryBudgetIsKept(t *testing.T) {
	for budget := 2 * FirstTest; budget < 120; budget += 1 + budget/8 {
		tune(t, bowl, budget, 1, regret)
		tune(t, bowl[2:], budget, 1, func(Point) float64 { return math.Inf(1) })
	}
}

func TestASmallGridIsRacedWhole(t *testing.T) {
	grid := Space{{Choices: []string{"0", "1", "2", "3", "4", "5", "6", "7"}}}
	needle := func(point Point) float64 { return map[string]float64{"5": -1}[point[0]] }
	if winner := tune(t, grid, 80, 1, needle); winner[0] != "5" {
		t.Errorf("the winner is %v", winner)
	}
}

func TestOneThatCrashesLateDoesNotWin(t *testing.T) {
	const instances = 9
	for crashing := range instances {
		tuner := &Tuner{Space: Space{{Choices: []string{"fast", "safe"}}}, Instances: instances, Random: rand.New(rand.NewPCG(1, 2))}
		tuner.Left = func() int { return 60 - tuner.Used }
		tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
			for _, trial := range trials {
				cost := map[string]float64{"fast": 9, "safe": 10}[trial.Point[0]]
				if trial.Point[0] == "fast" && trial.Block%instances == crashing {
					cost = math.Inf(1)
				}
				costs = append(costs, cost)
			}
			return costs, nil
		}
		if winner, err := tuner.Run(); err != nil || winner.Point[0] != "safe" {
			t.Errorf("with a crash on instance %d, the winner is %v: %v", crashing, winner, err)
		}
	}
}

func TestTheModelTellsIdleParametersAndForbiddenPointsAreNeverRun(t *testing.T) {
	tuner := &Tuner{Space: append(Space{{Name: "idle", Max: 1}}, bowl...), Instances: 10, Random: rand.New(rand.NewPCG(1, 2))}
	tuner.Left = func() int { return 150 - tuner.Used }
	tuner.Forbidden = func(point Point) bool { return point[3] == "c" }
	tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
		for _, trial := range trials {
			if tuner.Forbidden(trial.Point) {
				t.Fatalf("%v was run", trial.Point)
			}
			costs = append(costs, regret(trial.Point[1:]))
		}
		return costs, nil
	}
	if _, err := tuner.Run(); err != nil {
		t.Fatal(err)
	}
	effects := tuner.Effects(0.05)
	x := effects[1]
	if best := x.Values[slices.Index(x.Scores, slices.Min(x.Scores))]; effects[0].Importance > 0.02 ||
		x.Importance < 0.2 || best != "0.25" && best != "0.375" {
		t.Errorf("the effects are %+v", effects)
	}
}

func number(point Point, at int) float64 {
	v, _ := strconv.ParseFloat(point[at], 64)
	return v
}

// tuneExactly races without noise.
func tuneExactly(t *testing.T, space Space, budget int, seed uint64, cost func(Point) float64) float64 {
	tuner := &Tuner{Space: space, Instances: 4, Random: rand.New(rand.NewPCG(seed, 2))}
	tuner.Left = func() int { return budget - tuner.Used }
	tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
		for _, trial := range trials {
			costs = append(costs, cost(trial.Point))
		}
		return costs, nil
	}
	winner, err := tuner.Run()
	if err != nil {
		t.Fatal(err)
	}
	return cost(winner.Point)
}

func TestAFlatBranchIsNoTrap(t *testing.T) {
	for seed := range uint64(20) {
		got := tuneExactly(t, Space{{Choices: []string{"flat", "slope"}}, {Max: 1}, {Max: 1}}, 96, seed, func(p Point) float64 {
			return map[string]float64{"flat": 11, "slope": 10 + 20*number(p, 2)}[p[0]]
		})
		if got != 10 {
			t.Errorf("seed %d ends at %v", seed, got)
		}
	}
}

func TestAPenaltyHidesNothing(t *testing.T) {
	for seed := range uint64(20) {
		penalty, from := []float64{math.MaxFloat64, 1e9, 1e4, math.Inf(1)}[seed%4], []float64{0.7, 0.45}[seed/4%2]
		got := tuneExactly(t, Space{{Max: 1}, {Max: 1}}, 96, seed, func(p Point) float64 {
			if number(p, 0) > from {
				return penalty
			}
			return 10 + 100*math.Pow(number(p, 0)-0.3, 2) + 0.01*number(p, 1)
		})
		if got >= 10.05 {
			t.Errorf("with %g above %v, seed %d ends at %v", penalty, from, seed, got)
		}
	}
}

// wide has 120 parameters. Five matter, and half are conditional.
func wide(random *rand.Rand) (Space, func(Point) float64) {
	space := Space{{Choices: []string{"a", "b", "c", "d"}}}
	for at := 1; at < 120; at++ {
		if space = append(space, Dimension{Max: 1}); at >= 60 {
			space[at].When = map[int][]string{0: {space[0].Choices[at%4]}}
		}
	}
	matter := random.Perm(59)[:4]
	return space, func(p Point) float64 {
		sum := map[string]float64{"a": 0.3, "c": 0.5, "d": 0.4}[p[0]]
		for k, at := range matter {
			sum += 4 * math.Pow(number(p, at+1)-0.2*float64(k+1), 2)
		}
		return sum
	}
}

// Random search is granted an oracle, which picks its best point without noise.
func TestAWideSpaceBeatsRandomSearch(t *testing.T) {
	const budget = 200
	ours, theirs := 0.0, 0.0
	for seed := range uint64(2) {
		random := rand.New(rand.NewPCG(seed, 3))
		space, cost := wide(random)
		best := math.Inf(1)
		for _, point := range space.spreadOut(budget, random) {
			best = min(best, cost(point))
		}
		ours, theirs = ours+cost(tune(t, space, budget, seed, cost)), theirs+best
	}
	if t.Log(ours, theirs); ours > theirs/2 {
		t.Errorf("we reach %.3f, and random search %.3f", ours/2, theirs/2)
	}
}

func TestBatchesFillTheWorkers(t *testing.T) {
	for workers, want := range map[int]int{1: 10, 8: 10, 32: 32, 500: 50} {
		var sizes []int
		tuner := &Tuner{Space: bowl, Instances: 5, Workers: workers, Random: rand.New(rand.NewPCG(1, 2))}
		tuner.Left = func() int { return 300 - tuner.Used }
		tuner.Evaluate = func(trials []Trial) (costs []float64, _ error) {
			for _, trial := range trials {
				costs = append(costs, regret(trial.Point))
			}
			sizes = append(sizes, len(trials))
			return costs, nil
		}
		if _, err := tuner.Run(); err != nil || sizes[1] != want || tuner.Widened != (want > 10) {
			t.Errorf("%d workers get the batches %v: %v", workers, sizes, err)
		}
	}
}

func TestWithoutNoiseTheBestThatWasTriedWins(t *testing.T) {
	for seed := range uint64(20) {
		best := math.Inf(1)
		got := tuneExactly(t, Space{{Max: 100, Whole: true}}, 110, seed, func(p Point) float64 {
			cost := 1000 + math.Pow(number(p, 0)-30, 2)
			if number(p, 0) > 70 && seed%2 == 0 {
				cost = math.MaxFloat64
			}
			best = min(best, cost)
			return cost
		})
		if got != best {
			t.Errorf("seed %d ends at %v, although it has tried %v", seed, got, best)
		}
	}
}
