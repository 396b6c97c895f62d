package reports

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

func fromCSV(t testing.TB, content string, sense instances.Sense) *study.Study {
	t.Helper()
	st, err := ReadCSV(&text.File{Path: "r.csv", Data: []byte(content)}, sense)
	if err != nil {
		t.Fatal(err)
	}
	return st
}

// expectMetrics compares the main summary, metric by metric and then algorithm by algorithm.
func expectMetrics(t *testing.T, st *study.Study, want map[string][]float64) *Report {
	t.Helper()
	r := New(st)
	for metric, values := range want {
		for a, v := range values {
			if got := float64(r.document.Summaries[0].Algorithms[a].Metrics[metric]); !(math.Abs(got-v) < 1e-9) {
				t.Errorf("%s of algorithm %d is %v, want %v", metric, a, got, v)
			}
		}
	}
	return r
}

func TestMetricsWorkedByHand(t *testing.T) {
	const results = "instance,best_known,A,B,C\nx,125,100,90,100\ny,-10,-10,-20,-5\nz,,50,40,45\n"
	expectMetrics(t, fromCSV(t, results, instances.Maximize), map[string][]float64{
		study.MeanObjective:   {140.0 / 3, 110.0 / 3, 140.0 / 3},
		study.BestCount:       {2, 0, 2},
		study.Score:           {1, 6, 1},
		study.MeanRank:        {4.5 / 3, 3, 4.5 / 3},
		study.LocalDeviation:  {100.0 / 3, (10 + 300 + 20) / 3.0, 10.0 / 3},
		study.GlobalDeviation: {10, (28 + 100) / 2.0, (20 - 50) / 2.0},
	})
}

func TestSeedsAreReducedFirst(t *testing.T) {
	for aggregate, want := range map[study.Aggregate][]float64{study.Mean: {4, 3},
		study.Median: {2, 3}, study.Best: {1, 3}, study.Worst: {9, 3}} {
		st := fromCSV(t, "instance,algorithm,objective\nx,A,1\nx,A,2\nx,A,9\nx,B,3\n", instances.Minimize)
		st.Sections[0].Aggregate = aggregate
		expectMetrics(t, st, map[string][]float64{study.MeanObjective: want})
	}
}

func TestAFailureRanksLastAndAGapOnlyNarrows(t *testing.T) {
	const results = "instance,algorithm,objective,status\nx,A,1,ok\nx,B,2,ok\ny,A,1,ok\ny,A,,crashed\ny,B,9,ok\nz,A,5,ok\n"
	r := expectMetrics(t, fromCSV(t, results, instances.Minimize), map[string][]float64{
		study.Score: {1, 1}, study.BestCount: {1, 1}, study.MeanRank: {1.5, 1.5},
	})
	s := r.document.Summaries[0]
	if a, b := s.Algorithms[0], s.Algorithms[1]; !math.IsNaN(float64(a.MeanObjective)) || a.Instances != 1 || b.MeanObjective != 5.5 {
		t.Errorf("the means are %+v", s.Algorithms)
	}
	if s.FailedRuns != 1 || s.CommonInstances != 2 || !strings.Contains(strings.Join(s.Notes, " "), "1 run failed") {
		t.Errorf("got %+v", s)
	}
}

