package paper

import (
	"math"

	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// elitePool keeps good solutions that differ from each other.
type elitePool struct {
	*state.Clustering
	matcher *state.Matcher
	elite   []state.Snapshot
	size    int
	renamed []int
	drawn   []int
}

func newElitePool(c *state.Clustering, capacity int) *elitePool {
	pool := &elitePool{Clustering: c, matcher: state.NewMatcher(c.Model), renamed: make([]int, c.N), drawn: make([]int, c.N)}
	for range capacity {
		pool.elite = append(pool.elite, c.NewSnapshot())
	}
	return pool
}

// draw returns a copy of a random elite solution, or nil while the pool is empty.
func (e *elitePool) draw() []int {
	if e.size == 0 {
		return nil
	}
	copy(e.drawn, e.elite[e.Run.Rand.IntN(e.size)].Cluster)
	return e.drawn
}

// consider admits the current solution unless a better one is very like it. In a full pool it
// replaces the most similar of the worse ones.
func (e *elitePool) consider() {
	full := e.size == len(e.elite)
	worthIt := !full
	for _, s := range e.elite[:e.size] {
		worthIt = worthIt || s.Benefit < e.Benefit
	}
	if !worthIt {
		return
	}
	tooClose := e.N / 20
	victim, nearest := -1, math.MaxInt
	for at, s := range e.elite[:e.size] {
		distance := e.matcher.Align(e.renamed, s.Cluster, e.Cluster)
		if s.Benefit >= e.Benefit && distance <= tooClose {
			return
		}
		if s.Benefit < e.Benefit && distance < nearest {
			victim, nearest = at, distance
		}
	}
	if !full && nearest > tooClose {
		victim = e.size
		e.size++
	}
	e.elite[victim].KeepIfBetter(e.Clustering)
}

// relinker walks from an elite solution towards the current one.
type relinker struct {
	*state.Clustering
	matcher *state.Matcher
	goal    []int
	best    state.Snapshot
}

func newRelinker(c *state.Clustering) *relinker {
	return &relinker{Clustering: c, matcher: state.NewMatcher(c.Model), goal: make([]int, c.N), best: c.NewSnapshot()}
}

// relink ends on the best solution of the path that is not near either end, where a local search
// would only lead back. It reports false if the path has none.
func (r *relinker) relink(elite []int) bool {
	distance := r.matcher.Align(r.goal, r.Cluster, elite)
	margin := max(1, distance/8)
	r.Restore(elite)
	r.best.Forget()
	for left := distance; left > margin && !r.Run.Expired(); {
		m := r.bestStep()
		if m.Size == 0 {
			break
		}
		r.Apply(&m)
		for _, s := range m.Steps[:m.Size] {
			if r.goal[s.Node] == int(s.To) {
				left--
			}
		}
		r.Offer()
		if distance-left >= margin && left >= margin {
			r.best.KeepIfBetter(r.Clustering)
		}
	}
	if r.best.Saved() {
		r.Restore(r.best.Cluster)
	}
	return r.best.Saved()
}

// bestStep finds the best feasible move that puts a node where the goal has it. Where that cluster
// has no room, the node swaps with one that does not belong there.
func (r *relinker) bestStep() state.Move {
	ch := state.AnyAdmissible(nil, 0)
	var candidates int64
	for i, b := range r.goal {
		a := r.Cluster[i]
		if a == b {
			continue
		}
		candidates++
		gain := r.ShiftGain(i, b)
		if r.Allows(a, b, r.Weight[i]) {
			if gain >= ch.Best.Delta {
				ch.Consider(state.Move{Delta: gain, Size: 1, Steps: [3]state.Step{state.Shift(i, b)}})
			}
			continue
		}
		candidates += int64(len(r.Members[b]))
		here, there := r.Gains(a), r.Gains(b)
		for _, j := range r.Members[b] {
			if r.goal[j] == b || !r.Allows(a, b, r.Weight[i]-r.Weight[j]) {
				continue
			}
			if delta := gain + here[j] - there[j] - 2*r.Between(i, int(j)); delta >= ch.Best.Delta {
				ch.Consider(state.Move{Delta: delta, Size: 2, Steps: [3]state.Step{state.Shift(i, b), {Node: j, To: int32(a)}}})
			}
		}
	}
	r.Run.Count(candidates)
	return ch.Best
}
