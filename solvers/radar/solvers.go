// Package radar designs polyphase codes by the multi-level tabu search of Čangalović et al., Section 4.
package radar

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/radar"
	"github.com/tabulab/tabulab/solvers"
)

// Solvers returns the search with and without a descent. The defaults are the paper's for n = 10.
func Solvers() []solvers.Solver {
	params := []solvers.Param{{Name: "levels", Kind: solvers.Int, Min: 1, Max: 3, Default: "3", Help: "the number of step sizes"}}
	for _, level := range [][4]string{{"1", "0.02", "4", "200"}, {"2", "0.2", "999", "100"}, {"3", "3", "20000", "20"}} {
		params = append(params,
			solvers.Param{Name: "a" + level[0], Kind: solvers.Real, Min: 1e-9, Max: 100, Default: level[1], Help: "the step of level " + level[0] + "; its tabu cubes are half as large"},
			solvers.Param{Name: "q" + level[0], Kind: solvers.Int, Min: 1, Max: 1e9, Default: level[2], Help: "the most iterations in a row up to that level"},
			solvers.Param{Name: "l" + level[0], Kind: solvers.Int, Max: 10_000, Default: level[3], Help: "the length of its tabu list"})
	}
	params = append(params, solvers.Param{Name: "early", Kind: solvers.Real, Max: 1, Default: "0.4", Help: "the share of q without improvement that forces the next level; 1 is off"})
	stretch := solvers.Param{Name: "stretch", Kind: solvers.Int, Min: 1, Max: 1e9, Default: "3", Help: "moves after which their best point is descended from"}
	return []solvers.Solver{
		{Name: "ts-descent", Revision: 1, Summary: "the tabu search, each stretch of it ended by a quasi-Newton descent", Iteration: "one move",
			Evaluation: "a point tried by the search or by a descent",
			Params:     append([]solvers.Param{stretch}, params...), Solve: solveWithDescent},
		{Name: "ts", Revision: 1, Summary: "multi-level continuous tabu search", Iteration: "one move",
			Evaluation: "a point tried: one for each direction, and ten along the chosen step", Params: params, Solve: solve},
	}
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	for s := newSearch(run, instance.(radar.Instance).N, params); run.Next(); {
		s.iterate()
	}
	return nil
}

// solveWithDescent restarts after each descent: a search that went on would lead to the same valley.
func solveWithDescent(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	stretch := int64(params.Int("stretch"))
	for s := newDescent(newSearch(run, instance.(radar.Instance).N, params)); run.Next(); {
		if s.iterate(); run.Iteration()%stretch == 0 {
			s.from(s.recentX)
			s.restart()
			s.recent = math.Inf(1)
		}
	}
	return nil
}
