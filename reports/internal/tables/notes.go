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
	if _, selection := c.Selected(); selection.Where != "" {
		basis += " with " + selection.Where
	}
	if seeds := c.Seeds(); seeds != "" {
		basis += "; the " + seeds
	}
	if slices.Contains(metrics, analysis.Score) {
		basis += fmt.Sprintf("; the worst possible Score is %d", len(c.Ranked)*(len(c.Algorithms)-1))
	}
	notes := []string{strings.TrimSpace(basis + ". " + analysis.ScaleNote(b.Study))}
	notes = append(notes, workNotes(c)...)
	notes = append(notes, noteIf(len(b.Readings) > 0, "These are the runs of the plain reading.")...)
	if b.MaxSeconds > 0 {
		notes = append(notes, "Each run was capped at "+words.Exact(b.MaxSeconds)+" s.")
	}
	notes = append(notes, coverageNotes(c)...)
	if counts.Failed > 0 {
		notes = append(notes, words.Count(counts.Failed, "run")+" failed; a cell with a failed seed ranks last, and loses in the tests.")
	}
	if len(c.Ranked) < len(c.Instances) && slices.Contains(metrics, analysis.FailedRuns) {
		notes = append(notes, "Failed also counts the instances with a gap.")
	}
	notes = slices.Concat(notes, sourceNotes(c), RunNotes(c), missingNotes(counts),
		stoppedNotes(c, analysis.MeanObjective), unverifiedNotes(counts))
	if counts.OffTarget > 0 && slices.ContainsFunc(metrics, func(m *analysis.Metric) bool { return m.Effort != "" }) {
		notes = append(notes, "In "+words.Count(counts.OffTarget, "cell")+", a run missed the target, so the means understate the time to it.")
	}
	if c.MixedSenses() {
		notes = append(notes, "Some instances are minimised and others maximised, so the mean objective has no meaning.")
	}
	for _, metric := range metrics {
		notes = append(notes, undefinedNotes(c, metric)...)
		if metric.Note != "" {
			notes = append(notes, metric.Note)
		}
		if metric.Reference != nil {
			notes = append(notes, deviationNotes(c, metric)...)
		}
	}
	return notes
}

// RunNotes says what was cut, dropped or contradicted in the runs. It goes under every table.
func RunNotes(c *analysis.Comparison) (notes []string) {
	const maxQuoted = 3
	counts := c.Count()
	if counts.Backstopped > 0 {
		notes = append(notes, "The wall-clock backstop ended "+words.Count(counts.Backstopped, "run")+" before the budget was used up.")
	}
	if counts.Cut > 0 {
		notes = append(notes, "A cap on time cut short "+words.Count(counts.Cut, "run")+". Their results count as they stood.")
	}
	if counts.Overran > 0 {
		notes = append(notes, words.Count(counts.Overran,
			"run")+" passed the limit of work by more than 5%, since a scan or construction that has begun is finished. Their results count.")
	}
	notes = append(notes, droppedNotes(c)...)
	if found := c.Contradictions(); found != nil {
		notes = append(notes, fmt.Sprintf("A contradiction on %s, which the figures do not correct for: %s.", words.Count(len(found), "instance"),
			strings.Join(found[:min(len(found), maxQuoted)], "; ")))
	}
	if found := c.Disputes(); found != nil {
		notes = append(notes, fmt.Sprintf("The merged folders conflict on the best-known value of %s, and the better one counts: %s.",
			words.Count(len(found), "instance"), strings.Join(found[:min(len(found), maxQuoted)], "; ")))
	}
	return append(notes, unequalBudgetNotes(c)...)
}

// runAdvice quotes the runs' warnings, which name keys and files.
func runAdvice(c *analysis.Comparison) []string {
	const maxQuoted = 3
	runs, examples := c.RunWarnings()
	return noteIf(runs > 0, fmt.Sprintf("Warnings in %s; runs.csv has all. %s.", words.Count(runs, "run"),
		strings.Join(examples[:min(len(examples), maxQuoted)], ". ")))
}

