package race

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// belief is what the model knows of the mean scores of some groups of points.
type belief struct {
	means []float64
	// Each column of errors is one independent way in which the means may be off, against their own mean.
	errors *mat.Dense
}

// averages takes groups of equal size.
func (m *model) averages(groups [][][]float64) belief {
	count, size := len(groups), float64(len(groups[0]))
	b, covariances, explained := belief{errors: &mat.Dense{}}, mat.NewSymDense(count, nil), make([][]float64, count)
	for g, points := range groups {
		explained[g] = make([]float64, len(m.observations))
		for at := range points {
			points[at] = m.place(points[at])
			floats.AddScaled(explained[g], 1/size, m.row(points[at]))
		}
		b.means = append(b.means, m.mean+floats.Dot(explained[g], m.alpha.RawVector().Data))
		m.whiten(explained[g])
		for other, theirs := range groups[:g+1] {
			prior := 0.0
			for _, p := range points {
				for _, q := range theirs {
					value, _ := m.covariance(p, q)
					prior += value / (size * size)
				}
			}
			covariances.SetSym(g, other, prior-floats.Dot(explained[g], explained[other]))
		}
	}
	var eigen mat.EigenSym
	eigen.Factorize(covariances, true)
	eigen.VectorsTo(b.errors)
	for way, variance := range eigen.Values(nil) {
		column := mat.Col(nil, way, b.errors)
		floats.AddConst(-stat.Mean(column, nil), column)
		floats.Scale(math.Sqrt(max(0, variance)), column)
		b.errors.SetCol(way, column)
	}
	return b
}

// margin is how far a mean may be off at a level.
func (b belief) margin(group int, level float64) float64 {
	return distuv.UnitNormal.Quantile(1-level/2) * floats.Norm(b.errors.RawRowView(group), 2)
}

// draw returns means as they might be.
func (b belief) draw(random *rand.Rand) []float64 {
	ways, drawn := make([]float64, len(b.means)), make([]float64, len(b.means))
	for way := range ways {
		ways[way] = random.NormFloat64()
	}
	for group, mean := range b.means {
		drawn[group] = mean + floats.Dot(b.errors.RawRowView(group), ways)
	}
	return drawn
}
