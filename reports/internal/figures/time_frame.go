package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// timeFrame is the stretch of time that some curves share.
type timeFrame struct {
	from, until float64
	least       float64 // stands in for 0
	unit        string  // of the notes, with its space
}

// newTimeFrame leaves out what would squeeze the curves on a log axis: lone early hits, and most of a long wait for a limit.
func newTimeFrame(goals []goal, effort analysis.Effort, figure study.Figure) timeFrame {
	const fewestHits, earlyShare, longestWait = 3, 20, 10
	f, hasZero := timeFrame{least: least(effort), unit: " " + string(effort)}, false
	if effort == analysis.Seconds {
		f.unit = "\u00a0s"
	}
	first, bulk, last, horizon := math.Inf(1), math.Inf(1), 0.0, 0.0
	for _, g := range goals {
		for _, timing := range g.timings {
			hits := timing.Times.Reached()
			if h := timing.Horizon(); !math.IsInf(h, 1) {
				horizon = max(horizon, h)
			}
			zeros, _ := slices.BinarySearch(hits, f.least) // too quick for the clock; they become an arrow
			if hits, hasZero = hits[zeros:], hasZero || zeros > 0; len(hits) > 0 {
				first, last = min(first, hits[0]), max(last, hits[len(hits)-1])
			}
			if len(hits) >= fewestHits {
				bulk = min(bulk, hits[max(1, len(hits)/earlyShare)])
			}
		}
	}
	switch {
	case last == 0 && hasZero:
		first, last = f.least, f.least
	case last == 0: // the axis then shows how long the runs tried
		f.until = cmp.Or(horizon, 1)
		f.from = f.until / longestWait
		return f
	}
	f.from, f.until = first, max(last, min(horizon, longestWait*last))
	switch {
	case figure.XRange != nil:
		f.from, f.until = min(first, max(f.least, figure.XRange[0])), max(last, min(horizon, figure.XRange[1]))
	case figure.LogX != nil && !*figure.LogX:
		f.until = max(last, min(horizon, 1.25*last))
	case !math.IsInf(bulk, 1):
		if edge := roundDown(bulk / max(1.5, math.Pow(last/bulk, 0.15))); first < edge/max(3, math.Pow(last/bulk, 0.25)) {
			f.from = edge
		}
	}
	return f
}

// roundDown goes to 1, 2 or 5 times a power of ten.
func roundDown(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, digit := range []float64{5, 2} {
		if v >= digit*power {
			return text.Tidy(digit * power)
		}
	}
	return power
}

func (f timeFrame) panel(title string, x chart.Axis, series []chart.Series) chart.Panel {
	x.Log, x.Include = true, []float64{f.from, f.until}
	if f.note(series) != "" { // room for the arrow
		x.Include[0] /= math.Pow(f.until/f.from, 0.03)
	}
	return chart.Panel{Title: title, X: x, Y: chart.Axis{Label: "Probability", Include: []float64{0, 1}}, Series: series}
}

// fill gives a series its hits. It returns an arrow for those before the frame.
func (f timeFrame) fill(s *chart.Series, times stats.RunTimes) chart.Series {
	early := chart.Series{Look: s.Look, Mark: chart.AtMost}
	for _, point := range curvePoints(times) {
		if point[0] = max(point[0], f.least); point[0] < f.from {
			early.XY = [][2]float64{{f.from, point[1]}}
		} else {
			s.XY = append(s.XY, point)
		}
	}
	s.XY = thinned(s.XY)
	return early
}

// note is empty unless some hits lie before the frame.
func (f timeFrame) note(series []chart.Series) string {
	if !slices.ContainsFunc(series, func(s chart.Series) bool { return s.Mark == chart.AtMost && s.XY != nil }) {
		return ""
	}
	return "An arrow stands for hits before " + text.Number(f.from) + f.unit
}

func curvePoints(times stats.RunTimes) (points [][2]float64) {
	for rank, time := range times.Reached() {
		points = append(points, [2]float64{time, times.Probability(rank)})
	}
	return points
}

// thinned keeps as many points as print can tell apart, and more in the tails, where they lie far apart.
func thinned[Point any](points []Point) []Point {
	const most = 1000
	if len(points) <= most {
		return points
	}
	var kept []Point
	for at := 0; at < len(points); at += max(1, min(len(points)/most, min(at, len(points)-1-at)/20)) {
		kept = append(kept, points[at])
	}
	return kept
}
