package race

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Effect is what the model makes of one dimension.
type Effect struct {
	// Values are its choices, or even steps through its range. Scores holds the expected score with
	// each, averaged over some of the raced points in which it is active; lower is better. Scores have
	// no unit: ¼ is about the distance from the best candidates to the middling ones.
	Values []string
	Scores []float64
	// Importance is its share of the variance of all such scores.
	Importance float64
}

// Effects returns one for each dimension, after Run. It has no values where the dimension was never
// active, or has only one.
func (t *Tuner) Effects() []Effect {
	const steps, backgrounds, fitSteps = 9, 40, 20
	if t.pool == 0 { // a small space was raced whole, on the same first blocks
		t.pool = FirstTest
		t.learn(fitSteps)
	}
	effects, total := make([]Effect, len(t.Space)), 0.0
	for at, d := range t.Space {
		active := slices.DeleteFunc(slices.Clone(t.Candidates), func(c *Candidate) bool { return c.Point[at] == "" })
		if len(active) == 0 || len(d.Choices) == 1 || t.model.alpha == nil {
			continue
		}
		e := &effects[at]
		e.Values = slices.Clone(d.Choices)
		for step := 0; d.Choices == nil && step < steps; step++ {
			e.Values = append(e.Values, d.at(float64(step)/(steps-1)))
		}
		e.Values = slices.Compact(e.Values)
		count := min(len(active), backgrounds)
		for _, value := range e.Values {
			sum := 0.0
			for background := range count {
				sum += t.Expect(t.Space.With(active[background*len(active)/count].Point, at, value))
			}
			e.Scores = append(e.Scores, sum/float64(count))
		}
		e.Importance = stat.PopVariance(e.Scores, nil) * float64(len(active))
		total += e.Importance
	}
	for at := range effects {
		effects[at].Importance /= cmp.Or(total, 1)
	}
	return effects
}

// Expect returns the model's score for a point, after Effects.
func (t *Tuner) Expect(point Point) float64 {
	if t.model.alpha == nil {
		return 0
	}
	return t.model.expect(t.Space.positions(point))
}

// With changes one value of a point. A dimension that this makes active starts in its middle.
func (s Space) With(point Point, dimension int, value string) Point {
	changed := slices.Clone(point)
	changed[dimension] = value
	positions := s.positions(changed)
	return s.point(func(at int) float64 {
		if math.IsNaN(positions[at]) {
			return 0.5
		}
		return positions[at]
	})
}
