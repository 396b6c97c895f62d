package reports

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// proofs has two exact solvers with a limit of 10 s. A proves x in 1 s and y in 3 s. B proves x in
// 2 s, and ends y with a bound.
func proofs(t *testing.T) *study.Study {
	st := fromCSV(t, "instance,A,B\nx,5,5\ny,90,100\nz,failed,failed\n", instances.Minimize)
	for _, cell := range st.Sections[0].Cells {
		run := cell.Runs[0]
		run.Budget.Seconds, run.Verified = 10, true
		run.CPUSeconds = [][]float64{{1, 2}, {3, 10}, {10, 10}}[cell.Instance][cell.Algorithm]
		run.Optimal = run.CPUSeconds < 10
		if cell.Instance == 1 && cell.Algorithm == 1 {
			run.Bound = new(80.0)
		}
	}
	return st
}

func TestSolvedPenalisedTimeGapAndCactusWorkedByHand(t *testing.T) {
	st := proofs(t)
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Metrics: []string{"solved", "par2", "par(10)", "gap_pct"}}}
	r := expectMetrics(t, st, map[string][]float64{"solved": {2, 1}, "par2": {24.0 / 3, 42.0 / 3}, "par(10)": {104.0 / 3, 202.0 / 3}})
	st.Sections[0].Tables[0].Instances = []string{"x", "y"} // on z, both failed
	expectMetrics(t, st, map[string][]float64{"gap_pct": {0, 10}})
	if got := string(read(t, save(t, st), "plots", "cactus.csv")); got != "algorithm,solved,seconds\nA,1,1\nA,2,3\nB,1,2\n" ||
		strings.Contains(fmt.Sprint(r.Warnings), "contradiction") {
		t.Errorf("the cactus is\n%s\nwith the warnings %q", got, r.Warnings)
	}
}

func TestABeatenBoundIsAContradictionAndWarningsStandUnderEveryTable(t *testing.T) {
	st := proofs(t)
	for _, cell := range st.Sections[0].Cells {
		if run := cell.Runs[0]; run.Bound != nil {
			run.Bound, run.Stop, run.Warnings = new(95.0), solvers.StopBackstop, []string{"5 came too late"}
		}
	}
	for _, shown := range New(st).document.Parts[0].Blocks {
		for _, want := range []string{"on y, B (seed 1) claims the bound 95, but A (seed 1) has a verified result of 90",
			"backstop ended 1 run", "In 1 run, some of the program's output was dropped"} {
			if notes := strings.Join(shown.Notes, " "); !strings.Contains(notes, want) {
				t.Errorf("the notes of %s lack %q: %s", shown.Name, want, notes)
			}
		}
		if advice := strings.Join(shown.Advice, " "); !strings.Contains(advice, "B on y, seed 1: 5 came too late") {
			t.Errorf("the advice of %s does not quote the warning: %s", shown.Name, advice)
		}
	}
}

func TestARunFarPastItsLimitOfWorkIsNoted(t *testing.T) {
	for evaluations, noted := range map[int64]bool{1040: false, 1300: true} {
		st := fromCSV(t, "instance,A\nx,5\n", instances.Minimize)
		run := st.Sections[0].Cells[0].Runs[0]
		run.Budget, run.Evaluations = solvers.Budget{Seconds: 10, WorkRate: 100}, evaluations
		if said := findings(st); strings.Contains(said, "1 run passed the limit") != noted {
			t.Errorf("after %d of 1000 evaluations: %s", evaluations, said)
		}
	}
}
