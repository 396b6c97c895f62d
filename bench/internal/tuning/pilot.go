package tuning

import (
	"math"
	"math/rand/v2"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/instances/text"
)

// pilot times a few random configurations, which tells how many runs a total time buys.
func (t *Tuned) pilot() error {
	const batches, batchSize, mostShare, mostDraws = 3, 2, 0.03, 1000
	sc := t.scenario
	random := rand.New(rand.NewPCG(uint64(sc.spec.Tune.Seed), 0x9170))
	for batch := 0; batch < batches && t.spent.seconds <= mostShare*t.spent.maxSeconds; batch++ {
		var jobs []plan.Job
		for draw := 0; draw < mostDraws && len(jobs) < batchSize; draw++ {
			point := sc.randomPoint(random)
			if !sc.allows(point) {
				continue
			}
			job, err := sc.trial(point, batch*batchSize+len(jobs))
			if err != nil {
				return err
			}
			jobs = append(jobs, job)
		}
		if _, err := t.make(jobs); err != nil {
			return err
		}
	}
	return nil
}

func (sc *Scenario) randomPoint(random *rand.Rand) race.Point {
	point := make(race.Point, len(sc.space))
	for at, d := range sc.space {
		switch {
		case d.Choices != nil:
			point[at] = d.Choices[random.IntN(len(d.Choices))]
		case d.Log:
			point[at] = text.Number(d.Min * math.Pow(d.Max/d.Min, random.Float64()))
		default:
			point[at] = text.Number(d.Min + (d.Max-d.Min)*random.Float64())
		}
	}
	return sc.space.With(point, 0, point[0]) // which rounds, and drops what is inactive
}
