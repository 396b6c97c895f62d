package reports

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are worked out by hand.

func expectData(t *testing.T, c chart.Chart, want string) {
	t.Helper()
	if got := fmt.Sprint(c.Data[1:]); got != want {
		t.Errorf("%s has the data %s, want %s", c.Name, got, want)
	}
}

func TestAHeatMapMarksTheCellThatFailedAndKeepsTheOthersWhole(t *testing.T) {
	st := fromCSV(t, "instance,best_known,11,12,21,22\ni,200,204,202,208,200\nj,200,200,218,220,200\n", instances.Minimize)
	section := st.Sections[0]
	for a, algorithm := range section.Algorithms {
		section.Algorithms[a].Point = []study.Setting{{Name: "a", Value: algorithm.Label[:1]}, {Name: "b", Value: algorithm.Label[1:]}}
	}
	cellsOf(st, "22", 1)[0].Runs[0].Status = study.Crashed
	section.Figures = []study.Figure{{Kind: study.HeatMap, Metric: study.GlobalDeviation}}
	drawn := New(st).document.Charts()[0]
	expectData(t, drawn, "[[ 1 1 1 ] [ 2 1 7 ] [ 1 2 5 ] [ 2 2  failed]]")
	if panel := drawn.Panels[0]; fmt.Sprint(panel.Heat) != "[[{1 } {7 }] [{5 } {NaN failed}]]" || !strings.Contains(panel.Note, "from 1") {
		t.Errorf("the cells are %v, with the note %q", panel.Heat, panel.Note)
	}
}

// stoppedEarly has three runs that stop at 110 or less: after 1 s with 100, 2 s with 108 and 3 s with 100.
func stoppedEarly(t *testing.T, figures ...study.Figure) *study.Study {
	st := fromCSV(t, "instance,algorithm,objective\np,A,100\np,A,108\np,A,100\n", instances.Minimize)
	for at, run := range st.Sections[0].Cells[0].Runs {
		run.Budget, run.Stop = solvers.Budget{Seconds: 10, Target: new(110.0)}, solvers.StopTarget
		run.TimeToBest, run.CPUSeconds = float64(at+1), float64(at+1)
	}
	st.Sections[0].Figures = figures
	return st
}

func TestRunsThatStoppedAreUnknownBeyondTheirTarget(t *testing.T) {
	d := New(stoppedEarly(t, study.Figure{Kind: study.TimeToTarget, Targets: map[string]float64{"p": 105}},
		study.Figure{Kind: "runtime-distribution", More: study.Keys{"ladder": []byte("[10, 5]")}},
		study.Figure{Kind: "convergence"})).document
	charts := d.Charts()
	expectData(t, charts[0], "[[p A 105 1 0.166666666666667 ] [p A 105 3  ] [p A 105   stopped]]")
	expectData(t, charts[1], "[[A 1 0.333333333333333 stopped] [A 2 0.666666666666667 stopped] [A 3 1 stopped] [A 3 1 stopped]]")
	for _, c := range charts {
		if note := c.Panels[0].Note; !strings.Contains(note, "unknown beyond it: A") || strings.Contains(note, "missed") {
			t.Errorf("%s has the note %q", c.Name, note)
		}
	}
	var tables strings.Builder
	for _, block := range d.Parts[0].Blocks {
		must(t, block.CSV(&tables))
	}
	for _, want := range []string{"missed,median,shift,scale,stopped\np,A,105,3,0,,,,1\n", "p,10,110,2,3\np,5,105,,\n"} {
		if !strings.Contains(tables.String(), want) {
			t.Errorf("the tables lack %q:\n%s", want, &tables)
		}
	}
}

// B and C tie at rank 2.5. A beats B everywhere and C beats D, while the two halves take turns.
func TestTiedRanksAreOrderedSoThatNoBarJoinsAPairThatDiffers(t *testing.T) {
	for _, header := range []string{"instance,A,B,C,D", "instance,A,C,B,D"} {
		st := fromCSV(t, rows(header, 12, func(i int) string {
			first, second := 100+10*i, 120+11*i
			if i >= 9 {
				second = 69 + 9*i
			}
			return fmt.Sprintf("%d,%d.%02d,%d,%d.%02d", first, first+1, i, second, second+1, i)
		}), instances.Minimize)
		st.Sections[0].Figures = []study.Figure{{Kind: study.CriticalDifference}}
		ranks, labels := New(st).document.Charts()[0].Panels[0].Ranks, strings.Split(header, ",")[1:]
		if want := []string{"A", labels[2], labels[1], "D"}; !slices.Equal(ranks.Labels, want) ||
			fmt.Sprint(ranks.Means, ranks.Groups) != "[1.5 2.5 2.5 3.5] [{0 1 false} {1 2 false} {2 3 false} {0 3 true}]" {
			t.Errorf("%s gives %+v", header, ranks)
		}
	}
}

// wordsOf returns the words of each table, figure and claim, and a summary's CSV.
func wordsOf(t *testing.T, st *study.Study) map[string]string {
	d, said := New(st).document, map[string]string{}
	for _, block := range d.Parts[0].Blocks {
		said["table "+block.Name] = fmt.Sprint(block.Notes, block.Findings, block.Rows())
		if block.Name == "quality" {
			var csv strings.Builder
			must(t, block.CSV(&csv))
			said["csv "+block.Name] = csv.String()
		}
	}
	for _, c := range d.Parts[0].Charts {
		said["figure "+c.Name] = c.Caption + c.Panels[0].Note
	}
	for _, v := range d.Verdicts {
		said["claim "+v.Text] = v.Evidence
	}
	return said
}

// The golden layout shows TS-5-0.1 in all but two claims. Here its runs fail, are cut or stop.
func TestEveryOutputNamesTheStandingOfWhatItShows(t *testing.T) {
	const ofOthers = `claim (No difference|A lead on the small)|table claim-11`
	const onTimes = `claim (A lead|A distribution)|table claim-(9|10)`
	for _, c := range []struct {
		word   string
		exempt string // outputs that the standing does not touch
	}{
		{"fail", ofOthers},
		{"cut", ofOthers + `|figure (ttt|qq|speedup)`},                              // every run hits before it is cut
		{"stopped", onTimes + `|ttt-budget|scatter|cactus|effort-wilcoxon|A bound`}, // a time to the run's own target is whole
	} {
		s := situation{name: "standing", sense: instances.Minimize, target: c.word == "stopped"}
		s.alter = func(cell *study.Cell, run *study.Run) bool {
			if c.word == "fail" && cell.Algorithm == 0 && cell.Instance%3 == 0 && run.Seed == 2 {
				run.Status = study.Crashed
			}
			cell.Capped, run.Budget.Target = c.word == "cut" && cell.Algorithm == 0, cmp.Or(run.Budget.Target, new(0.0))
			return true
		}
		for output, text := range wordsOf(t, s.study(t)) {
			if regexp.MustCompile(c.exempt).MatchString(output) {
				continue
			}
			t.Run(c.word+" in "+output, func(t *testing.T) {
				if !strings.Contains(strings.ToLower(text), c.word) {
					t.Error(text)
				}
			})
		}
	}
}
