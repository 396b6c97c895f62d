package tabu

import "math"

// scale is the unit of penalties and temperature: the recent mean size of the chosen scores. On a
// plateau that mean falls to nothing, and would switch both off just when the search needs them. So
// it has a floor, in proportion to the recent scores that were not zero.
type scale struct {
	unit   float64
	mean   float64 // of all scores
	stride float64 // of those that were not zero
}

const (
	scaleSpan    = 64       // the moves that a mean looks back on
	plateauFloor = 1.0 / 16 // in strides
	roundingSize = 1e-9     // in strides: a smaller score is a zero, but for rounding
)

func (s *scale) observe(score float64) {
	size := math.Abs(score)
	if s.stride == 0 {
		s.mean, s.stride = size, size
	}
	s.mean += (size - s.mean) / scaleSpan
	if size > roundingSize*s.stride {
		s.stride += (size - s.stride) / scaleSpan
	}
	s.unit = max(s.mean, plateauFloor*s.stride)
}
