package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are worked out by hand from docs/statistics.md, unless a comment names R.

// compare minimises a table whose lines end in semicolons. alter gets the runs, column by column.
func compare(t *testing.T, csv string, alter func(at int, run *study.Run)) *analysis.Comparison {
	st, err := reports.ReadCSV(&text.File{Path: "r.csv", Data: []byte(strings.ReplaceAll(csv, ";", "\n"))}, instances.Minimize)
	if err != nil {
		t.Fatal(err)
	}
	runs, _ := st.Runs()
	for at, run := range runs {
		if alter != nil {
			alter(at, run)
		}
	}
	return analysis.Sources(st)[0].Compare(study.Selection{})
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func firstRow(c *analysis.Comparison, metric *analysis.Metric) string {
	return fmt.Sprintf("%.7g", analysis.Numbers(c.Row(metric, 0), analysis.AsItStands))
}

func TestValuesAtTheirThresholds(t *testing.T) {
	for _, c := range []struct {
		metric    *analysis.Metric
		csv, want string
	}{
		{analysis.LocalDeviation, "instance,A,B,C;p,2,20002,20003", "[0 1000000 NaN]"},
		{analysis.LocalDeviation, "instance,A,B,C;p,2e-9,3e-9,5e-9", "[0 50 NaN]"},
		{analysis.LocalDeviation, "instance,A,B;p,2e-8,6e-8", "[0 200]"},
		{analysis.MeanRank, "instance,A,B,C,D;p,1,crashed,,;q,1,1,1,1", "[1 2 NaN NaN]"},
		{analysis.SeedStatistics["hits"], "instance,best_known,A,B,C;p,10.25,10.2,10.258,10.27", "[1 1 0]"},
		{analysis.SeedStatistics["hits"], "instance,best_known,A,B;p,10,10,10.004", "[1 0]"},
		{analysis.SeedStatistics["median"], "instance,algorithm,objective;p,A,1;p,A,9;p,A,2", "[2]"},
	} {
		expect(t, firstRow(compare(t, c.csv, nil), c.metric), c.want)
	}
}

func TestAContradictionNeedsMoreThanAMillionthAndPrefersAVerifiedRival(t *testing.T) {
	for row, want := range map[string]string{
		"1000,999.9991,1001,1001": "[]",
		"1000,999.9989,1001,1001": "[on p, A (seed 1) claims the bound 1000, but B (seed 1) has an unverified result of 999.9989]",
		"1000,900,990,980":        "[on p, A (seed 1) claims the bound 1000, but D (seed 1) has a verified result of 980]",
	} {
		expect(t, compare(t, "instance,A,B,C,D;p,"+row, func(at int, run *study.Run) {
			if run.Seed, run.Verified = 1, at > 1; at == 0 {
				run.Bound = run.Objective
			}
		}).Contradictions(), want)
	}
}

func TestACourseReducesItsSeeds(t *testing.T) { // R: quantile(c(1, 2, 4, 9))
	c := compare(t, "instance,algorithm,objective;p,A,4;p,A,1;p,A,9;p,A,2", func(at int, run *study.Run) { run.TimeToBest = float64(at) })
	for aggregate, centre := range map[study.Aggregate]string{study.Best: "1", study.Median: "3", study.Mean: "4", study.Worst: "9"} {
		expect(t, c.Course(0, 0, analysis.Seconds).At(3, aggregate), "{"+centre+" 1.75 5.25}")
	}
	expect(t, c.Course(0, 0, analysis.Seconds).At(2, study.Worst), "{+Inf 3.25 +Inf}")
	expect(t, c.Course(0, 0, analysis.Evaluations).At(3, study.Best), "{+Inf +Inf +Inf}")
}

func TestAYardstickIsAbsoluteNearZero(t *testing.T) {
	for row, want := range map[string]string{"0,0": "true 60", "0.001,50": "true 59.999", "40,50": "false 50", "40,crashed": "false 50"} {
		y := compare(t, "instance,A,B;p,"+row+";q,1,1", nil).Yardstick()
		expect(t, fmt.Sprint(y.Absolute, y.Distance(0, 60)), want)
	}
}

func TestCutRunsOvertakeByHalfTheBest(t *testing.T) {
	for row, want := range map[string]string{"9,9,8": "[4 8]", "6,9,8": "[3 8]", "9,9,-8": "[-12 -8]", "9,9,0": "[-0.5 0]"} {
		c := compare(t, "instance,best_known,A,B;p,"+row, func(_ int, run *study.Run) { run.Budget.Stall, run.Stop = 5, solvers.StopTime })
		expect(t, firstRow(c.IfFinished(analysis.Overtake, 0), analysis.MeanObjective), want)
	}
}

func TestAMissLosesOnlyToAHitWithinItsLimit(t *testing.T) {
	for _, c := range []struct {
		row     string // 1 hits the target
		seconds [2]float64
		want    string // wins and losses
	}{
		{"1,2", [2]float64{3, 5}, "1 0"}, {"1,2", [2]float64{7, 5}, "0 0"}, {"2,1", [2]float64{5, 3}, "0 1"},
		{"2,1", [2]float64{5, 7}, "0 0"}, {"2,2", [2]float64{5, 3}, "0 0"}, {"2,2", [2]float64{3, 5}, "0 0"},
	} {
		pair := compare(t, "instance,A,B;p,"+c.row, func(at int, run *study.Run) {
			run.Budget.Target, run.Stop, run.TimeToBest, run.CPUSeconds = new(1.0), solvers.StopTime, c.seconds[at], c.seconds[at]
		}).Test(analysis.Method{Metric: analysis.TimeToBest}).Pair(0, 1)
		expect(t, fmt.Sprint(pair.Wins, pair.Losses), c.want)
	}
}

func TestARunThatGaveUpMissesUpToItsLimit(t *testing.T) {
	for stop, want := range map[solvers.Stop]string{solvers.StopFinished: "9", solvers.StopStall: "9", "": "9", solvers.StopBackstop: "2"} {
		run := &study.Run{Status: study.OK, Objective: new(1.0), Stop: stop, CPUSeconds: 2, Budget: solvers.Budget{Seconds: 9}}
		expect(t, analysis.Seconds.ToSolve(analysis.NewRun(&study.Cell{}, run), instances.Minimize).Time, want)
	}
}

func TestProgressInEvaluationsNeedsACountAtEachPoint(t *testing.T) {
	for _, c := range []struct {
		total int64
		work  solvers.TraceWork
		want  string
	}{{9, solvers.TraceWork{4}, "[[4 3]]"}, {0, solvers.TraceWork{4}, "[]"}, {9, nil, "[]"}} {
		detail := func() (study.Detail, error) {
			return study.Detail{Trace: solvers.Trace{{1, 2, 3}}, TraceWork: c.work}, nil
		}
		expect(t, analysis.Evaluations.Progress(analysis.Run{Run: &study.Run{Evaluations: c.total, Detail: detail}}), c.want)
	}
}

func TestAboveAHundredAlgorithmsOnlyTheLeaderIsTested(t *testing.T) {
	for count, want := range map[int]string{100: "-1", 101: "100"} {
		csv := "instance,algorithm,objective"
		for a := range count {
			csv += fmt.Sprintf(";p,A%d,%d", a, 200-a)
		}
		expect(t, compare(t, csv, nil).Test(analysis.Method{}).Centre(), want)
	}
}

func TestTheNoteOnScaledLimits(t *testing.T) {
	expect(t, analysis.ScaleNote(&study.Study{TimeScale: 1}), "")
	expect(t, analysis.ScaleNote(&study.Study{TimeScale: 0.5, MaxSeconds: 3}), "Time limits were scaled by 0.5 and capped at 3 s.")
}
