package chart

import (
	"math"
	"slices"
)

// Clip drops the points outside a range of x. Lines and bands go on up to its edges.
func (p *Panel) Clip(from, until float64) {
	var clipped []Series
	for _, s := range p.Series {
		stub := Series{Look: s.Look, Mark: Unmarked} // no marker, since an edge is no data
		if s.Mark == Guide {
			stub.Mark = Guide
		}
		for at := 1; at < len(s.XY) && s.Mark.joins(); at++ {
			left, right := s.XY[at-1], s.XY[at]
			if left[0] >= from && right[0] <= until || right[0] <= from || left[0] >= until || left[0] >= right[0] {
				continue
			}
			start, end := max(left[0], from), min(right[0], until)
			stub.XY = [][2]float64{{start, p.between(s.Mark, left, right, start)}, {end, p.between(s.Mark, left, right, end)}}
			if s.Mark == Steps && end == right[0] {
				stub.XY = append(stub.XY, right)
			}
			clipped = append(clipped, stub)
		}
		s.XY = slices.DeleteFunc(slices.Clone(s.XY), func(point [2]float64) bool { return point[0] < from || point[0] > until })
		s.Band = slices.Clone(s.Band)
		for at, step := range s.Band {
			s.Band[at][0] = min(max(step[0], from), until)
		}
		clipped = append(clipped, s)
	}
	p.Series = clipped
}

// between returns the height at x of the line that is drawn from one point to the next.
func (p *Panel) between(mark Mark, left, right [2]float64, x float64) float64 {
	share := (x - left[0]) / (right[0] - left[0])
	if p.X.Log && left[0] > 0 {
		share = math.Log(x/left[0]) / math.Log(right[0]/left[0])
	}
	switch {
	case mark == Steps:
		return left[1]
	case p.Y.Log && left[1] > 0 && right[1] > 0:
		return left[1] * math.Pow(right[1]/left[1], share)
	}
	return left[1] + share*(right[1]-left[1])
}
