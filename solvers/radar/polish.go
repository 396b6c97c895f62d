package radar

import (
	"math"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/radar"
	"github.com/tabulab/tabulab/solvers"
)

// The paper gives no settings for its one-level search as a local search.
const (
	fineShare = 0.1  // its step as a share of a1, which is the spacing of the points tried along a step
	fineMoves = 1000 // as long as a hundred steps of a1
)

var polishParams = []solvers.Param{
	{Name: "local", Kind: solvers.Choice, Choices: []string{"bfgs", "ts"}, Default: "bfgs",
		Help: "the local search: a quasi-Newton descent, or a one-level tabu search with a tenth of a1"},
	{Name: "stretch", Kind: solvers.Int, Min: 1, Max: 1e9, Default: "100",
		Help: "moves after which the search's best point is polished, if it is new"},
}

// solveWithPolish adds the local search that the paper suggests at the end of Section 4. Nothing flows
// back: with the same seed, the tabu search takes the path of `ts`.
func solveWithPolish(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	s := startSearch(run, instance.(radar.Instance).N, params)
	localSearch, stretch := localSearchOf(s, params), int64(params.Int("stretch"))
	for run.Next() {
		s.iterate()
		if run.Iteration()%stretch != 0 && run.Iteration() != run.Budget().Iterations {
			continue
		}
		if s.recent <= s.best { // this stretch found the search's best point
			localSearch(s.recentX)
		}
		s.recent = math.Inf(1)
	}
	return nil
}

// localSearchOf returns a function that improves on a point, which it may overwrite.
func localSearchOf(s *search, params solvers.Values) func(x []float64) {
	if params.Text("local") == "bfgs" {
		d := newDescent(s)
		return func(x []float64) { d.from(x, sharp) }
	}
	fine := newSearch(s.run, s.n, []level{{step: fineShare * params.Real("a1"), iterations: fineMoves, length: params.Int("l1")}}, 1)
	return fine.walkFrom
}

// walkFrom is the one-level search as a local search: it ends where the paper's would restart.
func (s *search) walkFrom(x []float64) {
	copy(s.x, x)
	s.lists[0].clear()
	for range fineMoves {
		if s.run.Expired() || !s.move(0) || s.onBoundary {
			return
		}
	}
}
