package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

var boxKind = kind{Name: "box", Help: "A metric over the instances, as a box for each algorithm", Keys: box{onLocalDeviation}}

type box struct{ measured }

func (box) defaults(_ *analysis.Source, all *analysis.Comparison) []study.Figure {
	return ifRivals(all, study.Box)
}

func (k box) draw(b *builder) {
	metric := k.metricFor(b)
	b.caption = fmt.Sprintf("%s over %d instances: the median, the quartiles, and whiskers of up to 1.5 times their distance.",
		b.AxisTitle(metric), len(b.Common))
	b.header = []string{"instance", "algorithm", metric.Name}
	panel := chart.Panel{X: chart.Axis{Label: b.AxisTitle(metric)}, Note: b.leftOut(analysis.MeanOfCommon)}
	for a, algorithm := range slices.Backward(b.Algorithms) {
		box := chart.Box{Look: b.series(a, chart.Points).Look}
		for _, i := range b.Common {
			value := b.Value(metric, i, a)
			if v := b.number(a, value); !math.IsNaN(v) {
				box.Values = append(box.Values, v)
				b.record(value.Standing, []string{b.Instances[i].Name, algorithm.Label}, v)
			}
		}
		panel.Boxes, panel.Y.Categories = append(panel.Boxes, box), append(panel.Y.Categories, algorithm.Label)
	}
	b.add(panel)
}
