package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

// Tuning draws what mattered in a race.
func Tuning(t *study.Tuning) (charts []chart.Chart) {
	if t == nil {
		return nil
	}
	effects := slices.DeleteFunc(slices.Clone(t.Effects), func(e study.Effect) bool {
		return len(e.Values) == 0 || len(e.Values) != len(e.Scores)
	})
	slices.SortStableFunc(effects, func(a, b study.Effect) int { return cmp.Compare(b.Importance, a.Importance) })
	if len(effects) > 0 {
		charts = append(charts, importanceChart(effects), effectsChart(effects))
	}
	if len(t.Path) > 0 {
		charts = append(charts, pathChart(t))
	}
	return charts
}

// rowsStyle leaves a line of text for each row.
func rowsStyle(rows int) study.Style {
	const forAxis, perRow = 24, 5 // millimetres
	return study.Style{Width: 120, Height: study.Length(forAxis + perRow*rows)}
}

// unshownLook is a hollow ring.
const unshownLook = 5

func importanceChart(effects []study.Effect) chart.Chart {
	const mostRows = 25
	rows := min(len(effects), mostRows)
	c := chart.Chart{
		Name: "importance", Style: rowsStyle(rows), Data: [][]string{{"parameter", "importance", "low", "high", "matters"}},
		Caption: "Each parameter's share of the variation that single parameters explain, with its interval. " +
			"This is the model's estimate, not a measurement. " +
			"It leaves out interactions, and holds only for the ranges that were searched.",
	}
	panel := chart.Panel{X: chart.Axis{Label: "Importance (%), the model's estimate", Include: []float64{0}}}
	for at, e := range effects {
		end := [2]float64{100 * e.Importance, float64(rows - 1 - at)}
		line := chart.Series{Mark: chart.Guide, XY: [][2]float64{{0, end[1]}, end}}
		point := chart.Series{Mark: chart.Points, XY: [][2]float64{end}}
		row := []string{e.Parameter, text.Number(e.Importance), "", "", ""}
		if e.Doubt != nil {
			line.XY[0][0], line.XY[1][0], point.Label = 100*e.Interval[0], 100*e.Interval[1], "shown to matter"
			if !e.Matters {
				line.Look, point.Look, point.Label = unshownLook, unshownLook, "not shown to matter"
			}
			row = append(row[:2], text.Number(e.Interval[0]), text.Number(e.Interval[1]), strconv.FormatBool(e.Matters))
		}
		if c.Data = append(c.Data, row); at < rows {
			panel.Series, panel.Y.Categories = append(panel.Series, line, point), slices.Insert(panel.Y.Categories, 0, e.Parameter)
		}
	}
	if rows < len(effects) {
		panel.Note = fmt.Sprintf("The %d most important of %d parameters", rows, len(effects))
	}
	if effects[0].Doubt != nil && !slices.ContainsFunc(effects, func(e study.Effect) bool { return e.Doubt == nil || e.Matters }) {
		panel.Note = strings.TrimPrefix(panel.Note+". Nothing is shown to matter, so these shares may be noise", ". ")
	}
	c.Panels = []chart.Panel{panel}
	return c
}

func effectsChart(effects []study.Effect) chart.Chart {
	const mostPanels = 12
	c := chart.Chart{
		Name: "effects", Data: [][]string{{"parameter", "value", "score", "margin"}},
		Caption: "The score that the model expects for each value, averaged over raced configurations, with its interval. " +
			"This is an estimate, not a measurement. " +
			"Lower is better, and ¼ is about the distance from the best configurations to middling ones.",
	}
	if len(effects) > mostPanels {
		c.Caption += fmt.Sprintf(" The %d most important parameters are drawn; the CSV has all.", mostPanels)
	}
	var scores []float64 // one scale for all, so that an idle parameter looks flat
	for _, e := range effects {
		for at, value := range e.Values {
			scores = append(scores, e.Scores[at], e.Scores[at]-marginOf(e, at), e.Scores[at]+marginOf(e, at))
			c.Data = append(c.Data, []string{e.Parameter, value, text.Number(e.Scores[at]), strings.TrimPrefix(text.Number(marginOf(e, at)), "NaN")})
		}
	}
	for _, e := range effects[:min(len(effects), mostPanels)] {
		panel := chart.Panel{X: chart.Axis{Label: e.Parameter, Log: e.Scale == "log"},
			Y: chart.Axis{Label: "Model's score (lower is better)", Include: scores}}
		series := chart.Series{Mark: chart.Dotted}
		if e.Doubt != nil && !e.Matters {
			panel.Note, series.Look = "Not shown to matter", unshownLook
		}
		if e.Scale == "" {
			panel.X.Categories, series.Mark = e.Values, chart.Points
		}
		for at, value := range e.Values {
			x, err := strconv.ParseFloat(value, 64)
			if e.Scale == "" || err != nil {
				x = float64(at)
			}
			series.XY = append(series.XY, [2]float64{x, e.Scores[at]})
			if margin := marginOf(e, at); !math.IsNaN(margin) {
				panel.Series = append(panel.Series, chart.Series{Look: series.Look, Mark: chart.Guide,
					XY: [][2]float64{{x, e.Scores[at] - margin}, {x, e.Scores[at] + margin}}})
			}
		}
		panel.Series = append(panel.Series, series)
		c.Panels = append(c.Panels, panel)
	}
	return c
}

func marginOf(e study.Effect, value int) float64 {
	if e.Doubt == nil || value >= len(e.Margins) {
		return math.NaN()
	}
	return e.Margins[value]
}

func pathChart(t *study.Tuning) chart.Chart {
	c := chart.Chart{
		Name: "path", Style: rowsStyle(len(t.Path)), Data: [][]string{{"step", "change", "mean", "runs", "failed_runs"}},
		Caption: fmt.Sprintf("From the defaults at the top to the winner at the bottom; each row keeps the changes above it. "+
			"The model chose the order. "+
			"Each point is the mean of %d real runs, on the same training instances and seeds, so a small step may be noise.", t.Path[0].Runs),
	}
	panel := chart.Panel{X: chart.Axis{Label: "Measured mean of " + t.Measure}, Series: []chart.Series{{Mark: chart.Dotted}}}
	for at, step := range t.Path {
		label, mean := step.Change, ""
		if step.Mean == nil {
			label += fmt.Sprintf(" (%d failed)", step.Failed)
			panel.Series = append(panel.Series, chart.Series{Mark: chart.Dotted}) // breaks the line
		} else {
			mean = text.Number(*step.Mean)
			line := &panel.Series[len(panel.Series)-1]
			line.XY = append(line.XY, [2]float64{*step.Mean, float64(len(t.Path) - 1 - at)})
		}
		panel.Y.Categories = slices.Insert(panel.Y.Categories, 0, label)
		c.Data = append(c.Data, []string{strconv.Itoa(at), step.Change, mean, strconv.Itoa(step.Runs), strconv.Itoa(step.Failed)})
	}
	panel.Series = slices.DeleteFunc(panel.Series, func(s chart.Series) bool { return s.XY == nil })
	c.Panels = []chart.Panel{panel}
	return c
}
