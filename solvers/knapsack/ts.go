// Package knapsack solves the multidimensional knapsack problem by the strategic oscillation of
// Glover's Section 7.
package knapsack

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// Solvers returns the tabu search.
func Solvers() []solvers.Solver {
	return []solvers.Solver{{
		Name: "ts", Revision: 2, Summary: "tabu search that oscillates across the capacities", Iteration: "one item added or dropped", Solve: solve,
		Evaluation: "an item priced at the start, scored as a move, or tried for a better solution after one",
		Params: append([]solvers.Param{
			{Name: "depth", Kind: solvers.Int, Max: 1e6, Default: "4", Help: "the most moves beyond the boundary; 0 stays feasible"},
			tabu.Tenure("tenure", "min(n/3.5, 14)", "iterations for which a dropped item may not be added"),
			tabu.Tenure("added_tenure", "min(n/5, 10)", "iterations for which an added item may not be dropped"),
		}, tabu.Params(solvers.Values{"diversify": "2", "intensify": "20", "temperature": "1.2", "patience": "65"})...),
	}}
}

// sack is a choice of items. A move is the item to add or drop. List 0 holds the items that may not
// be added and list 1 those that may not be dropped, so an item's own state names its list.
type sack struct {
	*knapsack.Instance
	swing   tabu.Oscillation
	packed  []int
	room    []float64 // by resource
	reduced []float64 // by item
	profit  float64
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	in := instance.(*knapsack.Instance)
	n, m := len(in.Profits), len(in.Capacities)
	s := &sack{Instance: in, swing: tabu.Oscillation{Depth: params.Int("depth")}, packed: make([]int, n), room: make([]float64, m), reduced: reducedProfits(run, in)}
	s.measure()
	run.Offer(0, s.packed)
	search := tabu.New(s, run.Rand, tabu.SettingsOf(params), n, params.Int("tenure"), params.Int("added_tenure"))
	search.CountFor(run)
	for run.Next() {
		if !search.Step() {
			s.swing.Turn()
			continue
		}
		s.swing.Moved(math.IsInf(s.Cost(), 1))
		s.offerNearby(run)
	}
	return nil
}

// offerNearby offers the solution, and those one item away. At the boundary, the last item is best
// chosen by its profit, which the scores do not do.
func (s *sack) offerNearby(run *solvers.Run) {
	run.Offer(-s.Cost(), s.packed)
	run.Count(int64(len(s.packed)))
	for item, packed := range s.packed {
		if sign := float64(1 - 2*packed); run.Improves(s.profit + sign*s.Profits[item]) {
			s.packed[item] = 1 - packed
			run.Offer(-s.costAfter(item, sign), s.packed)
			s.packed[item] = packed
		}
	}
}

// measure sums afresh, which costs no more than the scan of the moves and never drifts.
func (s *sack) measure() {
	s.profit = 0
	for r, capacity := range s.Capacities {
		s.room[r] = capacity * (1 + knapsack.Slack/2)
	}
	for item, packed := range s.packed {
		if packed == 1 {
			s.profit += s.Profits[item]
			for r := range s.room {
				s.room[r] -= s.Weights[r][item]
			}
		}
	}
}

// costAfter adds an item (+1), drops it (−1) or leaves all as it is (0).
func (s *sack) costAfter(item int, sign float64) float64 {
	for r, room := range s.room {
		if sign*s.Weights[r][item] > room {
			return math.Inf(1)
		}
	}
	return -s.profit - float64(sign*s.Profits[item])
}

func (s *sack) Cost() float64 { return s.costAfter(0, 0) }

// Moves scores items by their reduced profit. That is near 0 for the items whose place is in doubt,
// so those are the ones that come and go.
func (s *sack) Moves(search *tabu.Search[int]) {
	outward := s.swing.Outward()
	for item, packed := range s.packed {
		switch {
		case outward == (packed == 1) || !search.Sampled():
		case !outward:
			search.Consider(item, s.reduced[item])
		case s.swing.Depth > 0 || !math.IsInf(s.costAfter(item, 1), 1):
			search.Consider(item, -s.reduced[item])
		}
	}
}

func (s *sack) Describe(item int, e *tabu.Effect) {
	packed := s.packed[item]
	e.Cost = s.costAfter(item, float64(1-2*packed))
	e.BlockedBy(packed, item)
	e.Forbids(1-packed, item)
	if packed == 0 {
		e.Brings(item)
	} else {
		e.Removes(item)
	}
}

func (s *sack) Apply(item int) {
	s.packed[item] = 1 - s.packed[item]
	s.measure()
}

func (s *sack) Elements(items []int) []int {
	for item, packed := range s.packed {
		if packed == 1 {
			items = append(items, item)
		}
	}
	return items
}
