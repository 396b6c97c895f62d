// Package radar designs polyphase codes by the multi-level tabu search of Čangalović et al., Section 4.
package radar

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/radar"
	"github.com/tabulab/tabulab/solvers"
)

// Solvers returns our multi-start, and the paper's search with and without a local search.
// The defaults are the paper's for n = 10.
func Solvers() []solvers.Solver {
	params := []solvers.Param{{Name: "levels", Kind: solvers.Int, Min: 1, Max: 3, Default: "3", Help: "the number of step sizes"}}
	for _, level := range [][4]string{{"1", "0.02", "4", "200"}, {"2", "0.2", "999", "100"}, {"3", "3", "20000", "20"}} {
		params = append(params,
			solvers.Param{Name: "a" + level[0], Kind: solvers.Real, Min: 1e-9, Max: 100, Default: level[1],
				Help: "the step of level " + level[0] + "; its tabu cubes are half as large"},
			solvers.Param{Name: "q" + level[0], Kind: solvers.Int, Min: 1, Max: 1e9, Default: level[2],
				Help: "the most iterations in a row up to that level"},
			solvers.Param{Name: "l" + level[0], Kind: solvers.Int, Max: 10_000, Default: level[3], Help: "the length of its tabu list"})
	}
	params = append(params, solvers.Param{Name: "early", Kind: solvers.Real, Max: 1, Default: "0.4",
		Help: "the share of q without improvement that forces the next level; 1 is off"})
	stretch := solvers.Param{Name: "stretch", Kind: solvers.Int, Min: 1, Max: 1e9, Default: "3",
		Help: "moves after which their best point is descended from"}
	const evaluation = "a point tried by the search or by a descent"
	multistart := solvers.Solver{
		Name: "multistart-bfgs", Revision: 1, Summary: "quasi-Newton descents, each from a random point after a few moves of ts",
		Iteration:  "one move",
		Evaluation: evaluation, Params: append([]solvers.Param{stretch}, params...), Solve: solveByMultistart,
	}
	released := multistart
	released.Name, released.Summary = "ts-descent", "another name for multistart-bfgs; "+
		"for a descent from the tabu search's best points, see ts-polish"
	return []solvers.Solver{
		multistart,
		{Name: "ts", Revision: 1, Summary: "multi-level continuous tabu search", Iteration: "one move",
			Evaluation: "a point tried: one for each direction, and ten along the chosen step", Params: params, Solve: solve},
		{Name: "ts-polish", Revision: 1, Summary: "ts, with a local search from its best points", Iteration: "one move of ts",
			Evaluation: evaluation, Params: slices.Concat(polishParams, params), Solve: solveWithPolish},
		released,
	}
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	for s := startSearch(run, instance.(radar.Instance).N, params); run.Next(); {
		s.iterate()
	}
	return nil
}

// solveByMultistart restarts after each descent, so with short stretches the tabu lists play no part.
func solveByMultistart(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	stretch := int64(params.Int("stretch"))
	for s := newDescent(startSearch(run, instance.(radar.Instance).N, params)); run.Next(); {
		s.iterate()
		if run.Iteration()%stretch == 0 {
			s.from(s.recentX, blunt)
			s.restart()
			s.recent = math.Inf(1)
		}
	}
	return nil
}
