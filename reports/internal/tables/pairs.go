package tables

import (
	"fmt"
	"math"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

func (k summary) pairTable(c *analysis.Comparison, pairs []analysis.Pair, t study.Table) table.Table {
	out := table.Table{Title: "Wilcoxon signed-rank tests: " + t.Title, Columns: []table.Column{
		{Header: "A", Key: "a"}, {Header: "B", Key: "b"}, {Header: "Wins", Key: "wins", Numeric: true}, {Header: "Losses", Key: "losses", Numeric: true},
		{Header: "p", Key: "p_value", Numeric: true}, {Header: "Holm p", Key: "p_holm", Numeric: true}, {Header: "Effect", Key: "effect", Numeric: true},
		{Header: "Gap", Key: "gap", Numeric: true}, {Header: "95% interval", Key: "gap_interval", Numeric: true},
	}}
	var gaps []float64
	for _, pair := range pairs {
		gaps = append(gaps, pair.Gap)
	}
	decimals := decimalsFor(analysis.Rough, gaps)
	for _, pair := range pairs {
		holm, interval := table.PValue(pair.Holm), table.Cell{Text: table.Missing}
		holm.Best = pair.Holm < stats.Level
		if !math.IsNaN(pair.Low) {
			interval.Text = fmt.Sprintf("[%s, %s]", table.Number(pair.Low, decimals).Text, table.Number(pair.High, decimals).Text)
		}
		out.Append(table.Cell{Text: c.Algorithms[pair.A].Label}, table.Cell{Text: c.Algorithms[pair.B].Label},
			table.Number(float64(pair.Wins), 0), table.Number(float64(pair.Losses), 0), table.PValue(pair.P), holm,
			table.Number(pair.Effect, 2), table.Number(pair.Gap, decimals), interval)
	}
	out.Notes = []string{
		"Wins, losses and the effect (rank-biserial correlation) are A's.",
		"The gap is A's local deviation less B's, in percentage points, with a bootstrap interval.",
	}
	if k.Wilcoxon == "normal" {
		out.Notes = append(out.Notes, "The p-values are from the normal approximation without continuity correction.")
	}
	if len(c.Algorithms) > analysis.MaxAllPairs {
		out.Notes = append(out.Notes, "With so many algorithms, only the leader's pairs are tested, and Holm's correction is over those.")
	}
	return out
}
