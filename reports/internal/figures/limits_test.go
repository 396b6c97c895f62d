package figures_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// Expected values are worked out by hand.

// part minimises a table under a layout. alter gets the runs, column by column.
func part(t *testing.T, csv, spec string, alter func(s *study.Section, at int, run *study.Run)) layout.Part {
	st, err := reports.ReadCSV(&text.File{Path: "r.csv", Data: []byte(strings.ReplaceAll(csv, ";", "\n"))}, instances.Minimize)
	if err != nil || json.Unmarshal([]byte(spec), st.Sections[0]) != nil {
		t.Fatal(err, spec)
	}
	st.FromCSV = false
	runs, _ := st.Runs()
	for at, run := range runs {
		if alter != nil {
			alter(st.Sections[0], at, run)
		}
	}
	return layout.Part{Source: analysis.Sources(st)[0], TableNames: layout.Folder{}, FigureNames: layout.Folder{}}
}

func lines(count int, format string) (all string) {
	for i := range count {
		all += fmt.Sprintf(format, i+1)
	}
	return all
}

func expect(t *testing.T, want string, got ...any) {
	t.Helper()
	if said := strings.TrimSpace(fmt.Sprintln(got...)); said != want {
		t.Errorf("got  %s\nwant %s", said, want)
	}
}

// draw gives each run a second more than the one before, and 9 s in all.
func draw(t *testing.T, csv, list string) figures.Output {
	return figures.Build(part(t, csv, `{"figures":[`+list+`]}`, func(_ *study.Section, at int, run *study.Run) {
		run.TimeToBest, run.CPUSeconds = float64(at+1), 9
		run.Detail = func() (study.Detail, error) {
			return study.Detail{Series: map[string][][2]float64{"s": {{0, *run.Objective}}}}, nil
		}
	}))
}

func TestPagesAndNames(t *testing.T) {
	for count, want := range map[int]string{12: "1 profile 12 0", 13: "2 profile-page2 1 0", 145: "12 profile-page12 12 1"} {
		out := draw(t, "instance,A"+lines(count, ";i%d,1"), `{"kind":"profile"}`)
		last := out.Charts[len(out.Charts)-1]
		expect(t, want, len(out.Charts), last.Name, len(last.Panels), len(out.Warnings))
	}
	for count, want := range map[int]string{40: "1 0", 41: "0 1"} {
		out := draw(t, "instance,algorithm,objective"+lines(count, ";p,A%d,1"), `{"kind":"box"}`)
		expect(t, want, len(out.Charts), len(out.Warnings))
	}
	c := draw(t, "instance,A;p,1", `{"kind":"box"},{"kind":"box","title":"Two"},{"kind":"box","log_y":true,"metric":"score"},
		{"kind":"ttt","name":"hard","targets":{"p":1}}`).Charts
	expect(t, "box box-two box-log_y-score ttt-hard", c[0].Name, c[1].Name, c[2].Name, c[3].Name)
}

func TestWhatAPanelDraws(t *testing.T) {
	const two, seeds = "instance,A,B;p,10,12;q,30,20", "instance,algorithm,objective;p,A,5;p,A,3;p,A,4;p,A,8"
	for _, c := range []struct{ csv, figure, want string }{
		{two, `"kind":"profile"`, "[[[1 10] [9 10]] [[3 12] [9 12]]]"},
		{two, `"kind":"profile","x_range":[2,8]`, "[[[2 10] [8 10]] [] [[3 12] [8 12]] [[3 12]]]"},
		{"instance,best_known,A,B;p,7,10,12", `"kind":"profile","x_range":[2,9]`,
			"[[[2 10] [9 10] [9 10]] [[9 10]] [[2 12] [9 12]] [[2 7] [9 7]]]"},
		{seeds, `"kind":"profile","aggregate":"best"`, "[[[1 5] [2 3] [3 3] [4 3] [9 3]]]"},
		{seeds, `"kind":"series","series":"s","aggregate":"median"`, "[[[0 4]]]"},
		{seeds, `"kind":"scatter","series":"s","aggregate":"worst"`, "[[[0 8]]]"},
		{two, `"kind":"performance-profile","metric":"mean_objective"`, "[[[1 0.5] [1.5 1] [1.5 1]] [[1 0.5] [1.2 1] [1.5 1]]]"},
		{"instance,A,B;p,-1,2", `"kind":"performance-profile","metric":"mean_objective"`, "[[[0 1] [3 1]] [[3 1] [3 1]]]"},
		{"instance,A,B;p,0,0.5", `"kind":"convergence"`, "[[[1 0] [9 0]] [[2 0.5] [9 0.5]]]"},
		{"instance,A;p,0", `"kind":"runtime-distribution","more":{"ladder":[2,0]}`, "[[[1 1] [1 1]]]"},
	} {
		var drawn [][][2]float64
		for _, s := range draw(t, c.csv, "{"+c.figure+"}").Charts[0].Panels[0].Series {
			drawn = append(drawn, s.XY)
		}
		expect(t, c.want, drawn)
	}
}

