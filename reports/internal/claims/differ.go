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

var differKind = kind{Name: "differ", Help: "The paper's test finds a difference", Keys: differ{tested: onObjectives}}

type differ struct {
	Labels []string `json:"differ" help:"Two labels: the first is significantly better. More: Friedman's test rejects"`
	Ranked bool     `json:"ranked" help:"The labels go from best to worst, and the mean ranks must follow them"`
	tested
}

func (k differ) labels() []string { return k.Labels }

func (k differ) check(c *layout.Check, _ study.Claim) {
	needTwo(c, len(k.Labels) >= 2)
	c.Metric("metric", k.Metric)
}

func (k differ) judge(c *analysis.Comparison) (Verdict, string) {
	return k.judgeBy(c, k.Labels, k.decide)
}

func (k differ) decide(t *analysis.Tests) (Verdict, string) {
	found := repeatTest(t, k.Labels)
	switch {
	case found.powerless:
		return Inconclusive, found.evidence
	case !found.differ || found.reversed:
		return NotReproduced, found.evidence
	case !k.Ranked || found.ranks == nil:
		return Reproduced, found.evidence
	}
	var measured []string
	var places [][]string
	for at, label := range k.Labels {
		measured = append(measured, fmt.Sprintf("%s %.2f", label, found.ranks[at]))
		places = append(places, []string{label})
	}
	evidence := found.evidence + " Mean ranks: " + strings.Join(measured, ", ") + "."
	if slices.IsSorted(found.ranks) {
		return Reproduced, evidence
	}
	if ordered, _ := (order{places, k.tested}).decide(t); ordered == NotReproduced {
		return NotReproduced, evidence + " They differ, but significantly in another order."
	}
	return Inconclusive, evidence + " They differ, but not in the claimed order."
}

// repeated is what a paper's test finds in our runs.
type repeated struct {
	differ, powerless bool
	reversed          bool      // of two, the second is ahead
	ranks             []float64 // of more
	evidence          string
}

// repeatTest is Wilcoxon's for two algorithms, and Friedman's for more.
func repeatTest(t *analysis.Tests, labels []string) repeated {
	named := indices(t.Comparison, labels)
	var r repeated
	p, covered := 1.0, 0
	if len(named) == 2 {
		pair := t.Pair(named[0], named[1])
		p, covered, r.reversed = pair.P, pair.Instances, pair.Effect < 0
		r.evidence = fmt.Sprintf("Wilcoxon's test of %s on %d instances: %s. %s is better on %d, and %s on %d.",
			t.Subject(), covered, words.PClause(p), labels[0], pair.Wins, labels[1], pair.Losses)
	} else {
		if friedman := t.Friedman(named...); friedman != nil {
			p, covered, r.ranks = friedman.P, friedman.Instances, friedman.MeanRanks
		}
		r.evidence = fmt.Sprintf("Friedman's test of %s on %d instances: %s.", t.Subject(), covered, words.PClause(p))
	}
	r.differ = p < t.Level
	r.powerless = !r.differ && covered < t.PairsNeeded(1)
	if r.powerless {
		r.evidence += " That is too few instances to find a difference."
	}
	return r
}
