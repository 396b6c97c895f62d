package tabu

import "math"

// Aspiration is a rule that overrides a move's tabu status.
type Aspiration string

// The rules. All but NoAspiration admit a move that gives a new best solution.
const (
	NoAspiration Aspiration = "none"
	ByBest       Aspiration = "best"
	// ByLevel also admits a move to a cost below BEST(q): the least that has ever been one move away
	// from the current cost q (the paper's Section 3).
	ByLevel Aspiration = "level"
	// ByAttribute also admits a move to a cost below those at which its restrictions arose (Section 4).
	ByAttribute Aspiration = "attribute"
)

type aspiration struct {
	rule Aspiration
	// levels holds BEST(q) by a hash of q. Costs can be any number, so a collision forgets the older.
	levels     []level
	attributes [][]float64 // A(e), by list
}

type level struct{ cost, best float64 }

const levelBits = 14

func newAspiration(rule Aspiration, size, lists int) aspiration {
	a := aspiration{rule: rule}
	switch rule {
	case ByLevel:
		a.levels = make([]level, 1<<levelBits)
		for at := range a.levels {
			a.levels[at].cost = math.NaN()
		}
	case ByAttribute:
		for range lists {
			a.attributes = append(a.attributes, make([]float64, size))
		}
	}
	return a
}

func (a *aspiration) level(cost float64) *level {
	return &a.levels[math.Float64bits(cost)*0x9e3779b97f4a7c15>>(64-levelBits)]
}

func (a *aspiration) overrides(e *Effect, lists []*List, cost, best float64) bool {
	switch {
	case a.rule == NoAspiration:
		return false
	case e.Cost < best:
		return true
	case a.rule == ByLevel:
		return a.level(cost).cost == cost && e.Cost < a.level(cost).best
	case a.rule == ByAttribute:
		for _, b := range e.blockers {
			if lists[b.list].Active(b.index) && e.Cost >= a.attributes[b.list][b.index] {
				return false
			}
		}
		return true
	}
	return false
}

// record notes a move from a cost, before its attributes go on the lists.
func (a *aspiration) record(e *Effect, lists []*List, cost float64) {
	switch a.rule {
	case ByLevel:
		for _, pair := range [2]level{{cost, e.Cost}, {e.Cost, cost}} {
			if l := a.level(pair.cost); l.cost != pair.cost || pair.best < l.best {
				*l = pair
			}
		}
	case ByAttribute:
		for _, f := range e.forbidden {
			bar := &a.attributes[f.list][f.index]
			if !lists[f.list].Active(f.index) {
				*bar = math.Inf(1)
			}
			*bar = min(*bar, cost, e.Cost)
		}
	}
}
