package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

var differKind = kind{Name: "differ", Help: "The paper's test finds a difference", Keys: differ{}}

type differ struct {
	Labels []string `json:"differ" help:"Two labels: the first is significantly better. More: Friedman's test rejects"`
	Ranked bool     `json:"ranked" help:"The labels go from best to worst, and the mean ranks must follow them"`
}

func (k differ) labels() []string { return k.Labels }

func (k differ) check(c *layout.Check, _ study.Claim) { needTwo(c, len(k.Labels) >= 2) }

func (k differ) judge(c *analysis.Comparison) (Verdict, string) {
	verdict, evidence := repeatTest(c, k.Labels, true)
	if !k.Ranked || verdict != Reproduced {
		return verdict, evidence
	}
	ranks := c.Friedman(indices(c, k.Labels)...).MeanRanks
	var measured []string
	var places [][]string
	for at, label := range k.Labels {
		measured = append(measured, fmt.Sprintf("%s %.2f", label, ranks[at]))
		places = append(places, []string{label})
	}
	evidence += " Mean ranks: " + strings.Join(measured, ", ") + "."
	if slices.IsSorted(ranks) {
		return Reproduced, evidence
	}
	if ordered, _ := (order{places, onLocalDeviation}).judge(c); ordered == NotReproduced {
		return NotReproduced, evidence + " They differ, but significantly in another order."
	}
	return Inconclusive, evidence + " They differ, but not in the claimed order."
}

// repeatTest repeats a paper's test: Wilcoxon's for two algorithms, and Friedman's for more.
func repeatTest(c *analysis.Comparison, labels []string, differ bool) (Verdict, string) {
	if why := obstacle(c, analysis.MeanObjective, labels); why != "" {
		return Inconclusive, why
	}
	named := indices(c, labels)
	p, rightWay := c.Friedman(named...).P, true
	evidence := fmt.Sprintf("Friedman's test on %d instances: %s.", len(c.Ranked), words.PClause(p))
	if len(named) == 2 {
		w := c.Wilcoxon(analysis.MeanObjective, named[0], named[1])
		p, rightWay = w.P, w.Effect > 0
		evidence = fmt.Sprintf("Wilcoxon's test on %d instances: %s. %s is better on %d, and %s on %d.",
			len(c.Common), words.PClause(p), c.Algorithms[named[0]].Label, w.Wins, c.Algorithms[named[1]].Label, w.Losses)
	}
	switch significant := p < stats.Level; {
	case !significant && len(c.Common) < stats.PairsNeeded(1):
		return Inconclusive, evidence + " That is too few instances to find a difference."
	case differ:
		return verdictOf(significant && rightWay), evidence
	default:
		return verdictOf(!significant), evidence
	}
}
