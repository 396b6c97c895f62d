package claims

import (
	"cmp"
	"fmt"
	"math"
	"slices"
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

// labels leaves out `of`, which may be a pattern.
func (k matches) labels() []string { return []string{k.Bar.Reference} }

func (k matches) pattern() string { return k.Bar.Of }

func (k matches) subjects(c *analysis.Comparison) []string {
	return append(matching(c, k.Bar.Of), k.Bar.Reference)
}

func (k matches) check(c *layout.Check, claim study.Claim) {
	checkPattern(c, claim, k.Bar.Of)
	if reference := c.AlgorithmIndex(k.Bar.Reference); slices.Contains(c.SelectAlgorithms([]string{k.Bar.Of}), reference) {
		c.Faultf("text", "the claim names `%s` twice", k.Bar.Reference)
	}
}

func (k matches) judge(c *analysis.Comparison) (Verdict, string) {
	return despiteCuts(c, k.subjects(c), k.decide)
}

// bestOf returns the best sample of some algorithms on an instance. It has a gap if one has, and fails only if all do.
func bestOf(c *analysis.Comparison, i int, algorithms []int) analysis.Sample {
	best := c.Samples[i][algorithms[0]]
	for _, a := range algorithms[1:] {
		next := c.Samples[i][a]
		better := c.Instances[i].Sense.Better(next.Objective.Number(analysis.AsItStands), best.Objective.Number(analysis.AsItStands))
		if next.Is(analysis.Missing) || !best.Is(analysis.Missing) && (best.Is(analysis.Failed) || !next.Is(analysis.Failed) && better) {
			best = next
		}
	}
	return best
}

func (k matches) decide(c *analysis.Comparison) (Verdict, string) {
	const maxNamed = 8
	claim := k.Bar
	of, b := indices(c, matching(c, claim.Of)), c.Index(claim.Reference)
	if len(of) > 1 {
		claim.Of = "The best of " + strings.Join(matching(c, claim.Of), ", ")
	}
	compared, undecided, isLenient := 0, 0, claim.Tolerance >= 0 && claim.TolerancePct >= 0
	var behind []string
	for i, instance := range c.Instances {
		own, reference := bestOf(c, i, of), c.Samples[i][b]
		if own.Is(analysis.Missing) || reference.Is(analysis.Missing) {
			continue
		}
		compared++
		value, bar := own.Objective.Number(analysis.AsItStands), reference.Objective.Number(analysis.AsItStands)
		allowed := instance.Sense.Cost(bar) + claim.Tolerance + claim.TolerancePct/100*math.Abs(bar)
		if own.Is(analysis.Failed) {
			behind = append(behind, instance.Name+" (failed)")
		} else if instances.Minimize.Better(allowed, instance.Sense.Cost(value)) && !(isLenient && own.Objective.Agrees(reference.Objective)) {
			behind = append(behind, fmt.Sprintf("%s (%s against %s)", instance.Name, words.Short(value), words.Short(bar)))
			if slices.ContainsFunc(of, func(a int) bool { return c.Samples[i][a].Is(analysis.Stopped) }) {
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
