package paper

import (
	"slices"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// cycleWatch notices when the tabu search returns to an earlier state. The search draws no random
// numbers, so from then on it repeats the same moves for ever, and they need not be made again.
// As in Brent's method, each state is compared with a mark that moves on at doubling distances.
type cycleWatch struct {
	*state.Clustering
	list      *tabu.List
	incumbent *state.Snapshot

	mark       state.Snapshot
	left       []int   // by node: its remaining tenure at the mark
	aspiration float64 // the incumbent's benefit at the mark
	lap        []lapMove
	window     int // the most moves in the lap before the mark moves on
}

// lapMove is all that a move which finds no new best leaves in the run's record.
type lapMove struct {
	evaluations int64
	objective   float64
}

const longestLap = 1 << 14

func newCycleWatch(c *state.Clustering, list *tabu.List, incumbent *state.Snapshot) *cycleWatch {
	return &cycleWatch{
		Clustering: c, list: list, incumbent: incumbent,
		mark: c.NewSnapshot(), left: make([]int, c.N), lap: make([]lapMove, 0, longestLap),
	}
}

// forget is for a restart, which is random.
func (w *cycleWatch) forget() { w.window = 0 }

// closes notes a move and its cost, and reports whether it led back to the mark.
func (w *cycleWatch) closes(evaluations int64) bool {
	if len(w.lap) < w.window {
		w.lap = append(w.lap, lapMove{evaluations, w.Objective(w.Benefit)})
		return w.atMark()
	}
	w.window = min(2*w.window+1, longestLap)
	w.lap = w.lap[:0]
	w.aspiration = w.incumbent.Benefit
	w.mark.Forget()
	w.mark.KeepIfBetter(w.Clustering)
	for i := range w.left {
		w.left[i] = w.list.Left(i)
	}
	return false
}

func (w *cycleWatch) atMark() bool {
	if w.Benefit != w.mark.Benefit || w.incumbent.Benefit != w.aspiration || !slices.Equal(w.Cluster, w.mark.Cluster) {
		return false
	}
	for i, left := range w.left {
		if w.list.Left(i) != left {
			return false
		}
	}
	return true
}

// replay spends the rest of the budget on the lap, with the same record as if its moves were made.
func (w *cycleWatch) replay(current *solvers.Series) {
	for {
		for _, move := range w.lap {
			if !w.Run.Next() {
				return
			}
			w.Run.Count(move.evaluations)
			current.Add(float64(w.Run.Iteration()), move.objective)
		}
	}
}
