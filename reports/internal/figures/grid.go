package figures

import (
	"math"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// grid is the keys of the figures that show a metric over the parameters of a grid.
type grid struct {
	measured
	Parameters []string `json:"parameters" help:"The grid's parameters to draw"`
}

func (grid) namesNoAlgorithm() {}

func (k grid) check(c *layout.Check, f study.Figure) {
	k.measured.check(c, f)
	varied := c.Varied(c.SelectAlgorithms(f.Algorithms))
	for _, name := range k.Parameters {
		if !slices.Contains(varied, name) {
			c.Lacksf("algorithms", "parameters", "no grid varies `%s`: %s", name, text.Suggest(name, varied))
		}
	}
}

func (k grid) parameters(section *study.Section, f study.Figure) []string {
	if k.Parameters != nil {
		return k.Parameters
	}
	return section.Varied(section.SelectAlgorithms(f.Algorithms))
}

func valueOf(algorithm study.Algorithm, parameter string) (string, bool) {
	for _, setting := range algorithm.Point {
		if setting.Name == parameter {
			return setting.Value, true
		}
	}
	return "", false
}

// levels returns the grids that vary a parameter, and its values in them.
func (b *builder) levels(parameter string) (grids, values []string) {
	for _, algorithm := range b.Algorithms {
		value, varied := valueOf(algorithm, parameter)
		if varied && !slices.Contains(grids, algorithm.Sweep) {
			grids = append(grids, algorithm.Sweep)
		}
		if varied && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return grids, values
}

// results returns the metric of each configuration of a grid that has the given settings.
func (b *builder) results(metric *analysis.Metric, grid string, settings ...study.Setting) (results []analysis.Value) {
	for a, algorithm := range b.Algorithms {
		if algorithm.Sweep == grid && !slices.ContainsFunc(settings, func(s study.Setting) bool { return !slices.Contains(algorithm.Point, s) }) {
			results = append(results, b.Summary(metric, a))
			b.heed(a, results[len(results)-1].Standing)
		}
	}
	return results
}

// recordMean records the mean of some configurations, and returns it. It is NaN if one of them failed.
func (b *builder) recordMean(names []string, results []analysis.Value) float64 {
	mean := analysis.Mean(results)
	if mean.Defined() || mean.Is(analysis.Failed) {
		b.record(mean.Standing, names, mean.Number(analysis.AsItStands))
	}
	return mean.Number(analysis.AsItStands)
}

// parameterAxis places values by their size if all are numbers, and else one after the other.
func parameterAxis(parameter string, values []string) (places []float64, axis chart.Axis) {
	axis.Label = parameter
	for _, value := range values {
		number, err := strconv.ParseFloat(value, 64)
		places = append(places, number)
		if err != nil {
			axis.Categories = values
		}
	}
	for at := range axis.Categories {
		places[at] = float64(at)
	}
	axis.Whole = !slices.ContainsFunc(places, func(x float64) bool { return x != math.Trunc(x) })
	return places, axis
}
