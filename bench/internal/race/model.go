package race

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// observation is what the runs say of a point.
type observation struct {
	positions []float64
	score     float64 // the mean over its runs; lower is better
	runs      float64
}

// model is a Gaussian process over the space, with a Matérn 5/2 kernel and a weight for each
// dimension (Rasmussen and Williams, 2006, sections 4.2 and 5.4). It pools the runs of like points,
// so that a single noisy run tells something, and learns which dimensions are idle.
type model struct {
	space     Space
	unordered []bool // by dimension
	// logs holds the logarithms of each dimension's weight, then of the variances of the signal and
	// of one run.
	logs         []float64
	observations []observation
	weights      []float64
	mean         float64
	lower        *mat.TriDense // the Cholesky factor of the covariances
	alpha        *mat.VecDense
}

// The prior takes a dimension to change the score slowly, until the runs show otherwise.
const (
	priorWeight, priorWeightSpread = 0.3, 2.0
	// In a space of more dimensions, each is taken to matter less, or no two points would seem alike.
	usualDimensions         = 15
	priorSignal, priorNoise = 2.0, 0.1
	priorVarianceSpread     = 1.5
	// roughness is the share of a run's variance that repeated runs do not remove. It stands for
	// what the smooth model misses.
	roughness = 0.05
)

func newModel(space Space) *model {
	m := &model{space: space}
	for _, d := range space {
		m.unordered = append(m.unordered, d.unordered())
	}
	m.logs = m.prior()
	return m
}

func (m *model) prior() []float64 {
	weight := priorWeight * min(1, usualDimensions/m.space.freedom())
	return append(slices.Repeat([]float64{math.Log(weight)}, len(m.space)), math.Log(priorSignal), math.Log(priorNoise))
}

// odds says how often a step should change each dimension: more often if it matters, and at times if it seems idle.
func (m *model) odds() []float64 {
	odds := make([]float64, len(m.space))
	for at, d := range m.space {
		if len(d.Choices) != 1 {
			odds[at] = math.Cbrt(m.weights[at])
		}
	}
	return odds
}

func (m *model) signal() float64 { return m.weights[len(m.space)] }

func (m *model) noise(runs float64) float64 {
	return m.weights[len(m.space)+1]*(1/runs+roughness) + 1e-6
}

// apart is the squared distance in one dimension.
func (m *model) apart(dimension int, a, b float64) float64 {
	const unlike = 0.5
	if m.unordered[dimension] && a != b {
		return unlike
	}
	return (a - b) * (a - b)
}

// place returns positions as the model takes them. An inactive number counts as lying in the middle, and an inactive choice
// as one more choice.
func (m *model) place(positions []float64) []float64 {
	placed := slices.Clone(positions)
	for d, position := range placed {
		if math.IsNaN(position) && m.unordered[d] {
			placed[d] = -1
		} else if math.IsNaN(position) {
			placed[d] = 0.5
		}
	}
	return placed
}

// covariance also returns its derivative by the weighted squared distance.
func (m *model) covariance(a, b []float64) (value, slope float64) {
	squared := 0.0
	for d, weight := range m.weights[:len(a)] {
		squared += weight * m.apart(d, a[d], b[d])
	}
	r := math.Sqrt(5 * squared)
	decay := m.signal() * math.Exp(-r)
	return (1 + r + r*r/3) * decay, -5.0 / 6 * (1 + r) * decay
}

// fit takes some steps of resilient propagation towards the most probable weights. It starts from
// those of the last fit, so few are needed.
func (m *model) fit(observations []observation, steps int) {
	const firstStep, grow, shrink, widest = 0.3, 1.3, 0.5, 7.0
	m.observations, m.mean = slices.Clone(observations), 0
	for at, o := range observations {
		m.observations[at].positions = m.place(o.positions)
		m.mean += o.score / float64(len(observations))
	}
	sizes, last := slices.Repeat([]float64{firstStep}, len(m.logs)), make([]float64, len(m.logs))
	for range steps {
		gradient := m.gradient(m.factorise())
		for at, g := range gradient {
			if g*last[at] > 0 {
				sizes[at] *= grow
			} else if g*last[at] < 0 {
				sizes[at] *= shrink
			}
			m.logs[at] = min(max(m.logs[at]+math.Copysign(sizes[at], g), -widest), widest)
		}
		last = gradient
	}
	m.factorise()
}

func (m *model) factorise() *mat.Cholesky {
	m.weights = m.weights[:0]
	for _, log := range m.logs {
		m.weights = append(m.weights, math.Exp(log))
	}
	n := len(m.observations)
	covariances, residuals := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for i, a := range m.observations {
		for j, b := range m.observations[:i] {
			value, _ := m.covariance(a.positions, b.positions)
			covariances.SetSym(i, j, value)
		}
		covariances.SetSym(i, i, m.signal()+m.noise(a.runs))
		residuals.SetVec(i, a.score-m.mean)
	}
	var factors mat.Cholesky
	for jitter := 1e-6; !factors.Factorize(covariances); jitter *= 10 {
		for i := range n {
			covariances.SetSym(i, i, covariances.At(i, i)+jitter)
		}
	}
	m.lower, m.alpha = &mat.TriDense{}, &mat.VecDense{}
	factors.LTo(m.lower)
	_ = factors.SolveVecTo(m.alpha, residuals) // it warns of a poor condition, and solves all the same
	return &factors
}

// gradient is that of the logarithm of the posterior density, by logs.
func (m *model) gradient(factors *mat.Cholesky) []float64 {
	var inverse mat.SymDense
	_ = factors.InverseTo(&inverse) // as above
	dimensions, gradient := len(m.space), make([]float64, len(m.logs))
	for i, a := range m.observations {
		for j, b := range m.observations[:i] {
			pull := m.alpha.AtVec(i)*m.alpha.AtVec(j) - inverse.At(i, j)
			value, slope := m.covariance(a.positions, b.positions)
			for d := range dimensions {
				gradient[d] += pull * slope * m.weights[d] * m.apart(d, a.positions[d], b.positions[d])
			}
			gradient[dimensions] += pull * value
		}
		pull := (m.alpha.AtVec(i)*m.alpha.AtVec(i) - inverse.At(i, i)) / 2
		gradient[dimensions] += pull * m.signal()
		gradient[dimensions+1] += pull * m.noise(a.runs)
	}
	for at, centre := range m.prior() {
		spread := priorWeightSpread
		if at >= dimensions {
			spread = priorVarianceSpread
		}
		gradient[at] -= (m.logs[at] - centre) / (spread * spread)
	}
	return gradient
}

// expect returns the score that the model expects at a point.
func (m *model) expect(positions []float64) float64 { return m.predict(positions, 0) }

// predict returns the expected score, less hope times its standard deviation.
func (m *model) predict(positions []float64, hope float64) float64 {
	row := m.row(m.place(positions))
	expected := m.mean + floats.Dot(row, m.alpha.RawVector().Data)
	if hope == 0 {
		return expected
	}
	m.whiten(row)
	return expected - hope*math.Sqrt(max(0, m.signal()-floats.Dot(row, row)))
}

// row returns the covariances of a placed point with the observations.
func (m *model) row(placed []float64) []float64 {
	row := make([]float64, len(m.observations))
	for i, o := range m.observations {
		row[i], _ = m.covariance(placed, o.positions)
	}
	return row
}

// whiten changes a row so that its square is the variance which the observations explain.
func (m *model) whiten(row []float64) {
	blas64.Trsv(blas.NoTrans, m.lower.RawTriangular(), blas64.Vector{N: len(row), Inc: 1, Data: row})
}
