// Package tabu is the problem-independent tabu search of Glover, Tabu Search, Part I (1989). A
// problem lists its moves and says what each changes; every part of the method is then a setting.
// An iteration allocates nothing.
package tabu

import (
	"math"
	"math/rand/v2"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/fastrand"
)

// Problem is a current solution with its moves, of type M. Costs are minimised.
type Problem[M any] interface {
	// Cost returns that of the current solution, or +Inf while it is infeasible.
	Cost() float64
	// Moves hands each move to Consider.
	Moves(*Search[M])
	// Describe says what a move would do. It is called only for moves that could be chosen.
	Describe(M, *Effect)
	Apply(M)
	// Elements appends the parts of the current solution, such as a tour's edges. Only
	// intensification and diversification call it.
	Elements([]int) []int
}

// Effect is what a move does. Attributes and elements are numbered from 0.
type Effect struct {
	Cost float64 // of the solution after the move

	blockers, forbidden []attribute
	brings, removes     []int
}

type attribute struct{ list, index int }

// BlockedBy makes the move tabu while an attribute is on a list.
func (e *Effect) BlockedBy(list, index int) { e.blockers = append(e.blockers, attribute{list, index}) }

// Forbids puts an attribute on a list when the move is made.
func (e *Effect) Forbids(list, index int) { e.forbidden = append(e.forbidden, attribute{list, index}) }

// Brings names an element that the move adds to the solution.
func (e *Effect) Brings(element int) { e.brings = append(e.brings, element) }

// Removes names an element that the move takes out.
func (e *Effect) Removes(element int) { e.removes = append(e.removes, element) }

// Search is one tabu search in progress.
type Search[M any] struct {
	problem  Problem[M]
	settings Settings
	random   fastrand.Source
	lists    []*List
	aspiring aspiration
	memory   longMemory
	effect   Effect

	cost, best float64
	scale      scale
	sampling   bool

	chosen, fallback choice[M]
	bar              float64 // no move with a score from here up can be chosen

	run        *solvers.Run // nil until CountFor
	considered int64        // moves that the run has not been told of
}

type choice[M any] struct {
	move         M
	score, value float64 // value includes penalties and noise
	age          int     // of a tabu move's youngest restriction
	ties         int     // 0 until there is a move
}

// New starts a search from the problem's current solution. It has a list for each tenure. Attributes
// and elements both lie below size.
func New[M any](problem Problem[M], random *rand.Rand, settings Settings, size int, tenures ...int) *Search[M] {
	s := &Search[M]{
		problem: problem, settings: settings, random: fastrand.New(random), cost: problem.Cost(), best: problem.Cost(),
		aspiring: newAspiration(settings.Aspiration, size, len(tenures)), memory: newLongMemory(settings, size),
	}
	for _, tenure := range tenures {
		s.lists = append(s.lists, NewList(size, tenure))
	}
	return s
}

// CountFor makes each considered move an evaluation of the run. A step without any move counts one,
// so that every budget ends.
func (s *Search[M]) CountFor(run *solvers.Run) { s.run = run }

// Expired is the Expired of the run given to CountFor, with this step's moves counted so far. Moves
// calls it on the way if a scan is long.
func (s *Search[M]) Expired() bool {
	s.report()
	return s.run != nil && s.run.Expired()
}

func (s *Search[M]) report() {
	if s.run != nil {
		s.run.Count(s.considered)
	}
	s.considered = 0
}

// Sampled reports whether a group of moves belongs to this iteration's candidate list.
func (s *Search[M]) Sampled() bool {
	return !s.sampling || float64(s.random.Uint64()>>11) < s.settings.Sample*(1<<53)
}

// Found reports whether an admissible move has been considered in this iteration.
func (s *Search[M]) Found() bool { return s.chosen.ties > 0 }

// Consider offers a move. Its score says how attractive it is, lower being better: most often the
// change in cost.
func (s *Search[M]) Consider(move M, score float64) {
	s.considered++
	if score <= s.bar {
		s.weigh(move, score)
	}
}

