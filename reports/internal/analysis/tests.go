package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// MaxAllPairs is the most algorithms for which every pair is tested. Above it, only the leader's are.
const MaxAllPairs = 100

// Method is how algorithms are tested against each other.
type Method struct {
	// Metric is what the tests are on. One that follows the objectives stands for them.
	Metric      *Metric
	Differences study.Differences // the spec's by default
	Normal      bool              // p is the uncorrected normal form
	Control     string            // a label: only its pairs are tested
	Level       float64           // the spec's by default
}

// Tests is the one computed comparison that table, interval, diagram, sentence and verdict read.
type Tests struct {
	*Comparison
	Method
	// costs holds each value with lower as better: +Inf for a failure, and NaN for a gap.
	costs [][]cost
}

// cost is a cell's value in a test. If its runs missed their target, the effort that they would
// have needed is only known to be greater.
type cost struct {
	value, rounding float64
	censored        bool
}

func (c cost) asValue() Value { return Value{number: c.value, rounding: c.rounding} }

// Test prepares the tests of a comparison.
func (c *Comparison) Test(method Method) *Tests {
	if method.Metric == nil || method.Metric.Basis == OnObjectives {
		method.Metric = MeanObjective
	}
	method.Differences = cmp.Or(method.Differences, c.source.Differences, study.Absolute)
	method.Level = cmp.Or(method.Level, c.source.Level.OrUsual())
	t := &Tests{Comparison: c, Method: method, costs: make([][]cost, len(c.Instances))}
	for i := range c.Instances {
		for a := range c.Algorithms {
			t.costs[i] = append(t.costs[i], c.cost(method.Metric, i, a))
		}
	}
	return t
}

func (c *Comparison) cost(metric *Metric, i, a int) cost {
	switch s := c.Samples[i][a]; {
	case s.Is(Failed) && metric.Basis != OnAttempts:
		return cost{value: math.Inf(1)}
	case metric.Effort != "" && c.MissedTarget(i, a):
		return cost{censored: true, value: s.overSeeds(c.Aggregate, func(run Run) float64 {
			if target := run.Budget.Target; target != nil { // a table of results may give one for some seeds only
				if attempt := metric.Effort.attempts(run, []float64{*target}, c.Instances[i].Sense)[0]; !attempt.Hit {
					return max(attempt.Time, metric.ofRun(run))
				}
			}
			return metric.ofRun(run)
		})}
	}
	v := c.Value(metric, i, a)
	return cost{value: c.SenseOn(metric, i).Cost(v.number), rounding: v.rounding}
}

// OtherView returns the same tests on the other kind of difference.
func (t *Tests) OtherView() *Tests {
	other := *t
	other.Differences = study.Relative
	if t.Differences == study.Relative {
		other.Differences = study.Absolute
	}
	return &other
}

// Subject says in words what the tests are on.
func (t *Tests) Subject() string {
	switch {
	case t.Metric == MeanObjective:
		return "the objectives"
	case t.Metric.Better == Undirected:
		return t.Metric.Name + " (lower is taken as better)"
	}
	return t.Metric.Name
}

// PairsNeeded returns the fewest instances on which one of that many tests can be significant.
func (t *Tests) PairsNeeded(tests int) int { return stats.PairsNeededAt(t.Level, tests) }

// Friedman is the result of Friedman's test.
type Friedman struct {
	stats.Friedman
	Instances int // those on which none of the algorithms has a gap
}

// Friedman tests some algorithms, or all if none is named. Failures and missed targets rank last. It
// is nil without two algorithms and one instance.
func (t *Tests) Friedman(algorithms ...int) *Friedman {
	if algorithms == nil {
		algorithms = upTo(len(t.Algorithms))
	}
	var rows [][]float64
	for _, costs := range t.costs {
		values := make([]Value, len(algorithms))
		for at, a := range algorithms {
			values[at] = costs[a].asValue()
			if costs[a].censored {
				values[at].number = math.Inf(1)
			}
		}
		row := Numbers(Levelled(values, instances.Minimize), Measured)
		if !slices.ContainsFunc(row, math.IsNaN) {
			rows = append(rows, row)
		}
	}
	if len(algorithms) < 2 || rows == nil {
		return nil
	}
	return &Friedman{stats.NewFriedman(rows), len(rows)}
}

// Leader returns the algorithm with the best mean rank.
func (t *Tests) Leader() int {
	friedman := t.Friedman()
	if friedman == nil {
		return 0
	}
	return slices.Index(friedman.MeanRanks, slices.Min(friedman.MeanRanks))
}

// Standing returns all standings of an algorithm's tested values.
func (t *Tests) Standing(a int) Standing { return Sum(t.Values(t.Metric, a)).Standing }
