package radar

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// The β with which a descent begins.
const (
	blunt = 2  // smooths the small valleys away, which suits a start that is little better than random
	sharp = 32 // smooths by a few hundredths only, which suits a start that is already in a good valley
)

// descent minimises a smooth stand-in for the maximum, (1/β) ln Σ exp(±βφ), by BFGS for ever larger
// β. It does not use gonum's optimize, which evaluates on other threads, off the run's clock. All
// functions have the period 2π, so it need not heed the bounds.
type descent struct {
	*search
	sharpness                                    float64
	weights                                      []float64
	gradient, previous, direction, moved, pushed []float64
	inverse                                      [][]float64 // of the Hessian
}

func newDescent(s *search) *descent {
	vector := func() []float64 { return make([]float64, s.n) }
	d := &descent{search: s, weights: make([]float64, s.m), gradient: vector(), previous: vector(),
		direction: vector(), moved: vector(), pushed: vector()}
	for range s.n {
		d.inverse = append(d.inverse, vector())
	}
	return d
}

// from begins with the given β. It gives up on the way if the point is plainly not going to beat the
// best one.
func (d *descent) from(x []float64, sharpness float64) {
	for k, row := range d.inverse { // what one β teaches of the curvature serves the next
		clear(row)
		row[k] = 1 / float64(2*d.n)
	}
	for d.sharpness = sharpness; d.sharpness < 1e7 && !d.run.Expired(); d.sharpness *= 4 {
		d.minimise(x)
		for k, v := range x {
			x[k] = v - float64(2*math.Pi*math.Floor(v/(2*math.Pi)))
		}
		value, _ := d.at(x)
		if d.run.OfferReal(value, x); !d.run.Improves(value - 1.5/d.sharpness) {
			return
		}
	}
}

// smooth also leaves each function's share of the gradient in weights.
func (d *descent) smooth(x []float64) float64 {
	d.run.Count(1)
	largest, _ := d.at(x)
	total := 0.0
	for r, v := range d.values {
		up, down := fadingExp(d.sharpness*(v-largest)), fadingExp(d.sharpness*(-v-largest))
		d.weights[r], total = up-down, total+up+down
	}
	floats.Scale(1/total, d.weights)
	return largest + math.Log(total)/d.sharpness
}

func fadingExp(x float64) float64 {
	if x < -20 {
		return 0
	}
	return math.Exp(x)
}

func (d *descent) findGradient() {
	for r, weight := range d.weights {
		if weight != 0 {
			d.addGradient(r, weight)
		}
	}
	d.takeGradient(d.gradient)
}

func (d *descent) minimise(x []float64) {
	value := d.smooth(x)
	d.findGradient()
	for step := 0; step < 20*d.n && (d.n < 30 || !d.run.Expired()); step++ {
		for k, row := range d.inverse {
			d.direction[k] = -floats.Dot(row, d.gradient)
		}
		slope, length := floats.Dot(d.direction, d.gradient), 1.0
		if slope > -1e-4/d.sharpness/math.Sqrt(d.sharpness) {
			return
		}
		next := d.smooth(floats.AddScaledTo(d.trial, x, length, d.direction))
		for ; next > value+length*slope/1e4; next = d.smooth(floats.AddScaledTo(d.trial, x, length, d.direction)) {
			if length /= 3; length < 1e-9 {
				return
			}
		}
		copy(x, d.trial)
		copy(d.previous, d.gradient)
		d.findGradient()
		d.update(floats.ScaleTo(d.moved, length, d.direction), floats.SubTo(d.previous, d.gradient, d.previous))
		value = next
	}
}

// update is the BFGS formula for a step s that changed the gradient by y.
func (d *descent) update(s, y []float64) {
	curvature := floats.Dot(s, y)
	if curvature <= 1e-18 {
		return
	}
	for k, row := range d.inverse {
		d.pushed[k] = floats.Dot(row, y)
	}
	along := (1 + floats.Dot(y, d.pushed)/curvature) / curvature
	for k, row := range d.inverse {
		floats.AddScaled(row, along*s[k]-d.pushed[k]/curvature, s)
		floats.AddScaled(row, -s[k]/curvature, d.pushed)
	}
}
