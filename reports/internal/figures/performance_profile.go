package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

var performanceProfileKind = kind{Name: "performance-profile", Help: "The share of instances within a given distance of the best", Keys: performanceProfile{onLocalDeviation}}

type performanceProfile struct{ measured }

// draw follows Dolan and Moré. For objectives it shows the deviation instead of
// the ratio to the best, which has no meaning for negative ones.
func (k performanceProfile) draw(b *builder) {
	metric := k.metric()
	x := chart.Axis{Label: metric.AxisTitle(), Include: []float64{0}}
	if metric.Reference == nil {
		x = chart.Axis{Label: metric.AxisTitle() + ", as a ratio to the least", Log: true}
	}
	b.caption = fmt.Sprintf("Performance profile: the share of %d instances on which each algorithm stays within x. A failed instance is never within.", len(b.Ranked))
	b.header = []string{"algorithm", "x", "share"}
	panel, end := chart.Panel{X: x, Y: chart.Axis{Label: "Share of instances", Include: []float64{0, 1}}}, math.Inf(-1)
	for a := range b.Algorithms {
		var distances []float64
		for _, i := range b.Ranked {
			if d := b.distance(metric, i, a); !math.IsNaN(d) {
				distances = append(distances, d)
			}
		}
		slices.Sort(distances)
		s := b.series(a, chart.Steps)
		for at, d := range distances {
			if at+1 == len(distances) || distances[at+1] > d {
				share := float64(at+1) / float64(len(b.Ranked))
				s.XY, end = append(s.XY, [2]float64{d, share}), max(end, d)
				b.record([]string{s.Label}, d, share)
			}
		}
		panel.Series = append(panel.Series, s)
	}
	for at, s := range panel.Series {
		if s.XY != nil {
			panel.Series[at].XY = append(s.XY, [2]float64{end, s.XY[len(s.XY)-1][1]})
		}
	}
	b.add(panel)
}

func (b *builder) distance(metric *analysis.Metric, i, a int) float64 {
	if metric.Reference != nil {
		return b.Value(metric, i, a)
	}
	least := math.Inf(1)
	for other := range b.Algorithms {
		if v := b.Value(metric, i, other); v < least {
			least = v
		}
	}
	return max(b.Value(metric, i, a), resolution) / max(least, resolution)
}
