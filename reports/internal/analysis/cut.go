package analysis

import (
	"maps"
	"math"
	"slices"
)

// Ending is how far runs that were cut short might have come.
type Ending float64

// The endings, as the share by which they beat the best value known on the instance.
const (
	CatchUp  Ending = 0
	Overtake Ending = 0.5 // beyond what more time plausibly buys, and yet a reference that is not 0
)

// IfFinished returns the comparison as it would be had the cut runs of these algorithms gone on to
// that ending. Only their objectives change.
func (c *Comparison) IfFinished(ending Ending, algorithms ...int) *Comparison {
	source, finished := *c.source, *c
	source.studyBest, finished.source, finished.Samples = maps.Clone(source.studyBest), &source, nil
	for i, instance := range c.Instances {
		row := slices.Clone(c.Samples[i])
		for _, a := range algorithms {
			row[a].Runs = slices.Clone(row[a].Runs)
			for at, run := range row[a].Runs {
				if run.Is(Cut) {
					source.studyBest[instance.Key] = c.objectiveAt(ending, i)
					row[a].Runs[at].Objective = Value{number: source.studyBest[instance.Key]}
				}
			}
		}
		finished.Samples = append(finished.Samples, row)
	}
	finished.reduce()
	return &finished
}

func (c *Comparison) objectiveAt(ending Ending, i int) float64 {
	instance := c.Instances[i]
	least := instance.Sense.Cost(c.bestSeed[i])
	for _, known := range []float64{valueOf(instance.BestKnown), StudyDeviation.Reference(c, i)} {
		if !math.IsNaN(known) {
			least = min(least, instance.Sense.Cost(known))
		}
	}
	if math.IsInf(least, 1) { // every run failed, so any value is the best
		least = 0
	}
	size := math.Abs(least)
	if size == 0 {
		size = 1
	}
	return instance.Sense.Cost(least - float64(ending)*size)
}
