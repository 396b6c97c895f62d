package ccp

import "math"

// elitePool keeps good solutions that differ from each other.
type elitePool struct {
	*clustering
	matcher *matcher
	elite   []snapshot
	size    int
	renamed []int
	drawn   []int
}

func newElitePool(c *clustering, capacity int) *elitePool {
	pool := &elitePool{clustering: c, matcher: newMatcher(c.model), renamed: make([]int, c.n), drawn: make([]int, c.n)}
	for range capacity {
		pool.elite = append(pool.elite, c.newSnapshot())
	}
	return pool
}

// draw returns a copy of a random elite solution, or nil while the pool is empty.
func (e *elitePool) draw() []int {
	if e.size == 0 {
		return nil
	}
	copy(e.drawn, e.elite[e.run.Rand.IntN(e.size)].cluster)
	return e.drawn
}

// consider admits the current solution unless a better one is very like it. In a full pool it
// replaces the most similar of the worse ones.
func (e *elitePool) consider() {
	full := e.size == len(e.elite)
	worthIt := !full
	for _, s := range e.elite[:e.size] {
		worthIt = worthIt || s.benefit < e.benefit
	}
	if !worthIt {
		return
	}
	tooClose := e.n / 20
	victim, nearest := -1, math.MaxInt
	for at, s := range e.elite[:e.size] {
		distance := e.matcher.align(e.renamed, s.cluster, e.cluster)
		if s.benefit >= e.benefit && distance <= tooClose {
			return
		}
		if s.benefit < e.benefit && distance < nearest {
			victim, nearest = at, distance
		}
	}
	if !full && nearest > tooClose {
		victim = e.size
		e.size++
	}
	e.elite[victim].keepIfBetter(e.clustering)
}

// relinker walks from an elite solution towards the current one.
type relinker struct {
	*clustering
	matcher *matcher
	goal    []int
	best    snapshot
}

func newRelinker(c *clustering) *relinker {
	return &relinker{clustering: c, matcher: newMatcher(c.model), goal: make([]int, c.n), best: c.newSnapshot()}
}

// relink ends on the best solution of the path that is not near either end, where a local search
// would only lead back. It reports false if the path has none.
func (r *relinker) relink(elite []int) bool {
	distance := r.matcher.align(r.goal, r.cluster, elite)
	margin := max(1, distance/8)
	r.restore(elite)
	r.best.forget()
	for left := distance; left > margin && !r.run.Expired(); {
		m := r.bestStep()
		if m.size == 0 {
			break
		}
		r.apply(&m)
		for _, s := range m.steps[:m.size] {
			if r.goal[s.node] == int(s.to) {
				left--
			}
		}
		r.offer()
		if distance-left >= margin && left >= margin {
			r.best.keepIfBetter(r.clustering)
		}
	}
	if r.best.saved() {
		r.restore(r.best.cluster)
	}
	return r.best.saved()
}

// bestStep finds the best feasible move that puts a node where the goal has it. Where that cluster
// has no room, the node swaps with one that does not belong there.
func (r *relinker) bestStep() move {
	ch := anyAdmissible(nil, 0)
	for i, b := range r.goal {
		a := r.cluster[i]
		if a == b {
			continue
		}
		gain := r.shiftGain(i, b)
		if r.allows(a, b, r.weight[i]) {
			if gain >= ch.best.delta {
				ch.consider(move{delta: gain, size: 1, steps: [3]step{shift(i, b)}})
			}
			continue
		}
		here, there := r.gains(a), r.gains(b)
		for _, j := range r.members[b] {
			if r.goal[j] == b || !r.allows(a, b, r.weight[i]-r.weight[j]) {
				continue
			}
			if delta := gain + here[j] - there[j] - 2*r.between(i, int(j)); delta >= ch.best.delta {
				ch.consider(move{delta: delta, size: 2, steps: [3]step{shift(i, b), {node: j, to: int32(a)}}})
			}
		}
	}
	return ch.best
}
