package figures

import (
	"math"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

var budgetKind = kind{Name: "budget", Help: "A metric against the multiples of the time limits in time_scales",
	Keys: budget{onLocalDeviation}}

type budget struct{ measured }

func (budget) isDue(source *analysis.Source) bool { return len(source.Scaled) > 0 }

func (k budget) draw(b *builder) {
	scales := b.ByScale()
	analysis.ShareReferences(scales)
	metric := k.metricAcross(b, scales...)
	b.caption = b.AxisTitle(metric) + " at each multiple of the time limits."
	if metric.Reference != nil {
		b.caption += " All budgets share one reference, so the figures can differ from a table's."
	}
	b.header = []string{"algorithm", "scale", metric.Name, "instances"}
	panel := chart.Panel{X: chart.Axis{Label: "Times the budget", Log: true}, Y: chart.Axis{Label: b.AxisTitle(metric)}}
	for a := range b.Algorithms {
		s := b.series(a, chart.Dotted)
		for _, c := range scales {
			if len(c.Covered(metric)) < len(c.Instances) {
				panel.Note = "Some points leave out instances with a gap"
			}
			value := c.Summary(metric, a)
			if v := b.number(a, value); !math.IsNaN(v) {
				s.XY = append(s.XY, [2]float64{c.Scale(), v})
				b.record(value.Standing, []string{s.Label}, c.Scale(), v, float64(c.Covers(metric, a)))
			}
		}
		panel.Series = append(panel.Series, s)
	}
	b.add(panel)
}
