package solvers

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/tabulab/tabulab/instances"
)

// team is what the parallel searches of one run share.
type team struct {
	sense     instances.Sense
	mutex     sync.Mutex
	best      instances.Solution
	objective float64
}

func (t *team) publish(objective float64, solution instances.Solution) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.best == nil || t.sense.Better(objective, t.objective) {
		t.best, t.objective = append(t.best[:0], solution...), objective
	}
}

// Borrow copies a solution into the slice if a parallel search has found a better one than this
// search has, and reports whether it did.
func (r *Run) Borrow(into []int) bool {
	if r.team == nil {
		return false
	}
	r.team.mutex.Lock()
	defer r.team.mutex.Unlock()
	if r.team.best == nil || !r.Improves(r.team.objective) {
		return false
	}
	for i, v := range r.team.best {
		into[i] = int(v)
	}
	return true
}

// executeTeam gives each search the whole time on the wall clock, and a share of the iterations
// and evaluations. Where work is the measure, the searches neither borrow nor stop each other at
// the target, since the result would then depend on which thread is ahead.
func (s Solver) executeTeam(parent context.Context, instance instances.Instance, settings Settings) (Result, error) {
	ctx, cancel := context.WithCancel(parent)
	defer cancel()
	size := int64(settings.Searches)
	if settings.Budget.Iterations > 0 {
		size = min(size, settings.Budget.Iterations)
	}
	if settings.Budget.Evaluations > 0 {
		size = min(size, settings.Budget.Evaluations)
	}
	shared, results, errs := &team{sense: settings.Sense}, make([]Result, size), make([]error, size)
	independent := settings.Budget.NeedsCount()
	if independent {
		shared = nil
	}
	var searches sync.WaitGroup
	for i := range size {
		own := settings
		own.Budget = own.Budget.WithoutCPUClock()
		own.Budget.Iterations = (settings.Budget.Iterations + i) / size
		own.Budget.Evaluations = (settings.Budget.Evaluations + i) / size
		searches.Go(func() {
			results[i], errs[i] = s.execute(ctx, instance, own, shared, uint64(i))
			if errs[i] != nil || results[i].Stop == StopTarget && !independent {
				cancel()
			}
		})
	}
	searches.Wait()
	return merge(settings.Sense, results), cmp.Or(errs...)
}

func merge(sense instances.Sense, results []Result) Result {
	best := results[0]
	var points Trace
	var iterations, evaluations int64
	var cpu, wall float64
	for _, r := range results {
		if r.Solution != nil && (best.Solution == nil || sense.Better(r.Objective, best.Objective) ||
			r.Stop == StopTarget && !sense.Better(best.Objective, r.Objective)) {
			best = r
		}
		points = append(points, r.Trace...)
		evaluations += r.Evaluations
		iterations, cpu, wall = iterations+r.Iterations, cpu+r.CPUSeconds, max(wall, r.WallSeconds)
	}
	best.Iterations, best.CPUSeconds, best.WallSeconds, best.Trace = iterations, cpu, wall, nil
	best.Evaluations, best.TraceWork = evaluations, nil
	slices.SortStableFunc(points, func(a, b [3]float64) int { return cmp.Compare(a[0], b[0]) })
	for _, point := range points {
		if len(best.Trace) == 0 || sense.Better(point[2], best.Trace[len(best.Trace)-1][2]) {
			best.Trace = append(best.Trace, point)
		}
	}
	return best
}
