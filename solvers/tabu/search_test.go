package tabu

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// table is a problem that a test dictates move by move. Move m brings element m.
type table struct {
	cost    float64
	moves   []move
	holding []int
	made    int
	seen    int
}

type move struct {
	cost    float64
	blocked []attribute
	forbids []attribute
}

func (t *table) Cost() float64             { return t.cost }
func (t *table) Apply(m int)               { t.cost, t.made = t.moves[m].cost, m }
func (t *table) Elements(into []int) []int { return append(into, t.holding...) }

func (t *table) Moves(s *Search[int]) {
	for m := range t.moves {
		if s.Sampled() {
			t.seen++
			s.Consider(m, t.moves[m].cost-t.cost)
		}
	}
}

func (t *table) Describe(m int, e *Effect) {
	e.Cost = t.moves[m].cost
	e.blockers, e.forbidden = append(e.blockers, t.moves[m].blocked...), append(e.forbidden, t.moves[m].forbids...)
	e.Brings(m)
}

// start returns a function that offers some moves, and says which was made.
func start(cost float64, settings Settings, tenures ...int) (*table, func(...move) int) {
	t := &table{cost: cost}
	s := New(t, rand.New(rand.NewPCG(1, 1)), settings, 100, tenures...)
	return t, func(moves ...move) int {
		if t.moves = moves; !s.Step() {
			return -1
		}
		return t.made
	}
}

var x, y, z = []attribute{{0, 0}}, []attribute{{0, 1}}, []attribute{{1, 0}}

func expect(t *testing.T, got []int, want ...int) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("made the moves %v, want %v", got, want)
	}
}

func TestEachListHoldsForItsOwnTenure(t *testing.T) {
	_, step := start(0, Settings{}, 3, 1)
	step(move{cost: 5, forbids: slices.Concat(x, z)})
	var made []int
	for range 4 {
		made = append(made, step(move{cost: 1, blocked: x}, move{cost: 2, blocked: z}, move{cost: 3}))
	}
	expect(t, append(made, step()), 2, 1, 1, 0, -1)
}

func TestTheOldestRestrictionIsLiftedWhenAllMovesAreTabu(t *testing.T) {
	_, step := start(0, Settings{}, 9)
	step(move{cost: 5, forbids: x})
	step(move{cost: 5, forbids: y})
	expect(t, []int{step(move{cost: 1, blocked: y}, move{cost: 9, blocked: x}, move{cost: 8, blocked: x},
		move{cost: 2, blocked: slices.Concat(x, y)})}, 2)
}

func TestAspiration(t *testing.T) {
	// The best cost is 10. The restriction arises between 20 and 30, and the search goes on to 50 and
	// then 40, so that BEST(40) is 50.
	for rule, want := range map[Aspiration][]int{NoAspiration: {1, 1, 1, 1}, ByBest: {0, 1, 1, 1},
		ByAttribute: {0, 0, 1, 1}, ByLevel: {0, 0, 0, 1}} {
		var made []int
		for _, cost := range []float64{9, 19, 49, 50} {
			_, step := start(10, Settings{Aspiration: rule}, 9)
			for _, m := range []move{{cost: 20}, {cost: 30, forbids: x}, {cost: 50}, {cost: 40}} {
				step(m)
			}
			made = append(made, step(move{cost: cost, blocked: x}, move{cost: 99}))
		}
		t.Run(string(rule), func(t *testing.T) { expect(t, made, want...) })
	}
}

func TestACandidateListLooksAtItsShare(t *testing.T) {
	problem, step := start(0, Settings{Sample: 0.25}, 1)
	for range 100 {
		step(make([]move, 100)...)
	}
	if problem.seen < 2300 || problem.seen > 2700 {
		t.Errorf("looked at %d of 10000 moves", problem.seen)
	}
	expect(t, []int{step(move{}), step(move{}), step(move{})}, 0, 0, 0) // an empty sample is no dead end
}

func TestLongMemories(t *testing.T) {
	// Every solution holds element 0, and none holds 1. The search stalls after six moves.
	for name, c := range map[string]struct {
		settings Settings
		costs    [2]float64
		want     int
	}{
		"frequency memory shuns the common element": {Settings{Diversify: 5, Patience: 6}, [2]float64{11, 12}, 1},
		"but not before the search has stalled":     {Settings{Diversify: 5, Patience: 7}, [2]float64{11, 12}, 0},
		"nor at the price of a new best":            {Settings{Diversify: 500, Patience: 6}, [2]float64{-1, 12}, 0},
		"intermediate memory favours it":            {Settings{Intensify: 5, Patience: 6}, [2]float64{12, 11}, 0},
		"without memory, the cost decides":          {Settings{Patience: 6}, [2]float64{12, 11}, 1},
	} {
		problem, step := start(0, c.settings, 0)
		problem.holding = []int{0}
		for _, cost := range []float64{10, 5, 10, 6, 10, 10} {
			step(move{cost: cost})
		}
		t.Run(name, func(t *testing.T) { expect(t, []int{step(move{cost: c.costs[0]}, move{cost: c.costs[1]})}, c.want) })
	}
}

func TestProbabilitiesFollowAttractivenessTabuStatusAndAspiration(t *testing.T) {
	problem := &table{}
	s := New(problem, rand.New(rand.NewPCG(1, 1)), Settings{Temperature: 1}, 9, 3)
	// The weights are e⁰, e⁻¹, e⁰ × ¼ for the first of three tabu iterations, and e¹ for an aspirant.
	problem.moves = []move{{cost: 0}, {cost: 1}, {cost: 0, blocked: x}, {cost: -1, blocked: x}}
	weights, counts := []float64{1, 1 / math.E, 0.25, math.E}, make([]float64, 4)
	const draws = 40_000
	for range draws {
		s.lists[0].Forbid(0)
		s.lists[0].Advance()
		problem.cost, s.cost, s.best, s.scale.unit = 0, 0, 0, 1
		s.Step()
		counts[problem.made]++
	}
	for m, weight := range weights {
		if want := weight / (1.25 + 1/math.E + math.E); math.Abs(counts[m]/draws-want) > 0.01 {
			t.Errorf("move %d was made with a frequency of %.3f, want %.3f", m, counts[m]/draws, want)
		}
	}
}

func TestOscillationSwingsEverDeeperAndBack(t *testing.T) {
	// The boundary lies between 0 and 1.
	o, position := Oscillation{Depth: 3}, 0
	var turns []int
	for len(turns) < 10 {
		outward := o.Outward()
		if position--; outward {
			position += 2
		}
		if o.Moved(position > 0); o.Outward() != outward {
			turns = append(turns, position)
		}
	}
	expect(t, turns, 1, 0, 2, -1, 3, -2, 2, -1, 1, 0)
}
