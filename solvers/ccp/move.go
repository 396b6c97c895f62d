package ccp

import (
	"math"

	"github.com/tabulab/tabulab/solvers/tabu"
)

// step sends one node to a cluster.
type step struct{ node, to int32 }

// move is up to three steps, with their joint change in benefit.
type move struct {
	delta float64
	size  int
	steps [3]step
}

func shift(node, to int) step { return step{int32(node), int32(to)} }

func (c *clustering) apply(m *move) {
	for _, s := range m.steps[:m.size] {
		c.place(int(s.node), int(s.to))
	}
}

// precedes breaks ties, so that the best move does not depend on the order of a scan.
func (m *move) precedes(other *move) bool {
	if m.size != other.size {
		return m.size < other.size
	}
	for at, s := range m.steps {
		if o := other.steps[at]; s != o {
			return s.node < o.node || s.node == o.node && s.to < o.to
		}
	}
	return false
}

// choice collects the best admissible move of a scan. A scan may skip any move whose delta is
// below best.delta.
type choice struct {
	best       move
	tabu       *tabu.List // nil in a descent
	aspiration float64    // a tabu move is admissible if its delta is above this
}

func improvingOnly() choice { return choice{best: move{delta: math.SmallestNonzeroFloat64}} }

func anyAdmissible(list *tabu.List, aspiration float64) choice {
	return choice{best: move{delta: math.Inf(-1)}, tabu: list, aspiration: aspiration}
}

func (ch *choice) found() bool { return ch.best.size > 0 }

// consider takes a feasible move whose delta is at least best.delta.
func (ch *choice) consider(m move) {
	if ch.tabu != nil && m.delta <= ch.aspiration {
		for _, s := range m.steps[:m.size] {
			if ch.tabu.Active(int(s.node)) {
				return
			}
		}
	}
	if m.delta > ch.best.delta || !ch.found() || m.precedes(&ch.best) {
		ch.best = m
	}
}

// neighbourhood is a set of feasible moves.
type neighbourhood interface {
	// scan leaves the best admissible move in the choice.
	scan(*choice)
}

// improve makes the neighbourhood's best move if that is an improvement.
func (c *clustering) improve(moves neighbourhood, ch *choice) bool {
	*ch = improvingOnly()
	if moves.scan(ch); !ch.found() {
		return false
	}
	c.apply(&ch.best)
	return true
}

// tabuMove makes the best admissible move, if there is one, and makes its nodes tabu.
func (c *clustering) tabuMove(moves neighbourhood, ch *choice) bool {
	moves.scan(ch)
	c.apply(&ch.best)
	for _, s := range ch.best.steps[:ch.best.size] {
		ch.tabu.Forbid(int(s.node))
	}
	ch.tabu.Advance()
	return ch.found()
}
