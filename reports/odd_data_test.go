package reports

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

func expectInFile(t *testing.T, dir, file, want string) {
	t.Helper()
	if got := string(read(t, dir, file)); !strings.Contains(got, want) {
		t.Errorf("%s lacks\n%s\nin\n%s", file, want, got)
	}
}

func TestATableOfGapsTestsTheGaps(t *testing.T) {
	st := fromCSV(t, rows("instance,A,B", 6, func(i int) string { return fmt.Sprint(100+i*i, ",", 100+i*i) }), instances.Minimize)
	for _, cell := range st.Sections[0].Cells {
		cell.Runs[0].Bound = new([]float64{90, 50}[cell.Algorithm])
	}
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Metrics: []string{"gap_pct"}}}
	if p, _, high := pairOf(t, st, "A", "B"); p != 2.0/64 || high >= 0 { // six wins of six
		t.Errorf("p is %v, and the interval ends at %v", p, high)
	}
}

func TestGapsAndFailuresBesideSolvingTimesLeaveTheTestOnThose(t *testing.T) {
	st := proofs(t)
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Metrics: []string{"solved", "par2", "gap_pct", "failed"}}}
	if got := findings(st); !strings.Contains(got, "The tests are on par2.") {
		t.Error(got)
	}
}

func TestAQuotedColumnHasNoTotal(t *testing.T) {
	st := fromCSV(t, "instance,A,Paper\nx,1,2\ny,3,4\n", instances.Minimize)
	section := st.Sections[0]
	for at, cell := range section.Cells {
		cell.Runs[0].Metrics = map[string]float64{"restarts": 2}
		if cell.Algorithm == 1 {
			section.Cells[at] = study.Cell{Instance: cell.Instance, Algorithm: 1, Quoted: cell.Runs[0].Objective}
		}
	}
	section.Figures = []study.Figure{}
	section.Tables = []study.Table{{Name: study.MainTable, Metrics: []string{"total(restarts)"}}}
	expectInFile(t, save(t, st), "tables/all.csv", "A,4\nPaper,\n")
}

func TestAnInstanceOnWhichAllFailDoesNotCountAsSolvedInConvergence(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,10,12\ny,failed,failed\n", instances.Minimize)
	st.Sections[0].Figures = []study.Figure{{Kind: "convergence"}}
	expectInFile(t, save(t, st), "plots/convergence.csv", ",20,20,20\n")
}

func TestAScatterKeepsTheMissOfAZero(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,0,3\ny,10,12\n", instances.Minimize)
	st.Sections[0].Figures = []study.Figure{{Kind: study.Scatter, Against: study.MeanObjective}}
	expectInFile(t, save(t, st), "plots/scatter.csv", "x,B,3,3\ny,B,12,2\n")
}

func TestTheBudgetFigureKeepsTheMissOfAZeroFromAnotherScale(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,1,3\ny,10,12\n", instances.Minimize)
	longer := fromCSV(t, "instance,A,B\nx,0,2\ny,10,10\n", instances.Minimize)
	st.Sections[0].Scaled = []study.Scaled{{Scale: 10, Cells: longer.Sections[0].Cells}}
	st.Sections[0].Figures = []study.Figure{}
	expectInFile(t, save(t, st), "plots/budget.csv", "A,1,0.5,2\nA,10,0,2\nB,1,2.5,2\nB,10,1,2\n")
}

func TestASumOfCountsIsWhole(t *testing.T) {
	st := fromCSV(t, rows("instance,A,B", 49, func(i int) string { return fmt.Sprint(100+2*i, ",", 101+i) }), instances.Minimize)
	dir := save(t, journalOf(st, study.Keys{"columns": []byte(`["score"]`)}))
	if got := strings.Join(strings.Fields(string(read(t, dir, "tables/main.md"))), ""); !strings.Contains(got, "|Average|47|**1**|") {
		t.Error(got)
	}
}

func TestAnInfiniteEstimateIsANumberInTheCSV(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,1,failed\ny,2,2\n", instances.Minimize)
	st.Sections[0].Figures = []study.Figure{}
	expectInFile(t, save(t, st), "tables/all-wilcoxon.csv", ",-Inf,")
}

func TestAGapHidesNoFailureOfAnotherAlgorithm(t *testing.T) {
	st := fromCSV(t, "instance,A,B,Paper\nx,1,2,3\ny,failed,2,\nz,failed,failed,\n", instances.Minimize)
	expectMetrics(t, st, map[string][]float64{"failed": {2, 1, 0}})
}

func TestASweepSaysThatItLeavesOutFailures(t *testing.T) {
	st := fromCSV(t, "instance,A,B\nx,1,2\ny,failed,2\n", instances.Minimize)
	for a, value := range []string{"1", "2"} {
		st.Sections[0].Algorithms[a].Sweep = "ts"
		st.Sections[0].Algorithms[a].Point = []study.Setting{{Name: "tenure", Value: value}}
	}
	st.Sections[0].Figures = []study.Figure{{Kind: study.Sweep}}
	expectInFile(t, save(t, st), "plots/sweep.svg", "Left out where runs failed: A")
}
