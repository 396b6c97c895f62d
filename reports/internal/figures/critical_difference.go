package figures

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

var criticalDifferenceKind = kind{Name: "critical-difference", Help: "Mean ranks, with Nemenyi's groups", Keys: criticalDifference{}}

type criticalDifference struct{}

func (criticalDifference) check(*layout.Check, study.Figure) {}

func (criticalDifference) suggest(_ *analysis.Source, all *analysis.Comparison) []study.Figure {
	return ifRivals(all, study.CriticalDifference)
}

func (k criticalDifference) draw(b *builder) {
	friedman := b.Friedman()
	if friedman == nil {
		return
	}
	b.caption = fmt.Sprintf("Mean ranks over %d instances; 1 is best. A bar joins algorithms that Nemenyi's test does not tell apart at the 5%% level.", len(b.Ranked))
	b.header = []string{"algorithm", "mean_rank", "critical_difference"}
	order := make([]int, len(b.Algorithms))
	for a := range order {
		order[a] = a
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(friedman.MeanRanks[x], friedman.MeanRanks[y]) })
	ranks := &chart.Ranks{Difference: friedman.NemenyiDifference()}
	for _, a := range order {
		ranks.Labels, ranks.Means = append(ranks.Labels, b.Algorithms[a].Label), append(ranks.Means, friedman.MeanRanks[a])
		b.record([]string{b.Algorithms[a].Label}, friedman.MeanRanks[a], ranks.Difference)
	}
	panel := chart.Panel{Ranks: ranks}
	if friedman.P >= stats.Level {
		panel.Note = "Friedman's test finds no difference (" + words.PClause(friedman.P) + ")"
	}
	b.add(panel)
}
