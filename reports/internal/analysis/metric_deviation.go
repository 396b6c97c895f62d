package analysis

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

// The deviations differ in their reference only.
var (
	LocalDeviation = deviationFrom(Metric{
		Name: study.LocalDeviation, Heading: "Local dev. (%)", Help: "Deviation from the best value in this table",
		Reference: func(c *Comparison, i int) float64 { return c.localBest[i] },
	})
	GlobalDeviation = deviationFrom(Metric{
		Name: study.GlobalDeviation, Heading: "Global dev. (%)", Help: "Deviation from the best-known value: the published one, or our certificate where that is better",
		Reference: func(c *Comparison, i int) float64 { return valueOf(c.Instances[i].BestKnown) },
	})
	PublishedDeviation = deviationFrom(Metric{
		Name: study.PublishedDeviation, Heading: "Dev. from published (%)", Help: "Deviation from the published value alone",
		Reference: func(c *Comparison, i int) float64 { return valueOf(c.Instances[i].Published) },
	})
	StudyDeviation = deviationFrom(Metric{
		Name: study.StudyDeviation, Heading: "Study dev. (%)", Help: `Deviation from the best of all runs in this report. Papers often call this "global"`,
		Note: "Study dev. is from the best of all runs in this report.",
		Reference: func(c *Comparison, i int) float64 {
			if best, made := c.source.studyBest[c.Instances[i].Key]; made {
				return best
			}
			return math.NaN()
		},
	})
)

func valueOf(reference *instances.Reference) float64 {
	if reference == nil {
		return math.NaN()
	}
	return reference.Value
}

func deviationFrom(m Metric) *Metric {
	m.Better, m.Format = Lower, Rough
	m.OfObjectives = func(c *Comparison, i, a int) float64 {
		return deviation(c.Entries[i][a].Objective, m.Reference(c, i), c.Instances[i].Sense)
	}
	return &m
}

// deviation returns by how many percent a value is worse than a reference. With a reference of 0 it
// is 0 on a match, and otherwise NaN.
func deviation(value, reference float64, sense instances.Sense) float64 {
	switch {
	case instances.Tie(value, reference):
		return 0
	case reference == 0:
		return math.NaN()
	}
	return 100 * (sense.Cost(value) - sense.Cost(reference)) / math.Abs(reference)
}

// Undefined counts the deviations from a reference of 0 that the summaries leave out. An algorithm
// that misses such a reference then looks no worse for it.
func (c *Comparison) Undefined(metric *Metric) (count int) {
	if metric.Reference == nil {
		return 0
	}
	for _, i := range c.Common {
		for a := range c.Algorithms {
			if metric.Reference(c, i) == 0 && math.IsNaN(c.Value(metric, i, a)) {
				count++
			}
		}
	}
	return count
}
