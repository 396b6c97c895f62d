package reports

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// level has A, B and C at these objectives on eight instances. Runs with equal objectives are the same run.
func level(t *testing.T, a, b, c int) *study.Study {
	st := fromCSV(t, rows("instance,A,B,C", 8, func(int) string { return fmt.Sprintf("%d,%d,%d", a, b, c) }), instances.Minimize)
	for at, cell := range st.Sections[0].Cells {
		run := cell.Runs[0]
		run.ID, run.TimeToBest = fmt.Sprint(cell.Instance, cell.Algorithm, *run.Objective), float64(1+cell.Algorithm)
		st.Sections[0].Cells[at].RunIDs = []string{run.ID}
	}
	return st
}

// withReading adds one that takes some algorithms' cells from another study.
func withReading(st *study.Study, name string, from *study.Study, algorithms ...int) *study.Reading {
	section := st.Sections[0]
	cells := slices.DeleteFunc(slices.Clone(from.Sections[0].Cells),
		func(cell study.Cell) bool { return !slices.Contains(algorithms, cell.Algorithm) })
	section.Readings = append(section.Readings, study.Reading{Name: name, Why: "It is open.", Cells: cells})
	return &section.Readings[len(section.Readings)-1]
}

func ahead(a, b string) study.Claim { return study.Claim{Text: a + b, Order: [][]string{{a}, {b}}} }

func byReading(j claims.Judgement) string {
	said := string(j.Verdict)
	for _, under := range j.ByReading {
		said += fmt.Sprintf("; %s %s", under.Reading, under.Verdict)
	}
	return said
}

func TestAClaimIsJudgedUnderTheReadingsThatTouchIt(t *testing.T) {
	st := level(t, 100, 110, 120)
	withReading(st, "strong-b", level(t, 100, 80, 120), 1)
	withReading(st, "weak-c", level(t, 100, 110, 130), 2)
	withReading(st, "slow-a", st, 0)
	for at := range st.Sections[0].Readings[2].Cells {
		st.Sections[0].Readings[2].Cells[at].Speed = 0.25
	}
	st.Sections[0].Readings = append(st.Sections[0].Readings, study.Reading{Name: "unmade", LeftOut: true})
	sooner, near, absolute := ahead("A", "B"), study.Claim{Value: &study.ValueClaim{Of: "A", AtMost: new(1.0)}}, ahead("A", "C")
	sooner.Metric, absolute.Fitted = study.TimeToBest, true
	st.Sections[0].Claims = []study.Claim{ahead("B", "A"), ahead("C", "A"), ahead("B", "C"), sooner, near, absolute}
	d := New(st).document
	for at, want := range []string{
		"not reproduced; strong-b reproduced",
		"not reproduced; weak-c not reproduced",
		"reproduced; strong-b reproduced; weak-c reproduced",
		"reproduced; strong-b reproduced; slow-a not reproduced", // A's 1 s become 4, against B's 2
		"reproduced; strong-b not reproduced",                    // its deviation is from its rival's 80
	} {
		if got := byReading(d.Verdicts[at]); got != want {
			t.Errorf("claim %d is %s; want %s", at, got, want)
		}
	}
	const tally = "5 claims: 1 reproduced under every reading, 3 under some, and 1 under none (1 of these refuted under every one). " +
		"Under the plain reading: 3 reproduced, 2 not reproduced, 0 inconclusive. Counted apart, 1 claim about a fitted number: " +
		"1 reproduced under every reading, 0 under some, and 0 under none. Under the plain reading: 1 reproduced, 0 not reproduced, " +
		"0 inconclusive. Readings that were left out: unmade."
	if got := d.Tally(); got != tally {
		t.Errorf("the headline is %s", got)
	}
	if got := d.Verdicts[0].Firmness() + d.Verdicts[1].Firmness(); got !=
		"Under strong-b: reproduced.The same under every reading that touches it: weak-c." {
		t.Errorf("the verdicts say: %s", got)
	}
	dir := save(t, st)
	expectInFile(t, dir, "plots/readings.csv", "r.csv,BA,plain,not reproduced\nr.csv,BA,strong-b,reproduced\nr.csv,CA,plain")
	expectInFile(t, dir, "tables/readings.csv", "plain,6,0\nstrong-b,4,2\nweak-c,3,0\nslow-a,1,1\n")
}

