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
	for _, s := range e.elite[:e.size] {
		if s.Benefit >= e.Benefit && e.distanceTo(s) <= tooClose {
			return
		}
	}
	victim, nearest := -1, math.MaxInt
	for at, s := range e.elite[:e.size] {
		if s.Benefit >= e.Benefit {
			continue
		}
		if distance := e.distanceTo(s); distance < nearest {
			victim, nearest = at, distance
		}
	}
	if !full && nearest > tooClose {
		victim = e.size
		e.size++
	}
	e.elite[victim].KeepIfBetter(e.Clustering)
}

func (e *elitePool) distanceTo(s state.Snapshot) int {
	return e.matcher.Align(e.renamed, s.Cluster, e.Cluster)
}

// relinker walks from an elite solution towards the current one.
type relinker struct {
	*state.Clustering
	matcher *state.Matcher
	goal    []int
	best    state.Snapshot
	astray  []int        // the nodes that are not where the goal has them
	steps   []relinkStep // by node
}

// relinkStep is a node's best step towards the goal, and the candidates that it was chosen from.
type relinkStep struct {
	state.Move
	candidates int64
}

func newRelinker(c *state.Clustering) *relinker {
	return &relinker{
		Clustering: c, matcher: state.NewMatcher(c.Model), goal: make([]int, c.N), best: c.NewSnapshot(),
		astray: make([]int, 0, c.N), steps: make([]relinkStep, c.N),
	}
}

// relink ends on the best solution of the path that is not near either end, where a local search
// would only lead back. It reports false if the path has none.
func (r *relinker) relink(elite []int) bool {
	distance := r.matcher.Align(r.goal, r.Cluster, elite)
	margin := max(1, distance/8)
	r.Restore(elite)
	r.best.Forget()
	r.plan()
	for len(r.astray) > margin && !r.Run.Expired() {
		m := r.bestStep()
		if m.Size == 0 {
			break
		}
		r.take(&m)
		r.Offer()
		if left := len(r.astray); distance-left >= margin && left >= margin {
			r.best.KeepIfBetter(r.Clustering)
		}
	}
	if r.best.Saved() {
		r.Restore(r.best.Cluster)
	}
	return r.best.Saved()
}

// plan finds the nodes that are astray, and the step of each.
func (r *relinker) plan() {
	r.astray = r.astray[:0]
	for i, b := range r.goal {
		if r.Cluster[i] != b {
			r.astray = append(r.astray, i)
			r.planStep(i)
		}
	}
}

// take makes a step. Only the steps into or out of its two clusters change by it.
func (r *relinker) take(m *state.Move) {
	a, b := r.Cluster[m.Steps[0].Node], int(m.Steps[0].To)
	r.Apply(m)
	astray := r.astray[:0]
	for _, i := range r.astray {
		from, to := r.Cluster[i], r.goal[i]
		if from == to {
			continue
		}
		astray = append(astray, i)
		if from == a || from == b || to == a || to == b {
			r.planStep(i)
		}
	}
	r.astray = astray
}

// planStep finds the best feasible move that puts node i where the goal has it. Where that cluster
// has no room, the node swaps with one that does not belong there.
func (r *relinker) planStep(i int) {
	a, b, step := r.Cluster[i], r.goal[i], &r.steps[i]
	gain, weight := r.ShiftGain(i, b), r.Weight[i]
	least, most := r.Window(a, b)
	step.candidates = 1
	step.Steps = [3]state.Step{state.Shift(i, b)}
	if least <= weight && weight <= most {
		step.Delta, step.Size = gain, 1
		return
	}
	step.candidates += int64(len(r.Members[b]))
	step.Delta, step.Size = math.Inf(-1), 0
	here, there := r.Gains(a), r.Gains(b)
	for _, j := range r.Members[b] {
		net := weight - r.Weight[j]
		if net < least {
			break
		}
		if net > most || r.goal[j] == b {
			continue
		}
		delta := gain + here[j] - there[j] - 2*r.Between(i, int(j))
		if delta > step.Delta || delta == step.Delta && j < step.Steps[1].Node {
			step.Delta, step.Size = delta, 2
			step.Steps[1] = state.Step{Node: j, To: int32(a)}
		}
	}
}

// bestStep chooses among the planned steps, and is charged as if it had planned them all again.
func (r *relinker) bestStep() state.Move {
	ch := state.AnyAdmissible(nil, 0)
	var candidates int64
	for _, i := range r.astray {
		step := &r.steps[i]
		candidates += step.candidates
		if step.Delta >= ch.Best.Delta && step.Size > 0 {
			ch.Consider(step.Move)
		}
	}
	r.Run.Count(candidates)
	return ch.Best
}
