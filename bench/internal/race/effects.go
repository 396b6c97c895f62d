package race

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/tabulab/tabulab/reports/stats"
)

// Effect is what the model makes of one dimension.
type Effect struct {
	// Values are its choices, or even steps through its range. Scores holds the expected score with
	// each, averaged over some of the raced points in which it is active; lower is better. Scores have
	// no unit: ¼ is about the distance from the best candidates to the middling ones.
	Values []string
	Scores []float64
	// Margins says how far each score may be off, against their mean.
	Margins []float64
	// Importance is its share of the variance of all such scores, within Interval.
	Importance float64
	Interval   [2]float64
	// Matters is set if both the model and a plain test of the runs show an effect.
	Matters bool
}

// Effects returns one for each dimension, after Run. It has no values where the dimension was never
// active, or has only one. On pure noise, any of them Matters with a chance below the level.
func (t *Tuner) Effects(level float64) []Effect {
	const fitSteps, draws = 20, 400
	// In a balanced search, no other dimension can lend its effect to an idle one, so the test needs no model.
	balanced := t.pool == 0 || t.Space.freedom() == 1
	if t.pool == 0 { // a small space was raced whole, on the same first blocks
		t.pool = FirstTest
		t.learn(fitSteps)
	}
	effects, drawn := make([]Effect, len(t.Space)), make([][]float64, len(t.Space))
	total, drawnTotals, runs, each := 0.0, make([]float64, draws), t.rankedRuns(), level/t.Space.freedom()
	random := rand.New(rand.NewPCG(1, 2))
	for at, d := range t.Space {
		active := slices.DeleteFunc(slices.Clone(t.Candidates), func(c *Candidate) bool { return c.Point[at] == "" })
		if len(active) == 0 || len(d.Choices) == 1 || t.model.alpha == nil {
			continue
		}
		e := &effects[at]
		e.Values = d.steps()
		belief := t.model.averages(t.backgrounds(active, at, e.Values))
		e.Scores, e.Importance = belief.means, stat.PopVariance(belief.means, nil)*float64(len(active))
		for value, score := range e.Scores {
			e.Margins = append(e.Margins, belief.margin(value, level))
			e.Matters = e.Matters || math.Abs(score-stat.Mean(e.Scores, nil)) > belief.margin(value, level/float64(len(e.Values)))
		}
		e.Matters, total = (e.Matters || balanced) && d.chanceOf(runs, at) < each/2, total+e.Importance
		for draw := range draws {
			drawn[at] = append(drawn[at], stat.PopVariance(belief.draw(random), nil)*float64(len(active)))
			drawnTotals[draw] += drawn[at][draw]
		}
	}
	for at, own := range drawn {
		if e := &effects[at]; own != nil && total > 0 {
			floats.Div(own, drawnTotals)
			e.Importance /= total
			e.Interval = [2]float64{min(e.Importance, stats.Quantile(own, level/2)), max(e.Importance, stats.Quantile(own, 1-level/2))}
			if !e.Matters { // draws of a variance are never 0
				e.Interval[0] = 0
			}
		}
	}
	return effects
}

// steps returns the choices, or even steps through the range.
func (d Dimension) steps() []string {
	const count = 9
	values := slices.Clone(d.Choices)
	for step := 0; d.Choices == nil && step < count; step++ {
		values = append(values, d.at(float64(step)/(count-1)))
	}
	return slices.Compact(values)
}

// backgrounds gives some of the candidates each value of a dimension.
func (t *Tuner) backgrounds(candidates []*Candidate, dimension int, values []string) (byValue [][][]float64) {
	const most, mostInAll = 30, 300
	count := min(len(candidates), most, max(1, mostInAll/len(values)))
	for _, value := range values {
		var points [][]float64
		for at := range count {
			points = append(points, t.Space.positions(t.Space.With(candidates[at*len(candidates)/count].Point, dimension, value)))
		}
		byValue = append(byValue, points)
	}
	return byValue
}

// rankedRun is a run's place among those of its block, from −½ to ½.
type rankedRun struct {
	*Candidate
	place float64
}

func (t *Tuner) rankedRuns() (runs []rankedRun) {
	for block := range t.pool {
		var costs []float64
		first := len(runs)
		for _, c := range t.Candidates {
			if cost, made := c.Costs[block]; made {
				costs, runs = append(costs, cost), append(runs, rankedRun{Candidate: c})
			}
		}
		ranks, _ := stats.Ranks(costs)
		for at, rank := range ranks {
			runs[first+at].place = (rank-0.5)/float64(len(ranks)) - 0.5
		}
	}
	return runs
}

// chanceOf is the p-value of Kruskal and Wallis's test, on the choices of a dimension or on parts of its range.
func (d Dimension) chanceOf(runs []rankedRun, dimension int) float64 {
	parts := float64(cmp.Or(len(d.Choices), 5))
	var places []float64
	groups := make([][]float64, int(parts))
	for _, run := range runs {
		if position := run.positions[dimension]; !math.IsNaN(position) {
			part := int(min(position*parts, parts-1))
			places, groups[part] = append(places, run.place), append(groups[part], run.place)
		}
	}
	mean, variance := stat.MeanVariance(places, nil)
	statistic, freedom := 0.0, -1.0
	for _, group := range groups {
		if group != nil {
			statistic, freedom = statistic+float64(len(group))*math.Pow(stat.Mean(group, nil)-mean, 2)/variance, freedom+1
		}
	}
	if freedom < 1 || !(variance > 0) {
		return 1
	}
	return distuv.ChiSquared{K: freedom}.Survival(statistic)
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
