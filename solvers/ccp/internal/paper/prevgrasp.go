package paper

import (
	"math"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/ccp/internal/state"
)

// prevGRASP is the reactive GRASP of Deng and Bard, as the paper's Section 2 describes it.
type prevGRASP struct {
	*state.Clustering
	improvers [3]func() bool // each makes an improving move of N1, N2 or N3, if there is one
	merit     [3]float64     // the benefit that each has added
}

func newPrevGRASP(c *state.Clustering, pivot solvers.Value) *prevGRASP {
	g := &prevGRASP{Clustering: c}
	if pivot == "first" {
		first := state.NewFirstImprovement(c)
		g.improvers = [3]func() bool{first.ExtendedInsertion, first.EdgeInsertion, first.Swap}
		return g
	}
	var choice state.Choice
	scans := []state.Neighbourhood{state.NewExtendedInsertions(c), state.NewEdgeInsertions(c), state.NewShiftScan(c, state.Swaps)}
	for u, moves := range scans {
		g.improvers[u] = func() bool { return c.Improve(moves, &choice) }
	}
	return g
}

// SolvePrevGRASP repeats a construction and its descent, and learns α on the way.
func SolvePrevGRASP(c *state.Clustering, params solvers.Values) {
	g := newPrevGRASP(c, params["pivot"])
	builder := newHWEConstruction(c, params.Text("candidates"))
	alphas := newReactiveAlpha(params.Real("alpha"))
	descend := map[string]func(){"rvnd": g.randomisedVND, "vnd": g.vnd, "sequential": g.sequential, "none": func() {}}[params.Text("search")]
	for c.Run.Next() {
		if builder.construct(alphas.draw(c.Run.Rand.Float64())) {
			descend()
			c.Offer()
			alphas.learn(c.Benefit)
		}
	}
}

func (g *prevGRASP) improveIn(u int) bool { return !g.Run.Expired() && g.improvers[u]() }

// sequential (CNS) takes the neighbourhoods in turn until none of them improves.
func (g *prevGRASP) sequential() {
	for u, failures := 0, 0; failures < len(g.improvers); u = (u + 1) % len(g.improvers) {
		failures++
		if g.improveIn(u) {
			failures = 0
		}
	}
}

// vnd returns to N1 after every improvement.
func (g *prevGRASP) vnd() {
	for g.improveIn(0) || g.improveIn(1) || g.improveIn(2) {
	}
}

// randomisedVND (RVND) draws the next neighbourhood by merit, among those that have not failed on
// the current solution.
func (g *prevGRASP) randomisedVND() {
	var failed [3]bool
	for failed != [3]bool{true, true, true} {
		// A tenth of the total for each keeps a neighbourhood with a bad start in play.
		var odds [3]float64
		floor := max((g.merit[0]+g.merit[1]+g.merit[2])/10, math.SmallestNonzeroFloat64)
		for u := range odds {
			if !failed[u] {
				odds[u] = g.merit[u] + floor
			}
		}
		if u, before := roulette(odds[:], g.Run.Rand.Float64()), g.Benefit; g.improveIn(u) {
			g.merit[u] += g.Benefit - before
			failed = [3]bool{}
		} else {
			failed[u] = true
		}
	}
}

// roulette returns an index with a probability in proportion to its odds; spin is in [0, 1).
func roulette(odds []float64, spin float64) int {
	total := 0.0
	for _, o := range odds {
		total += o
	}
	chosen, left := 0, spin*total
	for i, o := range odds {
		if o > 0 {
			chosen, left = i, left-o
			if left < 0 {
				break
			}
		}
	}
	return chosen
}

// reactiveAlpha favours the values of α whose solutions have been better on average.
type reactiveAlpha struct {
	values, sum, uses, odds []float64
	last                    int
	worst, best             float64
}

// newReactiveAlpha adapts α if fixed is 0.
func newReactiveAlpha(fixed float64) *reactiveAlpha {
	values := []float64{0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4}
	if fixed > 0 {
		values = []float64{fixed}
	}
	zeros := func() []float64 { return make([]float64, len(values)) }
	return &reactiveAlpha{values: values, sum: zeros(), uses: zeros(), odds: zeros(), worst: math.Inf(1), best: math.Inf(-1)}
}

func (r *reactiveAlpha) draw(spin float64) float64 {
	for i := range r.values {
		r.odds[i] = 1
		if r.uses[i] > 0 && r.best > r.worst {
			quality := (r.sum[i]/r.uses[i] - r.worst) / (r.best - r.worst)
			r.odds[i] = 0.01 + float64(quality*quality)
		}
	}
	r.last = roulette(r.odds, spin)
	return r.values[r.last]
}

// learn credits a solution's benefit to the value drawn last.
func (r *reactiveAlpha) learn(benefit float64) {
	r.sum[r.last] += benefit
	r.uses[r.last]++
	r.worst, r.best = min(r.worst, benefit), max(r.best, benefit)
}
