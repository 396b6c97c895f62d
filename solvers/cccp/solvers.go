// Package cccp solves capacitated centred clustering. "The paper" is Muritiba, Negreiros, Oriá and
// Souza, A tabu search algorithm for the capacitated centred clustering problem.
package cccp

import "github.com/tabulab/tabulab/solvers"

const paperEvaluation = "a cluster tried for a point, or a swap tried for two"

// Solvers returns the methods for both forms of the problem, the strongest first.
func Solvers() []solvers.Solver {
	return []solvers.Solver{
		{Name: "multilevel-anneal", Revision: 1, Summary: "annealing from coarse to fine, with priced capacities and relocation of clusters",
			Iteration: "eight proposals for each site of the level, at one temperature", Solve: solveAnneal,
			Evaluation: "a proposal, or a placement tried in a start, a relocation or a repair"},
		{Name: "rbfc", Revision: 1, Summary: "randomised best-fit construction",
			Iteration: "one construction with its local search", Solve: solveRBFC,
			Evaluation: paperEvaluation,
			Params: []solvers.Param{{Name: "local_search", Kind: solvers.Bool, Default: "true",
				Help: "improve each construction by transfers, swaps and waves"}}},
		{Name: "ts", Revision: 2, Summary: "tabu search between local optima",
			Iteration: "one tabu move with its local search, after the starts", Solve: solveTS,
			Evaluation: paperEvaluation,
			Params: []solvers.Param{
				{Name: "starts", Kind: solvers.Int, Min: 1, Max: 1e6, Default: "10", Help: "constructions to take the best of"},
				{Name: "tenure", Kind: solvers.Int, Min: 0, Max: 1e6, Default: "min(n/4, 101)",
					Help: "iterations for which a point makes no further tabu move"},
			}},
	}
}
