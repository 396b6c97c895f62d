package analysis

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Comparison is some algorithms on some instances.
type Comparison struct {
	Algorithms []study.Algorithm
	Instances  []study.Instance
	Samples    [][]Sample // by instance, then algorithm
	Aggregate  study.Aggregate
	// Absent says, by label, why a selected algorithm is not among the Algorithms.
	Absent map[string]string

	// Gaps narrow the instances, and failures never do.
	Ranked []int // the instances without a gap
	Common []int // those that the means cover: likewise, leaving aside an algorithm that has only gaps
	// Unshared is set if that would leave none. Each mean then covers its own.
	Unshared bool

	localBest, bestSeed, tightestBound []float64 // by instance
	source                             *Source
	selection                          study.Selection
	indices                            []int // of Instances, in the source
	withAllQuoted                      bool
}

// Compare reduces the seeds of a selection.
func (s *Source) Compare(selection study.Selection) *Comparison {
	instances, _ := s.Select(selection) // planning has checked the condition
	return s.CompareOn(selection, instances)
}

// CompareOn is Compare for the instances with these indices.
func (s *Source) CompareOn(selection study.Selection, instances []int) *Comparison {
	return s.compare(selection, instances, false)
}

// WithAllQuoted returns the comparison with the algorithms of which only other statistics than its aggregate are quoted.
func (c *Comparison) WithAllQuoted() *Comparison {
	return c.source.compare(c.selection, c.indices, true)
}

// Only returns the comparison of those of its algorithms that pass a test, or of all if none does.
func (c *Comparison) Only(passes func(study.Algorithm) bool) *Comparison {
	selection := c.selection
	selection.Algorithms = nil
	for _, algorithm := range c.Algorithms {
		if passes(algorithm) {
			selection.Algorithms = append(selection.Algorithms, algorithm.Label)
		}
	}
	if selection.Algorithms == nil {
		return c
	}
	return c.source.compare(selection, c.indices, c.withAllQuoted)
}

func (s *Source) compare(selection study.Selection, instances []int, withAllQuoted bool) *Comparison {
	c := &Comparison{Aggregate: cmp.Or(selection.Aggregate, s.Aggregate, study.Mean), Absent: map[string]string{},
		source: s, selection: selection, indices: instances, withAllQuoted: withAllQuoted}
	algorithms := slices.DeleteFunc(s.SelectAlgorithms(selection.Algorithms), func(a int) bool {
		why := whyAbsent(s.Algorithms[a], c.Aggregate)
		if why == "" || withAllQuoted && s.Algorithms[a].Quoted {
			return false
		}
		c.Absent[s.Algorithms[a].Label] = why
		return true
	})
	if len(algorithms) == 0 { // they then show their gaps
		algorithms, c.Absent = s.SelectAlgorithms(selection.Algorithms), nil
	}
	for _, a := range algorithms {
		c.Algorithms = append(c.Algorithms, s.Algorithms[a])
	}
	for _, i := range instances {
		row := slices.Repeat([]Sample{noSample}, len(algorithms))
		for at, a := range algorithms {
			if sample, has := s.samples[[2]int{i, a}]; has {
				row[at] = sample
			}
		}
		c.Instances, c.Samples = append(c.Instances, s.Instances[i]), append(c.Samples, row)
	}
	c.reduce()
	return c
}

// Selected returns what the comparison was made from.
func (c *Comparison) Selected() (*study.Section, study.Selection) {
	return c.source.Section, c.selection
}

// SeedCosts returns the objective of each seed with lower as better, and +Inf for a failure. A quoted
// value counts as one seed.
func (c *Comparison) SeedCosts(i, a int) []float64 {
	s, sense := c.Samples[i][a], c.Instances[i].Sense
	if s.Is(Quoted) {
		return []float64{s.Objective.cost(sense)}
	}
	return s.figures(func(run Run) float64 { return run.Objective.cost(sense) })
}

// Index finds an algorithm by its label, or returns -1.
func (c *Comparison) Index(label string) int {
	return slices.IndexFunc(c.Algorithms, func(a study.Algorithm) bool { return a.Label == label })
}

// Labels lists the algorithms.
func (c *Comparison) Labels() []string {
	var labels []string
	for _, algorithm := range c.Algorithms {
		labels = append(labels, algorithm.Label)
	}
	return labels
}

// Synthetic reports whether any instance is a generated one.
func (c *Comparison) Synthetic() bool {
	return slices.ContainsFunc(c.Instances, func(i study.Instance) bool { return i.Synthetic })
}

