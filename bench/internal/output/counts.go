package output

import (
	"fmt"
	"strconv"
	"time"

	"github.com/tabulab/tabulab/solvers"
)

// tally follows the evaluations and iterations that a program reports.
type tally struct {
	budget solvers.Budget
	known  bool         // whether it has reported any evaluations
	risen  time.Time    // when those last rose, or the program started
	passed solvers.Stop // the limit that a count has passed
}

// takeCounts records a report's counts, and returns whether the rest of it counts.
func (o *Reader) takeCounts(r report, line []byte) bool {
	limit := o.work.budget.Iterations
	if limit > 0 && r.iterations > float64(limit) {
		o.Iterations, o.work.passed = limit, solvers.StopIterations
		return false
	}
	if r.evaluations != nil && !o.takeCount(line, *r.evaluations) {
		return false
	}
	if r.evaluations == nil && r.objective != nil && (r.needsOwnCount || !o.work.known) && !o.takeCount(line, "") {
		return false
	}
	if r.iterations > float64(o.Iterations) {
		o.Iterations, o.progressed = int64(min(r.iterations, 1<<53)), time.Now()
	}
	return true
}

// takeCount records a line's evaluations, and reports whether the rest of the line counts. Where
// the budget needs no count, a program is free to use the field for something else.
func (o *Reader) takeCount(line []byte, written string) bool {
	value, err := strconv.ParseFloat(written, 64)
	valid := err == nil && value >= 0
	count := int64(min(value, 1<<62))
	limit := o.work.budget.Work()
	switch {
	case valid && limit > 0 && count > limit:
		o.Evaluations, o.work.passed = limit, o.work.budget.WorkStop()
		return false
	case valid && count >= o.Evaluations:
		if count > o.Evaluations {
			o.work.risen, o.progressed = time.Now(), time.Now()
		}
		o.Evaluations, o.work.known = count, true
		return true
	case !o.work.budget.NeedsCount():
		o.workGaps = true
		return true
	case valid:
		o.refuse(line, fmt.Sprintf("its evaluations are fewer than the %d before; print the total since the start", o.Evaluations))
	default:
		o.refuse(line, "it reports no `evaluations`, which the work clock or a limit on evaluations needs with each result")
	}
	return false
}

// settled reports whether the program's lines have decided the run. Later ones then leave its
// objective alone, so that it does not depend on how soon the program stops.
func (o *Reader) settled() bool {
	return o.work.passed != "" || o.reached() || o.work.budget.NeedsCount() && o.Malformed != ""
}

// whySettled completes the warning about a better value. It is empty for a run that fails anyway.
func (o *Reader) whySettled() string {
	switch {
	case o.work.passed == solvers.StopIterations:
		return "past the limit of iterations and does not count"
	case o.work.passed != "":
		return "past the limit of evaluations and does not count"
	case o.reached():
		return "after the target was reached and does not count"
	}
	return ""
}
