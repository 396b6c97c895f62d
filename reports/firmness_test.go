package reports

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// twoBudgets has A ahead of B on eight instances, but for the last of three seeds. At ten times the
// budget, B is ahead.
func twoBudgets(t *testing.T) *study.Study {
	table := func(objectives [3][2]int) *study.Study {
		rows := "instance,seed,A,B\n"
		for i := range 8 {
			for seed, pair := range objectives {
				rows += fmt.Sprintf("i%d,%d,%d,%d\n", i, seed+1, pair[0], pair[1])
			}
		}
		return fromCSV(t, rows, instances.Minimize)
	}
	st := table([3][2]int{{100, 110}, {102, 110}, {113, 110}})
	st.Sections[0].Scaled = []study.Scaled{{Scale: 10, Cells: table([3][2]int{{90, 50}, {90, 50}, {90, 50}}).Sections[0].Cells}}
	return st
}

func TestAVerdictSaysHowFirmItIs(t *testing.T) {
	st := twoBudgets(t)
	st.Sections[0].Claims = []study.Claim{{Text: "A is ahead.", Order: [][]string{{"A"}, {"B"}}}}
	j := New(st).document.Verdicts[0]
	if want := "At 10 times the budget: not reproduced. It holds on 2 of 3 seeds alone."; j.Verdict != claims.Reproduced ||
		j.Firmness() != want {
		t.Errorf("got %+v", j)
	}
	dir := save(t, st)
	const curves = "algorithm,scale,local_deviation_pct,instances\nA,1,110,8\nA,10,80,8\nB,1,120,8\nB,10,0,8\n"
	if got, want := string(read(t, dir, "plots", "budget.csv")), curves; got != want {
		t.Errorf("the deviations from the best of all budgets are\n%s", got)
	}
	if got := string(read(t, dir, "plots", "claims.csv")); !strings.HasSuffix(got,
		"A is ahead.,1,reproduced\nr.csv,A is ahead.,10,not reproduced\n") {
		t.Errorf("the verdicts are\n%s", got)
	}
}

func TestOtherBudgetsLeaveTheTablesAloneAndPrintedFiguresGetTheSeedsRange(t *testing.T) {
	st := twoBudgets(t)
	st.Sections[0].Tables = []study.Table{{
		Name: study.MainTable, Metrics: []string{study.StudyDeviation}, Printed: map[string]map[string]float64{study.MeanObjective: {"A": 104}},
	}}
	r := expectMetrics(t, st, map[string][]float64{study.StudyDeviation: {5, 10}})
	if got := r.document.Summaries[0].Algorithms[0].SeedRange[study.MeanObjective]; got[0] != 100 || got[1] != 113 {
		t.Errorf("the seeds range over %v", got)
	}
}

func TestARankedDifferenceMustFollowItsOrder(t *testing.T) {
	rows := "instance,A,B,C\n"
	for i := range 10 {
		rows += fmt.Sprintf("i%d,1,2,3\n", i)
	}
	for order, want := range map[string]claims.Verdict{"A B C": claims.Reproduced, "C A B": claims.NotReproduced} {
		st := fromCSV(t, rows, instances.Minimize)
		st.Sections[0].Claims = []study.Claim{{Differ: strings.Fields(order), More: study.Keys{"ranked": []byte("true")}}}
		if got := New(st).document.Verdicts[0]; got.Verdict != want {
			t.Errorf("%s is %s: %s", order, got.Verdict, got.Evidence)
		}
	}
}

func TestAValueClaimOnAPatternBoundsEveryMatch(t *testing.T) {
	for bound, want := range map[float64]claims.Verdict{2: claims.Reproduced, 1.5: claims.NotReproduced} {
		st := fromCSV(t, "instance,G1,G2,T\nx,1,2,9\n", instances.Minimize)
		st.Sections[0].Claims = []study.Claim{{Metric: study.MeanObjective, Value: &study.ValueClaim{Of: "G*", AtMost: &bound}}}
		if got := New(st).document.Verdicts[0]; got.Verdict != want {
			t.Errorf("at most %v is %s: %s", bound, got.Verdict, got.Evidence)
		}
	}
}

func TestTimeToTargetOverEvaluations(t *testing.T) {
	st := fromCSV(t, "instance,A\nx,5\n", instances.Minimize)
	run := st.Sections[0].Cells[0].Runs[0]
	run.Budget.Target, run.Evaluations = new(7.0), 900
	run.Detail = func() (study.Detail, error) {
		return study.Detail{Trace: solvers.Trace{{1, 1, 9}, {2, 4, 6}, {3, 8, 5}}, TraceWork: solvers.TraceWork{10, 400, 800}}, nil
	}
	st.Sections[0].Figures = []study.Figure{{Kind: study.TimeToTarget, Against: "evaluations"}}
	if got := string(read(t, save(t, st), "plots", "ttt.csv")); got != "instance,algorithm,target,evaluations,probability\nx,A,7,400,0.5\n" {
		t.Errorf("the data is\n%s", got)
	}
}
