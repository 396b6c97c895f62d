package analysis

import (
	"math"
	"strings"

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
		Name: study.GlobalDeviation, Heading: "Global dev. (%)",
		Help:      "Deviation from the best-known value: the published one, or our certificate where that is better",
		Reference: func(c *Comparison, i int) float64 { return valueOf(c.Instances[i].BestKnown) },
	})
	PublishedDeviation = deviationFrom(Metric{
		Name: study.PublishedDeviation, Heading: "Dev. from published (%)", Help: "Deviation from the published value alone",
		Reference: func(c *Comparison, i int) float64 { return valueOf(c.Instances[i].Published) },
	})
	StudyDeviation = deviationFrom(Metric{
		Name: study.StudyDeviation, Heading: "Study dev. (%)",
		Help: `Deviation from the best of all runs in this report. Papers often call this "global"`,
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
	reference := strings.TrimSuffix(m.Name, "_deviation_pct")
	worseBy := func(c *Comparison, i, a int) float64 {
		value, from, sense := c.Samples[i][a].Objective, m.Reference(c, i), c.Instances[i].Sense
		if value.Agrees(Value{number: from}) {
			return 0
		}
		return sense.Cost(value.number) - sense.Cost(from)
	}
	m.Absolute = &Metric{Name: "absolute_error(" + reference + ")", Heading: "Absolute error (" + reference + ")", Better: Lower, of: worseBy}
	m.Better, m.Format = Lower, Rough
	m.of = func(c *Comparison, i, a int) float64 {
		return percent(worseBy(c, i, a), c.magnitude(m.Reference(c, i)))
	}
	return &m
}

// percent relates an error to its reference. It is NaN if that is too near 0: under a ten-thousandth
// of the error, or under the error and under the precision at which continuous benchmarks stop.
func percent(err, reference float64) float64 {
	const mostTimes, precision = 1e4, 1e-8
	switch size := math.Abs(reference); {
	case err == 0:
		return 0
	case math.Abs(err) > mostTimes*size, size < precision && math.Abs(err) > size:
		return math.NaN()
	default:
		return 100 * err / size
	}
}

func absoluteError(reference string) *Metric {
	for _, deviation := range []*Metric{LocalDeviation, GlobalDeviation, PublishedDeviation, StudyDeviation} {
		if deviation.Name == reference+"_deviation_pct" {
			return deviation.Absolute
		}
	}
	return nil
}