func TestAReferenceOfZeroIsLeftOutAndSaid(t *testing.T) {
	r := expectMetrics(t, fromCSV(t, "instance,A,B\nx,0,3\ny,10,11\n", instances.Minimize),
		map[string][]float64{study.LocalDeviation: {0, 10}})
	if notes := strings.Join(r.document.Summaries[0].Notes, " "); !strings.Contains(notes, "leaves out 1 value") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestVerdicts(t *testing.T) {
	// A always beats B by 1 and C by 3. D is level with A.
	results := "instance,A,B,C,D\n"
	for i := range 10 {
		results += fmt.Sprintf("i%d,100,101,103,%v\n", i, 100+float64(i%2)-0.5)
	}
	few := study.Selection{Instances: []string{"i[0-3]"}}
	for at, c := range []struct {
		claim study.Claim
		want  claims.Verdict
	}{
		{study.Claim{Order: [][]string{{"A", "D"}, {"B"}, {"C"}}}, claims.Reproduced},
		{study.Claim{Order: [][]string{{"A"}, {"C"}, {"B"}}}, claims.NotReproduced},
		{study.Claim{Order: [][]string{{"A"}, {"D"}}}, claims.Inconclusive},
		{study.Claim{Order: [][]string{{"A"}, {"B"}}, Selection: few}, claims.Inconclusive},
		{study.Claim{Differ: []string{"A", "B"}}, claims.Reproduced},
		{study.Claim{Differ: []string{"B", "A"}}, claims.NotReproduced},
		{study.Claim{Differ: []string{"A", "D"}}, claims.NotReproduced},
		{study.Claim{Differ: []string{"C", "A", "B"}}, claims.Reproduced},
		{study.Claim{Alike: []string{"A", "D"}}, claims.Reproduced},
		{study.Claim{Alike: []string{"A", "B"}}, claims.NotReproduced},
		{study.Claim{Alike: []string{"A", "B"}, Selection: few}, claims.Inconclusive},
		{study.Claim{Metric: study.MeanObjective, Value: &study.ValueClaim{Of: "B", Equals: new(100.0), Tolerance: 1}}, claims.Reproduced},
		{study.Claim{Metric: study.MeanObjective, Value: &study.ValueClaim{Of: "C", AtMost: new(102.0)}}, claims.NotReproduced},
		{study.Claim{Metric: study.TimeToBest, Value: &study.ValueClaim{Of: "C", AtMost: new(1.0)}}, claims.Inconclusive},
		{study.Claim{Matches: &study.MatchClaim{Of: "B", Reference: "A", TolerancePct: 1}}, claims.Reproduced},
		{study.Claim{Matches: &study.MatchClaim{Of: "D", Reference: "A", On: 6}}, claims.NotReproduced},
	} {
		st := fromCSV(t, results, instances.Minimize)
		st.Sections[0].Claims = []study.Claim{c.claim}
		if got := New(st).document.Verdicts[0]; got.Verdict != c.want {
			t.Errorf("claim %d is %s, want %s: %s", at, got.Verdict, c.want, got.Evidence)
		}
		if st.Sections[0].Instances[0].Synthetic = true; len(New(st).document.Verdicts) > 0 {
			t.Errorf("claim %d got a verdict on a synthetic instance", at)
		}
	}
}

func TestLeftOutInstancesDecideNoVerdict(t *testing.T) {
	var failing, zero strings.Builder
	for i := range 8 {
		// A is ahead of B just where C does not fail; and B misses an optimum of 0 but once.
		fmt.Fprintf(&failing, "i%d,%s\n", i, []string{"10,11,12", "90,10,failed"}[i/6])
		fmt.Fprintf(&zero, "i%d,0,%d,0\n", i, i)
	}
	nearBest := &study.ValueClaim{Of: "A", AtMost: new(1.0)}
	for at, c := range []struct {
		rows  string
		claim study.Claim
		want  claims.Verdict
	}{
		{failing.String(), study.Claim{Value: nearBest}, claims.NotReproduced},
		{failing.String(), study.Claim{Value: &study.ValueClaim{Of: "C", AtMost: new(1.0)}}, claims.Inconclusive},
		{failing.String(), study.Claim{Differ: []string{"A", "B"}}, claims.NotReproduced},
		{failing.String(), study.Claim{Value: nearBest, Selection: study.Selection{Algorithms: []string{"A", "B"}}}, claims.NotReproduced},
		{failing.String(), study.Claim{Matches: &study.MatchClaim{Of: "A", Reference: "C", On: 8}}, claims.Reproduced},
		{zero.String(), study.Claim{Value: &study.ValueClaim{Of: "B", AtMost: new(0.1)}}, claims.Inconclusive},
		{zero.String(), study.Claim{Order: [][]string{{"A"}, {"B"}}}, claims.Reproduced},
	} {
		st := fromCSV(t, "instance,A,B,C\n"+c.rows, instances.Minimize)
		st.Sections[0].Claims = []study.Claim{c.claim}
		if got := New(st).document.Verdicts[0]; got.Verdict != c.want {
			t.Errorf("claim %d is %s, want %s: %s", at, got.Verdict, c.want, got.Evidence)
		}
	}
}

func TestRunsStoppedAtATargetDecideNoClaimOnObjectives(t *testing.T) {
	rows := "instance,A,B\n"
	for i := range 8 {
		rows += fmt.Sprintf("i%d,10,%d\n", i, 11+i)
	}
	for at, c := range []struct {
		stopped int // the algorithm
		claim   study.Claim
		want    claims.Verdict
	}{
		{1, study.Claim{Order: [][]string{{"A"}, {"B"}}}, claims.Inconclusive},
		{1, study.Claim{Alike: []string{"A", "B"}}, claims.Inconclusive},
		{1, study.Claim{Matches: &study.MatchClaim{Of: "A", Reference: "B"}}, claims.Inconclusive},
		{1, study.Claim{Matches: &study.MatchClaim{Of: "B", Reference: "A"}}, claims.Inconclusive},
		{0, study.Claim{Matches: &study.MatchClaim{Of: "A", Reference: "B"}}, claims.Reproduced},
		{0, study.Claim{Matches: &study.MatchClaim{Of: "B", Reference: "A"}}, claims.NotReproduced},
	} {
		st := fromCSV(t, rows, instances.Minimize)
		st.Sections[0].Claims = []study.Claim{c.claim}
		for _, cell := range st.Sections[0].Cells {
			if cell.Algorithm == c.stopped {
				cell.Runs[0].Stop = solvers.StopTarget
			}
		}
		if got := New(st).document.Verdicts[0]; got.Verdict != c.want {
			t.Errorf("claim %d is %s, want %s: %s", at, got.Verdict, c.want, got.Evidence)
		}
	}
}
