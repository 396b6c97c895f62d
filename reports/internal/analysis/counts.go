package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/tabulab/tabulab/solvers"
)

// Counts says what became of the runs of a comparison.
type Counts struct {
	Failed, Missing, Stopped, Cut    int // by their standing
	Unverified, Backstopped, Optimal int
	Overran                          int // their limit of work
	OffTarget                        int // cells in which a run missed its target
}

// Count counts the runs.
func (c *Comparison) Count() (counts Counts) {
	countIf := func(holds bool, count *int) {
		if holds {
			*count++
		}
	}
	for i, row := range c.Samples {
		for a, s := range row {
			countIf(c.MissedTarget(i, a), &counts.OffTarget)
			counts.Missing += s.Unmade
			for _, run := range s.Runs {
				countIf(run.Is(Failed), &counts.Failed)
				countIf(run.Is(Stopped), &counts.Stopped)
				countIf(run.Is(Cut), &counts.Cut)
				countIf(!run.Is(Failed) && !run.Verified, &counts.Unverified)
				countIf(run.Stop == solvers.StopBackstop, &counts.Backstopped)
				countIf(run.Optimal, &counts.Optimal)
				countIf(run.Program == "" && run.Budget.Overran(run.Evaluations), &counts.Overran)
			}
		}
	}
	return counts
}

// CountRuns counts an algorithm's runs that have any of these standings.
func (c *Comparison) CountRuns(a int, these Standing) (runs int) {
	for _, row := range c.Samples {
		runs += row[a].Count(these)
	}
	return runs
}

// RunWarnings counts the runs that have a warning, and quotes one of each form. Warnings have one
// form if they differ in their numbers only.
func (c *Comparison) RunWarnings() (runs int, examples []string) {
	seen := map[string]bool{}
	for i, row := range c.Samples {
		for a, s := range row {
			for _, run := range s.Runs {
				runs += min(1, len(run.Warnings))
				for _, warning := range run.Warnings {
					form := strings.Join(strings.FieldsFunc(warning, func(r rune) bool { return !unicode.IsLetter(r) }), " ")
					if !seen[form] {
						seen[form] = true
						examples = append(examples, fmt.Sprintf("%s on %s, seed %d: %s", c.Algorithms[a].Label, c.Instances[i].Name, run.Seed, warning))
					}
				}
			}
		}
	}
	return runs, examples
}

// Seeds says in words how the seeds were reduced. It is empty where each cell has one.
func (c *Comparison) Seeds() string {
	fewest, most := math.MaxInt, 0
	for _, s := range slices.Concat(c.Samples...) {
		if seeds := len(s.Runs) + s.Unmade; seeds > 0 {
			fewest, most = min(fewest, seeds), max(most, seeds)
		}
	}
	switch {
	case most <= 1:
		return ""
	case fewest < most:
		return fmt.Sprintf("%s of unequal numbers of seeds, from %d to %d", c.Aggregate, fewest, most)
	}
	return fmt.Sprintf("%s of %d seeds", c.Aggregate, most)
}
