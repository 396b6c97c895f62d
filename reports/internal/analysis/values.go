package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Value returns a metric of one algorithm on one instance, or NaN where it is undefined.
func (c *Comparison) Value(metric *Metric, i, a int) float64 {
	switch e := c.Entries[i][a]; {
	case e.State == Gap, metric.AddsSeeds && len(e.Runs) == 0:
		return math.NaN()
	case metric.OfAttempt != nil:
		var values []float64
		for _, run := range e.Runs {
			values = append(values, metric.OfAttempt(run, Seconds.ToSolve(run, c.Instances[i].Sense)))
		}
		return stats.Mean(values)
	case metric.AddsSeeds:
		sum := 0.0
		for _, run := range e.Runs {
			sum += metric.OfRun(run)
		}
		return sum
	case metric.OfRun != nil:
		return c.overSeeds(e, metric.OfRun)
	}
	return metric.OfObjectives(c, i, a)
}

// Values returns the defined values of a metric on the instances that its summary covers.
func (c *Comparison) Values(metric *Metric, a int) []float64 {
	var values []float64
	for _, i := range c.covered(metric.Over) {
		if v := c.Value(metric, i, a); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	return values
}

func (c *Comparison) covered(over Aggregation) []int {
	switch over {
	case MeanOfCommon:
		return c.Common
	case SumOfAll:
		all := make([]int, len(c.Instances))
		for i := range all {
			all[i] = i
		}
		return all
	}
	return c.Ranked
}

// Summary returns a metric of one algorithm over the instances, or NaN where it is undefined or
// would flatter it.
func (c *Comparison) Summary(metric *Metric, a int) float64 {
	if c.flattered(metric, a) {
		return math.NaN()
	}
	values := c.Values(metric, a)
	if metric.Over.Sums() && len(values) > 0 {
		return floats.Sum(values)
	}
	return stats.Mean(values)
}

// Range returns the least and the greatest Summary in several comparisons, or NaN.
func Range(comparisons []*Comparison, metric *Metric, a int) (low, high float64) {
	var values []float64
	for _, c := range comparisons {
		if v := c.Summary(metric, a); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	if values == nil {
		return math.NaN(), math.NaN()
	}
	return slices.Min(values), slices.Max(values)
}

// Summaries returns the Summary of each algorithm.
func (c *Comparison) Summaries(metric *Metric) []float64 {
	values := make([]float64, len(c.Algorithms))
	for a := range values {
		values[a] = c.Summary(metric, a)
	}
	return values
}

// Sense says which way a metric's summary is better, or "" where that is unknown.
func (c *Comparison) Sense(metric *Metric) instances.Sense {
	if metric.Better == LikeObjective && c.MixedSenses() {
		return ""
	}
	return c.SenseOn(metric, 0)
}

// SenseOn is Sense on one instance.
func (c *Comparison) SenseOn(metric *Metric, i int) instances.Sense {
	switch metric.Better {
	case Lower:
		return instances.Minimize
	case Higher:
		return instances.Maximize
	case LikeObjective:
		return c.Instances[i].Sense
	}
	return ""
}

// DetailOf returns a run's detail, which is empty where it has none.
func DetailOf(run *study.Run) study.Detail {
	if run.Detail == nil {
		return study.Detail{}
	}
	detail, _ := run.Detail() // its line was read whole a moment ago; figures report what is missing
	return detail
}
