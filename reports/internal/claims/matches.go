package claims

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var matchesKind = kind{Name: "matches", Help: "One column is as good as another, instance by instance", Keys: matches{}}

type matches struct {
	Bar study.MatchClaim `json:"matches" help:"The two columns, and how near the first must come"`
}

func (k matches) labels() []string { return []string{k.Bar.Of, k.Bar.Reference} }

func (matches) check(*layout.Check, study.Claim) {}

func (k matches) judge(c *analysis.Comparison) (Verdict, string) {
	return despiteCuts(c, k.labels(), k.decide)
}

func (k matches) decide(c *analysis.Comparison) (Verdict, string) {
	const maxNamed = 8
	claim := k.Bar
	a, b := c.Index(claim.Of), c.Index(claim.Reference)
	compared, undecided := 0, 0
	var behind []string
	for i, instance := range c.Instances {
		own, reference := c.Samples[i][a], c.Samples[i][b]
		if own.Is(analysis.Missing) || reference.Is(analysis.Missing) {
			continue
		}
		compared++
		value, bar := own.Objective.Number(analysis.AsItStands), reference.Objective.Number(analysis.AsItStands)
		allowed := instance.Sense.Cost(bar) + claim.Tolerance + claim.TolerancePct/100*math.Abs(bar)
		if own.Is(analysis.Failed) {
			behind = append(behind, instance.Name+" (failed)")
		} else if instances.Minimize.Better(allowed, instance.Sense.Cost(value)) {
			behind = append(behind, fmt.Sprintf("%s (%s against %s)", instance.Name, words.Short(value), words.Short(bar)))
			if own.Is(analysis.Stopped) {
				undecided++
			}
		} else if reference.Is(analysis.Stopped) {
			undecided++
		}
	}
	met, needed := compared-len(behind), cmp.Or(claim.On, compared)
	evidence := fmt.Sprintf("%s meets the bar set by %s on %d of %d instances; the claim needs %d.",
		claim.Of, claim.Reference, met, compared, needed)
	if len(behind) > maxNamed {
		behind = append(behind[:maxNamed], "…")
	}
	if behind != nil {
		evidence += " It falls short on " + strings.Join(behind, ", ") + "."
	}
	if c.Standing(b).Is(analysis.Failed) {
		evidence += " Where the reference failed, any result meets the bar."
	}
	if undecided > 0 {
		return Inconclusive, fmt.Sprintf("%s On %d, the outcome rests on runs that stopped at their target.", evidence, undecided)
	}
	if compared < max(1, needed) {
		return Inconclusive, evidence
	}
	return verdictOf(met >= needed), evidence
}
