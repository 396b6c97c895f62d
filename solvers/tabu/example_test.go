package tabu_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/tabulab/tabulab/solvers/tabu"
)

// walk goes along a row of costs. A move is the place that it steps to.
type walk struct {
	costs []float64
	at    int
}

func (w *walk) Cost() float64             { return w.costs[w.at] }
func (w *walk) Apply(to int)              { w.at = to }
func (w *walk) Elements(into []int) []int { return append(into, w.at) }

func (w *walk) Moves(search *tabu.Search[int]) {
	for _, to := range []int{w.at - 1, w.at + 1} {
		if to >= 0 && to < len(w.costs) {
			search.Consider(to, w.costs[to])
		}
	}
}

func (w *walk) Describe(to int, e *tabu.Effect) {
	e.Cost = w.costs[to]
	e.BlockedBy(0, to)
	e.Forbids(0, w.at)
}

// The way back is tabu, so the search climbs out of the local minimum at 2.
func ExampleNew() {
	w := &walk{costs: []float64{5, 2, 3, 4, 1}}
	search := tabu.New(w, rand.New(rand.NewPCG(1, 1)), tabu.Settings{}, len(w.costs), 3)
	for range 4 {
		search.Step()
		fmt.Print(w.Cost(), " ")
	}
	// Output: 2 3 4 1
}