func TestALongCurveIsSampled(t *testing.T) {
	for count, want := range map[int][2]int{300: {300, 300}, 400: {200, 301}} {
		csv := "instance,algorithm,objective" + lines(count, ";p,A,%d")
		xy := draw(t, csv, `{"kind":"profile","aggregate":"best"}`).Charts[0].Panels[0].Series[0].XY
		early := 0 // the steps of a log axis put about 100 × log(10/2) / log(400/2) = 30 points below 10
		for _, point := range xy {
			if point[0] < 10 {
				early++
			}
		}
		if len(xy) < want[0] || len(xy) > want[1] || xy[len(xy)-1][0] != float64(count) || count == 400 && (early < 30 || early > 36) {
			t.Errorf("%d seeds give %v", count, xy)
		}
	}
}

func TestNemenyisBars(t *testing.T) { // R: qtukey(0.95, 3, Inf) / sqrt(2) * sqrt(3 * 4 / (6 * 8)) is 1.17
	c := draw(t, "instance,A,B,C"+lines(8, ";i%d,1,2,3"), `{"kind":"critical-difference","more":{"groups":"nemenyi"}}`).Charts[0]
	expect(t, "1.17 [{0 1 false} {1 2 false}]", fmt.Sprintf("%.2f", c.Panels[0].Ranks.Difference), c.Panels[0].Ranks.Groups)
}

func TestAGridGetsOneSweepAndOneHeatMapUnasked(t *testing.T) {
	c := figures.Build(part(t, "instance,A,B,C,D;p,10,11,12,13", `{"figures":null}`, func(s *study.Section, at int, _ *study.Run) {
		s.Algorithms[at].Sweep = "g"
		s.Algorithms[at].Point = []study.Setting{{Name: "x", Value: []string{"lo", "hi"}[at/2]}, {Name: "y", Value: fmt.Sprint(5 - at%2)}}
	})).Charts
	expect(t, "2 sweep heatmap", len(c), c[0].Name, c[1].Name)
	expect(t, "[[0 5] [1 25]] [[4 20] [5 10]]", c[0].Panels[0].Series[1].XY, c[0].Panels[1].Series[1].XY)
}

func TestRivalsOnSeveralInstancesGetFiguresUnasked(t *testing.T) {
	for csv, want := range map[string]string{"instance,A,B;p,1,2;q,1,2": "2", "instance,A,B;p,1,2": "0", "instance,A;p,1;q,1": "0"} {
		expect(t, want, len(figures.Build(part(t, csv, `{"figures":null}`, nil)).Charts))
	}
}

func TestTheFiguresOfARace(t *testing.T) {
	var tuning study.Tuning
	tuning.Effects = []study.Effect{
		{Parameter: "c", Importance: 0.25, Values: []string{"7", "8"}, Scores: []float64{1, 2}}, {Parameter: "empty"},
		{Parameter: "x", Importance: 0.75, Values: []string{"7", "8"}, Scores: []float64{3, 4}, Scale: "log"},
		{Parameter: "torn", Values: []string{"1"}},
	}
	expect(t, "2", len(figures.Tuning(&tuning)))
	tuning.Path = []study.TuningStep{{Change: "a", Mean: new(5.0)}, {Change: "b", Failed: 2}, {Change: "c", Mean: new(3.0)}}
	c := figures.Tuning(&tuning)
	importance, path := c[0].Panels[0], c[2].Panels[0]
	expect(t, "34 [c x] [[75 1]] [[25 0]]", c[0].Style.Height, importance.Y.Categories, importance.Series[1].XY, importance.Series[3].XY)
	expect(t, "[[7 3] [8 4]] [[0 1] [1 2]]", c[1].Panels[0].Series[0].XY, c[1].Panels[1].Series[0].XY)
	expect(t, "false", strings.Contains(c[1].Caption, "CSV"))
	expect(t, "[c b (2 failed) a] [[5 2]] [[3 0]]", path.Y.Categories, path.Series[0].XY, path.Series[1].XY)
}

func TestALongClaimIsShortened(t *testing.T) {
	j := claims.Judgement{Experiment: "e", Text: strings.Repeat("é", 108)}
	j.ByScale = []claims.AtScale{{Scale: 1, Verdict: claims.Reproduced}, {Scale: 2, Verdict: claims.Reproduced}}
	expect(t, "[e: "+strings.Repeat("é", 107)+"…]", figures.ByScale([]claims.Judgement{j}, layout.Folder{})[0].Panels[0].Y.Categories)
}