func (s *Search[M]) describe(move M) *Effect {
	e := &s.effect
	e.blockers, e.forbidden, e.brings, e.removes = e.blockers[:0], e.forbidden[:0], e.brings[:0], e.removes[:0]
	s.problem.Describe(move, e)
	return e
}

// restriction returns the age of the move's youngest restriction, from 1, and the least share of its
// tenure that any of them has served. The age is 0 for a move that is not tabu.
func (s *Search[M]) restriction(e *Effect) (age int, served float64) {
	served = 1
	for _, a := range e.blockers {
		list := s.lists[a.list]
		if left := list.Left(a.index); left > 0 {
			own := list.Tenure + 1 - left
			if served = min(served, float64(own)/float64(list.Tenure+1)); age == 0 || own < age {
				age = own
			}
		}
	}
	return age, served
}

// maxLuck bounds what the noise of probabilistic selection can take off a score, in temperatures.
const maxLuck = 9.1

func (s *Search[M]) weigh(move M, score float64) {
	e := s.describe(move)
	age, served := s.restriction(e)
	if age > 0 && s.aspiring.overrides(e, s.lists, s.cost, s.best) {
		age, served = 0, 1
	}
	value, temperature := score, s.settings.Temperature*s.scale.unit
	if !(e.Cost < s.best) {
		value += float64(s.scale.unit * s.memory.penalty(e))
	}
	if temperature > 0 {
		// The least of these values falls on a move with a probability in proportion to
		// exp(−value/temperature) × served, which is the rule of the paper's Section 9.
		value, age = value+float64(temperature*math.Log(s.random.Exponential()/served)), 0
	}
	if age == 0 {
		s.chosen.compete(choice[M]{move, score, value, 0, 1}, &s.random)
		s.bar = s.chosen.value + float64(maxLuck*temperature)
	} else if !s.Found() && age >= s.fallback.age {
		if age > s.fallback.age {
			s.fallback.ties = 0
		}
		s.fallback.compete(choice[M]{move, score, value, age, 1}, &s.random)
	}
}

// compete keeps the better choice. Each of several equal ones has the same chance.
func (c *choice[M]) compete(rival choice[M], random *fastrand.Source) {
	if c.ties == 0 || rival.value < c.value {
		*c = rival
	} else if rival.value == c.value {
		if c.ties++; random.IntN(c.ties) == 0 {
			c.move, c.score = rival.move, rival.score
		}
	}
}

// Step makes the best admissible move. If every move is tabu, it lifts the oldest restrictions. It
// reports false if the problem has no move at all. The problem may change its solution between steps.
func (s *Search[M]) Step() bool {
	s.chosen, s.fallback, s.bar, s.cost = choice[M]{}, choice[M]{}, math.Inf(1), s.problem.Cost()
	s.sampling = s.settings.Sample > 0 && s.settings.Sample < 1
	if s.problem.Moves(s); s.sampling && !s.Found() {
		s.sampling = false
		s.problem.Moves(s)
	}
	if !s.Found() {
		s.chosen = s.fallback
	}
	if !s.Found() {
		s.considered = max(s.considered, 1)
		s.report()
		return false
	}
	s.report()
	e := s.describe(s.chosen.move)
	if s.memory.active() {
		s.memory.scratch = s.problem.Elements(s.memory.scratch[:0])
		s.memory.remember(s.cost, e.Cost)
	}
	s.aspiring.record(e, s.lists, s.cost)
	for _, a := range e.forbidden {
		s.lists[a.list].Forbid(a.index)
	}
	for _, list := range s.lists {
		list.Advance()
	}
	s.problem.Apply(s.chosen.move)
	s.scale.observe(s.chosen.score)
	s.cost = s.problem.Cost()
	s.memory.advance(s.cost < s.best)
	s.best = min(s.best, s.cost)
	return true
}
