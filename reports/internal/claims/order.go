package claims

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

var orderKind = kind{Name: "order", Help: "Each algorithm is significantly ahead of the next", Keys: order{measured: onLocalDeviation}}

type order struct {
	Places [][]string `json:"order" help:"Labels from best to worst; an inner list shares a place"`
	measured
}

func (k order) labels() []string { return slices.Concat(k.Places...) }

func (k order) check(c *layout.Check, _ study.Claim) {
	needTwo(c, len(k.Places) >= 2 && !slices.ContainsFunc(k.Places, func(place []string) bool { return len(place) == 0 }))
	c.Metric("metric", k.Metric)
}

// judge needs every step to be significant. That is an intersection–union test, which needs no
// correction; but any one reversed step refutes the claim, so those are corrected by Holm's method.
func (k order) judge(c *analysis.Comparison) (Verdict, string) {
	metric := analysis.Named(k.Metric)
	if why := obstacle(c, metric, k.labels()); why != "" {
		return Inconclusive, why
	}
	if c.Undefined(metric) > 0 {
		metric = analysis.MeanRank
	}
	sense := cmp.Or(c.Sense(metric), instances.Minimize)
	var steps []analysis.Pair
	var p []float64
	for place := 1; place < len(k.Places); place++ {
		for _, better := range k.Places[place-1] {
			for _, worse := range k.Places[place] {
				step := analysis.Pair{A: c.Index(better), B: c.Index(worse)}
				step.Wilcoxon = c.Wilcoxon(metric, step.A, step.B)
				steps, p = append(steps, step), append(p, step.P)
			}
		}
	}
	var reversed, open []string
	for at, holm := range stats.Holm(p) {
		step := steps[at]
		first, second := c.Summary(metric, step.A), c.Summary(metric, step.B)
		a, b := c.Algorithms[step.A].Label, c.Algorithms[step.B].Label
		switch {
		case sense.Better(first, second) && step.Effect > 0 && step.P < stats.Level:
		case sense.Better(second, first) && step.Effect < 0 && holm < stats.Level:
			reversed = append(reversed, fmt.Sprintf("%s is ahead of %s (Holm %s)", b, a, words.PClause(holm)))
		default:
			open = append(open, fmt.Sprintf("%s against %s (%s)", a, b, words.PClause(step.P)))
		}
	}
	var measured []string
	for _, label := range k.labels() {
		measured = append(measured, label+" "+words.Short(c.Summary(metric, c.Index(label))))
	}
	evidence := fmt.Sprintf("%s on %d instances: %s. ", metric.Heading, len(c.Common), strings.Join(measured, ", "))
	if c.Sense(metric) == "" {
		evidence += "Lower is taken as better. "
	}
	switch {
	case reversed != nil:
		return NotReproduced, evidence + strings.Join(reversed, "; ") + "."
	case open != nil:
		return Inconclusive, evidence + "Wilcoxon's test does not settle " + strings.Join(open, "; ") + "."
	}
	return Reproduced, evidence + fmt.Sprintf("Every step is significant by Wilcoxon's test (largest %s).", words.PClause(slices.Max(p)))
}
