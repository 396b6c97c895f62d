package radar

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/solvers"
)

const (
	almostActive  = 1e-5 // the paper's ε
	segmentPoints = 10
)

// search is the multi-level tabu search. When its level counters end it, it starts again.
type search struct {
	*functions
	run    *solvers.Run
	levels *levels
	steps  []float64
	lists  []*cubes

	x, trial, next []float64
	directions     [][]float64
	onBoundary     bool
	// The best of this start, and the best since the last descent.
	best, recent float64
	recentX      []float64
}

// level is one step size, with the paper's q and L for it.
type level struct {
	step               float64
	iterations, length int
}

// newSearch leaves the start to its caller.
func newSearch(run *solvers.Run, n int, levels []level, earlyShare float64) *search {
	point := func() []float64 { return make([]float64, n) }
	s := &search{functions: newFunctions(n), run: run, x: point(), trial: point(), next: point(),
		recentX: point(), best: math.Inf(1), recent: math.Inf(1)}
	var q []int
	for _, l := range levels {
		q, s.steps, s.lists = append(q, l.iterations), append(s.steps, l.step), append(s.lists, newCubes(l.step/2, l.length, n))
	}
	s.levels = newLevels(q, earlyShare)
	for range 2 * s.m {
		s.directions = append(s.directions, point())
	}
	return s
}

// startSearch sets up the search that the parameters describe.
func startSearch(run *solvers.Run, n int, params solvers.Values) *search {
	var levels []level
	for _, k := range []string{"1", "2", "3"}[:params.Int("levels")] {
		levels = append(levels, level{step: params.Real("a" + k), iterations: params.Int("q" + k), length: params.Int("l" + k)})
	}
	s := newSearch(run, n, levels, params.Real("early"))
	// Every gradient is 0 at the paper's start, the centre, so the search starts a little off it.
	for k := range s.x {
		s.x[k] = math.Pi + (run.Rand.Float64()-0.5)/10
	}
	return s
}

func (s *search) restart() {
	for k := range s.x {
		s.x[k] = 2 * math.Pi * s.run.Rand.Float64()
	}
	s.onBoundary = false
}

func (s *search) note(x []float64) {
	s.run.Count(1)
	value, _ := s.at(x)
	if value < s.best {
		s.best = value
		s.levels.improved()
		s.run.OfferReal(value, x)
	}
	if value < s.recent {
		s.recent = value
		copy(s.recentX, x)
	}
}

func normalise(v []float64) bool {
	length := math.Sqrt(floats.Dot(v, v))
	if length > 1e-12 {
		floats.Scale(1/length, v)
	}
	return length > 1e-12
}

// findDirections returns the paper's set G, normalised: down the active function, alone or together
// with going down an almost active function or up an inactive one. It also returns the active function.
func (s *search) findDirections() (directions [][]float64, active int) {
	largest, active := s.at(s.x)
	down := s.directions[0]
	s.addGradient(active, -1)
	if s.takeGradient(down); !normalise(down) {
		return nil, active
	}
	count := 1
	for r := range 2 * s.m {
		if r == active {
			continue
		}
		d, sign := s.directions[count], 1.0
		if largest-s.value(r) <= almostActive {
			sign = -1
		}
		s.addGradient(r, sign)
		if s.takeGradient(d); normalise(d) {
			if floats.Add(d, down); normalise(d) {
				count++
			}
		}
	}
	return s.directions[:count], active
}

// stepAlong puts into trial the point at that distance, or where the direction meets the boundary.
func (s *search) stepAlong(direction []float64, step float64) (onBoundary bool) {
	length := step
	for k, d := range direction {
		if end := s.x[k] + float64(length*d); end < 0 {
			length = -s.x[k] / d
		} else if end > 2*math.Pi {
			length = (2*math.Pi - s.x[k]) / d
		}
	}
	for k, d := range direction {
		s.trial[k] = min(max(s.x[k]+float64(length*d), 0), 2*math.Pi)
	}
	return length < step
}

func (s *search) iterate() {
	level, more := s.levels.next()
	if !more {
		s.restart()
		s.best = math.Inf(1)
		level, _ = s.levels.next()
	}
	if s.onBoundary {
		s.restart()
	}
	if !s.move(level) {
		s.restart()
		s.note(s.x)
	}
}

// move goes to the best neighbour at a level's step that is not tabu, and reports whether there is one.
func (s *search) move(level int) bool {
	// Directions that change the active function come first; the others count only if there is none.
	directions, active := s.findDirections()
	s.run.Count(int64(len(directions)))
	least, anyChanges := math.Inf(1), false
	for _, direction := range directions {
		onBoundary := s.stepAlong(direction, s.steps[level])
		value, now := s.at(s.trial)
		if now != active && !anyChanges {
			least, anyChanges = math.Inf(1), true
		}
		if (now != active) == anyChanges && value < least && !s.lists[level].cover(s.trial) {
			least, s.onBoundary = value, onBoundary
			copy(s.next, s.trial)
		}
	}
	if math.IsInf(least, 1) {
		return false
	}
	s.lists[level].add(s.x)
	for point := 1; point <= segmentPoints; point++ { // valleys lie between points with different active functions
		for k := range s.trial {
			s.trial[k] = min(max(s.x[k]+(s.next[k]-s.x[k])*float64(point)/segmentPoints, 0), 2*math.Pi)
		}
		s.note(s.trial)
	}
	copy(s.x, s.next)
	return true
}
