package solvers

import "math"

const (
	maxTracePoints  = 10_000
	maxSeriesPoints = 1000
)

// Trace lists a run's improvements as seconds, iteration and objective.
type Trace [][3]float64

// Add appends an improvement. A full trace first loses every second point of its older half, so a
// time to target that is read from it can be late but never early.
func (t Trace) Add(seconds float64, iteration int64, objective float64) Trace {
	return append(thinned(t), [3]float64{math.Round(seconds*1e6) / 1e6, float64(iteration), objective})
}

// TraceWork lists the evaluations that had been made at each point of a Trace.
type TraceWork []int64

// Add appends a count, and thins the list as Trace.Add does.
func (w TraceWork) Add(evaluations int64) TraceWork { return append(thinned(w), evaluations) }

func thinned[Point any](points []Point) []Point {
	if len(points) < maxTracePoints {
		return points
	}
	kept := points[:0]
	for i, point := range points {
		if i%2 == 0 || i >= maxTracePoints/2 {
			kept = append(kept, point)
		}
	}
	return kept
}

// Series is a bounded sequence of points. When it is full, it drops every second point and
// samples half as often from then on.
type Series struct {
	Points [][2]float64

	stride, seen int
}

// Add records a point.
func (s *Series) Add(x, y float64) {
	due := s.seen&(s.stride-1) == 0
	s.seen++
	if !due || !finite(x) || !finite(y) {
		return
	}
	if len(s.Points) == maxSeriesPoints {
		for i := range maxSeriesPoints / 2 {
			s.Points[i] = s.Points[2*i]
		}
		s.Points, s.stride = s.Points[:maxSeriesPoints/2], 2*s.stride
	}
	s.Points = append(s.Points, [2]float64{x, y})
}
