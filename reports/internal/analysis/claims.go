package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Verdict is what the measurements say of a claim.
type Verdict string

// The verdicts.
const (
	Reproduced    Verdict = "reproduced"
	NotReproduced Verdict = "not reproduced"
	Inconclusive  Verdict = "inconclusive"
)

func verdictOf(holds bool) Verdict {
	if holds {
		return Reproduced
	}
	return NotReproduced
}

// PValue prints a p-value with two significant digits.
func PValue(p float64) string {
	if p < 1e-4 {
		return "< 0.0001"
	}
	return fmt.Sprintf("%.2g", p)
}

// PClause prints "p = …" or "p < …".
func PClause(p float64) string { return strings.Replace("p = "+PValue(p), "= <", "<", 1) }

// Short prints a measured figure for a sentence.
func Short(v float64) string {
	if math.Abs(v) >= 1000 {
		return text.Number(math.Round(v*100) / 100)
	}
	return fmt.Sprintf("%.4g", v)
}

// Judge gives a claim its verdict, and the evidence for it.
func (c *Comparison) Judge(claim study.Claim) (Verdict, string) {
	var named []int
	for _, label := range claim.Labels() {
		named = append(named, c.Index(label))
	}
	counts := c.Count()
	if counts.Missing > 0 {
		return Inconclusive, fmt.Sprintf("%d runs have not been made yet.", counts.Missing)
	}
	switch {
	case claim.Matches != nil:
		return c.judgeMatch(*claim.Matches)
	case claim.Faster != nil:
		return c.judgeFaster(named[0], named[1])
	case claim.Exponential != "":
		return c.judgeExponential(named[0])
	}
	// Any algorithm's failure takes its instance out of every mean, and that is often a hard one.
	if counts.Failed > 0 || len(c.Common) == 0 {
		return Inconclusive, fmt.Sprintf("%d runs failed, and %d of %d instances have a value for every algorithm. The claim's `algorithms` can leave some out.",
			counts.Failed, len(c.Common), len(c.Instances))
	}
	metric := cmp.Or(claim.Metric, study.LocalDeviation)
	cutShort := slices.ContainsFunc(c.Entries, func(row []Entry) bool {
		return slices.ContainsFunc(named, func(a int) bool { return row[a].atTarget() > 0 })
	})
	switch undefined := c.Undefined(metric); {
	case cutShort && (fromObjective(metric) || claim.Differ != nil || claim.Alike != nil):
		return Inconclusive, "Runs stopped at their target, so their objectives do not show how far they would get. Claim `faster`, or remove the target."
	case claim.Value != nil && undefined > 0:
		return Inconclusive, fmt.Sprintf("%s leaves out %d values: the deviation from a reference of 0 is undefined.", Title(metric), undefined)
	case claim.Value != nil:
		return c.judgeValue(metric, *claim.Value)
	case claim.Order != nil && undefined > 0:
		return c.judgeOrder(study.MeanRank, claim.Order)
	case claim.Order != nil:
		return c.judgeOrder(metric, claim.Order)
	}
	return c.judgeTest(named, claim.Differ != nil)
}

func (c *Comparison) judgeValue(metric string, claim study.ValueClaim) (Verdict, string) {
	v := c.Summary(metric, c.Index(claim.Of))
	if math.IsNaN(v) {
		return Inconclusive, fmt.Sprintf("%s has no value for %s.", claim.Of, metric)
	}
	low, high := math.Inf(-1), math.Inf(1)
	var bounds []string
	if claim.Equals != nil {
		low, high = *claim.Equals-claim.Tolerance, *claim.Equals+claim.Tolerance
		bounds = append(bounds, text.Number(*claim.Equals)+" ± "+text.Number(claim.Tolerance))
	}
	if claim.AtLeast != nil {
		low, bounds = *claim.AtLeast, append(bounds, "at least "+text.Number(*claim.AtLeast))
	}
	if claim.AtMost != nil {
		high, bounds = *claim.AtMost, append(bounds, "at most "+text.Number(*claim.AtMost))
	}
	return verdictOf(!minimize.Better(v, low) && !minimize.Better(high, v)),
		fmt.Sprintf("%s of %s on %d instances: measured %s, claimed %s.", Title(metric), claim.Of, len(c.Values(metric, c.Index(claim.Of))), Short(v), strings.Join(bounds, " and "))
}

