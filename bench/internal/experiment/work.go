package experiment

import (
	"fmt"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/solvers"
)

// Work is what is left of a plan, or of a shard of it.
type Work struct {
	Planned   int
	Jobs, Due []plan.Job
	Workers   int
}

// String counts the runs, and says how long they may take.
func (w Work) String() string {
	var seconds, longest, evaluations float64
	var untimed, byWork int
	for _, job := range w.Due {
		seconds += job.Budget.RealSeconds()
		longest = max(longest, job.Budget.RealSeconds())
		switch {
		case job.Budget.Seconds == 0:
			untimed++
		case job.Budget.Clock() == solvers.WorkClock:
			byWork++
			evaluations += float64(job.Budget.Work())
		}
	}
	summary := fmt.Sprintf("%d runs, %d stored, %d to make", w.Planned, w.Planned-len(w.Due), len(w.Due))
	if seconds > 0 {
		summary += fmt.Sprintf("; expected time up to %s with --jobs %d", progress.Rounded(max(longest, seconds/float64(w.Workers))), w.Workers)
	}
	if byWork > 0 {
		summary += fmt.Sprintf("; %d on the work clock, with up to %.3g evaluations in all, whose real time depends on the machine",
			byWork, evaluations)
	}
	if untimed > 0 {
		summary += fmt.Sprintf("; no time limit on %d", untimed)
	}
	return summary
}
