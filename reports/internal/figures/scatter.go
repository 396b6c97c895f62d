package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var scatterKind = kind{Name: "scatter", Help: "A recorded series as points; or a metric against another, or against a fact",
	Keys: scatter{measured: onLocalDeviation}}

type scatter struct {
	recordedSeries
	measured
	Against string `json:"against" help:"What the x axis shows: a metric or an instance fact"`
}

func (k scatter) check(c *layout.Check, f study.Figure) {
	if (k.Series == "") == (k.Against == "") {
		c.Faultf("kind", "a scatter figure needs either `series` or `against`")
	}
	if k.Against != "" && len(c.Instances) > 0 && !slices.Contains(c.Facts(), k.Against) {
		c.Metric("against", k.Against)
	}
	k.measured.check(c, f)
}

func (k scatter) draw(b *builder) {
	if k.Series == "" {
		k.drawInstances(b)
		return
	}
	b.caption = fmt.Sprintf("The series “%s” of single runs, with Pearson's correlation r.", k.Series)
	b.header = []string{"instance", "algorithm", "seed", "x", "y"}
	for i, instance := range b.Instances {
		all := k.runSeries(b, i, chart.Points, k.points)
		b.add(chart.Panel{Title: instance.Name, Note: b.describeCorrelations(all), X: chart.Axis{Label: "x"},
			Y: chart.Axis{Label: "y"}, Series: all})
	}
}

func (b *builder) describeCorrelations(all []chart.Series) string {
	var parts []string
	for _, s := range all {
		if r := analysis.Correlation(s.XY); !math.IsNaN(r) {
			parts = append(parts, fmt.Sprintf("%s: r\u00a0=\u00a0%.2f", b.NameOf(s.Label), r))
		}
	}
	return strings.Join(parts, "; ")
}

func (k scatter) drawInstances(b *builder) {
	metric, against := k.metricFor(b), measured{k.Against}.metricFor(b)
	b.caption = "Each point is an instance; r is Pearson's correlation."
	b.header = []string{"instance", "algorithm", against.Name, metric.Name}
	panel := chart.Panel{X: chart.Axis{Label: b.AxisTitle(against)}, Y: chart.Axis{Label: b.AxisTitle(metric)}}
	for a := range b.Algorithms {
		s := b.series(a, chart.Points)
		for i, instance := range b.Instances {
			across, up := b.Value(against, i, a), b.Value(metric, i, a)
			x, isFact := instance.Facts[k.Against]
			if !isFact {
				x = b.number(a, across)
			}
			if y := b.number(a, up); !math.IsNaN(x + y) {
				s.XY = append(s.XY, [2]float64{x, y})
				b.record(across.Standing&analysis.AsItStands|up.Standing, []string{instance.Name, s.Label}, x, y)
			}
		}
		panel.Series = append(panel.Series, s)
	}
	panel.Note = b.describeCorrelations(panel.Series)
	b.add(panel)
}
