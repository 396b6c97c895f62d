package claims

import (
	"fmt"
	"math"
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

func (k value) labels() []string { return []string{k.Bounds.Of} }

func (k value) check(c *layout.Check) {
	if v := k.Bounds; (v.Equals == nil) == (v.AtLeast == nil && v.AtMost == nil) || v.Tolerance < 0 {
		c.Faultf("value", "`value` needs either `equals` with a `tolerance`, or `at_least` or `at_most`")
	}
	c.Metric("metric", k.Metric)
}

func (k value) judge(c *analysis.Comparison) (Verdict, string) {
	metric, claim := analysis.Named(k.Metric), k.Bounds
	if why := obstacle(c, metric, k.labels()); why != "" {
		return Inconclusive, why
	}
	if undefined := c.Undefined(metric); undefined > 0 {
		return Inconclusive, fmt.Sprintf("%s leaves out %d values: the deviation from a reference of 0 is undefined.", metric.Heading, undefined)
	}
	v := c.Summary(metric, c.Index(claim.Of))
	if math.IsNaN(v) {
		return Inconclusive, fmt.Sprintf("%s has no value for %s.", claim.Of, metric.Name)
	}
	low, high := math.Inf(-1), math.Inf(1)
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
	return verdictOf(!instances.Minimize.Better(v, low) && !instances.Minimize.Better(high, v)),
		fmt.Sprintf("%s of %s on %d instances: measured %s, claimed %s.", metric.Heading, claim.Of, len(c.Values(metric, c.Index(claim.Of))), words.Short(v), strings.Join(bounds, " and "))
}