// undefinedNotes says where a metric other than a deviation has no value although the runs have.
func undefinedNotes(c *analysis.Comparison, metric *analysis.Metric) []string {
	if metric == analysis.Solved &&
		!slices.ContainsFunc(c.Summaries(metric), func(v analysis.Value) bool { return v.Number(analysis.AsItStands) > 0 }) {
		return []string{"No run reached a target or said that it is optimal, so none counts as solved."}
	}
	expected := len(c.Covered(metric))
	if metric.Over == analysis.SumOfAll || metric.Reference != nil || c.Unshared {
		return nil
	}
	var partial []string
	for a, label := range c.Names() {
		values := c.Values(metric, a)
		undefined := slices.ContainsFunc(values, func(v analysis.Value) bool { return !v.Defined() && !v.Is(analysis.Failed) })
		if covered := analysis.CountDefined(values); covered > 0 && undefined {
			partial = append(partial, fmt.Sprintf("%d for %s", covered, label))
		}
	}
	if partial == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s is undefined on some instances. Of %d, it covers %s.", c.Heading(metric),
		expected, strings.Join(partial[:min(len(partial), maxNamed)], ", "))}
}

// coverageNotes says which instances the means cover, if not all.
func coverageNotes(c *analysis.Comparison) (notes []string) {
	var covered, failing, absent []string
	for a, label := range c.Names() {
		switch count := c.Covers(analysis.MeanObjective, a); {
		case count == 0:
			absent = append(absent, label)
			continue
		case c.Summary(analysis.MeanObjective, a).Is(analysis.Failed):
			failing = append(failing, fmt.Sprintf("%d for %s", count, label))
			fallthrough
		default:
			covered = append(covered, fmt.Sprintf("%s %d", label, count))
		}
	}
	switch {
	case covered == nil:
		return []string{"No algorithm has a value on any instance, so there are no means."}
	case c.Unshared:
		notes = append(notes, "No instance has a value for every algorithm, so each mean covers its own instances, "+
			"and the means do not compare: "+strings.Join(covered, ", ")+".")
	case len(c.Common) < len(c.Instances):
		notes = append(notes, fmt.Sprintf("Means and deviations cover the %d on which every algorithm has a value; "+
			"counts and ranks cover the %d without a gap.", len(c.Common), len(c.Ranked)))
	}
	if failing != nil {
		notes = append(notes, fmt.Sprintf("A mean with %s lacks the instances on which its algorithm failed, and does not compare. "+
			"Of %d, it covers %s.", failedMark, len(c.Common), words.List(failing, maxNamed)))
	}
	if absent != nil {
		notes = append(notes, "Without a value on any instance, and so left out of the means: "+strings.Join(absent, ", ")+".")
	}
	return notes
}

func deviationNotes(c *analysis.Comparison, metric *analysis.Metric) (notes []string) {
	referenced, undefined := 0, c.AllUndefined(metric)
	for _, i := range c.Common {
		if !math.IsNaN(metric.Reference(c, i)) {
			referenced++
		}
	}
	if referenced < len(c.Common) {
		notes = append(notes, fmt.Sprintf("%s covers the %d of %d instances that have such a reference.",
			c.Heading(metric), referenced, len(c.Common)))
	}
	if undefined > 0 {
		notes = append(notes, fmt.Sprintf("%s leaves out %s: the reference is 0, or too near 0 for a percentage. "+
			"Go by the absolute error instead. A mean that this would flatter is withheld.", c.Heading(metric), words.Count(undefined, "value")))
	}
	return notes
}

func noteIf(holds bool, note string) []string {
	if holds {
		return []string{note}
	}
	return nil
}

// droppedNotes tells a reader what the runs' warnings amount to. Mere lateness is common, and casts no doubt on a result.
func droppedNotes(c *analysis.Comparison) []string {
	runs, examples := c.RunWarnings()
	what := "a better value came after the time limit, and does not count."
	if slices.ContainsFunc(examples, func(warning string) bool { return !strings.Contains(warning, "after the time limit") }) {
		what = "some of the program's output was dropped or in doubt. Their results count."
	}
	return noteIf(runs > 0, "In "+words.Count(runs, "run")+", "+what)
}

func missingNotes(counts analysis.Counts) []string {
	return noteIf(counts.Missing > 0, "Not made yet: "+words.Count(counts.Missing, "run")+".")
}

func unverifiedNotes(counts analysis.Counts) []string {
	return noteIf(counts.Unverified > 0, "Not verified by any evaluator: "+words.Count(counts.Unverified, "result")+".")
}

// stoppedNotes speaks if any of the metrics rests on runs that stopped at their target.
func stoppedNotes(c *analysis.Comparison, metrics ...*analysis.Metric) []string {
	stopped := c.Count().Stopped
	return noteIf(stopped > 0 && slices.ContainsFunc(metrics, (*analysis.Metric).OnResults),
		words.Count(stopped, "run")+" stopped at the target, so compare times to target rather than objectives.")
}
