package race

import (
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
