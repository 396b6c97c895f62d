package reports

import (
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// threeSeeds reach 12 after 1 s, and then 10 after 2 s, 11 after 4 s, and nothing more in 8 s.
func threeSeeds(t *testing.T, figures ...study.Figure) string {
	st := fromCSV(t, "instance,seed,A,B\nx,1,10,20\nx,2,11,20\nx,3,12,20\n", instances.Minimize)
	for _, cell := range st.Sections[0].Cells {
		for at, run := range cell.Runs {
			trace := []solvers.Trace{{{1, 1, 12}, {2, 2, 10}}, {{1, 1, 12}, {4, 2, 11}}, {{1, 1, 12}}}[at]
			if cell.Algorithm == 1 {
				trace = solvers.Trace{{1, 1, 20}}
			}
			run.Budget.Seconds, run.CPUSeconds, run.Stop = 8, 8, solvers.StopTime
			run.Detail = func() (study.Detail, error) { return study.Detail{Trace: trace}, nil }
		}
	}
	st.Sections[0].Figures = figures
	return save(t, st)
}

func TestCurvesOverSeedsWorkedByHand(t *testing.T) {
	best := study.Selection{Aggregate: study.Best}
	dir := threeSeeds(t, study.Figure{Kind: study.Profile}, study.Figure{Kind: study.Profile, Selection: best},
		study.Figure{Kind: "convergence"},
		study.Figure{Kind: "runtime-distribution", More: study.Keys{"ladder": []byte("[10, 0]")}}, study.Figure{Kind: "versus"})
	for file, want := range map[string]string{
		"plots/profile.csv":               "x,A,median,1,12,12,12\nx,A,median,2,12,11,12\nx,A,median,4,11,10.5,11.5\nx,A,median,8,11,10.5,11.5\n",
		"plots/profile-best.csv":          "x,A,best,2,10,",
		"plots/convergence.csv":           "A,4,10,5,15\nA,8,10,5,15\nB,1,100,",
		"plots/runtime-distribution.csv":  "A,2,0.333333333333333\nA,4,0.5\nA,8,0.5\nB,8,0\n",
		"tables/runtime-distribution.csv": "x,10,11,7,2,Inf,0\nx,0,10,18,1,Inf,0\n", // (2 + 4 + 8) / 2, and (2 + 8 + 8) / 1
		"plots/versus.csv":                "x,A,B,10,100\n",
	} {
		if got := string(read(t, dir, file)); !strings.Contains(got, want) {
			t.Errorf("%s lacks\n%s\nin\n%s", file, want, got)
		}
	}
}
