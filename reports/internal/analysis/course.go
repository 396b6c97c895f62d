package analysis

import (
	"math"
	"slices"
	"sort"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Course is the best cost so far of each seed of a cell, as steps of effort and cost. A failed seed
// has none.
type Course struct {
	steps [][][2]float64
	ends  []Value // the effort of each seed, with its standing
	End   float64 // the greatest effort of any seed
}

// Course reads the traces of a cell. It is empty if they lack this effort.
func (c *Comparison) Course(i, a int, effort Effort) Course {
	var course Course
	for _, run := range c.Samples[i][a].Runs {
		var steps [][2]float64
		if !run.Is(Failed) {
			steps = effort.Progress(run)
			if len(steps) == 0 {
				return Course{}
			}
			steps[len(steps)-1][1] = run.Objective.number
			course.ends = append(course.ends, Value{number: effort.End(run), Standing: run.Objective.Standing})
			course.End = max(course.End, effort.End(run), steps[len(steps)-1][0])
		}
		for at := range steps {
			steps[at][1] = c.Instances[i].Sense.Cost(steps[at][1])
		}
		course.steps = append(course.steps, steps)
	}
	return course
}

// Standing is that of the seeds which ended before an effort. At holds them level, though more
// time could have taken a stopped or cut one further.
func (c Course) Standing(effort float64) (ended Standing) {
	for _, end := range c.ends {
		if end.number < effort {
			ended |= end.Standing
		}
	}
	return ended
}

// Changes lists the efforts at which any seed improved.
func (c Course) Changes() []float64 {
	var efforts []float64
	for _, step := range slices.Concat(c.steps...) {
		efforts = append(efforts, step[0])
	}
	return efforts
}

// Quartiles is the costs of some seeds: their aggregate, and their quartiles.
type Quartiles struct{ Centre, Low, High float64 }

// At reduces the seeds at an effort. A seed without a solution yet costs +Inf.
func (c Course) At(effort float64, aggregate study.Aggregate) Quartiles {
	if len(c.steps) == 0 {
		return Quartiles{math.Inf(1), math.Inf(1), math.Inf(1)}
	}
	costs := make([]float64, len(c.steps))
	for seed, steps := range c.steps {
		costs[seed] = math.Inf(1)
		if made := sort.Search(len(steps), func(at int) bool { return steps[at][0] > effort }); made > 0 {
			costs[seed] = steps[made-1][1]
		}
	}
	slices.Sort(costs)
	spread := Quartiles{Centre: quantile(costs, 0.5), Low: quantile(costs, 0.25), High: quantile(costs, 0.75)}
	switch aggregate {
	case study.Mean:
		spread.Centre = stats.Mean(costs)
	case study.Best:
		spread.Centre = costs[0]
	case study.Worst:
		spread.Centre = costs[len(costs)-1]
	}
	return spread
}

// quantile is R's default, for sorted values that may end in +Inf.
func quantile(sorted []float64, p float64) float64 {
	whole, share := math.Modf(p * float64(len(sorted)-1))
	if share == 0 {
		return sorted[int(whole)]
	}
	return (1-share)*sorted[int(whole)] + share*sorted[int(whole)+1]
}

// Yardstick measures how far any seed is from the best on each instance.
type Yardstick struct {
	// Best holds the cost of the best-known value, or of the best seed if that is better; +Inf
	// without either.
	Best []float64
	// Absolute is set if some are too near 0 for percentages.
	Absolute bool
}

// Yardstick takes percentages if each final result has one.
func (c *Comparison) Yardstick() Yardstick {
	var y Yardstick
	for i, instance := range c.Instances {
		best := instance.Sense.Cost(c.bestSeed[i])
		if instance.BestKnown != nil {
			best = min(best, instance.Sense.Cost(instance.BestKnown.Value))
		}
		y.Best = append(y.Best, best)
		y.Absolute = y.Absolute || best == 0
		for a := range c.Algorithms {
			for _, cost := range c.SeedCosts(i, a) {
				y.Absolute = y.Absolute || !math.IsInf(cost, 1) && math.IsNaN(percent(cost-best, best))
			}
		}
	}
	return y
}

// Title names the distance.
func (y Yardstick) Title() string {
	if y.Absolute {
		return "Absolute error"
	}
	return "Deviation (%)"
}

func (y Yardstick) unit(i int) float64 {
	if y.Absolute {
		return 1
	}
	return math.Abs(y.Best[i]) / 100
}

// Distance returns how far a cost is from the best.
func (y Yardstick) Distance(i int, cost float64) float64 {
	if math.IsInf(cost, 1) {
		return cost
	}
	if instances.Tie(cost, y.Best[i]) {
		return 0
	}
	return (cost - y.Best[i]) / y.unit(i)
}

// Cost is the inverse of Distance.
func (y Yardstick) Cost(i int, distance float64) float64 { return y.Best[i] + distance*y.unit(i) }
