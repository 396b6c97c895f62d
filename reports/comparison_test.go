package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// pairOf finds the test of two labels in the main summary.
func pairOf(t *testing.T, st *study.Study, a, b string) (p, low, high float64) {
	t.Helper()
	for _, pair := range New(st).document.Summaries[0].Wilcoxon {
		if pair.A == a && pair.B == b {
			return float64(pair.P), float64(pair.Interval[0]), float64(pair.Interval[1])
		}
	}
	t.Fatalf("%s and %s were not tested", a, b)
	return 0, 0, 0
}

func rows(header string, count int, row func(i int) string) string {
	for i := range count {
		header += fmt.Sprintf("\ni%d,%s", i, row(i))
	}
	return header + "\n"
}

func findings(st *study.Study) string {
	main := New(st).document.Parts[0].Blocks[0]
	return strings.Join(slices.Concat(main.Notes, main.Findings), " ")
}

func TestAFailureIsALoss(t *testing.T) {
	st := fromCSV(t, rows("instance,Fragile,Steady", 12, func(i int) string {
		if i < 2 {
			return fmt.Sprint(10-i, ",11")
		}
		return "failed,11"
	}), instances.Minimize)
	// Ranks 1, 2 and ten times 7.5: four of the 4,096 sign patterns have a sum of at most 3.
	p, _, _ := pairOf(t, st, "Fragile", "Steady")
	if said := findings(st); p != 8.0/4096 || !strings.Contains(said, "better than Fragile") || !strings.Contains(said, "against the means") {
		t.Errorf("p is %v: %s", p, said)
	}
}

func TestOneThatFailsEverywhereLeavesTheOthersTheirMeans(t *testing.T) {
	st := fromCSV(t, "instance,A,B,C\nx,1,2,failed\ny,3,8,failed\n", instances.Minimize)
	expectMetrics(t, st, map[string][]float64{study.MeanObjective: {2, 5}, "failed": {0, 0, 2}})
}

func TestTheReportSaysWhenTheTwoViewsDisagree(t *testing.T) {
	// A is 2% better on 14 small instances, and 0.04% worse on 6 large ones.
	st := fromCSV(t, rows("instance,A,B", 20, func(i int) string {
		if i < 14 {
			return fmt.Sprint(100, ",", 102+float64(i)/10)
		}
		return fmt.Sprint(5e6+2000+100*i, ",", 5e6)
	}), instances.Minimize)
	if p, low, high := pairOf(t, st, "A", "B"); p != 1 || low > 0 || high < 0 ||
		!strings.Contains(findings(st), "On relative differences, A is better than B") {
		t.Errorf("p is %v in [%v, %v]: %s", p, low, high, findings(st))
	}
	st.Sections[0].Differences = study.Relative
	if p, _, high := pairOf(t, st, "A", "B"); math.Abs(p-2*0.000425338745) > 1e-9 || high >= 0 { // R: psignrank(21, 20)
		t.Errorf("on relative differences, p is %v, and the interval ends at %v", p, high)
	}
}

func TestAControlIsCorrectedOverItsOwnPairs(t *testing.T) {
	st := fromCSV(t, rows("instance,A,B,C", 7, func(int) string { return "1,2,3" }), instances.Minimize)
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, More: study.Keys{"control": []byte(`"B"`)}}}
	if pairs := New(st).document.Summaries[0].Wilcoxon; len(pairs) != 2 || pairs[0].Holm != 2*2.0/128 {
		t.Errorf("got %+v", pairs)
	}
}

func TestTablesAndClaimsOnTimesTestTimes(t *testing.T) {
	st := fromCSV(t, rows("instance,Quick,Slow", 8, func(int) string { return "9,1" }), instances.Minimize)
	section := st.Sections[0]
	for _, cell := range section.Cells {
		cell.Runs[0].CPUSeconds = float64(1 + cell.Algorithm)
	}
	section.Tables = []study.Table{{Name: study.MainTable, Metrics: []string{study.CPUSeconds}}}
	section.Claims = []study.Claim{{Differ: []string{"Quick", "Slow"}, Metric: study.CPUSeconds}}
	if verdict := New(st).document.Verdicts[0]; verdict.Verdict != claims.Reproduced || !strings.Contains(findings(st), "better than Slow") {
		t.Errorf("%+v: %s", verdict, findings(st))
	}
}

func TestAReferenceNearZeroGivesAnErrorAndFlattersNobody(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,7e-11,2.5\ny,11,10\n", instances.Minimize)
	r := expectMetrics(t, st, map[string][]float64{"absolute_error(local)": {0.5, 1.25}, study.LocalDeviation: {5}})
	if got := r.document.Summaries[0].Algorithms[1].LocalDeviation; !math.IsNaN(float64(got)) ||
		!strings.Contains(findings(st), "too near 0") {
		t.Errorf("B, which misses the 0, has the deviation %v: %s", got, findings(st))
	}
	if got := string(read(t, save(t, st), "tables", "instances.md")); !strings.Contains(got, "7e-11") {
		t.Errorf("a small value lost its digits:\n%s", got)
	}
}

func TestPerformanceProfilesFollowTheDirectionAndGiveNoRatioToAFailureOrMiss(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,8,4\ny,6,failed\n", instances.Maximize)
	section := st.Sections[0]
	for _, cell := range section.Cells {
		cell.Runs[0].CPUSeconds, cell.Runs[0].Budget.Target = float64(2-cell.Algorithm), new(5.0)
	}
	section.Figures = []study.Figure{
		{Kind: study.PerformanceProfile, Name: "value", Metric: study.MeanObjective},
		{Kind: study.PerformanceProfile, Name: "time", Metric: study.CPUSeconds},
	}
	dir := save(t, st)
	for name, want := range map[string]string{"value.csv": "A,1,1\nB,2,0.5\n", "time.csv": "A,1,1\n"} {
		if got := string(read(t, dir, "plots", name)); got != "algorithm,x,share\n"+want {
			t.Errorf("%s is\n%s", name, got)
		}
	}
}

func TestACellWhoseSeedsDoNotAllHaveATargetCanBeTested(t *testing.T) {
	st := fromCSV(t, "instance,seed,A,B\nx,1,9,1\nx,2,9,1\n", instances.Minimize)
	section := st.Sections[0]
	for _, cell := range section.Cells {
		for _, run := range cell.Runs {
			run.CPUSeconds, run.Stop = float64(4-3*cell.Algorithm), solvers.StopTime
		}
		cell.Runs[0].Budget.Target = new(5.0)
	}
	section.Tables = []study.Table{{Name: study.MainTable, Metrics: []string{study.CPUSeconds}}}
	if pair := New(st).document.Summaries[0].Wilcoxon[0]; pair.Losses != 1 {
		t.Errorf("A misses after 4 s what B hits within 1 s, but the test has %+v", pair)
	}
}
