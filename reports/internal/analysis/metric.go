package analysis

import (
	"strings"

	"github.com/tabulab/tabulab/reports/study"
	"gonum.org/v1/gonum/floats"
)

// Metric declares something that is measured for each algorithm on each instance.
type Metric struct {
	Name, Heading, Help string
	Note                string // is said under each summary that shows the metric
	Basis               Basis
	Better              Direction
	Over                Aggregation
	Format              Format
	// Effort is set for what a run spends. A run that misses its target would have needed more.
	Effort Effort
	// A deviation has a Reference on each instance, or NaN. Absolute stands in where that is too near 0.
	Reference func(c *Comparison, i int) float64
	Absolute  *Metric

	statistic study.Statistic // that stands for it in the literature

	of    func(c *Comparison, i, a int) float64 // NaN where it is undefined
	ofRun func(Run) float64                     // what `of` reduces, under OnRuns
}

// Basis is what a metric is read from. It decides which standings its values have.
type Basis int

// The bases.
const (
	OnObjectives         Basis = iota // so a test of the objectives is one of the metric
	OnMoreThanObjectives              // such as bounds, so it may rank two algorithms otherwise than their objectives
	OnRuns                            // what each run spent or recorded
	OnAttempts                        // whether and when each run solved its instance, failed runs too
)

// OnResults reports whether the metric depends on how far the runs got.
func (m *Metric) OnResults() bool { return m.Basis == OnObjectives || m.Basis == OnMoreThanObjectives }

// ofRuns completes a metric with a figure of each run. Seeds are reduced by the aggregate, or added up
// if the instances are.
func ofRuns(m Metric, figure func(Run) float64) *Metric {
	m.Basis, m.ofRun = OnRuns, figure
	m.of = func(c *Comparison, i, a int) float64 {
		if s := c.Samples[i][a]; m.Over.Sums() && len(s.Runs) > 0 {
			return floats.Sum(s.figures(figure))
		}
		return c.Samples[i][a].overSeeds(c.Aggregate, figure)
	}
	return &m
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// Direction says which values of a metric are better.
type Direction int

// The directions.
const (
	Undirected Direction = iota
	Lower
	Higher
	LikeObjective // as the instance's sense says
)

// Aggregation is how the values on the instances become one.
type Aggregation int

// The aggregations.
const (
	MeanOfCommon Aggregation = iota // over the instances that are Common; one on which the algorithm failed stays in the standing
	MeanOfRanked                    // over those without a gap, since a failure has a value too
	SumOfRanked
	SumOfAll // whatever gaps the other algorithms have
)

// Sums reports whether the values are added up.
func (a Aggregation) Sums() bool { return a == SumOfRanked || a == SumOfAll }

// Format is how the values of a metric are printed.
type Format int

// The formats.
const (
	Precise     Format = iota // five digits, unless all values are whole; tiny ones with an exponent
	Rough                     // two digits
	Spread                    // three digits, and no decimals from 100 on
	TwoDecimals               // always
	Whole                     // rounded
)

// AxisTitle spells out what the heading shortens.
func (m *Metric) AxisTitle() string {
	return strings.NewReplacer("dev.", "deviation", "Dev.", "Deviation").Replace(m.Heading)
}
