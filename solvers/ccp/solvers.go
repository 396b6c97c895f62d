package ccp

import (
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/anneal"
	"github.com/tabulab/tabulab/solvers/ccp/internal/paper"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// Solvers returns the methods for both problems, the strongest first.
func Solvers() []solvers.Solver {
	const oneMove, oneStart = "one move", "one construction with its descent"
	const (
		orStep          = ", or one candidate of a construction or repair"
		insertionOrSwap = "one insertion or swap" + orStep
	)
	alpha := solvers.Param{Name: "alpha", Kind: solvers.Real, Min: 0, Max: 1, Default: "0.6",
		Help: "a candidate must gain this share of the best gain; 1 is greedy"}
	tenure := solvers.Param{Name: "tenure", Kind: solvers.Int, Min: 0, Max: 1e6, Default: "5",
		Help: "iterations for which a moved node stays tabu"}
	scan := solvers.Param{Name: "scan", Kind: solvers.Choice, Choices: []string{"pruned", "full"}, Default: "pruned",
		Help: "how the best exchange is found; both take the same path"}
	start := solvers.Param{Name: "start", Kind: solvers.Choice, Choices: []string{"construction", "local-optimum"},
		Default: "construction", Optional: true, Help: "whether the descent of grasp comes before the first tabu move"}
	adaptedTenure := tenure
	adaptedTenure.Default = "n/10"
	maxIter := solvers.Param{Name: "max_iter", Kind: solvers.Int, Min: 1, Max: 1e9, Default: "n/2",
		Help: "moves without improvement that end one search"}
	soMax := solvers.Param{Name: "so_max", Kind: solvers.Int, Min: 0, Max: 1e6, Default: "4",
		Help: "the most weight by which oscillation passes a limit"}
	return []solvers.Solver{
		{Name: "soft-anneal", Revision: 3, Summary: "annealing with soft limits, and recombination of whole clusters",
			Iteration:  "a few hundred visits to pairs of clusters, or with equal weights a few sweeps, at one temperature",
			Evaluation: "one insertion or swap that a visit or sweep screens, or one move in a neighbourhood of the polish",
			Solve:      anneal.Solve},
		{Name: "grasp-ts", Revision: 1, Summary: "GRASP for half of the budget, then TS from its best solution",
			Iteration: "one iteration of either", Params: []solvers.Param{alpha, tenure, scan},
			Evaluation: "one insertion, swap or 2-1 exchange" + orStep, Solve: state.OnClustering(paper.SolveGRASPTS)},
		{Name: "grasp", Revision: 1, Summary: "greedy randomised construction, then VND over insertions and swaps",
			Iteration: oneStart, Params: []solvers.Param{alpha},
			Evaluation: insertionOrSwap, Solve: state.OnClustering(paper.SolveGRASP)},
		{Name: "ts", Revision: 1, Summary: "tabu search over 2-1 exchanges, from a GRASP construction",
			Iteration: oneMove, Params: []solvers.Param{alpha, tenure, scan, start},
			Evaluation: "one 2-1 exchange" + orStep, Solve: state.OnClustering(paper.SolveTS)},
		{Name: "adts", Revision: 1, Summary: "tabu search over insertions and swaps, adapted from the MDGP",
			Iteration: oneMove, Params: []solvers.Param{adaptedTenure, maxIter},
			Evaluation: insertionOrSwap, Solve: state.OnClustering(paper.SolveAdTS)},
		{Name: "adts-so", Revision: 1, Summary: "adts with strategic oscillation and repair",
			Iteration: oneMove, Params: []solvers.Param{adaptedTenure, maxIter, soMax},
			Evaluation: insertionOrSwap, Solve: state.OnClustering(paper.SolveAdTSSO)},
		{Name: "prev-grasp", Revision: 1, Summary: "the reactive GRASP of Deng and Bard", Iteration: oneStart,
			Evaluation: "one extended insertion, edge insertion or swap" + orStep, Solve: state.OnClustering(paper.SolvePrevGRASP),
			Params: []solvers.Param{
				{Name: "alpha", Kind: solvers.Real, Min: 0, Max: 1, Default: "0",
					Help: "the share of candidates in the restricted list; 0 is reactive"},
				{Name: "candidates", Kind: solvers.Choice, Choices: []string{"both", "nodes", "edges"},
					Default: "both", Help: "what the construction assigns in one step"},
				{Name: "search", Kind: solvers.Choice, Choices: []string{"rvnd", "vnd", "sequential", "none"},
					Default: "rvnd", Help: "how N1, N2 and N3 take turns"},
				{Name: "pivot", Kind: solvers.Choice, Choices: []string{"best", "first"}, Default: "best", Optional: true,
					Help: "which improving move of a neighbourhood is made"},
			}},
		{Name: "pr-hmp", Revision: 1, Summary: "the GRASP with path relinking of Morán-Mirabal et al.",
			Iteration:  "one construction with its descent and relinking",
			Evaluation: "one insertion or swap of a descent or a relinking" + orStep, Solve: state.OnClustering(paper.SolvePRHMP),
			Params: []solvers.Param{
				alpha,
				{Name: "search", Kind: solvers.Choice, Choices: []string{"all", "move-1", "move-max", "swap-2"}, Default: "all",
					Help: "the local search; all alternates one of the moves with swap-2"},
				{Name: "pool", Kind: solvers.Int, Max: 1000, Default: "10", Help: "the number of elite solutions; with 0 there is no relinking"},
			}},
	}
}
