package analysis

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

const minimize = instances.Minimize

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

// Reference returns what a deviation metric measures from on an instance. It is NaN where there is
// no such value, and for other metrics.
func (c *Comparison) Reference(metric string, i int) float64 {
	instance := c.Instances[i]
	switch best, made := c.source.studyBest[instance.Key]; {
	case metric == study.LocalDeviation:
		return c.localBest[i]
	case metric == study.GlobalDeviation && instance.BestKnown != nil:
		return instance.BestKnown.Value
	case metric == study.PublishedDeviation && instance.Published != nil:
		return instance.Published.Value
	case metric == study.StudyDeviation && made:
		return best
	}
	return math.NaN()
}

// Value returns a metric of one algorithm on one instance, or NaN where it is undefined.
func (c *Comparison) Value(metric string, i, a int) float64 {
	e := c.Entries[i][a]
	switch {
	case e.State == Gap:
		return math.NaN()
	case metric == study.MeanRank:
		return e.rank
	case metric == study.Score:
		return e.ahead
	case metric == study.BestCount && e.State == Valued && e.ahead == 0:
		return 1
	case metric == study.BestCount:
		return 0
	case metric == study.MeanObjective:
		return e.Objective
	case IsDeviation(metric):
		return deviation(e.Objective, c.Reference(metric, i), c.Instances[i].Sense)
	}
	return c.overSeeds(e, func(run *study.Run) float64 { return figureOf(run, metric) })
}

func figureOf(run *study.Run, metric string) float64 {
	switch metric {
	case study.TimeToBest:
		return run.TimeToBest
	case study.CPUSeconds:
		return run.CPUSeconds
	case study.Iterations:
		return float64(run.Iterations)
	}
	if name, isRecorded := study.Argument(metric, "metric"); isRecorded {
		if v, recorded := run.Metrics[name]; recorded {
			return v
		}
	}
	if name, isCorrelation := study.Argument(metric, "correlation"); isCorrelation {
		return Correlation(DetailOf(run).Series[name])
	}
	return math.NaN()
}

// DetailOf returns a run's detail, which is empty where it has none.
func DetailOf(run *study.Run) study.Detail {
	if run.Detail == nil {
		return study.Detail{}
	}
	detail, _ := run.Detail() // its line was read whole a moment ago; figures report what is missing
	return detail
}

// Correlation is Pearson's. It is NaN for a constant or for fewer than three points.
func Correlation(points [][2]float64) float64 {
	if len(points) < 3 {
		return math.NaN()
	}
	var x, y []float64
	for _, point := range points {
		x, y = append(x, point[0]), append(y, point[1])
	}
	return stat.Correlation(x, y, nil)
}

// IsDeviation reports whether a metric is one of the deviations.
func IsDeviation(metric string) bool {
	return metric == study.LocalDeviation || metric == study.GlobalDeviation || metric == study.PublishedDeviation || metric == study.StudyDeviation
}

// isCount reports whether a metric is summed over instances, not averaged.
func isCount(metric string) bool { return metric == study.BestCount || metric == study.Score }

// fromObjective reports whether a metric depends on the objectives alone.
func fromObjective(metric string) bool {
	return IsDeviation(metric) || isCount(metric) || metric == study.MeanObjective || metric == study.MeanRank
}

// Values returns the defined values of a metric on the instances that its summary covers.
func (c *Comparison) Values(metric string, a int) []float64 {
	covered := c.Common
	if isCount(metric) || metric == study.MeanRank {
		covered = c.Ranked
	}
	var values []float64
	for _, i := range covered {
		if v := c.Value(metric, i, a); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	return values
}

// Summary returns a metric of one algorithm over the instances, or NaN where it is undefined.
func (c *Comparison) Summary(metric string, a int) float64 {
	if isCount(metric) && len(c.Ranked) > 0 {
		return floats.Sum(c.Values(metric, a))
	}
	return stats.Mean(c.Values(metric, a))
}

// Undefined counts the deviations from a reference of 0 that the summaries leave out. An algorithm
// that misses such a reference then looks no worse for it.
func (c *Comparison) Undefined(metric string) (count int) {
	for _, i := range c.Common {
		for a := range c.Algorithms {
			if c.Reference(metric, i) == 0 && math.IsNaN(c.Value(metric, i, a)) {
				count++
			}
		}
	}
	return count
}

// Sense says which way a metric is better, or "" where that is unknown.
func (c *Comparison) Sense(metric string) instances.Sense {
	switch {
	case metric == study.BestCount:
		return instances.Maximize
	case metric == study.MeanObjective && c.MixedSenses():
		return ""
	case metric == study.MeanObjective:
		return c.Instances[0].Sense
	case fromObjective(metric) || metric == study.TimeToBest:
		return minimize
	}
	return ""
}

// Title returns a metric's name for people.
func Title(metric string) string {
	if name, isRecorded := study.Argument(metric, "metric"); isRecorded {
		return name
	}
	if _, isCorrelation := study.Argument(metric, "correlation"); isCorrelation {
		return "Correlation"
	}
	if title, known := titles[metric]; known {
		return title
	}
	return metric
}

var titles = map[string]string{
	study.MeanObjective: "Mean objective", study.BestCount: "Best", study.LocalDeviation: "Local dev. (%)",
	study.GlobalDeviation: "Global dev. (%)", study.PublishedDeviation: "Dev. from published (%)",
	study.StudyDeviation: "Study dev. (%)", study.Score: "Score", study.MeanRank: "Mean rank",
	study.TimeToBest: "Time to best (s)", study.CPUSeconds: "CPU time (s)", study.Iterations: "Iterations",
}
