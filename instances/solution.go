package instances

import (
	"fmt"
	"math"
)

// Solution is a solution in its problem's encoding. Most encodings hold whole numbers only.
type Solution []float64

// Indices checks that the solution has length entries, each a whole number below limit.
func (s Solution) Indices(length, limit int) ([]int, error) {
	if len(s) != length {
		return nil, fmt.Errorf("the solution has %d entries, but the instance needs %d", len(s), length)
	}
	indices := make([]int, length)
	for i, v := range s {
		if v != math.Trunc(v) || v < 0 || v >= float64(limit) {
			return nil, fmt.Errorf("entry %d of the solution is %v, but must be a whole number from 0 to %d", i, v, limit-1)
		}
		indices[i] = int(v)
	}
	return indices, nil
}

// Sum adds numbers with Neumaier's compensation, so that an objective's last digits do not depend
// on the order of its terms.
type Sum struct{ total, lost float64 }

// Add adds a term.
func (s *Sum) Add(term float64) {
	total := s.total + term
	if math.Abs(s.total) >= math.Abs(term) {
		s.lost += s.total - total + term
	} else {
		s.lost += term - total + s.total
	}
	s.total = total
}

// Value returns the sum so far.
func (s *Sum) Value() float64 { return s.total + s.lost }
