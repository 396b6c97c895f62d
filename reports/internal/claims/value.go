package claims

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var valueKind = kind{Name: "value", Help: "A metric lies within bounds", Keys: value{measured: onLocalDeviation}}

type value struct {
	Bounds study.ValueClaim `json:"value" help:"The algorithm and its bounds"`
	measured
}

// labels is empty, since `of` may be a pattern.
func (value) labels() []string { return nil }

func (k value) pattern() string { return k.Bounds.Of }

func (k value) subjects(c *analysis.Comparison) []string { return matching(c, k.Bounds.Of) }

func (k value) check(c *layout.Check, claim study.Claim) {
	checkPattern(c, claim, k.Bounds.Of)
	if v := k.Bounds; (v.Equals == nil) == (v.AtLeast == nil && v.AtMost == nil) || v.Tolerance < 0 {
		c.Faultf("value", "`value` needs either `equals` with a `tolerance`, or `at_least` or `at_most`")
	}
	c.Metric("metric", k.Metric)
}

func (k value) judge(c *analysis.Comparison) (Verdict, string) {
	metric := analysis.Named(k.Metric)
	labels := k.subjects(c)
	if why := stoppedAtTarget(c, metric, labels); why != "" {
		return Inconclusive, why
	}
	if metric.Over == analysis.MeanOfCommon && c.Unshared {
		return Inconclusive, "No instance has a value for every algorithm, so the means do not compare. " +
			"The claim's `algorithms` can leave some algorithms out."
	}
	low, high, claimed := k.limits()
	seeds := c.BySeed()
	cut := cutBehind(c, metric, labels)
	holds, mustHold, mustFail := true, true, false
	tooLow := func(v float64) bool { return instances.Minimize.Better(v, low) }
	tooHigh := func(v float64) bool { return instances.Minimize.Better(high, v) }
	var evidence []string
	for _, label := range labels {
		a := c.Index(label)
		if undefined := c.Undefined(metric, a); undefined > 0 {
			return Inconclusive, fmt.Sprintf("%s leaves out %s of %s, whose reference is too near 0. Claim %s.", metric.Heading,
				words.Count(undefined, "value"), label, metric.Absolute.Name)
		}
		summary := c.Summary(metric, a)
		if summary.Is(analysis.Failed) { // often on a hard instance
			return Inconclusive, fmt.Sprintf("Runs of %s failed, so its %s lacks instances.", label, metric.Name)
		}
		v := summary.Number(analysis.AsItStands)
		if math.IsNaN(v) {
			return Inconclusive, fmt.Sprintf("%s has no value for %s.", label, metric.Name)
		}
		lowest, highest := reach(c, metric, a, cut)
		holds = holds && !tooLow(v) && !tooHigh(v)
		mustHold = mustHold && !tooLow(lowest) && !tooHigh(highest)
		mustFail = mustFail || tooLow(highest) || tooHigh(lowest)
		measured := fmt.Sprintf("%s on %d instances: measured %s", label, c.Covers(metric, a), words.Short(v))
		if least, most := analysis.Range(seeds, metric, a); len(seeds) > 1 {
			measured += fmt.Sprintf(" (single seeds %s to %s)", words.Short(least), words.Short(most))
		}
		evidence = append(evidence, measured)
	}
	said := fmt.Sprintf("%s of %s, claimed %s.", metric.Heading, strings.Join(evidence, "; of "), claimed)
	return withCuts(c, cut, verdictOf(holds), said, !mustHold && !mustFail)
}

// reach returns the range in which an algorithm's metric could end, were the cut runs finished. It is
// at its best if only its own runs gain, and at its worst if only its rivals' do.
func reach(c *analysis.Comparison, metric *analysis.Metric, a int, cut []int) (lowest, highest float64) {
	possible := []*analysis.Comparison{c}
	switch {
	case !metric.OnResults() && c.CountRuns(a, analysis.Cut) > 0: // nothing bounds what a finished run would have recorded or spent
		return math.Inf(-1), math.Inf(1)
	case metric.OnResults() && len(cut) > 0:
		rivals := slices.DeleteFunc(slices.Clone(cut), func(other int) bool { return other == a })
		possible = append(possible, c.IfFinished(analysis.Overtake, a), c.IfFinished(analysis.Overtake, rivals...))
	}
	return analysis.Range(possible, metric, a)
}

// cutBehind returns the algorithms whose cut runs can move a metric of these labels. A deviation or
// a rank depends on the others too.
func cutBehind(c *analysis.Comparison, metric *analysis.Metric, labels []string) []int {
	if metric.OnResults() {
		labels = c.Labels()
	}
	return cutAmong(c, indices(c, labels))
}

func (k value) limits() (low, high float64, inWords string) {
	claim := k.Bounds
	low, high = math.Inf(-1), math.Inf(1)
	var bounds []string
	if claim.Equals != nil {
		low, high = *claim.Equals-claim.Tolerance, *claim.Equals+claim.Tolerance
		bounds = append(bounds, text.Number(*claim.Equals)+" ± "+text.Number(claim.Tolerance))
	}
	if claim.AtLeast != nil {
		low = *claim.AtLeast
		bounds = append(bounds, "at least "+text.Number(*claim.AtLeast))
	}
	if claim.AtMost != nil {
		high = *claim.AtMost
		bounds = append(bounds, "at most "+text.Number(*claim.AtMost))
	}
	return low, high, strings.Join(bounds, " and ")
}
