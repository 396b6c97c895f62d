package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/stats"
)

func (b *builder) boxes() {
	metric := b.metric()
	b.caption = fmt.Sprintf("%s over %d instances: the median, the quartiles, and whiskers of up to 1.5 times their distance.", axisTitle(metric), len(b.Common))
	b.header = []string{"instance", "algorithm", metric}
	panel := chart.Panel{X: chart.Axis{Label: axisTitle(metric)}}
	for a, algorithm := range slices.Backward(b.Algorithms) {
		box := chart.Box{Look: b.series(a, chart.Points).Look}
		for _, i := range b.Common {
			if v := b.Value(metric, i, a); !math.IsNaN(v) {
				box.Values = append(box.Values, v)
				b.record([]string{b.Instances[i].Name, algorithm.Label}, v)
			}
		}
		panel.Boxes, panel.Y.Categories = append(panel.Boxes, box), append(panel.Y.Categories, algorithm.Label)
	}
	b.add(panel)
}

func (b *builder) criticalDifference() {
	friedman := b.Friedman()
	if friedman == nil {
		return
	}
	b.caption = fmt.Sprintf("Mean ranks over %d instances; 1 is best. A bar joins algorithms that Nemenyi's test does not tell apart at the 5%% level.", len(b.Ranked))
	b.header = []string{"algorithm", "mean_rank", "critical_difference"}
	order := make([]int, len(b.Algorithms))
	for a := range order {
		order[a] = a
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(friedman.MeanRanks[x], friedman.MeanRanks[y]) })
	ranks := &chart.Ranks{Difference: friedman.NemenyiDifference()}
	for _, a := range order {
		ranks.Labels, ranks.Means = append(ranks.Labels, b.Algorithms[a].Label), append(ranks.Means, friedman.MeanRanks[a])
		b.record([]string{b.Algorithms[a].Label}, friedman.MeanRanks[a], ranks.Difference)
	}
	panel := chart.Panel{Ranks: ranks}
	if friedman.P >= stats.Level {
		panel.Note = "Friedman's test finds no difference (" + analysis.PClause(friedman.P) + ")"
	}
	b.add(panel)
}

// performanceProfile is that of Dolan and Moré. For objectives it shows the deviation instead of
// the ratio to the best, which has no meaning for negative ones.
func (b *builder) performanceProfile() {
	metric := b.metric()
	x := chart.Axis{Label: axisTitle(metric), Include: []float64{0}}
	if !analysis.IsDeviation(metric) {
		x = chart.Axis{Label: axisTitle(metric) + ", as a ratio to the least", Log: true}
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

func (b *builder) distance(metric string, i, a int) float64 {
	if analysis.IsDeviation(metric) {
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
