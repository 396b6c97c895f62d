package cccp

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// memory is the tabu list, by point. A point that has made a tabu move makes no other for the tenure,
// and the local search may not take it straight back. That second ban is short: held for the whole
// tenure, the spoiled points add up, and the search never comes near its start again.
type memory struct {
	moved, held *tabu.List
	left        []int   // by point
	best        float64 // the aspiration level
}

func newMemory(n, tenure int) memory {
	const hold = 3
	return memory{moved: tabu.NewList(n, tenure), held: tabu.NewList(n, min(tenure, hold)), left: make([]int, n), best: math.Inf(1)}
}

func (m *memory) forbids(i, to int) bool { return i != none && m.held.Active(i) && m.left[i] == to }

// solveTS is Algorithm 7, from the best of several constructions with their local search.
func solveTS(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	s := newSearch(run, instance.(*cccp.Instance), params.Int("tenure"))
	var start []int
	for made := 0; made < params.Int("starts"); made++ {
		for !s.bestFit() { // a failure costs an iteration, so that every budget ends
			if !run.Next() {
				return nil
			}
		}
		if s.localSearch(); s.offer(run, s.scratch) {
			start, s.memory.best = slices.Clone(s.clusterOf), s.objective()
			run.Metric("start_cost", s.memory.best)
			run.Metric("start_gap_pct", 0)
		}
	}
	s.assign(start)
	for k := range s.clusters {
		s.flag(k)
	}
	for startCost := s.memory.best; run.Next(); {
		s.memory.moved.Advance()
		s.memory.held.Advance()
		s.tabuMove()
		if s.localSearch(); s.offer(run, s.scratch) {
			s.memory.best = s.objective()
			run.Metric("start_gap_pct", 100*(startCost-s.memory.best)/s.memory.best)
		}
	}
	return nil
}

// tabuMove commits the move that spoils the solution least, by the guess function, among those of
// points that have not made a tabu move lately. Each point may go to its nearest other cluster: by a
// transfer if it fits there, or by a swap.
func (s *search) tabuMove() {
	point, partner, target, least := none, none, none, math.Inf(1)
	for i, p := range s.sites {
		if i%64 == 0 && s.run.Expired() {
			return
		}
		s.run.Count(int64(max(s.open-1, 1))) // never 0, so that every budget ends
		b := s.nearestOther(i)
		if b == none || s.memory.moved.Active(i) {
			continue
		}
		if s.fits(b, p.demand) && (s.opened(i, b) == 0 || s.wanted == 0) {
			if spoil := s.guess(i, b, none) + float64(float64(s.opened(i, b))*s.opening); spoil < least {
				point, partner, target, least = i, none, b, spoil
			}
			continue
		}
		s.run.Count(int64(len(s.clusters[b].members)))
		for _, member := range s.clusters[b].members {
			if j := int(member); s.swapFits(i, j) && !s.memory.moved.Active(j) {
				if spoil := s.guess(i, b, j); spoil < least {
					point, partner, target, least = i, j, b, spoil
				}
			}
		}
	}
	for _, i := range [2]int{point, partner} {
		if i != none {
			s.memory.moved.Forbid(i)
			s.memory.held.Forbid(i)
			s.memory.left[i] = s.clusterOf[i]
		}
	}
	if point != none {
		s.commit(point, target, partner)
	}
}

func (s *search) nearestOther(i int) int {
	p, nearest, least := s.sites[i], none, math.Inf(1)
	for k := range s.clusters {
		c := &s.clusters[k]
		dx, dy := c.x-p.x, c.y-p.y
		if square := float64(dx*dx) + float64(dy*dy); square < least && k != s.clusterOf[i] && c.mass > 0 {
			nearest, least = k, square
		}
	}
	return nearest
}
