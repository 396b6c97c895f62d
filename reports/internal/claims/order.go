package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var orderKind = kind{Name: "order", Help: "Each algorithm is significantly ahead of the next", Keys: order{tested: onObjectives}}

type order struct {
	Places [][]string `json:"order" help:"Labels from best to worst; an inner list shares a place"`
	tested
}

func (k order) labels() []string { return slices.Concat(k.Places...) }

func (k order) check(c *layout.Check, _ study.Claim) {
	needTwo(c, len(k.Places) >= 2 && !slices.ContainsFunc(k.Places, func(place []string) bool { return len(place) == 0 }))
	c.Metric("metric", k.Metric)
}

func (k order) judge(c *analysis.Comparison) (Verdict, string) {
	return k.judgeBy(c, k.labels(), k.decide)
}

// decide needs every step to be significant. That is an intersection–union test, which needs no
// correction; but any one reversed step refutes the claim, so those are corrected by Holm's method.
func (k order) decide(t *analysis.Tests) (Verdict, string) {
	var steps []analysis.Pair
	for place := 1; place < len(k.Places); place++ {
		for _, better := range k.Places[place-1] {
			for _, worse := range k.Places[place] {
				steps = append(steps, t.Pair(t.Index(better), t.Index(worse)))
			}
		}
	}
	var reversed, open []string
	largest := 0.0
	for _, step := range analysis.Correct(steps) {
		a, b := t.Algorithms[step.A].Label, t.Algorithms[step.B].Label
		switch {
		case step.Effect > 0 && step.P < t.Level:
			largest = max(largest, step.P)
		case step.Winner() == step.B:
			reversed = append(reversed, fmt.Sprintf("%s is ahead of %s (Holm %s)", b, a, words.PClause(step.Holm)))
		default:
			open = append(open, fmt.Sprintf("%s against %s (%s)", a, b, words.PClause(step.P)))
		}
	}
	evidence := k.means(t.Comparison)
	switch {
	case reversed != nil:
		return NotReproduced, evidence + strings.Join(reversed, "; ") + "."
	case open != nil:
		return Inconclusive, evidence + "Wilcoxon's test does not settle " + strings.Join(open, "; ") + "."
	}
	return Reproduced, evidence + fmt.Sprintf("Every step is significant by Wilcoxon's test (largest %s).", words.PClause(largest))
}

// means describes the algorithms by the claim's metric, or by their ranks where that would mislead.
func (k order) means(c *analysis.Comparison) string {
	metric := analysis.Named(k.Metric)
	if metric.Basis == analysis.OnObjectives && (!c.Comparable(metric) || c.Standing(indices(c, k.labels())...).Is(analysis.Failed)) {
		metric = analysis.MeanRank
	}
	var measured []string
	covered := 0
	for _, label := range k.labels() {
		measured = append(measured, label+" "+words.Short(c.Summary(metric, c.Index(label)).Number(analysis.AsItStands)))
		covered = max(covered, c.Covers(metric, c.Index(label)))
	}
	said := fmt.Sprintf("%s on %d instances: %s. ", metric.Heading, covered, strings.Join(measured, ", "))
	if metric.Better == analysis.Undirected {
		said += "Lower is taken as better. "
	}
	return said
}
