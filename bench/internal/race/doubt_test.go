package race

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// By hand: of 12, the model gets the 4 newest, and every fourth of the other 8.
func TestASampleKeepsSomeOlderCandidates(t *testing.T) {
	var candidates []*Candidate
	for at := range 12 {
		candidates = append(candidates, &Candidate{observation: observation{runs: 1, score: float64(at)}})
	}
	var got []float64
	for _, o := range sample(candidates, 6) {
		got = append(got, o.score)
	}
	if !slices.Equal(got, []float64{11, 10, 9, 8, 7, 3}) {
		t.Errorf("the sample is %v", got)
	}
}

// The cost is x + y and some noise, so each has half of the importance, and the third has none.
func TestImportancesMostlyLieInsideTheirIntervals(t *testing.T) {
	const races = 20
	covered, unit := 0, Dimension{Min: 0, Max: 1, Digits: 3}
	for seed := range uint64(races) {
		noise := rand.New(rand.NewPCG(seed, 4))
		tuner := &Tuner{Space: Space{unit, unit, unit}, Instances: 5, Random: rand.New(rand.NewPCG(seed, 2))}
		tuner.Left = func() int { return 150 - tuner.Used }
		batches(tuner, func(trial Trial) float64 {
			return number(trial.Point, 0) + number(trial.Point, 1) + 0.1*noise.NormFloat64()
		})
		if _, err := tuner.Run(); err != nil {
			t.Fatal(err)
		}
		e := tuner.Effects(0.05)
		if e[0].Interval[0] <= 0.5 && 0.5 <= e[0].Interval[1] {
			covered++
		}
		if !e[0].Matters || !e[1].Matters || e[2].Matters || e[2].Importance > 0.1 {
			t.Errorf("race %d has the effects %+v", seed, e)
		}
	}
	if t.Log(covered); covered < races*8/10 {
		t.Errorf("%d of %d intervals hold the truth", covered, races)
	}
}

// SciPy's kruskal([1, 2, 4], [3, 5, 6]). One group alone, or equal places, show nothing.
func TestTheChanceOfAChoice(t *testing.T) {
	for _, c := range []struct {
		groups [][]float64
		want   float64
	}{{[][]float64{{1, 2, 4}, {3, 5, 6}}, 0.12663046}, {[][]float64{{1, 2, 3}}, 1}, {[][]float64{{2, 2}, {2, 2}}, 1}} {
		var runs []rankedRun
		for choice, places := range c.groups {
			candidate := &Candidate{observation: observation{positions: []float64{0.25 + 0.5*float64(choice)}}}
			for _, place := range places {
				runs = append(runs, rankedRun{candidate, place})
			}
		}
		if got := (Dimension{Choices: []string{"a", "b"}}).chanceOf(runs, 0); !(math.Abs(got-c.want) < 1e-8) {
			t.Errorf("%v has p = %v, want %v", c.groups, got, c.want)
		}
	}
}
