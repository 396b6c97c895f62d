package claims_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// judge has an instance for each letter, and 80 hits of A and B on it. A's times are exponential quantiles: a tenth of
// B's (f), ten times B's (s) or the same (=). Under u they lie in two far clumps, and under - there are only two.
// Objectives are 10 for A and 8 for B.
func judge(letters string, claim study.Claim) claims.Judgement {
	section := &study.Section{Algorithms: []study.Algorithm{{Label: "A"}, {Label: "B"}}}
	for i, letter := range letters {
		section.Instances = append(section.Instances, study.Instance{Name: fmt.Sprint("i", i), Sense: instances.Minimize})
		for a, factor := range []float64{map[rune]float64{'f': 0.1, 's': 10, '=': 1, '-': 1}[letter], 1} {
			cell := study.Cell{Instance: i, Algorithm: a}
			for seed := range map[bool]int{false: 80, true: 2}[letter == '-'] {
				time := -factor * math.Log(1-(float64(seed)+0.5)/80)
				if factor == 0 {
					time = float64(1 + seed + seed%2*1000)
				}
				cell.Runs = append(cell.Runs, &study.Run{
					Status: study.OK, Objective: new(float64(10 - 2*a)), TimeToBest: time, Budget: solvers.Budget{Target: new(10.0)},
				})
			}
			section.Cells = append(section.Cells, cell)
		}
	}
	return claims.Judge(analysis.Sources(&study.Study{Sections: []*study.Section{section}})[0].Compare(study.Selection{}), claim, "")
}

// By hand: a claim holds on more than half of the instances, and fails on half.
func TestVerdictsAtTheirLimits(t *testing.T) {
	faster, exponential := study.Claim{Faster: []string{"A", "B"}}, study.Claim{Exponential: "A"}
	within := func(tolerance, percent float64, on int) study.Claim {
		return study.Claim{Matches: &study.MatchClaim{Of: "A", Reference: "B", Tolerance: tolerance, TolerancePct: percent, On: on}}
	}
	for _, c := range []struct {
		letters  string
		claim    study.Claim
		want     claims.Verdict
		evidence string
	}{
		{"ffs", faster, claims.Reproduced, "faster on 2 of 3 instances and slower on 1"},
		{"ffs=", faster, claims.Inconclusive, "faster on 2 of 4 instances and slower on 1"},
		{"ss==", faster, claims.NotReproduced, "faster on 0 of 4 instances and slower on 2"},
		{"fsu", exponential, claims.Reproduced, "on 2 instances and rejects it on 1; on 0 it"},
		{"fu--", exponential, claims.Inconclusive, "on 1 instances and rejects it on 1; on 2 it"},
		{"fu", exponential, claims.NotReproduced, "rejects it on 1"},
		{"-", within(1, 12.5, 0), claims.Reproduced, "on 1 of 1"},
		{"-", within(1, 12.4, 0), claims.NotReproduced, "i0 (10 against 8)."},
		{"-", within(2, 0, 2), claims.Inconclusive, "needs 2"},
		{"--------", within(0, 0, 0), claims.NotReproduced, "i7 (10 against 8)."},
		{"---------", within(0, 0, 0), claims.NotReproduced, "i7 (10 against 8), …."},
		{"-----", study.Claim{Differ: []string{"B", "A"}}, claims.Inconclusive, "too few"}, // p = 2/32
		{"------", study.Claim{Differ: []string{"B", "A"}}, claims.Reproduced, "p = 0.031"},
		{"-----", study.Claim{Alike: []string{"B", "A"}}, claims.Inconclusive, "too few"},
		{"-", study.Claim{Value: &study.ValueClaim{Of: "A", Equals: new(26.0), Tolerance: 1}}, claims.Reproduced, "measured 25"},
		{"-", study.Claim{Value: &study.ValueClaim{Of: "A", Equals: new(23.9), Tolerance: 1}}, claims.NotReproduced, "23.9 ± 1"},
	} {
		if got := judge(c.letters, c.claim); got.Verdict != c.want || !strings.Contains(got.Evidence, c.evidence) {
			t.Errorf("%s is %s: %s\nwant %s: %s", c.letters, got.Verdict, got.Evidence, c.want, c.evidence)
		}
	}
}
