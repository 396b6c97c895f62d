package state

import (
	"math"

	"github.com/tabulab/tabulab/solvers/tabu"
)

// Step sends one node to a cluster.
type Step struct{ Node, To int32 }

// Move is up to three steps, with their joint change in benefit.
type Move struct {
	Delta float64
	Size  int
	Steps [3]Step
}

// Shift returns the step of a node to a cluster.
func Shift(node, to int) Step { return Step{int32(node), int32(to)} }

// Apply makes a move.
func (c *Clustering) Apply(m *Move) {
	for _, s := range m.Steps[:m.Size] {
		c.Place(int(s.Node), int(s.To))
	}
}

// precedes breaks ties, so that the best move does not depend on the order of a scan.
func (m *Move) precedes(other *Move) bool {
	if m.Size != other.Size {
		return m.Size < other.Size
	}
	for at, s := range m.Steps {
		if o := other.Steps[at]; s != o {
			return s.Node < o.Node || s.Node == o.Node && s.To < o.To
		}
	}
	return false
}

// Choice collects the best admissible move of a scan. A scan may skip any move whose delta is
// below Best.Delta.
type Choice struct {
	Best       Move
	tabu       *tabu.List // nil in a descent
	aspiration float64    // a tabu move is admissible if its delta is above this
}

func improvingOnly() Choice { return Choice{Best: Move{Delta: math.SmallestNonzeroFloat64}} }

// AnyAdmissible starts a choice that also takes a worsening move. list may be nil.
func AnyAdmissible(list *tabu.List, aspiration float64) Choice {
	return Choice{Best: Move{Delta: math.Inf(-1)}, tabu: list, aspiration: aspiration}
}

// Found reports whether any move was admissible.
func (ch *Choice) Found() bool { return ch.Best.Size > 0 }

// bars reports whether no move of a node is admissible.
func (ch *Choice) bars(i int32) bool {
	return ch.tabu != nil && ch.aspiration > math.MaxFloat64 && ch.tabu.Active(int(i))
}

// Consider takes a feasible move whose delta is at least Best.Delta.
func (ch *Choice) Consider(m Move) {
	if ch.tabu != nil && m.Delta <= ch.aspiration {
		for _, s := range m.Steps[:m.Size] {
			if ch.tabu.Active(int(s.Node)) {
				return
			}
		}
	}
	if m.Delta > ch.Best.Delta || !ch.Found() || m.precedes(&ch.Best) {
		ch.Best = m
	}
}

// Neighbourhood is a set of feasible moves.
type Neighbourhood interface {
	// Scan leaves the best admissible move in the choice.
	Scan(*Choice)
	// Size returns the evaluations that a scan stands for, however many it skips.
	Size() int64
}

// scan charges the run afterwards, so that a limit on work never cuts a scan short. An empty
// neighbourhood costs one evaluation, or a search might never end.
func (c *Clustering) scan(moves Neighbourhood, ch *Choice) {
	moves.Scan(ch)
	c.Run.Count(max(1, moves.Size()))
}

// Improve makes the neighbourhood's best move if that is an improvement.
func (c *Clustering) Improve(moves Neighbourhood, ch *Choice) bool {
	*ch = improvingOnly()
	c.scan(moves, ch)
	if !ch.Found() {
		return false
	}
	c.Apply(&ch.Best)
	return true
}

// TabuMove makes the best admissible move, if there is one, and makes its nodes tabu.
func (c *Clustering) TabuMove(moves Neighbourhood, ch *Choice) bool {
	c.scan(moves, ch)
	c.Apply(&ch.Best)
	for _, s := range ch.Best.Steps[:ch.Best.Size] {
		ch.tabu.Forbid(int(s.Node))
	}
	ch.tabu.Advance()
	return ch.Found()
}
