package stats

import (
	"math"
	"math/rand/v2"
	"slices"

	descriptive "github.com/montanaflynn/stats"
)

const resamples = 2000

// Bootstrap holds the column means of resampled rows. Its seed is fixed, so a report comes out the
// same each time.
type Bootstrap struct{ means [][]float64 }

// NewBootstrap resamples a row for each instance, with a column for each algorithm.
func NewBootstrap(rows [][]float64) Bootstrap {
	if len(rows) < 2 {
		return Bootstrap{}
	}
	random, means := rand.New(rand.NewPCG(1, 2)), make([][]float64, resamples)
	for r := range means {
		means[r] = make([]float64, len(rows[0]))
		for range rows {
			for j, v := range rows[random.IntN(len(rows))] {
				means[r][j] += v / float64(len(rows))
			}
		}
	}
	return Bootstrap{means}
}

// Interval returns the 95% percentile interval for the mean of column a less that of column b. It is
// NaN for fewer than two rows.
func (s Bootstrap) Interval(a, b int) (low, high float64) {
	differences := make([]float64, len(s.means))
	for r, means := range s.means {
		differences[r] = means[a] - means[b]
	}
	slices.Sort(differences) // each quantile sorts a copy, which is then quick
	return Quantile(differences, Level/2), Quantile(differences, 1-Level/2)
}

// Quantile is R's default (type 7), for p above 0. It is NaN for no values.
func Quantile(values []float64, p float64) float64 {
	q, err := descriptive.Percentile(values, 100*p)
	if err != nil {
		return math.NaN()
	}
	return q
}

// Mean is NaN for no values.
func Mean(values []float64) float64 {
	mean, _ := descriptive.Mean(values)
	return mean
}
