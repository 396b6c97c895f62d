package figures

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

// runSeries returns a series for each chosen run on an instance, and records its points.
func (b *builder) runSeries(i int, mark chart.Mark, points func(*study.Run) [][2]float64) []chart.Series {
	var all []chart.Series
	for a, e := range b.Entries[i] {
		for at, run := range e.Runs {
			if b.figure.Seeds == nil && at > 0 || b.figure.Seeds != nil && !slices.Contains(b.figure.Seeds, run.Seed) || !analysis.Succeeded(run) {
				continue
			}
			s := b.series(a, mark)
			s.XY = points(run)
			for _, point := range s.XY {
				b.record([]string{b.Instances[i].Name, s.Label, strconv.FormatInt(run.Seed, 10)}, point[0], point[1])
			}
			if s.XY != nil {
				all = append(all, s)
			}
		}
	}
	return all
}

// withBestKnown adds a level line at the best-known value.
func (b *builder) withBestKnown(i int, all []chart.Series) []chart.Series {
	reference := b.Instances[i].BestKnown
	if reference == nil || all == nil {
		return all
	}
	first, last := math.Inf(1), math.Inf(-1)
	for _, s := range all {
		for _, point := range s.XY {
			if r := b.figure.XRange; point[0] > 0 && (r == nil || point[0] >= r[0] && point[0] <= r[1]) {
				first, last = min(first, point[0]), max(last, point[0])
			}
		}
	}
	return append(all, chart.Series{Label: "best known", Look: chart.Neutral, Mark: chart.Guide, XY: [][2]float64{{first, reference.Value}, {last, reference.Value}}})
}

func (b *builder) profiles() {
	b.caption = "Search profiles: the best objective so far, in single runs."
	b.header = []string{"instance", "algorithm", "seed", "seconds", "objective"}
	for i, instance := range b.Instances {
		x, column := chart.Axis{Label: b.timeTitle(i) + " (s)"}, 0
		if b.figure.Iterations {
			x, column, b.header[3] = chart.Axis{Label: "Iteration", Whole: true}, 1, "iteration"
		}
		all := b.runSeries(i, chart.Steps, func(run *study.Run) [][2]float64 {
			var points [][2]float64
			for _, point := range analysis.DetailOf(run).Trace {
				points = append(points, [2]float64{point[column], point[2]})
			}
			end := [2]float64{run.CPUSeconds, float64(run.Iterations)}
			if run.Budget.WallClock {
				end[0] = run.WallSeconds
			}
			return append(points, [2]float64{max(end[column], [2]float64{run.TimeToBest}[column]), *run.Objective})
		})
		b.add(chart.Panel{Title: instance.Name, X: x, Y: chart.Axis{Label: "Best objective"}, Series: b.withBestKnown(i, all)})
	}
}

func (b *builder) recorded(run *study.Run) [][2]float64 {
	return analysis.DetailOf(run).Series[b.figure.Series]
}

func (b *builder) trajectories() {
	b.caption = fmt.Sprintf("The series “%s” of single runs. A long series is sampled evenly.", b.figure.Series)
	b.header = []string{"instance", "algorithm", "seed", "x", b.figure.Series}
	for i, instance := range b.Instances {
		all := b.runSeries(i, chart.Line, b.recorded)
		if b.figure.Series == "current" {
			all = b.withBestKnown(i, all)
		}
		b.add(chart.Panel{Title: instance.Name, X: chart.Axis{Label: "Iteration", Whole: true}, Y: chart.Axis{Label: b.figure.Series}, Series: all})
	}
}

func (b *builder) scatter() {
	if b.figure.Series == "" {
		b.scatterInstances()
		return
	}
	b.caption = fmt.Sprintf("The series “%s” of single runs, with Pearson's correlation r.", b.figure.Series)
	b.header = []string{"instance", "algorithm", "seed", "x", "y"}
	for i, instance := range b.Instances {
		all := b.runSeries(i, chart.Points, b.recorded)
		b.add(chart.Panel{Title: instance.Name, Note: describeCorrelations(all), X: chart.Axis{Label: "x"}, Y: chart.Axis{Label: "y"}, Series: all})
	}
}

func describeCorrelations(all []chart.Series) string {
	var parts []string
	for _, s := range all {
		if r := analysis.Correlation(s.XY); !math.IsNaN(r) {
			parts = append(parts, fmt.Sprintf("%s: r\u00a0=\u00a0%.2f", s.Label, r))
		}
	}
	return strings.Join(parts, "; ")
}

func (b *builder) scatterInstances() {
	metric, against := b.metric(), b.figure.Against
	b.caption, b.header = "Each point is an instance; r is Pearson's correlation.", []string{"instance", "algorithm", against, metric}
	panel := chart.Panel{X: chart.Axis{Label: axisTitle(against)}, Y: chart.Axis{Label: axisTitle(metric)}}
	for a := range b.Algorithms {
		s := b.series(a, chart.Points)
		for i, instance := range b.Instances {
			x, isFact := instance.Facts[against]
			if !isFact {
				x = b.Value(against, i, a)
			}
			if y := b.Value(metric, i, a); !math.IsNaN(x + y) {
				s.XY = append(s.XY, [2]float64{x, y})
				b.record([]string{instance.Name, s.Label}, x, y)
			}
		}
		panel.Series = append(panel.Series, s)
	}
	panel.Note = describeCorrelations(panel.Series)
	b.add(panel)
}
