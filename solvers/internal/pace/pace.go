// Package pace fits the phases of a search, such as coolings, into what is left of a budget.
package pace

import "github.com/tabulab/tabulab/solvers"

// Phase ends after its iterations, or with its share of the budget if that comes sooner.
type Phase struct {
	Done int // iterations started

	run         *solvers.Run
	length      int
	from, until float64 // of the budget; equal if the budget has no end in sight
}

func bounded(run *solvers.Run) bool {
	b := run.Budget()
	return b.Iterations > 0 || b.Evaluations > 0 || b.Seconds > 0
}

// Start begins a phase that takes at most that share of the remaining budget.
func Start(run *solvers.Run, iterations int, share float64) Phase {
	p := Phase{run: run, length: iterations}
	if bounded(run) {
		p.from = run.Progress()
		p.until = p.from + float64(share*(1-p.from))
	}
	return p
}

// Next starts an iteration, and returns how far the phase has come, from 0 to 1.
func (p *Phase) Next() (fraction float64, more bool) {
	fraction = float64(p.Done) / float64(p.length)
	if p.until > p.from {
		fraction = max(fraction, (p.run.Progress()-p.from)/(p.until-p.from))
	}
	p.Done++
	return fraction, fraction < 1 && p.run.Next()
}

// Left estimates the iterations that the budget still allows, from the speed so far. Under a stall
// limit alone it is half of that limit.
func Left(run *solvers.Run) float64 {
	if !bounded(run) {
		return float64(run.Budget().Stall) / 2
	}
	spent := max(run.Progress(), 1e-12)
	return float64(run.Iteration()) * (1 - spent) / spent
}
