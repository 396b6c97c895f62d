package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// summaryNotes says what the figures rest on, and what they leave out.
func (b *builder) summaryNotes(c *analysis.Comparison, metrics []*analysis.Metric) []string {
	counts := c.Count()
	basis := words.Count(len(c.Instances), "instance")
	if c.Synthetic() && slices.ContainsFunc(c.Instances, func(i study.Instance) bool { return !i.Synthetic }) {
		basis += " (some synthetic)"
	} else if c.Synthetic() {
		basis += " (synthetic)"
	}
	if seeds := c.Seeds(); seeds != "" {
		basis += "; the " + seeds
	}
	if slices.Contains(metrics, analysis.Score) {
		basis += fmt.Sprintf("; the worst possible Score is %d", len(c.Ranked)*(len(c.Algorithms)-1))
	}
	notes := []string{strings.TrimSpace(basis + ". " + analysis.ScaleNote(b.Study))}
	if work := c.WorkNote(); work != "" {
		notes = append(notes, work)
	}
	if len(c.Common) == 0 {
		notes = append(notes, "No instance has a value for every algorithm, so there are no means. The table by instance has all values, and a table's `algorithms` can leave some out.")
	} else if len(c.Common) < len(c.Instances) {
		notes = append(notes, fmt.Sprintf("Means, deviations and Wilcoxon's test use the %d on which every algorithm has a value; counts and ranks use the %d without a gap.", len(c.Common), len(c.Ranked)))
	}
	if counts.Failed > 0 {
		notes = append(notes, words.Count(counts.Failed, "run")+" failed; a cell with a failed seed ranks last.")
	}
	if counts.Missing > 0 {
		notes = append(notes, "Not made yet: "+words.Count(counts.Missing, "run")+".")
	}
	if counts.AtTarget > 0 {
		notes = append(notes, words.Count(counts.AtTarget, "run")+" stopped at the target, so compare times to target rather than objectives.")
	}
	if counts.Unverified > 0 {
		notes = append(notes, "Not verified by any evaluator: "+words.Count(counts.Unverified, "result")+".")
	}
	if c.MixedSenses() {
		notes = append(notes, "Some instances are minimised and others maximised, so the mean objective has no meaning.")
	}
	for _, metric := range metrics {
		if metric.Note != "" {
			notes = append(notes, metric.Note)
		}
		if metric.Reference != nil {
			notes = append(notes, deviationNotes(c, metric)...)
		}
	}
	return notes
}

func deviationNotes(c *analysis.Comparison, metric *analysis.Metric) (notes []string) {
	referenced, undefined := 0, c.Undefined(metric)
	for _, i := range c.Common {
		if !math.IsNaN(metric.Reference(c, i)) {
			referenced++
		}
	}
	if referenced < len(c.Common) {
		notes = append(notes, fmt.Sprintf("%s covers the %d of %d instances that have such a reference.", metric.Heading, referenced, len(c.Common)))
	}
	if undefined > 0 {
		notes = append(notes, fmt.Sprintf("%s leaves out %s: the deviation from a reference of 0 is undefined. That flatters an algorithm that misses the 0, so go by Score or the mean rank.", metric.Heading, words.Count(undefined, "value")))
	}
	return notes
}
