package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// curveAggregate is the median, unless the spec or the figure names another. A mean has no value
// until every seed has a solution.
func (b *builder) curveAggregate() study.Aggregate {
	return cmp.Or(b.figure.Aggregate, b.part.Aggregate, study.Median)
}

// sampled returns the efforts at which to draw courses: all their changes, or an even choice of them
// together with even steps on either kind of axis; and their end.
func sampled(courses ...analysis.Course) []float64 {
	const most = 100
	var changes []float64
	end := 0.0
	for _, course := range courses {
		changes, end = append(changes, course.Changes()...), max(end, course.End)
	}
	slices.Sort(changes)
	changes = slices.Compact(changes)
	if len(changes) <= 3*most {
		return slices.Compact(append(changes, end))
	}
	efforts := []float64{end}
	for at := range most {
		share := float64(at) / most
		efforts = append(efforts, changes[at*len(changes)/most], share*end, changes[1]*math.Pow(end/changes[1], share))
	}
	slices.Sort(efforts)
	return slices.Compact(efforts)
}

// addStep adds a point with its band to a series, once the point has a value.
func (b *builder) addStep(s *chart.Series, standing analysis.Standing, names []string, x float64, spread analysis.Quartiles) {
	if math.IsInf(spread.Centre, 0) {
		return
	}
	low, high := min(spread.Low, spread.High), max(spread.Low, spread.High)
	s.XY = append(s.XY, [2]float64{x, spread.Centre})
	s.Band = append(s.Band, [3]float64{x, low, high})
	b.record(standing, names, x, spread.Centre, low, high)
}

// noteFailures says how a figure of curves treats them.
func (b *builder) noteFailures() {
	if failed := b.Count().Failed; failed > 0 {
		b.caption += fmt.Sprintf(" %s failed, and count as never having a solution.", words.Count(failed, "run"))
	}
}
