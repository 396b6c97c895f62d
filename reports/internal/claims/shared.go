package claims

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// measured is the key of the claims that are about a metric.
type measured struct {
	Metric string `json:"metric" help:"What is measured; the local deviation by default"`
}

var onLocalDeviation = measured{Metric: study.LocalDeviation}

func needTwo(c *layout.Check, has bool) {
	if !has {
		c.Faultf("text", "the claim needs two algorithms to compare")
	}
}

func needSelected(c *layout.Check, claim study.Claim, label string) {
	if selected := c.SelectAlgorithms(claim.Algorithms); selected != nil && !slices.Contains(selected, c.AlgorithmIndex(label)) {
		c.Faultf("algorithms", "`algorithms` leaves out `%s`, which the claim is about", label)
	}
}

func needTarget(c *layout.Check) {
	if !c.HasTarget {
		c.Lacksf("budget", "text", "a claim about time to target needs a `target` in the budget")
	}
}

func indices(c *analysis.Comparison, labels []string) []int {
	var named []int
	for _, label := range labels {
		named = append(named, c.Index(label))
	}
	return named
}

// obstacle says why a metric of these algorithms can decide no claim. It is empty if it can.
func obstacle(c *analysis.Comparison, metric *analysis.Metric, labels []string) string {
	// Any algorithm's failure takes its instance out of every mean, and that is often a hard one.
	if failed := c.Count().Failed; failed > 0 || len(c.Common) == 0 {
		return fmt.Sprintf("%d runs failed, and %d of %d instances have a value for every algorithm. The claim's `algorithms` can leave some out.",
			failed, len(c.Common), len(c.Instances))
	}
	named := indices(c, labels)
	cutShort := slices.ContainsFunc(c.Entries, func(row []analysis.Entry) bool {
		return slices.ContainsFunc(named, func(a int) bool { return row[a].AtTarget() > 0 })
	})
	if cutShort && metric.OfObjectives != nil {
		return "Runs stopped at their target, so their objectives do not show how far they would get. Claim `faster`, or remove the target."
	}
	return ""
}

// majority decides a claim about most instances.
func majority(c *analysis.Comparison, inFavour, against int) Verdict {
	if 2*inFavour <= len(c.Instances) && 2*against < len(c.Instances) {
		return Inconclusive
	}
	return verdictOf(2*inFavour > len(c.Instances))
}