// MixedSenses reports whether some instances are minimised and others maximised.
func (c *Comparison) MixedSenses() bool {
	return slices.ContainsFunc(c.Instances, func(i study.Instance) bool { return i.Sense != c.Instances[0].Sense })
}

// magnitude returns what a percentage of a value is taken of. A gap stands for an objective, of which the best-known is 100.
func (c *Comparison) magnitude(value float64) float64 {
	if sense := c.source.GapsOf; sense != "" {
		value = 100 + sense.Cost(value)
	}
	return math.Abs(value)
}

// reduce works out all that follows from the runs of the samples.
func (c *Comparison) reduce() {
	c.localBest, c.bestSeed, c.tightestBound = nil, nil, nil
	for i, row := range c.Samples {
		sense := c.Instances[i].Sense
		bestSeed, tightest := math.Inf(1), math.NaN()
		for a := range row {
			row[a] = row[a].reduced(sense, c.Aggregate)
			bestSeed = slices.Min(append(c.SeedCosts(i, a), bestSeed, row[a].quote(study.QuotedBest).cost(sense)))
			for _, run := range row[a].Runs {
				if bound := boundOf(run); math.IsNaN(tightest) || sense.Better(tightest, bound) {
					tightest = bound
				}
			}
		}
		c.localBest = append(c.localBest, sense.Cost(rank(row, sense)))
		c.bestSeed, c.tightestBound = append(c.bestSeed, sense.Cost(bestSeed)), append(c.tightestBound, tightest)
	}
	c.narrow()
}

// rank gives the samples of one instance their places, with failures last, and returns the least cost.
func rank(row []Sample, sense instances.Sense) (least float64) {
	objectives, costs, gaps := make([]Value, len(row)), make([]float64, len(row)), 0.0
	for a, s := range row {
		objectives[a] = s.Objective
	}
	for a, v := range Levelled(objectives, sense) {
		if costs[a] = v.cost(sense); v.Is(Missing) {
			gaps++
		}
	}
	ranks, _ := stats.Ranks(costs)
	sorted := slices.Sorted(slices.Values(costs))
	for a := range row {
		ahead := sort.Search(len(sorted), func(at int) bool { return !instances.Minimize.Better(sorted[at], costs[a]) })
		if row[a].rank, row[a].ahead = ranks[a], float64(ahead); row[a].Is(Failed) {
			row[a].rank -= gaps / 2 // failures and gaps share the last places, and gaps must take none
		}
	}
	return sorted[0]
}

func (c *Comparison) narrow() {
	filled, present := make([]int, len(c.Instances)), map[int]bool{}
	for i, row := range c.Samples {
		for a, s := range row {
			// A failure beside an unmade seed has its rank already, but must not add the instance to the others' means.
			if !s.Is(Missing) && s.Unmade == 0 {
				filled[i]++
				present[a] = true
			}
		}
	}
	c.Ranked, c.Common, c.Unshared = nil, nil, len(present) > 0 && !slices.Contains(filled, len(present))
	for i, count := range filled {
		if !slices.ContainsFunc(c.Samples[i], func(s Sample) bool { return s.Is(Missing) }) {
			c.Ranked = append(c.Ranked, i)
		}
		if count > 0 && (count == len(present) || c.Unshared) {
			c.Common = append(c.Common, i)
		}
	}
}

// boundOf returns what a run says that no solution can beat, or NaN.
func boundOf(run Run) float64 {
	switch {
	case run.Optimal && !run.Is(Failed):
		return run.Objective.number
	case run.Bound != nil:
		return *run.Bound
	}
	return math.NaN()
}

// HasResult reports whether any seed on an instance has an objective, or a paper printed one.
func (c *Comparison) HasResult(i int) bool { return !math.IsInf(c.bestSeed[i], 0) }

// Standing returns all standings that the objectives of these algorithms have.
func (c *Comparison) Standing(algorithms ...int) (all Standing) {
	for _, row := range c.Samples {
		for _, a := range algorithms {
			all |= row[a].Objective.Standing
		}
	}
	return all
}

// Budget returns that of the first run on an instance, which tells the clock.
func (c *Comparison) Budget(i int) solvers.Budget {
	for _, s := range c.Samples[i] {
		if len(s.Runs) > 0 {
			return s.Runs[0].Budget
		}
	}
	return solvers.Budget{}
}
