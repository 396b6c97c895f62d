package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Line is a least-squares fit.
type Line struct {
	Intercept, Slope float64
	Low, High        float64 // the slope's interval, as R's confint(lm(y ~ x)); NaN for two points
}

// FitLine fails unless x has two different values.
func FitLine(x, y []float64, level float64) (line Line, ok bool) {
	if len(x) == 0 || slices.Min(x) == slices.Max(x) {
		return Line{math.NaN(), math.NaN(), math.NaN(), math.NaN()}, false
	}
	line.Intercept, line.Slope = stat.LinearRegression(x, y, nil, false)
	residual, n, reach := 0.0, float64(len(x)), math.NaN()
	for at := range x {
		residual += math.Pow(y[at]-line.Intercept-line.Slope*x[at], 2)
	}
	if n > 2 {
		reach = distuv.StudentsT{Sigma: 1, Nu: n - 2}.Quantile(1-level/2) * math.Sqrt(residual/(n-2)/(n*stat.PopVariance(x, nil)))
	}
	line.Low, line.High = line.Slope-reach, line.Slope+reach
	return line, true
}
