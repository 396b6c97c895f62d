package solvers

import (
	"math"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/tabulab/tabulab/instances"
)

// Run is a solver's view of one run: its randomness, its budget and its record. Its methods must
// be called from the goroutine that Solve was called on, whose thread is the one that is timed.
type Run struct {
	Rand *rand.Rand

	sense     instances.Sense
	budget    Budget
	halted    *atomic.Bool
	team      *team // nil for a search on its own
	started   time.Time
	startCPU  time.Duration
	nextCheck time.Duration // wall time before which the time limit cannot have been reached
	work      int64         // Budget.Work
	timed     bool          // by a real clock
	improved  int64         // the iteration of the last improvement
	result    Result
}

// Next starts another iteration, or returns false if the budget is spent.
func (r *Run) Next() bool {
	switch done := r.result.Iterations; {
	case r.Expired():
	case r.budget.Iterations > 0 && done >= r.budget.Iterations:
		r.result.Stop = StopIterations
	case r.budget.Stall > 0 && done-r.improved >= r.budget.Stall:
		r.result.Stop = StopStall
	default:
		r.result.Iterations++
		return true
	}
	return false
}

// Count adds to the run's evaluations: the candidates that the method, as published, looks at. A
// kernel that can skip candidates counts them all the same. Count once for a scan, not in its loop.
func (r *Run) Count(evaluations int64) { r.result.Evaluations += evaluations }

// Evaluations returns what has been counted so far.
func (r *Run) Evaluations() int64 { return r.result.Evaluations }

// Expired reports whether the run must end now. An iteration that can take more than a
// millisecond calls it on the way.
func (r *Run) Expired() bool {
	switch {
	case r.result.Stop != "":
	case r.halted.Load():
		r.result.Stop = StopInterrupted
	case r.work > 0 && r.result.Evaluations >= r.work:
		r.result.Stop = r.budget.WorkStop()
	case r.timed:
		// CPU time never outruns wall time, which is far cheaper to read.
		if wall := time.Since(r.started); wall >= r.nextCheck {
			left := r.budget.Time() - time.Duration(r.seconds()*float64(time.Second))
			if r.nextCheck = wall + left; left <= 0 {
				r.result.Stop = StopTime
			}
		}
	}
	return r.result.Stop != ""
}

// seconds returns the time by the run's own clock. It reads no other, since that takes time itself.
func (r *Run) seconds() float64 {
	switch r.budget.Clock() {
	case CPUClock:
		return (threadTime() - r.startCPU).Seconds()
	case WallClock:
		return time.Since(r.started).Seconds()
	}
	return r.budget.Elapsed(0, 0, r.result.Evaluations)
}

// Progress returns the share of the budget that is spent, for schedules: by iterations where those
// are limited, else by evaluations, else by time, else by the stall count, which falls back at each
// improvement.
func (r *Run) Progress() float64 {
	switch b := r.budget; {
	case b.Iterations > 0:
		return float64(r.result.Iterations) / float64(b.Iterations)
	case r.work > 0:
		return min(1, float64(r.result.Evaluations)/float64(r.work))
	case b.Seconds > 0:
		return min(1, r.seconds()/b.Seconds)
	default:
		return float64(r.result.Iterations-r.improved) / float64(b.Stall)
	}
}

// Budget returns the run's limits without the target: a search may not steer by it.
func (r *Run) Budget() Budget {
	b := r.budget
	b.Target = nil
	return b
}

// Improves reports whether an objective beats every one offered so far.
func (r *Run) Improves(objective float64) bool {
	return finite(objective) && (len(r.result.Trace) == 0 || r.sense.Better(objective, r.result.Objective))
}

// Offer copies a feasible solution if it is the best so far, and reports whether it was.
func (r *Run) Offer(objective float64, solution []int) bool { return offer(r, objective, solution) }

// OfferReal is Offer for a solution of real numbers.
func (r *Run) OfferReal(objective float64, solution []float64) bool {
	return offer(r, objective, solution)
}

func offer[T int | float64](r *Run, objective float64, solution []T) bool {
	if !r.Improves(objective) {
		return false
	}
	best := r.result.Solution
	if len(best) != len(solution) {
		best = make(instances.Solution, len(solution))
	}
	for i, v := range solution {
		best[i] = float64(v)
	}
	r.result.Solution, r.result.Objective, r.improved = best, objective, r.result.Iterations
	r.result.Trace = r.result.Trace.Add(r.seconds(), r.improved, objective)
	r.result.TraceWork = r.result.TraceWork.Add(r.result.Evaluations)
	if r.team != nil {
		r.team.publish(objective, best)
	}
	if target := r.budget.Target; target != nil && !r.sense.Better(*target, objective) {
		r.result.Stop = StopTarget
	}
	return true
}

// Iteration returns the number of the current iteration, from 1.
func (r *Run) Iteration() int64 { return r.result.Iterations }

// Metric records a named figure, such as the start cost, for tables and figures.
func (r *Run) Metric(name string, value float64) {
	if finite(value) {
		r.result.Metrics[name] = value
	}
}

// Series returns the named series, and starts it if it is new.
func (r *Run) Series(name string) *Series {
	if r.result.Series[name] == nil {
		r.result.Series[name] = &Series{stride: 1}
	}
	return r.result.Series[name]
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
