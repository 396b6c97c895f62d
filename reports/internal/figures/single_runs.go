package figures

import (
	"math"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

// singleRuns is the key of the figures that draw runs one by one.
type singleRuns struct {
	Seeds []int64 `json:"seeds" help:"The runs to draw one by one"`
}

// recordedSeries is the keys of the figures that draw what a solver records.
type recordedSeries struct {
	Series string `json:"series" help:"A series that the solver records, such as current"`
	singleRuns
}

func (k recordedSeries) points(run analysis.Run) [][2]float64 {
	return run.Details().Series[k.Series]
}

// runSeries returns a series for each chosen run on an instance, and records its points.
func (k singleRuns) runSeries(b *builder, i int, mark chart.Mark, points func(analysis.Run) [][2]float64) []chart.Series {
	var all []chart.Series
	for a, e := range b.Samples[i] {
		typical := b.typicalRun(i, a)
		for at, run := range e.Runs {
			if k.Seeds == nil && at != typical || k.Seeds != nil && !slices.Contains(k.Seeds, run.Seed) {
				continue
			}
			if b.heed(a, run.Objective.Standing); run.Is(analysis.Failed) {
				continue
			}
			s := b.series(a, mark)
			s.XY = points(run)
			for _, point := range s.XY {
				b.record(analysis.Measured, []string{b.Instances[i].Name, s.Label, strconv.FormatInt(run.Seed, 10)}, point[0], point[1])
			}
			if s.XY != nil {
				all = append(all, s)
			}
		}
	}
	return all
}

// typicalRun is the place of the lowest seed, or of the best, worst or middle one if `aggregate` says so.
func (b *builder) typicalRun(i, a int) int {
	costs := b.SeedCosts(i, a)
	place, ranked := map[study.Aggregate]int{study.Best: 0, study.Median: (len(costs) - 1) / 2, study.Worst: len(costs) - 1}[b.Aggregate]
	if !ranked || len(costs) == 0 {
		return 0
	}
	return slices.Index(costs, slices.Sorted(slices.Values(costs))[place])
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
	return append(all, chart.Series{Label: "best known", Look: chart.Neutral, Mark: chart.Guide,
		XY: [][2]float64{{first, reference.Value}, {last, reference.Value}}})
}
