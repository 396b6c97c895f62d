package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var versusKind = kind{
	Name: "versus", Help: "The first algorithm against each other one, with a point for each instance",
	Keys: versus{Metric: study.StudyDeviation},
}

type versus struct {
	Metric string `json:"metric" help:"What is measured; the study deviation by default"`
}

func (k versus) check(c *layout.Check, f study.Figure) {
	c.Metric("metric", k.Metric)
	if len(c.SelectAlgorithms(f.Algorithms)) < 2 {
		c.Lacksf("algorithms", "kind", "a versus figure needs two algorithms")
	}
}

func (k versus) draw(b *builder) {
	metric := measured(k).metricFor(b)
	b.caption = b.AxisTitle(metric) + ": each point is an instance, and the line marks equal values."
	b.header = []string{"instance", "x_algorithm", "y_algorithm", "x", "y"}
	tests, first := b.Test(analysis.Method{Metric: metric}), b.Algorithms[0].Label
	for a := 1; a < len(b.Algorithms); a++ {
		points, other := b.series(a, chart.Points), b.Algorithms[a].Label
		points.Label = "" // the axes name both
		var values []float64
		for i, instance := range b.Instances {
			across, up := b.Value(metric, i, 0), b.Value(metric, i, a)
			if x, y := b.number(0, across), b.number(a, up); !math.IsNaN(x + y) {
				points.XY = append(points.XY, [2]float64{x, y})
				values = append(values, x, y)
				b.record(across.Standing|up.Standing, []string{instance.Name, first, other}, x, y)
			}
		}
		pair := tests.Pair(0, a)
		note := fmt.Sprintf("%s is better on %d, %s on %d", b.Name(0), pair.Wins, b.Name(a), pair.Losses)
		if left := len(b.Instances) - len(points.XY); left > 0 {
			note += fmt.Sprintf("; %d without a value are not drawn", left)
		}
		equal := chart.Series{Look: chart.Neutral, Mark: chart.Guide, XY: diagonal(values)}
		b.add(chart.Panel{
			Title: b.AxisTitle(metric), Note: note, Series: []chart.Series{equal, points},
			X: chart.Axis{Label: first, Log: metric.Effort != ""}, Y: chart.Axis{Label: other, Log: metric.Effort != ""},
		})
	}
}

// diagonal spans the values in short steps, since it is a curve if only one axis is logarithmic.
func diagonal(values []float64) [][2]float64 {
	const steps = 64
	if values == nil {
		return nil
	}
	along := []float64{slices.Min(values), slices.Max(values)}
	if positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 }); len(positive) > 0 {
		low, high := slices.Min(positive), slices.Max(positive)
		for at := range steps {
			along = append(along, low*math.Pow(high/low, float64(at)/steps))
		}
	}
	slices.Sort(along)
	var line [][2]float64
	for _, v := range along {
		line = append(line, [2]float64{v, v})
	}
	return line
}
