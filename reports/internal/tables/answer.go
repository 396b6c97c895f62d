package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// answer says who wins, by how much and how surely, and orders the algorithms. A sweep's own sentence is the first of the findings.
func (o testResults) answer(findings []string) (said []string, bestFirst []int) {
	opening := ""
	if o.Metric == analysis.MeanObjective && o.Count().Stopped > 0 { // they all end near the target, so only their times differ
		method := o.Method
		method.Metric, opening = analysis.Named("par2"), "By the time to the target, "
		o.Tests = o.Test(method)
		o.friedman, o.pairs = o.Tests.Friedman(), o.Pairs()
	}
	metric := overGrid{}.metricOn(o.Comparison)
	if o.Metric != analysis.MeanObjective {
		metric = o.Metric
	}
	for a := range o.Algorithms {
		bestFirst = append(bestFirst, a)
	}
	said = o.lead(opening, metric, bestFirst)
	if len(findings) == 0 || !strings.HasPrefix(findings[0], sweepOpening) || opening != "" {
		return said, bestFirst
	} else if slices.ContainsFunc(o.Algorithms, func(a study.Algorithm) bool { return a.Point == nil }) {
		return append(said, findings[0]), bestFirst
	}
	return append(findings[:1:1], said...), bestFirst
}

// lead sorts the algorithms by their mean ranks, and holds the first against the second.
func (o testResults) lead(opening string, metric *analysis.Metric, order []int) []string {
	switch {
	case !slices.ContainsFunc(o.Ranked, o.HasResult) && (len(order) < 2 || o.friedman != nil):
		return []string{"No run has given a result, so nothing can be compared."}
	case len(order) < 2:
		return []string{fmt.Sprintf("%s is the only algorithm, so there is nothing to compare.", o.Name(0))}
	case o.friedman == nil:
		return []string{"No instance has a result of every algorithm, so none can be named the winner."}
	}
	means, sense := o.Summaries(metric), senseOfTotals(o.Comparison, metric)
	cost := func(a int) float64 { // one without a mean comes last
		if number := means[a].Number(analysis.AsItStands); !math.IsNaN(number) {
			return cmp.Or(sense, "minimize").Cost(number)
		}
		return math.Inf(1)
	}
	byCost := func(a, b int) int { return cmp.Compare(cost(a), cost(b)) }
	ranks := o.friedman.MeanRanks
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(ranks[a], ranks[b]), byCost(a, b), cmp.Compare(o.Name(a), o.Name(b)))
	})
	first, second := order[0], order[1]
	cells := algorithmCells(o.Comparison, metric, means, printer(metric.Format, shownNumbers(means)), sense)
	name, unit := nameAndUnit(inSentence(o.Comparison, metric))
	name = strings.Replace(name, "the PAR", "the penalised time PAR", 1)
	shown := func(a int) string { return cells[a].Text + unit }
	said := fmt.Sprintf("%s%s leads", opening, o.Name(first))
	switch byMean := slices.MinFunc(order, byCost); {
	case o.Pair(first, second).Wins+o.Pair(first, second).Losses == 0:
		return []string{fmt.Sprintf("%s%s and %s share the lead, and tie on every instance.", opening, o.Name(first), o.Name(second))}
	case math.IsInf(cost(first), 1) || math.IsInf(cost(second), 1) || sense == "":
		said += fmt.Sprintf(", with a mean rank of %.2f against %.2f for %s.", ranks[first], ranks[second], o.Name(second))
	case cost(byMean) < cost(first) && !cells[first].Best:
		second = byMean
		said = fmt.Sprintf("%sThere is no clear winner: %s has the best mean rank, but %s is better by %s, with %s against %s.",
			opening, o.Name(first), o.Name(second), name, shown(second), shown(first))
		said = strings.Replace(said, ", There", ", there", min(1, len(opening)))
	default:
		rivals := shown(second) + " for " + o.Name(second)
		if nearest := slices.MinFunc(order[1:], byCost); cost(nearest) < cost(second) { // or the lead would look larger than it is
			rivals = fmt.Sprintf("%s for %s and %s, which has the next best mean rank", shown(nearest), o.Name(nearest), rivals)
		}
		said += fmt.Sprintf(": %s is %s, against %s.", name, shown(first), rivals)
	}
	return []string{said, o.sureness(first, second)}
}

// nameAndUnit takes a heading such as "the time (s)" apart.
func nameAndUnit(heading string) (name, unit string) {
	for _, known := range [][2]string{{" (%)", "%"}, {" (s)", " s"}} {
		if name, has := strings.CutSuffix(heading, known[0]); has {
			return name, known[1]
		}
	}
	return heading, ""
}

func (o testResults) sureness(first, second int) string {
	pair, correction := o.Pair(first, second), "uncorrected"
	pair.Holm = pair.P
	said := fmt.Sprintf("%s is ahead of %s on %d of %s", o.Name(first), o.Name(second), pair.Wins, words.Count(pair.Instances, "instance"))
	if pair.Losses > 0 {
		said += fmt.Sprintf(" and behind on %d", pair.Losses)
	}
	isTheirs := func(p analysis.Pair) bool { return p.A+p.B == first+second && (p.A == first || p.B == first) }
	if at := slices.IndexFunc(o.pairs, isTheirs); at >= 0 {
		pair, correction = o.pairs[at], "Holm"
	}
	switch p := correction + " " + words.PClause(pair.Holm); {
	case pair.Holm < o.Level && pair.Winner() == second:
		return fmt.Sprintf("%s; Wilcoxon's test favours %s (%s).", said, o.Name(second), p)
	case pair.Holm < o.Level:
		return fmt.Sprintf("%s, which is significant (%s).", said, p)
	case o.powerWarnings() != nil:
		return fmt.Sprintf("%s; the test needs %d instances to show anything.", said, o.PairsNeeded(len(o.pairs)))
	default:
		return fmt.Sprintf("%s, which may be chance (%s).", said, p)
	}
}
