// Package knapsack solves the multidimensional knapsack problem by the strategic oscillation of
// Glover's Section 7, or by the feasible swaps of his Section 6.
package knapsack

import (
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// The winners of the experiments knapsack-tune and knapsack-tune-feasible. A list holds at most a
// quarter of the items, so that a small knapsack keeps moves to choose from.
var (
	oscillatingDefaults = solvers.Values{
		"depth": "2", "steering": "0.23", "tenure": "min(n/4, 1)", "added_tenure": "min(n/4, 2)", "pricing": "1", "dominance": "false",
		"sample": "0.3", "intensify": "2", "patience": "2000",
	}
	feasibleDefaults = solvers.Values{
		"swap_items": "39", "tenure": "min(n/4, 5)", "added_tenure": "min(n/4, 3)", "pricing": "0.95", "dominance": "false",
		"sample": "0.95", "intensify": "8", "patience": "2000",
	}
)

// Solvers returns the oscillating and the feasible tabu search.
func Solvers() []solvers.Solver {
	const evaluation = "an item priced or a pair compared at the start, a move scored or found not to fit, " +
		"or an item tried for a better solution after one"
	depth := solvers.Param{Name: "depth", Kind: solvers.Int, Max: 1e6, Default: string(oscillatingDefaults["depth"]),
		Help: "the most moves beyond the boundary; 0 makes the moves of ts-feasible"}
	steering := solvers.Param{Name: "steering", Kind: solvers.Real, Max: 1000, Default: string(oscillatingDefaults["steering"]),
		Help: "the weight in a move's score of what it uses beyond the capacities"}
	return []solvers.Solver{{
		Name: "ts", Revision: 3, Summary: "tabu search that oscillates across the capacities",
		Iteration: "one item added or dropped, or at depth 0 also a swap", Evaluation: evaluation,
		Params: append([]solvers.Param{depth, steering}, sharedParams(oscillatingDefaults)...),
		Solve: func(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
			return solve(run, instance, params, params.Int("depth"))
		},
	}, {
		Name: "ts-feasible", Revision: 1, Summary: "tabu search that stays within the capacities, with defaults of its own",
		Iteration: "one item added, dropped or swapped for another", Evaluation: evaluation,
		Params: sharedParams(feasibleDefaults),
		Solve: func(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
			return solve(run, instance, params, 0)
		},
	}}
}

func sharedParams(defaults solvers.Values) []solvers.Param {
	return slices.Concat([]solvers.Param{
		tabu.Tenure("tenure", string(defaults["tenure"]), "iterations for which a dropped item may not be added"),
		tabu.Tenure("added_tenure", string(defaults["added_tenure"]), "iterations for which an added item may not be dropped"),
		{Name: "pricing", Kind: solvers.Real, Max: 1, Default: string(defaults["pricing"]),
			Help: "items rank by profit at 0, and by reduced profit at 1"},
		{Name: "dominance", Kind: solvers.Bool, Default: string(defaults["dominance"]),
			Help: "never pack an item without those that earn no less and use no more"},
		{Name: "swap_items", Kind: solvers.Int, Max: 1e6, Default: string(feasibleDefaults["swap_items"]),
			Help: "a feasible search swaps among this many of the worst packed items and of the best others"},
	}, tabu.Params(defaults))
}

// walk is a way through the solutions: a sack, with the moves that it offers.
type walk interface {
	tabu.Problem[move]
	// stepped follows each step of the search, also one that found no move.
	stepped(moved bool)
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values, depth int) error {
	in := instance.(*knapsack.Instance)
	s := newSack(run, in, merits(run, in, params.Real("pricing")))
	run.Offer(0, s.packed)
	if params.Bool("dominance") {
		run.Metric("dominant_pairs", float64(s.rules.find(run, s)))
	}
	var w walk = &feasible{sack: s, swapItems: params.Int("swap_items")}
	if depth > 0 {
		w = newOscillating(s, depth, params.Real("steering"))
	}
	search := tabu.New(w, run.Rand, tabu.SettingsOf(params), len(s.packed), params.Int("tenure"), params.Int("added_tenure"))
	search.CountFor(run)
	for run.Next() {
		w.stepped(search.Step())
	}
	run.Metric("undoing_moves_pct", 100*float64(s.undoing)/float64(max(s.moves, 1)))
	return nil
}
