package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

var performanceProfileKind = kind{Name: "performance-profile", Help: "The share of instances within a given distance of the best",
	Keys: performanceProfile{onLocalDeviation}}

type performanceProfile struct{ measured }

// draw follows Dolan and Moré, with the ratio to the best in the metric's own direction. A deviation
// is a distance from the best already.
func (k performanceProfile) draw(b *builder) {
	distances, x := k.distances(b)
	b.caption = fmt.Sprintf("Performance profile: the share of %d instances on which each algorithm stays within x. "+
		"A failure, or a time that missed its target, is never within.", len(b.Ranked))
	b.header = []string{"algorithm", "x", "share"}
	panel, end := chart.Panel{X: x, Y: chart.Axis{Label: "Share of instances", Include: []float64{0, 1}}}, math.Inf(-1)
	for a := range b.Algorithms {
		var own []float64
		for _, row := range distances {
			if !math.IsNaN(row[a]) {
				own = append(own, row[a])
			}
		}
		slices.Sort(own)
		s := b.series(a, chart.Steps)
		for at, d := range own {
			if at+1 == len(own) || own[at+1] > d {
				share := float64(at+1) / float64(len(b.Ranked))
				s.XY = append(s.XY, [2]float64{d, share})
				end = max(end, d)
				b.record(b.heeded[a], []string{s.Label}, d, share)
			}
		}
		panel.Series = append(panel.Series, s)
	}
	for at, s := range panel.Series {
		if s.XY != nil {
			panel.Series[at].XY = append(s.XY, [2]float64{end, s.XY[len(s.XY)-1][1]})
		}
	}
	if logX := b.figure.LogX; logX != nil && *logX {
		startOnLogAxis(panel.Series)
	}
	b.add(panel)
}

// startOnLogAxis moves the share that a curve has at 0 to the left of the least positive distance,
// since the best algorithm would have no curve otherwise.
func startOnLogAxis(curves []chart.Series) {
	start := math.Inf(1)
	for _, s := range curves {
		for _, point := range s.XY {
			if point[0] > 0 {
				start = min(start, point[0]/2)
			}
		}
	}
	if math.IsInf(start, 1) {
		return
	}
	for at, s := range curves {
		if first := slices.IndexFunc(s.XY, func(point [2]float64) bool { return point[0] > 0 }); first > 0 {
			curves[at].XY = s.XY[first-1:]
			curves[at].XY[0][0] = start
		}
	}
}

// distances has a row for each instance without a gap. Ratios need positive values, so with any
// other it holds differences.
func (k performanceProfile) distances(b *builder) ([][]float64, chart.Axis) {
	metric := k.metricFor(b)
	rows, positive := solvedValues(b, metric)
	if metric.Reference != nil {
		return rows, chart.Axis{Label: b.AxisTitle(metric), Include: []float64{0}}
	}
	for at, row := range rows {
		sense, best := b.SenseOn(metric, b.Ranked[at]), math.NaN()
		for _, v := range row {
			if math.IsNaN(best) || sense.Better(v, best) {
				best = v
			}
		}
		for a, v := range row {
			row[a] = math.Abs(v - best)
			if positive {
				row[a] = max(v/best, best/v)
			}
		}
	}
	if positive {
		return rows, chart.Axis{Label: b.AxisTitle(metric) + ": times worse than the best", Log: true}
	}
	return rows, chart.Axis{Label: b.AxisTitle(metric) + ": distance from the best", Include: []float64{0}}
}

// solvedValues holds NaN for a failure, and for an effort that missed its target.
func solvedValues(b *builder, metric *analysis.Metric) (rows [][]float64, positive bool) {
	positive = true
	for _, i := range b.Ranked {
		row := make([]float64, len(b.Algorithms))
		for a := range row {
			value := b.Value(metric, i, a)
			b.heed(a, value.Standing&^analysis.Failed)
			switch v := value.Number(analysis.AsItStands); {
			case b.Samples[i][a].Is(analysis.Failed), metric.Effort != "" && b.MissedTarget(i, a),
				metric.Basis == analysis.OnAttempts && b.Value(analysis.Solved, i, a).Number(analysis.AsItStands) < 1:
				row[a] = math.NaN()
			case metric.Effort != "":
				row[a] = max(v, least(metric.Effort))
			default:
				row[a] = v
				positive = positive && !(v <= 0)
			}
		}
		rows = append(rows, row)
	}
	return rows, positive
}