func TestReadingsLeaveTheTablesAlone(t *testing.T) {
	st := level(t, 100, 110, 120)
	withReading(st, "strong-b", level(t, 100, 80, 120), 1)
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Metrics: []string{study.StudyDeviation}}}
	expectMetrics(t, st, map[string][]float64{study.StudyDeviation: {0, 10, 20}})
}

func TestOtherInstancesTouchOnlyTheClaimsWhoseOwnTheyChange(t *testing.T) {
	st := level(t, 100, 110, 120)
	other := withReading(st, "others", st, 0, 1, 2)
	other.OwnInstances, other.Instances = true, slices.Clone(st.Sections[0].Instances)
	other.Instances[7].Name = "new"
	on := func(names ...string) study.Claim {
		claim := ahead("A", "B")
		claim.Instances = names
		return claim
	}
	st.Sections[0].Claims = []study.Claim{on(), on("i[0-6]"), on("i7")}
	for at, j := range New(st).document.Verdicts {
		if want := []string{"reproduced; others reproduced", "reproduced", "inconclusive"}[at]; byReading(j) != want {
			t.Errorf("claim %d is %s", at, byReading(j))
		}
	}
}

func TestUnmadeRunsOfAReadingLeaveItsVerdictOpen(t *testing.T) {
	st := level(t, 100, 110, 120)
	withReading(st, "strong-b", level(t, 100, 80, 120), 1).Cells[0].Runs = nil
	st.Sections[0].Claims = []study.Claim{ahead("A", "B"), ahead("A", "C")}
	if tally := New(st).document.Tally(); !strings.Contains(tally, "not final") {
		t.Error(tally)
	}
	if got := New(st).document.Verdicts; byReading(got[0]) != "reproduced; strong-b inconclusive" || byReading(got[1]) != "reproduced" {
		t.Errorf("got %+v", got)
	}
}

func TestASlowerProgramReachesItsTargetLater(t *testing.T) {
	st := fromCSV(t, "instance,A,B\n"+strings.Repeat("x,5,5\n", 12), instances.Minimize)
	for _, cell := range st.Sections[0].Cells {
		for _, run := range cell.Runs {
			seconds := float64(1+2*cell.Algorithm) + float64(run.Seed)/100
			run.Budget, run.Evaluations = solvers.Budget{Seconds: 9, WorkRate: 100, Target: new(5.0)}, int64(100*seconds)
			run.Detail = func() (study.Detail, error) { return study.Detail{Trace: solvers.Trace{{seconds, 1, 5}}}, nil }
		}
	}
	withReading(st, "half", st, 0).Cells[0].Speed = 0.5
	withReading(st, "quarter", st, 0).Cells[0].Speed = 0.25
	st.Sections[0].Claims = []study.Claim{{Faster: []string{"A", "B"}}}
	if got := byReading(New(st).document.Verdicts[0]); got != "reproduced; quarter not reproduced" {
		t.Error(got)
	}
}

func TestTheDistanceFromPrintedNumbers(t *testing.T) {
	// The seeds give A 100, 102 and 113, whose mean is 105, and B 110.
	for _, c := range []struct {
		printed map[string]float64
		want    string
	}{
		{map[string]float64{"A": 113, "B": 108}, "5 in the median and 8 at worst, with 1 of 2 within our seeds' range"},
		{map[string]float64{"A": 99.9, "B": 110}, "2.5500 in the median and 5.1000 at worst, with 1 of 2 within"},
	} {
		st := twoBudgets(t)
		st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Printed: map[string]map[string]float64{study.MeanObjective: c.printed}}}
		if notes := strings.Join(New(st).document.Summaries[0].Notes, " "); !strings.Contains(notes, c.want) {
			t.Errorf("%v: %s", c.printed, notes)
		}
	}
}

func TestAPrintedNumberIsWithinTheSeedsToItsLastDigit(t *testing.T) {
	for printed, want := range map[float64]int{1.2: 1, 1.3: 1, 1.1: 0, 1.4: 0, 1.23: 0, 1: 0} {
		st := fromCSV(t, "instance,seed,A\nx,1,1.24\nx,2,1.26\n", instances.Minimize)
		st.Sections[0].Tables = []study.Table{{Name: study.MainTable,
			Printed: map[string]map[string]float64{study.MeanObjective: {"A": printed}}}}
		if got := New(st).document.Summaries[0].Distance[study.MeanObjective]; got.WithinSeeds != want || got.WithSeeds != 1 {
			t.Errorf("%v: %+v", printed, got)
		}
	}
}

