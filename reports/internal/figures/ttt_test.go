package figures_test

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// ofTimes draws the algorithms A, B and so on. A time from the limit on is a miss.
func ofTimes(t *testing.T, keys string, limit float64, samples ...[]float64) figures.Output {
	t.Helper()
	figure := study.Figure{Kind: "ttt", Name: "f"}
	if err := json.Unmarshal([]byte("{"+keys+"}"), &figure); err != nil {
		t.Fatal(err)
	}
	var labels []string
	var timings []analysis.Timing
	for a, times := range samples {
		var attempts stats.Attempts
		for _, time := range times {
			attempts = append(attempts, stats.Attempt{Time: min(time, limit), Hit: time < limit})
		}
		labels, timings = append(labels, string(rune('A'+a))), append(timings, analysis.NewTiming(a, attempts))
	}
	out, faults := figures.OfTimes(labels, timings, limit, figure, true)
	if faults != nil {
		t.Fatal(faults)
	}
	return out
}

// marked returns the points of a panel's series with a mark.
func marked(panel chart.Panel, mark chart.Mark) (points [][2]float64) {
	for _, s := range panel.Series {
		if s.Mark == mark {
			points = append(points, s.XY...)
		}
	}
	return points
}

func tableText(t table.Table) string {
	var rows []string
	for _, row := range t.Rows() {
		var cells []string
		for _, cell := range row {
			cells = append(cells, cell.Text+cell.Mark)
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return strings.Join(rows, "; ")
}

func noteOf(panel chart.Panel) string { return strings.ReplaceAll(panel.Note, "\u00a0", " ") }

// quantiles returns the sample that lies exactly on a shifted exponential.
func quantiles(n int, shift, scale float64) (times []float64) {
	for i := range n {
		times = append(times, shift-scale*math.Log(1-(float64(i)+0.5)/float64(n)))
	}
	return times
}

func TestACurveRunsThroughTheStepsOfSurvfit(t *testing.T) {
	// R: 1 - summary(survfit(Surv(pmin(times, 10), times < 10) ~ 1))$surv
	times, survfit := []float64{0.8, 2.1, 2.1, 3.3, 5.9, 9.4, 9.9, 10, 10, 10}, []float64{0, 0.1, 0.3, 0.4, 0.5, 0.6, 0.7}
	panel := ofTimes(t, "", 10, times).Charts[0].Panels[0]
	heights := map[float64][]float64{}
	for _, point := range marked(panel, chart.Line) {
		heights[point[0]] = append(heights[point[0]], point[1])
	}
	for step, time := range slices.Compact(times[:7]) {
		middle := (slices.Min(heights[time]) + slices.Max(heights[time])) / 2
		if math.Abs(middle-(survfit[step]+survfit[step+1])/2) > 1e-12 {
			t.Errorf("at %v, the curve is at %v", time, heights[time])
		}
	}
	expect(t, "6 [[9.9 0.65] [10 0.65]]", len(heights), marked(panel, chart.Unmarked))
	expect(t, "limit 10 s; missed 3/10 by A. Too few runs to read closely: with 10, a curve may be off by 0.43", noteOf(panel))
}

func TestTheFitAndTheBandOfACurve(t *testing.T) {
	times := quantiles(50, 2, 3)
	c := ofTimes(t, `"fit":true,"more":{"band":true}`, 9, times).Charts[0]
	fit := marked(c.Panels[0], chart.Guide)
	for _, point := range fit {
		if math.Abs(point[1]-(1-math.Exp(-(point[0]-2)/3))) > 1e-9 {
			t.Fatalf("the fit passes %v", point)
		}
	}
	expect(t, "[] []", marked(ofTimes(t, "", 9, times).Charts[0].Panels[0], chart.Guide), // not asked for; most runs missed
		marked(ofTimes(t, `"fit":true`, 3, times).Charts[0].Panels[0], chart.Guide))
	// 45 hit, and sqrt(log(40) / 100) is 0.192.
	band := c.Panels[0].Series[1].Band
	expect(t, "2.030 8.622 [2.030 0.000 0.212] [9.000 0.708 1.000]",
		fmt.Sprintf("%.3f %.3f %.3f %.3f", fit[0][0], fit[len(fit)-1][0], band[0], band[len(band)-1]))
	expect(t, "51 0.49 0.3079 0.6920", len(c.Data), c.Data[25][4], c.Data[25][5][:6], c.Data[25][6][:6])
}

func TestTheNotesOfATimePlot(t *testing.T) {
	early, late := quantiles(30, 1, 1), quantiles(30, 20, 1)
	for want, samples := range map[string][][]float64{
		"limit 60 s; none missed": {early, late, late},
		"limit 60 s; none missed. Too few runs to read closely: with 29, a curve may be off by 0.25": {early[1:]},
		"limit 60 s; no run reached it": {quantiles(30, 60, 1), quantiles(30, 60, 1)},
	} {
		expect(t, want, noteOf(ofTimes(t, "", 60, samples...).Charts[0].Panels[0]))
	}
	note := noteOf(ofTimes(t, "", 60, []float64{0.8, 2.1, 3.3, 5.9, 9.4}, []float64{1.5, 7.2, 12.6, 31, 60}).Charts[0].Panels[0])
	expect(t, "true", strings.Contains(note, "missed 1/5 by B; P(A is faster) = 0.80 [0.39, 0.96]"))
}

func TestWhatTheTimeAxisCovers(t *testing.T) {
	bulk := []float64{10, 11, 12, 13, 14, 15, 16, 17, 20}
	for _, c := range []struct {
		keys  string
		extra float64 // one more time; the limit is 1000
		want  string  // the arrows, the number of other hits, and the range
	}{
		{"", 0.001, "[[5 0.05]] 9 [4.8 20]"},
		{"", 0, "[[10 0.05]] 9 [9.79 20]"},
		{"", 2, "[] 10 [2 20]"},
		{`"x_range":[0.0001,30]`, 0.001, "[] 10 [0.0001 30]"},
		{`"log_x":false`, 0.001, "[] 10 [0.001 20]"},
		{"", 1000, "[] 9 [10 200]"},
		{`"log_x":false`, 1000, "[] 9 [10 25]"},
	} {
		panel := ofTimes(t, c.keys, 1000, append(bulk, c.extra)).Charts[0].Panels[0]
		arrows := marked(panel, chart.AtMost)
		expect(t, c.want, arrows, len(marked(panel, chart.Line)), fmt.Sprintf("%.3g", panel.X.Include))
		expect(t, fmt.Sprint(arrows != nil), strings.Contains(panel.Note, "An arrow stands for hits before "))
	}
	alone := ofTimes(t, "", 1000, bulk, []float64{2, 1000}).Charts[0].Panels[0]
	expect(t, "[2 0.25] [[2 0.25] [200 0.25]]", marked(alone, chart.Line)[9], marked(alone, chart.Unmarked))
	missed := ofTimes(t, "", 60, []float64{60}).Charts[0].Panels[0]
	expect(t, "[[6 0] [60 0]]", marked(missed, chart.Unmarked))
	ranged := ofTimes(t, `"x_range":[1,500]`, 1000, []float64{1000}, bulk).Charts[0].Panels[0]
	expect(t, "[[1 0] [500 0]]", marked(ranged, chart.Unmarked))
}

// The six pairs of 1, 2, 3 and 10 have the mean least time 10/6. Cut off at 4, the mean time is 2.5.
func TestTheSpeedupFigure(t *testing.T) {
	times := []float64{1, 2, 3, 10}
	whole, cut := ofTimes(t, `"kind":"speedup"`, 60, times), ofTimes(t, `"kind":"speedup"`, 4, times)
	for want, out := range map[string]figures.Output{"[[1 1] [2 2.4]] [] 9 false": whole, "[[1 1] [2 1.5]] [[2 1.5]] 2 true": cut} {
		panel := out.Charts[0].Panels[0]
		expect(t, want, fmt.Sprintf("%.3g %.3g", marked(panel, chart.Dotted), marked(panel, chart.AtLeast)),
			len(marked(panel, chart.Guide)), strings.Contains(panel.Note, "lower bound"))
	}
	expect(t, "A 2 1.50+ –", tableText(cut.Tables[0]))
	expect(t, "6 [64 3.821]", len(whole.Tables[0].Rows()), // (1 + 3) / (1 + 3/64)
		fmt.Sprintf("%.4g", marked(ofTimes(t, `"kind":"speedup"`, 60, quantiles(8, 1, 3)).Charts[0].Panels[0], chart.Guide)[8]))
}

// stepping has two algorithms on p, whose best-known value is 100, and on q, which has none. Each run is 10, 5 and 2 from 100 after
// 1, 2 and 3 s; B takes twice as long, and on q one of its two runs stays at 5.
func stepping(t *testing.T, sense instances.Sense, figure string) layout.Part {
	const csv = "instance,algorithm,objective;p,A,2;p,A,2;p,B,2;p,B,2;q,A,2;q,A,2;q,B,2;q,B,5"
	return part(t, csv, `{"figures":[`+figure+`]}`, func(s *study.Section, _ int, run *study.Run) {
		s.Instances[0].Sense, s.Instances[1].Sense, s.Instances[0].BestKnown = sense, sense, &instances.Reference{Value: 100}
		cell := s.Cells[slices.IndexFunc(s.Cells, func(c study.Cell) bool { return slices.Contains(c.Runs, run) })]
		var trace solvers.Trace
		for step, off := range []float64{10, 5, 2} {
			if off >= *run.Objective {
				trace = append(trace, [3]float64{float64((step + 1) * (cell.Algorithm + 1)), 0, 100 + sense.Cost(off)})
			}
		}
		run.Objective, run.Budget.Seconds, run.CPUSeconds = &trace[len(trace)-1][2], 9, 9
		run.Detail = func() (study.Detail, error) { return study.Detail{Trace: trace}, nil }
	})
}

// withTargets takes a JSON list in which a string stands for itself, as in a spec.
func withTargets(list, keys string) string {
	var entries []any
	_ = json.Unmarshal([]byte(list), &entries) // a slip gives no targets, and so fails the test
	for at, entry := range entries {
		if written, isShort := entry.(string); isShort {
			entries[at] = map[string]string{"default": written}
		}
	}
	long, _ := json.Marshal(entries)
	return `{"kind":"ttt",` + keys + `"more":{"targets":` + string(long) + `}}`
}

func TestEachFormOfTargets(t *testing.T) {
	const onP = `"instances":["p"],`
	for _, c := range []struct {
		sense            instances.Sense
		list, keys, want string // for each panel: the instance, the target, A's first time, and * if it is from the runs
	}{
		{instances.Minimize, `["102","110","105"]`, onP, "p 110 1, p 105 2, p 102 3"},
		{instances.Maximize, `["98","90","95"]`, onP, "p 90 1, p 95 2, p 98 3"},
		{instances.Minimize, `["2%","1.1 * best_known","102"]`, onP, "p 110 1, p 102 3"},
		{instances.Minimize, `["5 %"]`, "", "p 105 2, q 107.1 2*"},
		{instances.Maximize, `["5%"]`, "", "p 95 2, q 93.1 2*"},
		{instances.Minimize, `["auto"]`, "", "p 102 3*, q 105 2*"},
		{instances.Maximize, `["auto"]`, "", "p 98 3*, q 95 2*"},
		{instances.Minimize, `[{"by_instance":{"q":["103","110"]},"default":"5%"}]`, "", "p 105 2, q 110 1, q 103 3"},
		{instances.Minimize, `[{"by_instance":{"*":["110"],"q":["105"]}}]`, "", "p 110 1, q 105 2"},
	} {
		p := stepping(t, c.sense, withTargets(c.list, c.keys))
		check := &layout.Check{Section: p.Section}
		figures.Check(check)
		out := figures.Build(p)
		var panels []string
		for _, panel := range out.Charts[0].Panels {
			target := strings.TrimSuffix(strings.Fields(panel.Note)[1], ";")
			said := fmt.Sprint(panel.Title, " ", target, " ", marked(panel, chart.Line)[0][0])
			if strings.Contains(panel.Note, "chosen from these same runs") {
				said += "*"
			}
			panels = append(panels, said)
		}
		expect(t, c.want+" [] []", strings.Join(panels, ", "), check.Faults, out.Warnings)
	}
}

func TestBadTargetsAreRefused(t *testing.T) {
	for figure, want := range map[string]string{
		withTargets(`["x%"]`, ""):                                         "on p: expected a gap such as 0.5%, found `x%`",
		withTargets(`["inf%"]`, ""):                                       "found `inf%`",
		withTargets(`["1 +"]`, ""):                                        "`targets`, on p: ",
		withTargets(`["best_known"]`, ""):                                 "`targets`, on q: ",
		withTargets(`[{"by_instance":{"p":["1"]}}]`, ""):                  "on q: it has no value",
		withTargets(`[{"by_instance":{"*":["1"],"p*":["2"]}}]`, ""):       "both `*` and `p*` fit it",
		withTargets(`["1"]`, `"target":"2",`):                             "either `target` or `targets`",
		`{"kind":"speedup"}`:                                              "needs a `target`",
		`{"kind":"ttt","target":"1","fit":true,"more":{"combined":true}}`: "no `band` and no `fit`",
	} {
		check := &layout.Check{Section: stepping(t, instances.Minimize, figure).Section}
		if figures.Check(check); len(check.Faults) != 1 || !strings.Contains(check.Faults[0].Cause, want) {
			t.Errorf("%s has the faults %v, want %s", figure, check.Faults, want)
		}
	}
}

func TestALoneAlgorithmsTargetsShareAPanel(t *testing.T) {
	for list, want := range map[string]string{
		`["2%","110","1.05 * best_known"]`:      "[target 110 at 1 target 1.05 * best known at 2 gap 2% at 3]",
		`[{"by_instance":{"p":["102","110"]}}]`: "[target no. 1 at 1 target no. 2 at 3]",
	} {
		figure := withTargets(list, `"instances":["p"],"algorithms":["A"],`)
		panels := figures.Build(stepping(t, instances.Minimize, figure)).Charts[0].Panels
		var curves []string
		for _, s := range panels[0].Series {
			curves = append(curves, fmt.Sprint(s.Label, " at ", s.XY[0][0]))
		}
		expect(t, "1 "+want, len(panels), curves)
	}
}

func TestTheTablesOfTargets(t *testing.T) {
	out := figures.Build(stepping(t, instances.Maximize, withTargets(`["auto","98"]`, "")))
	expect(t, "2", out.Charts[0].Style.Columns)
	advice := out.Tables[len(out.Tables)-1]
	expect(t, "false p most runs reach it 98.000 2.00 100 1.00; p tells them apart 90.000 10.00 100 1.00; "+
		"q most runs reach it 95.000 – 100 1.00; q tells them apart 90.000 – 100 1.00", advice.Detail, tableText(advice))
	for list, want := range map[string]string{`["95"]`: "3 true", `["99"]`: "3 false"} { // advice is printed if most runs miss
		tables := figures.Build(stepping(t, instances.Maximize, withTargets(list, ""))).Tables
		expect(t, want, len(tables), tables[2].Detail)
	}
}

func TestTheCombinedCurveAddsAllTimes(t *testing.T) {
	figure := strings.Replace(withTargets(`["110","102"]`, ""), `"more":{`, `"more":{"combined":true,`, 1)
	panel := figures.Build(stepping(t, instances.Minimize, figure)).Charts[0].Panels[0]
	a, b := panel.Series[0].XY, panel.Series[2].XY
	expect(t, "[8.00 0.00] [8.00 1.00] [16.00 0.50]", fmt.Sprintf("%.2f %.2f %.2f", a[0], a[len(a)-1], b[len(b)-1]))
	expect(t, "true", strings.HasPrefix(noteOf(panel), "4 pairs of instance and target. B reaches all with probability 0.5."))
}

func TestNoTypeOfATimePlotIsBelowSevenPoints(t *testing.T) {
	size := regexp.MustCompile(`font-size:([\d.]+)px`)
	five := [][]float64{quantiles(9, 1, 1), quantiles(50, 1, 2), quantiles(50, 2, 9), quantiles(50, 3, 30), quantiles(50, 4, 90)}
	for _, c := range []struct {
		keys, shows string
		samples     [][]float64
	}{
		{`"fit":true,"more":{"band":true}`, ">Probability<", five},
		{"", ">−6<", [][]float64{{1e-6, 1e-6, 1e-5, 1e-3, 1, 50}}},
		{`"kind":"speedup"`, ">Cores<", five},
		{`"kind":"qq"`, ">Exponential quantile<", five[:1]},
	} {
		svg, err := ofTimes(t, c.keys, 60, c.samples...).Charts[0].Render("svg")
		sizes := size.FindAllSubmatch(svg, -1)
		if err != nil || sizes == nil || !strings.Contains(string(svg), c.shows) || !strings.Contains(string(svg), `width="238.11pt"`) {
			t.Fatalf("%s: %v, or no plot of 84 mm with %s: %.600s", c.keys, err, c.shows, svg)
		}
		for _, match := range sizes {
			if points, _ := strconv.ParseFloat(string(match[1]), 64); points < 7 {
				t.Errorf("%s has type of %s pt", c.keys, match[1])
			}
		}
	}
}
