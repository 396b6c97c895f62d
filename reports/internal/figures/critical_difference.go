package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var criticalDifferenceKind = kind{Name: "critical-difference",
	Help: "Mean ranks, with the groups that the table's test does not tell apart", Keys: criticalDifference{}}

type criticalDifference struct {
	Metric string `json:"metric" help:"What is ranked; by default what the table tests"`
	Groups string `json:"groups" enum:"wilcoxon,nemenyi" help:"The test behind the bars; the table's by default"`
	layout.Differencing
}

func (k criticalDifference) check(c *layout.Check, _ study.Figure) {
	if k.Metric != "" {
		c.Metric("metric", k.Metric)
	}
}

func (criticalDifference) defaults(_ *analysis.Source, all *analysis.Comparison) []study.Figure {
	return ifRivals(all, study.CriticalDifference)
}

func (k criticalDifference) draw(b *builder) {
	method := tables.MethodFor(b.Selected())
	method.Differences = cmp.Or(k.Differences, method.Differences)
	if k.Metric != "" {
		method.Metric = analysis.Named(k.Metric)
	}
	tests := b.Test(method)
	friedman := tests.Friedman()
	if friedman == nil {
		return
	}
	ranks, nemenyi := &chart.Ranks{}, friedman.NemenyiDifferenceAt(tests.Level)
	alike, rule := alikeByPairs(tests)
	if k.Groups == "nemenyi" {
		ranks.Difference, rule = nemenyi, "A bar joins algorithms that Nemenyi's test does not tell apart"
		alike = func(x, y int) bool { return math.Abs(friedman.MeanRanks[x]-friedman.MeanRanks[y]) < nemenyi }
	}
	order := ranking(b.Labels(), friedman.MeanRanks, alike)
	ranks.Groups = groups(len(order), func(x, y int) bool { return alike(order[x], order[y]) })
	b.caption = fmt.Sprintf("Mean ranks of %s over %d instances; 1 is best. %s at the %s level.",
		tests.Subject(), friedman.Instances, rule, words.Percent(tests.Level))
	var notes []string
	if friedman.P >= tests.Level {
		notes = append(notes, "Friedman's test finds no difference ("+words.PClause(friedman.P)+")")
	}
	if slices.ContainsFunc(ranks.Groups, func(g chart.Group) bool { return g.EndsOnly }) {
		notes = append(notes, "A dotted line joins only the two at its ends")
	}
	b.header, b.failures = []string{"algorithm", "mean_rank", "critical_difference", "groups"}, rankLast
	for place, a := range order {
		ranks.Labels = append(ranks.Labels, b.Algorithms[a].Label)
		ranks.Means = append(ranks.Means, friedman.MeanRanks[a])
		b.heed(a, tests.Standing(a))
		cells := []string{b.Algorithms[a].Label, text.Number(friedman.MeanRanks[a]), text.Number(nemenyi), membership(ranks.Groups, place)}
		b.record(tests.Standing(a), cells)
	}
	b.add(chart.Panel{Ranks: ranks, Note: strings.Join(notes, ". ")})
}

// ranking orders the algorithms by their mean ranks. Of two that tie, the one that is more like those
// ahead of them comes first, so that a bar need not pass over the other.
func ranking(labels []string, means []float64, alike func(a, b int) bool) (order []int) {
	lean := make([]int, len(labels))
	for a := range labels {
		order = append(order, a)
		for other := range labels {
			if alike(a, other) {
				lean[a] += cmp.Compare(means[other], means[a])
			}
		}
	}
	slices.SortFunc(order, func(x, y int) int {
		return cmp.Or(cmp.Compare(means[x], means[y]), lean[x]-lean[y], cmp.Compare(labels[x], labels[y]))
	})
	return order
}

func alikeByPairs(tests *analysis.Tests) (alike func(a, b int) bool, rule string) {
	level := map[[2]int]bool{}
	for _, pair := range tests.Pairs() {
		level[[2]int{pair.A, pair.B}] = pair.Winner() < 0
	}
	rule = "A bar joins algorithms that Wilcoxon's test with Holm's correction does not tell apart"
	if tests.Centre() >= 0 {
		rule = "Only the pairs of " + tests.NameOf(tests.Control) + " are tested. " + rule
	}
	return func(a, b int) bool { return level[[2]int{min(a, b), max(a, b)}] }, rule
}

// groups covers every pair of places that is alike, and no other: by the longest runs of neighbours,
// and one by one where a place between the two differs from either.
func groups(places int, alike func(x, y int) bool) []chart.Group {
	var bars, links []chart.Group
	last := 0
	for first := range places {
		last = max(last, first)
		joinsAll := func(next int) bool {
			for member := first; member < next; member++ {
				if !alike(member, next) {
					return false
				}
			}
			return true
		}
		reached := last
		for last+1 < places && joinsAll(last+1) {
			last++
		}
		if last > reached {
			bars = append(bars, chart.Group{First: first, Last: last})
		}
		for beyond := last + 1; beyond < places; beyond++ {
			if alike(first, beyond) {
				links = append(links, chart.Group{First: first, Last: beyond, EndsOnly: true})
			}
		}
	}
	return append(bars, links...)
}

// membership numbers the groups that hold a place, from 1.
func membership(groups []chart.Group, place int) string {
	var numbers []string
	for at, g := range groups {
		if place == g.First || place == g.Last || !g.EndsOnly && place > g.First && place < g.Last {
			numbers = append(numbers, strconv.Itoa(at+1))
		}
	}
	return strings.Join(numbers, " ")
}
