package tables

import (
	"fmt"
	"math"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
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
	first := fmt.Sprintf("Friedman's test %s (χ² = %.2f, %s", outcome, friedman.Statistic, words.PClause(friedman.P))
	if _, p := friedman.ImanDavenport(); !math.IsNaN(p) {
		first += "; Iman–Davenport " + words.PClause(p)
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
			others = []string{words.Count(len(others), "other")}
		}
		if others != nil {
			clauses = append(clauses, []string{"better than ", "worse than ", "not shown to differ from "}[at]+strings.Join(others, ", "))
		}
	}
	return fmt.Sprintf("No algorithm has a better mean rank than %s. By Wilcoxon's test with Holm's correction, it is %s.", c.Algorithms[leader].Label, strings.Join(clauses, "; and "))
}
