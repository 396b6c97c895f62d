package analysis

import (
	"math"
	"strings"

	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Metrics lists every metric.
var Metrics = []*Metric{
	MeanObjective,
	LocalDeviation,
	GlobalDeviation,
	PublishedDeviation,
	StudyDeviation,
	absoluteError,
	BestCount,
	Score,
	MeanRank,
	FailedRuns,
	TimeToBest,
	cpuSeconds,
	iterations,
	evaluations,
	boundGap,
	Solved,
	penalised,
	recorded,
	total,
	correlation,
}

// Metric declares something that is measured for each algorithm on each instance.
type Metric struct {
	Name, Heading, Help string
	Better              Direction
	Over                Aggregation
	Format              Format

	// A metric is read in one of three ways: from each run, whose seeds are then reduced; from each
	// run's attempt to solve the instance, failed runs too, whose seeds are averaged; or from the
	// reduced objectives of an instance. All give NaN where it is undefined.
	OfRun        func(run *study.Run) float64
	OfAttempt    func(run *study.Run, attempt stats.Attempt) float64
	OfObjectives func(c *Comparison, i, a int) float64
	// OwnOrder is set for one of those that can rank two algorithms otherwise than their objectives.
	OwnOrder bool
	// Effort is set for what a run spends. A run that misses its target would have needed more.
	Effort Effort
	// AddsSeeds sums OfRun over the seeds, whatever the aggregate.
	AddsSeeds bool
	// Reference is what a deviation is measured from on an instance, or NaN.
	Reference func(c *Comparison, i int) float64
	// Absolute is the error that stands in for a deviation whose reference is too near 0.
	Absolute *Metric
	// Note is said under each summary that shows the metric.
	Note string

	// A metric that is written as Name(Argument) has only those two, Help and With.
	Argument string
	With     func(argument string) *Metric // nil for a bad argument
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
	MeanOfCommon Aggregation = iota // over the instances that are Common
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

// FollowsObjectives reports whether a test of the objectives is one of the metric.
func (m *Metric) FollowsObjectives() bool { return m.OfObjectives != nil && !m.OwnOrder }

// Form returns the metric as the manual writes it.
func (m *Metric) Form() string {
	if m.With != nil {
		return m.Name + "(" + m.Argument + ")"
	}
	return m.Name
}

// Lookup finds the metric that a spec names.
func Lookup(name string) (*Metric, bool) {
	for _, metric := range Metrics {
		if metric.With == nil && metric.Name == name {
			return metric, true
		}
		argument, has := study.Argument(name, metric.Name)
		if digits, follow := strings.CutPrefix(name, metric.Name); follow && digits != "" && strings.Trim(digits, "0123456789") == "" {
			argument, has = digits, metric.Argument == "K"
		}
		if !has || metric.With == nil {
			continue
		}
		if applied := metric.With(argument); applied != nil {
			applied.Name = name
			return applied, true
		}
	}
	return nil, false
}

// Named is Lookup for a name that should have been checked. An unknown one has no values.
func Named(name string) *Metric {
	if metric, known := Lookup(name); known {
		return metric
	}
	return &Metric{Name: name, Heading: name, OfRun: func(*study.Run) float64 { return math.NaN() }}
}

// AxisTitle spells out what the heading shortens.
func (m *Metric) AxisTitle() string {
	return strings.NewReplacer("dev.", "deviation", "Dev.", "Deviation").Replace(m.Heading)
}
