// Package tsp solves the travelling salesman problem by the 2-opt tabu search of Glover's Section 4.
package tsp

import (
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// Solvers returns the tabu search, with the defaults that the experiment tsp-tune chose, and its rival.
func Solvers() []solvers.Solver {
	const orSetup = ", or a city tried as a neighbour or as the next of a start"
	neighbours := solvers.Param{Name: "neighbours", Kind: solvers.Int, Min: 1, Max: 1e6, Default: "25",
		Help: "a move must join a city to one of its this many nearest, or to the nearest in some direction"}
	start := solvers.Param{Name: "start", Kind: solvers.Choice, Choices: []string{"nearest", "random"},
		Default: "nearest", Help: "the first tour"}
	return []solvers.Solver{{
		Name: "ts", Revision: 3, Summary: "2-opt tabu search with lists of added and dropped edges", Iteration: "one move", Solve: solve,
		Evaluation: "a 2-opt move of the candidate list" + orSetup,
		Params: append([]solvers.Param{
			tabu.Tenure("tenure", "4", "iterations for which a dropped edge may not be added"),
			tabu.Tenure("added_tenure", "0", "iterations for which an added edge may not be dropped"),
			neighbours,
			{Name: "return_after", Kind: solvers.Int, Max: 1e9, Default: "8",
				Help: "iterations after which the search returns to a good tour, or in the end starts anew; 0 never does"},
			{Name: "region", Kind: solvers.Int, Min: 2, Max: 1e6, Default: "5",
				Help: "after a return, only this many cities around a random one offer moves"},
			{Name: "slack", Kind: solvers.Real, Max: 100, Default: "2",
				Help: "the tour to return to may grow by up to this many mean edges at a return; it falls to 0 over the budget"},
			start,
		}, tabu.Params(solvers.Values{"aspiration": "level", "patience": "300", "sample": "0.2133"})...),
	}, {
		Name: "3-opt", Revision: 1, Summary: "descents by 3-opt moves from many starts",
		Iteration: "one start with its descent", Solve: solveThreeOpt,
		Evaluation: "a 2-opt or 3-opt move whose partial gains are positive" + orSetup,
		Params:     []solvers.Param{neighbours, start},
	}}
}
