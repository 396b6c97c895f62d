package claims

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
)

// cutAmong returns those of the algorithms that have a run which was cut short.
func cutAmong(c *analysis.Comparison, algorithms []int) []int {
	return slices.DeleteFunc(slices.Clone(algorithms), func(a int) bool { return c.CountRuns(a, analysis.Cut) == 0 })
}

// endings returns what might have become of a comparison with more time: the cut runs of each
// algorithm, and of all together, catch up with the best or overtake it.
func endings(c *analysis.Comparison, cut []int) (possible []*analysis.Comparison) {
	for _, ending := range []analysis.Ending{analysis.CatchUp, analysis.Overtake} {
		for _, a := range cut {
			possible = append(possible, c.IfFinished(ending, a))
		}
		if len(cut) > 1 {
			possible = append(possible, c.IfFinished(ending, cut...))
		}
	}
	return possible
}

// despiteCuts keeps a verdict on objectives only if every ending of the cut runs gives the same.
func despiteCuts(c *analysis.Comparison, labels []string, judge func(*analysis.Comparison) (Verdict, string)) (Verdict, string) {
	verdict, evidence := judge(c)
	cut := cutAmong(c, indices(c, labels))
	changes := func(ending *analysis.Comparison) bool {
		other, _ := judge(ending)
		return other != verdict
	}
	return withCuts(c, cut, verdict, evidence, verdict != Inconclusive && slices.ContainsFunc(endings(c, cut), changes))
}

// withCuts names the cut runs, and withholds a verdict that is open because of them.
func withCuts(c *analysis.Comparison, cut []int, verdict Verdict, evidence string, open bool) (Verdict, string) {
	if len(cut) == 0 {
		return verdict, evidence
	}
	evidence += " A cap on time cut short " + runsWith(c, analysis.Cut, cut)
	switch {
	case verdict == Inconclusive:
		return verdict, evidence + "."
	case open:
		return Inconclusive, fmt.Sprintf("%s. As they stand the claim %s, but finished runs could change that.", evidence, holdsOrFails(verdict))
	}
	return verdict, fmt.Sprintf("%s, but the claim %s even if those runs go on to the best value or far beyond.",
		evidence, holdsOrFails(verdict))
}

func holdsOrFails(verdict Verdict) string {
	if verdict == Reproduced {
		return "holds"
	}
	return "fails"
}