func TestTheNearestSetCombinesReadingsThatDoNotClash(t *testing.T) {
	st := level(t, 100, 110, 120)
	withReading(st, "b-far", level(t, 100, 150, 120), 1)
	withReading(st, "b-near", level(t, 100, 104, 120), 1)
	withReading(st, "c-near", level(t, 100, 110, 131), 2)
	withReading(st, "both", level(t, 100, 107, 127), 1, 2)
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable, Printed: map[string]map[string]float64{
		study.StudyDeviation: {"B": 4, "C": 30}, study.Score: {"A": 0, "B": 8, "C": 16},
	}}}
	open := level(t, 100, 110, 120).Sections[0]
	open.Name, open.Tables, open.Readings = "training", st.Sections[0].Tables, []study.Reading{{Name: "x", OwnInstances: true, LeftOut: true}}
	st.Sections = append(st.Sections, open)
	dir := save(t, st)
	// Plain has the distances 6 and 10.
	expectInFile(t, dir, "tables/readings.csv",
		"plain,0,0,8,10,\nb-far,0,0,28,46,\nb-near,0,0,5,10,\nc-near,0,0,3.5,6,\nboth,0,0,3,3,\nnearest set (fitted),,,0.5,1,\n")
	expectInFile(t, dir, "report.html", "Under b-near and c-near, it is 0.50 in the median and 1.00 at worst. That choice is fitted")
	expectInFile(t, dir, "tables/readings.md", "They leave out training")
	expectInFile(t, dir, "tables/all.md", "The least deviation is 10.00 from ours, and 4 from the paper's.")
}

func TestTheBestOfSeveralLabelsMeetsABar(t *testing.T) {
	for table, want := range map[string]claims.Verdict{
		"x,5,9,5\ny,9,5,5":        claims.Reproduced,
		"x,5,9,5\ny,9,6,5":        claims.NotReproduced,
		"x,failed,5,5\ny,5,9,5":   claims.Reproduced,
		"x,5,failed,5\ny,9,5,5":   claims.Reproduced,
		"x,9,,5\ny,,9,5\nz,5,9,5": claims.Reproduced, // a gap leaves its instance out
	} {
		st := fromCSV(t, "instance,T(n/2),T(n),Bar\n"+table+"\n", instances.Minimize)
		if got := judged(st, study.Claim{Matches: &study.MatchClaim{Of: "T*", Reference: "Bar"}}); got.Verdict != want {
			t.Errorf("%q is %s: %s", table, got.Verdict, got.Evidence)
		}
	}
}

func TestAReadingWithoutQuotedValuesForItsInstancesGivesNoVerdict(t *testing.T) {
	st := level(t, 100, 110, 120)
	other := withReading(st, "others", st, 0, 1, 2)
	other.OwnInstances, other.Instances = true, st.Sections[0].Instances
	other.Cells = slices.DeleteFunc(other.Cells, func(cell study.Cell) bool { return cell.Algorithm == 1 && cell.Instance > 0 })
	st.Sections[0].Claims = []study.Claim{{Text: "t", Matches: &study.MatchClaim{Of: "A", Reference: "B"}}}
	if r := New(st); byReading(r.document.Verdicts[0]) != "reproduced" || !strings.Contains(fmt.Sprint(r.Warnings), "B has no value on 7") {
		t.Errorf("got %+v, with the warnings %v", r.document.Verdicts, r.Warnings)
	}
}

func TestADistanceThatLacksANumberIsWithheld(t *testing.T) {
	st := level(t, 100, 110, 120)
	withReading(st, "crash", level(t, 100, 111, 120), 1).Cells[0].Runs[0].Status = study.Crashed
	st.Sections[0].Tables = []study.Table{{Name: study.MainTable,
		Printed: map[string]map[string]float64{study.MeanObjective: {"A": 99, "B": 1}}}}
	expectInFile(t, save(t, st), "tables/readings.csv", "plain,0,0,55,109,\ncrash,0,0,,,\n")
}
