package claims

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// measured is the key of the claims that are about a metric.
type measured struct {
	Metric string `json:"metric" help:"What is measured; the local deviation by default"`
}

var onLocalDeviation = measured{Metric: study.LocalDeviation}

func needTwo(c *layout.Check, has bool) {
	if !has {
		c.Faultf("text", "the claim needs two algorithms to compare")
	}
}

func needTarget(c *layout.Check) {
	if !c.HasTarget {
		c.Lacksf("budget", "text", "a claim about time to target needs a `target` in the budget")
	}
}

func indices(c *analysis.Comparison, labels []string) []int {
	var named []int
	for _, label := range labels {
		named = append(named, c.Index(label))
	}
	return named
}

// matching returns a label, or else those that fit it as a pattern.
func matching(c *analysis.Comparison, pattern string) (labels []string) {
	for _, a := range (&study.Section{Algorithms: c.Algorithms}).SelectAlgorithms([]string{pattern}) {
		labels = append(labels, c.Algorithms[a].Label)
	}
	return labels
}

// checkPattern checks a label or pattern that a claim is about.
func checkPattern(c *layout.Check, claim study.Claim, pattern string) {
	subjects := c.SelectAlgorithms([]string{pattern})
	if len(subjects) == 0 {
		c.Label("text", pattern)
	}
	for _, a := range subjects {
		c.Selects(claim.Selection, c.Algorithms[a].Label)
	}
}

// runsWith counts the runs of a standing, for each of the algorithms that has any.
func runsWith(c *analysis.Comparison, standing analysis.Standing, algorithms []int) string {
	var counts []string
	for _, a := range algorithms {
		if runs := c.CountRuns(a, standing); runs > 0 {
			counts = append(counts, words.Count(runs, "run")+" of "+c.Algorithms[a].Label)
		}
	}
	return strings.Join(counts, ", ")
}

// endedEarly names the runs that a claim on times to the target must take as censored.
func endedEarly(c *analysis.Comparison, algorithms ...int) (said string) {
	if failed := runsWith(c, analysis.Failed, algorithms); failed != "" {
		said += " Failed runs count as misses: " + failed + "."
	}
	if cut := runsWith(c, analysis.Cut, algorithms); cut != "" {
		said += " A cap on time cut short " + cut + "."
	}
	return said
}

// stoppedAtTarget says why a metric of these algorithms can decide no claim. It is empty if it can.
func stoppedAtTarget(c *analysis.Comparison, metric *analysis.Metric, labels []string) string {
	if c.Standing(indices(c, labels)...).Is(analysis.Stopped) && metric.OnResults() {
		return "Runs stopped at their target, so their objectives do not show how far they would get. Claim `faster`, or remove the target."
	}
	return ""
}

// tested is the keys of the claims that rest on paired tests.
type tested struct {
	measured
	layout.Differencing
}

var onObjectives = tested{measured: onLocalDeviation}

// judgeBy gives the verdict of the tests. They are those of the table
// with the claim's selection, but for the claim's own keys.
func (k tested) judgeBy(c *analysis.Comparison, labels []string, decide func(*analysis.Tests) (Verdict, string)) (Verdict, string) {
	method := tables.MethodFor(c.Selected())
	method.Metric, method.Differences = analysis.Named(k.Metric), cmp.Or(k.Differences, method.Differences)
	if why := stoppedAtTarget(c, method.Metric, labels); why != "" {
		return Inconclusive, why
	}
	judge := func(c *analysis.Comparison) (Verdict, string) { return explained(c.Test(method), labels, decide) }
	if method.Metric.OnResults() {
		return despiteCuts(c, labels, judge)
	}
	// Nothing bounds what else a finished run would have recorded or spent.
	verdict, evidence := judge(c)
	return withCuts(c, cutAmong(c, indices(c, labels)), verdict, evidence, true)
}

// explained adds to a verdict how failures counted, and whether the other kind of difference gives another.
func explained(tests *analysis.Tests, labels []string, decide func(*analysis.Tests) (Verdict, string)) (Verdict, string) {
	c := tests.Comparison
	verdict, evidence := decide(tests)
	if c.Standing(indices(c, labels)...).Is(analysis.Failed) {
		evidence += " Failures count as losses."
	}
	if other, _ := decide(tests.OtherView()); other != verdict {
		evidence += fmt.Sprintf(" The two views disagree: on %s differences the claim is %s.", tests.OtherView().Differences, other)
	}
	return verdict, evidence
}

// majority decides a claim about most instances.
func majority(c *analysis.Comparison, inFavour, against int) Verdict {
	if 2*inFavour <= len(c.Instances) && 2*against < len(c.Instances) {
		return Inconclusive
	}
	return verdictOf(2*inFavour > len(c.Instances))
}
