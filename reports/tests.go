package reports

import (
	"fmt"
	"math"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// findings puts the tests in plain words.
func findings(c *analysis.Comparison, pairs []analysis.Pair) []string {
	friedman := c.Friedman()
	if friedman == nil {
		return nil
	}
	outcome := "finds no difference"
	if friedman.P < stats.Level {
		outcome = "finds that the algorithms differ"
	}
	first := fmt.Sprintf("Friedman's test %s (χ² = %.2f, %s", outcome, friedman.Statistic, analysis.PClause(friedman.P))
	if _, p := friedman.ImanDavenport(); !math.IsNaN(p) {
		first += "; Iman–Davenport " + analysis.PClause(p)
	}
	said := []string{fmt.Sprintf("%s). Nemenyi's critical difference is %.2f.", first, friedman.NemenyiDifference())}
	if len(pairs) > 0 {
		said = append(said, leaderFinding(c, pairs))
	}
	if c.Count().AtTarget > 0 {
		said = append(said, "These tests are on objectives that the target cut short, so they do not show which algorithm is better.")
	}
	return append(said, powerWarnings(c, pairs)...)
}

func powerWarnings(c *analysis.Comparison, pairs []analysis.Pair) []string {
	needed := stats.PairsNeeded(max(1, len(pairs)))
	if len(c.Algorithms) < 2 || len(c.Common) >= needed {
		return nil
	}
	warning := fmt.Sprintf("Too few instances: with %d, Wilcoxon's exact test cannot reach significance after Holm's correction; it needs at least %d.", len(c.Common), needed)
	if len(c.Ranked) < stats.PairsNeeded(1) {
		warning += " Friedman's p is only a rough approximation with so few."
	}
	return []string{warning}
}

func leaderFinding(c *analysis.Comparison, pairs []analysis.Pair) string {
	leader := c.Leader()
	var beaten, level, ahead []string
	for _, pair := range pairs {
		other, effect := pair.B, pair.Effect
		if pair.B == leader {
			other, effect = pair.A, -effect
		}
		switch label := c.Algorithms[other].Label; {
		case pair.A != leader && pair.B != leader:
		case pair.Holm >= stats.Level:
			level = append(level, label)
		case effect > 0:
			beaten = append(beaten, label)
		default:
			ahead = append(ahead, label)
		}
	}
	var clauses []string
	for at, others := range [][]string{beaten, ahead, level} {
		const maxNamed = 6
		if len(others) > maxNamed {
			others = []string{count(len(others), "other")}
		}
		if others != nil {
			clauses = append(clauses, []string{"better than ", "worse than ", "not shown to differ from "}[at]+strings.Join(others, ", "))
		}
	}
	return fmt.Sprintf("No algorithm has a better mean rank than %s. By Wilcoxon's test with Holm's correction, it is %s.", c.Algorithms[leader].Label, strings.Join(clauses, "; and "))
}

func pCell(p float64) table.Cell { return table.Cell{Text: analysis.PValue(p), Exact: text.Number(p)} }

func pairTable(c *analysis.Comparison, pairs []analysis.Pair, t study.Table) table.Table {
	out := table.Table{Title: "Wilcoxon signed-rank tests: " + t.Title, Columns: []table.Column{
		{Header: "A", Key: "a"}, {Header: "B", Key: "b"}, {Header: "Wins", Key: "wins", Numeric: true}, {Header: "Losses", Key: "losses", Numeric: true},
		{Header: "p", Key: "p_value", Numeric: true}, {Header: "Holm p", Key: "p_holm", Numeric: true}, {Header: "Effect", Key: "effect", Numeric: true},
		{Header: "Gap", Key: "gap", Numeric: true}, {Header: "95% interval", Key: "gap_interval", Numeric: true},
	}}
	var gaps []float64
	for _, pair := range pairs {
		gaps = append(gaps, pair.Gap)
	}
	decimals := decimalsFor(study.LocalDeviation, gaps)
	for _, pair := range pairs {
		holm, interval := pCell(pair.Holm), table.Cell{Text: table.Missing}
		if holm.Best = pair.Holm < stats.Level; !math.IsNaN(pair.Low) {
			interval.Text = fmt.Sprintf("[%s, %s]", table.Number(pair.Low, decimals).Text, table.Number(pair.High, decimals).Text)
		}
		out.Append(table.Cell{Text: c.Algorithms[pair.A].Label}, table.Cell{Text: c.Algorithms[pair.B].Label},
			table.Number(float64(pair.Wins), 0), table.Number(float64(pair.Losses), 0), pCell(pair.P), holm,
			table.Number(pair.Effect, 2), table.Number(pair.Gap, decimals), interval)
	}
	out.Notes = []string{
		"Wins, losses and the effect (rank-biserial correlation) are A's.",
		"The gap is A's local deviation less B's, in percentage points, with a bootstrap interval.",
	}
	if t.Wilcoxon == "normal" {
		out.Notes = append(out.Notes, "The p-values are from the normal approximation without continuity correction.")
	}
	if len(c.Algorithms) > analysis.MaxAllPairs {
		out.Notes = append(out.Notes, "With so many algorithms, only the leader's pairs are tested, and Holm's correction is over those.")
	}
	return out
}

// addTargetTables adds the figures behind a time-to-target plot.
func (r *Report) addTargetTables(p *part, figure study.Figure) {
	const maxPairedAlgorithms, maxPrintedRows = 12, 40
	c := p.Compare(figure.Selection)
	times := table.New(r.name("tables", figure.Name), "Time to target, in seconds", 2, "Instance", "Algorithm", "Target", "Runs", "Missed", "Median", "Shift", "Scale")
	times.Notes = []string{"Shift and scale are those of the fitted exponential. A dash means too few runs, too many misses, or times that are all alike."}
	odds := table.New(r.name("tables", figure.Name, "faster"), "The probability that A reaches the target before B", 3, "Instance", "A", "B", "Probability", "p")
	odds.Notes = []string{"Ties and double misses count half. The p-value is that of the Mann–Whitney test."}
	seconds := func(v float64) table.Cell { return table.Number(v, min(6, table.Decimals([]float64{v}, 3))) }
	for i, instance := range c.Instances {
		races := c.Races(i, figure.Targets)
		for at, race := range races {
			name, label, n := table.Cell{Text: instance.Name}, table.Cell{Text: c.Algorithms[race.Algorithm].Label}, len(race.Times)
			fit, fitted := race.Times.Fit()
			if !fitted {
				fit = stats.Exponential{Shift: math.NaN(), Scale: math.NaN()}
			}
			times.Append(name, label, table.Number(race.Target, table.Decimals([]float64{race.Target}, 5)), table.Number(float64(n), 0),
				table.Number(float64(race.Times.Missed()), 0), seconds((race.Times[(n-1)/2]+race.Times[n/2])/2), seconds(fit.Shift), seconds(fit.Scale))
			for _, other := range races[at+1:] {
				if other.Target == race.Target && len(races) <= maxPairedAlgorithms {
					chance, pValue := race.Times.Faster(other.Times)
					odds.Append(name, label, table.Cell{Text: c.Algorithms[other.Algorithm].Label}, table.Number(chance, 2), pCell(pValue))
				}
			}
		}
	}
	if rows := len(times.Columns[0].Cells); rows > 0 {
		p.Blocks = append(p.Blocks, block{Table: times, Detail: rows > maxPrintedRows})
	}
	if len(odds.Columns[0].Cells) > 0 {
		p.Blocks = append(p.Blocks, block{Table: odds, Detail: true})
	}
}
