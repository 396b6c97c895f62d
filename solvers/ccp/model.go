package ccp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances/ccp"
)

// grid rounds numbers to multiples of a power of two, chosen so that every sum of them is exact.
// Incremental values then never drift, and two ways to compute one delta give the same bits.
type grid float64

// gridFor returns the finest grid on which sums up to a few times total are exact.
func gridFor(total float64) grid {
	_, exponent := math.Frexp(max(total, 1e-280))
	return grid(math.Ldexp(1, exponent-50))
}

func (g grid) round(v float64) float64 { return math.RoundToEven(v/float64(g)) * float64(g) }

// model is the part of an instance that every solver needs in the same form.
type model struct {
	n, p         int
	weight       []float64
	lower, upper []float64
	edges        []ccp.Edge
	benefits     grid
	total        float64 // of all benefits
	handover     bool
}

func newModel(in *ccp.Instance) *model {
	m := &model{n: len(in.Weights), p: len(in.Upper), edges: in.Edges, handover: in.Handover}
	totalWeight := floats.Sum(in.Weights)
	weights := gridFor(totalWeight)
	for _, w := range in.Weights {
		m.weight = append(m.weight, weights.round(w))
	}
	// Half of the evaluator's slack admits loads that sit exactly on a limit, in spite of rounding.
	for k := range m.p {
		m.lower = append(m.lower, weights.round(in.Lower[k]*(1-ccp.Slack/2)))
		m.upper = append(m.upper, weights.round(min(in.Upper[k], 2*totalWeight)*(1+ccp.Slack/2)))
	}
	magnitude := 0.0
	for _, e := range in.Edges {
		magnitude += math.Abs(e.Benefit)
	}
	m.benefits = gridFor(magnitude)
	if m.handover {
		for _, e := range in.Edges {
			m.total += m.benefits.round(e.Benefit)
		}
	}
	return m
}

// objective turns the benefit inside clusters into the instance's own objective.
func (m *model) objective(benefit float64) float64 {
	if m.handover {
		return m.total - benefit
	}
	return benefit
}

// violation returns how far a load lies outside the limits of cluster k.
func (m *model) violation(k int, load float64) float64 {
	if load > m.upper[k] {
		return load - m.upper[k]
	}
	if load < m.lower[k] {
		return m.lower[k] - load
	}
	return 0
}

// graph holds the benefits for fast access: as rows of neighbours when they are sparse, and as a
// matrix when they are dense or the matrix is small.
type graph[T int32 | float64] struct {
	n         int
	matrix    []T
	start     []int // row i is neighbour[start[i]:start[i+1]], sorted; nil for a dense graph
	neighbour []int32
	value     []T
}

func newGraph[T int32 | float64](m *model, convert func(float64) T) *graph[T] {
	const smallMatrix, denseShare = 1 << 20, 1.0 / 8
	n := m.n
	g := &graph[T]{n: n}
	dense := float64(2*len(m.edges)) > denseShare*float64(n)*float64(n)
	if dense || n*n <= smallMatrix {
		g.matrix = make([]T, n*n)
		for _, e := range m.edges {
			v := convert(e.Benefit)
			g.matrix[int(e.I)*n+int(e.J)], g.matrix[int(e.J)*n+int(e.I)] = v, v
		}
	}
	if dense {
		return g
	}
	g.start = make([]int, n+1)
	for _, e := range m.edges {
		g.start[e.I+1]++
		g.start[e.J+1]++
	}
	for i := range n {
		g.start[i+1] += g.start[i]
	}
	g.neighbour, g.value = make([]int32, g.start[n]), make([]T, g.start[n])
	next := slices.Clone(g.start)
	for _, e := range m.edges {
		v := convert(e.Benefit)
		g.neighbour[next[e.I]], g.value[next[e.I]] = e.J, v
		g.neighbour[next[e.J]], g.value[next[e.J]] = e.I, v
		next[e.I]++
		next[e.J]++
	}
	return g
}

func (g *graph[T]) sparse() bool { return g.start != nil }

func (g *graph[T]) denseRow(i int) []T { return g.matrix[i*g.n : (i+1)*g.n] }

func (g *graph[T]) sparseRow(i int) ([]int32, []T) {
	from, to := g.start[i], g.start[i+1]
	return g.neighbour[from:to], g.value[from:to]
}

// between returns the benefit of a pair.
func (g *graph[T]) between(i, j int) T {
	if g.matrix != nil {
		return g.matrix[i*g.n+j]
	}
	return g.search(i, j)
}

func (g *graph[T]) search(i, j int) T {
	neighbours, values := g.sparseRow(i)
	if at, found := slices.BinarySearch(neighbours, int32(j)); found {
		return values[at]
	}
	return 0
}
