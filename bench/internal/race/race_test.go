package race

import (
	"math"
	"math/rand/v2"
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
