package analysis

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
)

// Value returns a metric of one algorithm on one instance. It has the standing of the runs, less what
// the metric makes up for: a rank counts a failure, and a time is whole when its run stopped at the target.
func (c *Comparison) Value(metric *Metric, i, a int) Value {
	s := c.Samples[i][a]
	_, isPrinted := s.cell.Quotes[metric.statistic]
	if a := c.Algorithms[a]; isPrinted || metric.statistic != "" && metric.Basis == OnObjectives && a.Quoted && !IsUnspecific(a) {
		return s.quote(metric.statistic)
	}
	v := Value{number: math.NaN(), Standing: s.Objective.Standing, rounding: c.roundingOf(metric, i, a)}
	if v.Is(Missing) {
		return Value{number: math.NaN(), Standing: Missing}
	}
	if v.number = metric.of(c, i, a); v.Defined() {
		v.Standing &^= Failed
	}
	if !metric.OnResults() {
		v.Standing &^= Stopped
	}
	return v
}

// roundingOf carries the rounding of a quoted objective over to the metrics that are in its unit, or a share of it.
func (c *Comparison) roundingOf(metric *Metric, i, a int) float64 {
	switch rounding := c.Samples[i][a].Objective.rounding; {
	case rounding == 0 || metric.Better == LikeObjective:
		return rounding
	case metric.Reference != nil && c.magnitude(metric.Reference(c, i)) > 0:
		return 100 * rounding / c.magnitude(metric.Reference(c, i))
	}
	return 0
}

// Values returns an algorithm's values on the Covered instances.
func (c *Comparison) Values(metric *Metric, a int) (values []Value) {
	for _, i := range c.Covered(metric) {
		values = append(values, c.Value(metric, i, a))
	}
	return values
}

// Summary returns a metric of one algorithm over the instances. It has no number where that would flatter it.
func (c *Comparison) Summary(metric *Metric, a int) Value {
	v := metric.Total(c.Values(metric, a))
	if c.flattered(metric, a, v.number) {
		v.number = math.NaN()
	}
	return v
}

// Range returns the least and the greatest Summary in several comparisons, or NaN. It passes over
// those that lack a failed run.
func Range(comparisons []*Comparison, metric *Metric, a int) (low, high float64) {
	var values []float64
	for _, c := range comparisons {
		if v := c.Summary(metric, a).Number(AsItStands); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	if values == nil {
		return math.NaN(), math.NaN()
	}
	return slices.Min(values), slices.Max(values)
}

// Summaries returns the Summary of each algorithm.
func (c *Comparison) Summaries(metric *Metric) []Value {
	values := make([]Value, len(c.Algorithms))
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

// Undefined counts an algorithm's deviations that its summary leaves out, since their reference is
// too near 0.
func (c *Comparison) Undefined(metric *Metric, a int) (count int) {
	if metric.Absolute == nil {
		return 0
	}
	for _, i := range c.Common {
		if !c.Value(metric, i, a).Defined() && c.Value(metric.Absolute, i, a).Defined() {
			count++
		}
	}
	return count
}

// AllUndefined sums Undefined over the algorithms.
func (c *Comparison) AllUndefined(metric *Metric) (count int) {
	for a := range c.Algorithms {
		count += c.Undefined(metric, a)
	}
	return count
}

// flattered reports whether an algorithm's mean deviation is no worse than that of one which
// misses fewer references near 0.
func (c *Comparison) flattered(metric *Metric, a int, mean float64) bool {
	own := c.Undefined(metric, a)
	return own > 0 && slices.ContainsFunc(upTo(len(c.Algorithms)), func(other int) bool {
		return c.Undefined(metric, other) < own && Mean(c.Values(metric, other)).Number(AsItStands) >= mean
	})
}

// Row returns the Value of each algorithm on one instance.
func (c *Comparison) Row(metric *Metric, i int) []Value {
	row := make([]Value, len(c.Algorithms))
	for a := range row {
		row[a] = c.Value(metric, i, a)
	}
	return row
}

// Covered returns the instances that a metric's summary is over.
func (c *Comparison) Covered(metric *Metric) []int {
	switch metric.Over {
	case MeanOfCommon:
		return c.Common
	case SumOfAll:
		return upTo(len(c.Instances))
	}
	return c.Ranked
}

// Covers counts the instances that have a number in an algorithm's Summary.
func (c *Comparison) Covers(metric *Metric, a int) int { return CountDefined(c.Values(metric, a)) }

// Total adds up or averages a metric's values.
func (m *Metric) Total(values []Value) Value {
	if m.Over.Sums() {
		return Sum(values)
	}
	return Mean(values)
}

// Comparable reports whether the summaries of a metric cover the same instances, failures aside.
func (c *Comparison) Comparable(metric *Metric) bool {
	return !(metric.Over == MeanOfCommon && c.Unshared) && c.AllUndefined(metric) == 0
}