// judgeOrder needs every step to be significant. That is an intersection–union test, which needs no
// correction; but any one reversed step refutes the claim, so those are corrected by Holm's method.
func (c *Comparison) judgeOrder(metric string, order [][]string) (Verdict, string) {
	sense := cmp.Or(c.Sense(metric), minimize)
	var steps []Pair
	var p []float64
	for place := 1; place < len(order); place++ {
		for _, better := range order[place-1] {
			for _, worse := range order[place] {
				step := Pair{A: c.Index(better), B: c.Index(worse)}
				step.Wilcoxon = c.wilcoxon(metric, step.A, step.B)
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
			reversed = append(reversed, fmt.Sprintf("%s is ahead of %s (Holm %s)", b, a, PClause(holm)))
		default:
			open = append(open, fmt.Sprintf("%s against %s (%s)", a, b, PClause(step.P)))
		}
	}
	var measured []string
	for _, label := range slices.Concat(order...) {
		measured = append(measured, label+" "+Short(c.Summary(metric, c.Index(label))))
	}
	evidence := fmt.Sprintf("%s on %d instances: %s. ", Title(metric), len(c.Common), strings.Join(measured, ", "))
	if c.Sense(metric) == "" {
		evidence += "Lower is taken as better. "
	}
	switch {
	case reversed != nil:
		return NotReproduced, evidence + strings.Join(reversed, "; ") + "."
	case open != nil:
		return Inconclusive, evidence + "Wilcoxon's test does not settle " + strings.Join(open, "; ") + "."
	}
	return Reproduced, evidence + fmt.Sprintf("Every step is significant by Wilcoxon's test (largest %s).", PClause(slices.Max(p)))
}

// judgeTest repeats a paper's test: Wilcoxon's for two algorithms, and Friedman's for more.
func (c *Comparison) judgeTest(named []int, differ bool) (Verdict, string) {
	p, rightWay := c.Friedman(named...).P, true
	evidence := fmt.Sprintf("Friedman's test on %d instances: %s.", len(c.Ranked), PClause(p))
	if len(named) == 2 {
		w := c.wilcoxon(study.MeanObjective, named[0], named[1])
		p, rightWay = w.P, w.Effect > 0
		evidence = fmt.Sprintf("Wilcoxon's test on %d instances: %s. %s is better on %d, and %s on %d.",
			len(c.Common), PClause(p), c.Algorithms[named[0]].Label, w.Wins, c.Algorithms[named[1]].Label, w.Losses)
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

func (c *Comparison) judgeMatch(claim study.MatchClaim) (Verdict, string) {
	const maxNamed = 8
	a, b := c.Index(claim.Of), c.Index(claim.Reference)
	compared, undecided := 0, 0
	var behind []string
	for i, instance := range c.Instances {
		own, reference := c.Entries[i][a], c.Entries[i][b]
		if own.State == Gap || reference.State == Gap {
			continue
		}
		compared++
		allowed := instance.Sense.Cost(reference.Objective) + claim.Tolerance + claim.TolerancePct/100*math.Abs(reference.Objective)
		if own.State == Failed {
			behind = append(behind, instance.Name+" (failed)")
		} else if reference.State == Valued && minimize.Better(allowed, instance.Sense.Cost(own.Objective)) {
			behind = append(behind, fmt.Sprintf("%s (%s against %s)", instance.Name, Short(own.Objective), Short(reference.Objective)))
			if len(own.Runs) > 0 && own.atTarget() == len(own.Runs) {
				undecided++
			}
		} else if reference.atTarget() > 0 {
			undecided++
		}
	}
	met, needed := compared-len(behind), cmp.Or(claim.On, compared)
	evidence := fmt.Sprintf("%s meets the bar set by %s on %d of %d instances; the claim needs %d.", claim.Of, claim.Reference, met, compared, needed)
	if len(behind) > maxNamed {
		behind = append(behind[:maxNamed], "…")
	}
	if behind != nil {
		evidence += " It falls short on " + strings.Join(behind, ", ") + "."
	}
	if slices.ContainsFunc(c.Entries, func(row []Entry) bool { return row[b].State == Failed }) {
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

// majority decides a claim about most instances.
func (c *Comparison) majority(inFavour, against int) Verdict {
	if 2*inFavour <= len(c.Instances) && 2*against < len(c.Instances) {
		return Inconclusive
	}
	return verdictOf(2*inFavour > len(c.Instances))
}

func (c *Comparison) race(i, a int) (Race, bool) {
	for _, race := range c.Races(i, nil) {
		if race.Algorithm == a {
			return race, true
		}
	}
	return Race{}, false
}

func (c *Comparison) judgeFaster(a, b int) (Verdict, string) {
	faster, slower := 0, 0
	var chances []string
	for i := range c.Instances {
		first, hasFirst := c.race(i, a)
		second, hasSecond := c.race(i, b)
		if !hasFirst || !hasSecond || first.Target != second.Target {
			continue
		}
		chance, p := first.Times.Faster(second.Times)
		chances = append(chances, fmt.Sprintf("%.2f", chance))
		if p < stats.Level && chance > 0.5 {
			faster++
		} else if p < stats.Level {
			slower++
		}
	}
	return c.majority(faster, slower), fmt.Sprintf("By the Mann–Whitney test, %s is faster on %d of %d instances and slower on %d. Its chance to be faster is %s.",
		c.Algorithms[a].Label, faster, len(c.Instances), slower, cmp.Or(strings.Join(chances, ", "), "unknown"))
}

func (c *Comparison) judgeExponential(a int) (Verdict, string) {
	fits, misfits := 0, 0
	for i := range c.Instances {
		race, _ := c.race(i, a)
		if rejected, decided := race.Times.Exponentiality(); rejected {
			misfits++
		} else if decided {
			fits++
		}
	}
	return c.majority(fits, misfits), fmt.Sprintf("A Kolmogorov–Smirnov test keeps a shifted exponential on %d instances and rejects it on %d; %d have misses or under 20 runs.",
		fits, misfits, len(c.Instances)-fits-misfits)
}
