package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

var scalingKind = kind{Name: "scaling", Help: "A metric against a fact on log axes. A table gives each algorithm's exponent",
	Keys: scaling{Metric: study.TimeToBest, Against: "n"}}

type scaling struct {
	Metric  string `json:"metric" help:"What is measured; the time to best by default"`
	Against string `json:"against" help:"The fact on the x axis; n by default"`
}

func (k scaling) check(c *layout.Check, _ study.Figure) {
	c.Metric("metric", k.Metric)
	c.Fact("against", k.Against)
}

// growth is an algorithm's points, as size and value.
type growth struct {
	measured, censored [][2]float64
	unfit              int // without a positive size or value
}

func (k scaling) growthOf(b *builder, metric *analysis.Metric, a int) (g growth) {
	for i, instance := range b.Instances {
		size, value := instance.Facts[k.Against], b.Value(metric, i, a)
		y, isCensored := b.Censored(metric, i, a)
		if b.heed(a, b.Samples[i][a].Objective.Standing&^analysis.Failed); isCensored {
			value.Standing &^= analysis.Failed
		} else {
			y = b.number(a, value)
		}
		switch {
		case math.IsNaN(y):
			continue
		case size <= 0 || y <= 0:
			g.unfit++
		case isCensored:
			g.censored = append(g.censored, [2]float64{size, y})
		default:
			g.measured = append(g.measured, [2]float64{size, y})
		}
		b.record(value.Standing, []string{instance.Name, b.Algorithms[a].Label, fmt.Sprint(isCensored)}, size, y)
	}
	return g
}

// fit leaves out every size that has a censored value, since the others of that size are its quick ones.
func (g growth) fit(level float64) (line stats.Line, sizes []float64, ok bool) {
	var x, y []float64
	for _, point := range g.measured {
		if !slices.ContainsFunc(g.censored, func(other [2]float64) bool { return other[0] == point[0] }) {
			sizes, x, y = append(sizes, point[0]), append(x, math.Log(point[0])), append(y, math.Log(point[1]))
		}
	}
	line, ok = stats.FitLine(x, y, level)
	return line, sizes, ok
}

func (k scaling) draw(b *builder) {
	metric, level := measured{k.Metric}.metricFor(b), b.level()
	b.caption = fmt.Sprintf("%s against %s, with a point for each instance. The lines are fitted powers; the legend gives their exponents, "+
		"with %s intervals.", b.AxisTitle(metric), b.NameOf(k.Against), words.Percent(1-level))
	b.header = []string{"instance", "algorithm", "censored", k.Against, metric.Name}
	panel := chart.Panel{X: chart.Axis{Label: k.Against, Log: true}, Y: chart.Axis{Label: b.AxisTitle(metric), Log: true}}
	out := table.New(b.part.TableNames.Name(b.figure.Name), b.AxisTitle(metric)+" as a power of "+b.NameOf(k.Against), 1,
		"Algorithm", "Exponent", "Low", "High", "Fitted", "Censored")
	censored, unfit := 0, 0
	for a := range b.Algorithms {
		g, points := k.growthOf(b, metric, a), b.series(a, chart.Points)
		line, sizes, fitted := g.fit(level)
		out.Append(table.Cell{Text: points.Label}, table.Number(line.Slope, 2), table.Number(line.Low, 2), table.Number(line.High, 2),
			table.Number(float64(len(sizes)), 0), table.Number(float64(len(g.censored)), 0))
		if fitted {
			points.Label = b.Name(a) + ": " +
				strings.TrimSuffix(table.Number(line.Slope, 2).Text+" "+table.Interval(line.Low, line.High, 2).Text, " –")
			guide := chart.Series{Look: points.Look, Mark: chart.Guide}
			for _, size := range []float64{slices.Min(sizes), slices.Max(sizes)} {
				guide.XY = append(guide.XY, [2]float64{size, math.Exp(line.Intercept + line.Slope*math.Log(size))})
			}
			panel.Series = append(panel.Series, guide)
		}
		points.XY, censored, unfit = g.measured, censored+len(g.censored), unfit+g.unfit
		panel.Series = append(panel.Series, points, chart.Series{Look: points.Look, Mark: chart.AtLeast, XY: g.censored})
	}
	var notes []string
	if censored > 0 {
		notes = append(notes, "An arrow is a lower bound, where runs ended at a limit. The fits leave out those sizes")
	}
	if failed := b.Count().Failed; failed > 0 {
		notes = append(notes, words.Count(failed, "run")+" failed")
	}
	if unfit > 0 {
		notes = append(notes, "Leaves out "+words.Count(unfit, "value")+" whose size or value is not above 0")
	}
	panel.Note = strings.Join(notes, ". ")
	out.Notes = []string{fmt.Sprintf("The exponent is the slope on log axes, with its %s interval from Low to High. "+
		"The fit leaves out the sizes at which runs ended at a limit (censored), and values that are not above 0.", words.Percent(1-level))}
	if counts := b.Count(); counts.Failed+counts.Stopped > 0 {
		out.Notes = append(out.Notes, fmt.Sprintf("Of the runs, %d failed, and %d stopped at their target.", counts.Failed, counts.Stopped))
	}
	out.Notes = append(out.Notes, tables.RunNotes(b.Comparison)...)
	b.add(panel)
	b.addTable(out)
}
