package radar

import "math"

// functions evaluates φ₁ … φₘ. Each term is the cosine of a difference of two partial sums of x, so
// n sines and cosines serve all of them. Function m + i is −φᵢ.
type functions struct {
	n, m      int
	sin, cos  []float64 // of the partial sums, from the empty one
	values    []float64
	byPartial []float64
}

func newFunctions(n int) *functions {
	return &functions{n: n, m: 2*n - 1, sin: make([]float64, n+1), cos: make([]float64, n+1),
		values: make([]float64, 2*n-1), byPartial: make([]float64, n+1)}
}

// at evaluates all functions, and returns the largest value and its function.
func (f *functions) at(x []float64) (largest float64, active int) {
	sum := 0.0
	f.cos[0] = 1
	for k, v := range x {
		sum += v
		f.sin[k+1], f.cos[k+1] = math.Sincos(sum)
	}
	for r := range f.values {
		value := float64(r%2) / 2
		for j := (r+1)/2 + 1; j <= f.n; j++ {
			k := max(r+1-j, j-r-1)
			value += float64(f.cos[j]*f.cos[k]) + float64(f.sin[j]*f.sin[k])
		}
		if f.values[r] = value; value > largest {
			largest, active = value, r
		} else if -value > largest {
			largest, active = -value, f.m+r
		}
	}
	return largest, active
}

// value returns one of the 2m functions at the last point.
func (f *functions) value(r int) float64 {
	if r >= f.m {
		return -f.values[r-f.m]
	}
	return f.values[r]
}

// addGradient adds a multiple of one function's gradient at the last point to the one being summed.
func (f *functions) addGradient(r int, weight float64) {
	if r >= f.m {
		r, weight = r-f.m, -weight
	}
	for j := (r+1)/2 + 1; j <= f.n; j++ {
		k := max(r+1-j, j-r-1)
		slope := float64(weight * (float64(f.sin[j]*f.cos[k]) - float64(f.cos[j]*f.sin[k])))
		f.byPartial[j] -= slope
		f.byPartial[k] += slope
	}
}

// takeGradient writes the summed gradient, and starts a new sum.
func (f *functions) takeGradient(gradient []float64) {
	sum := 0.0
	for k := f.n; k > 0; k-- {
		sum += f.byPartial[k]
		gradient[k-1] = sum
	}
	clear(f.byPartial)
}
