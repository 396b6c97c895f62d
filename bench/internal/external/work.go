package external

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/tabulab/tabulab/solvers"
)

// tally follows the evaluations that a program reports.
type tally struct {
	budget solvers.Budget
	known  bool      // whether it has reported any
	risen  time.Time // when the count last rose, or the program started
	spent  bool      // whether the count has passed the limit
}

// NeedsCount reports whether evaluations end or time the runs of a budget.
func NeedsCount(b solvers.Budget) bool { return b.WorkRate > 0 || b.Evaluations > 0 }

var evaluationsKey = regexp.MustCompile(`[{,]\s*"evaluations"\s*:`)

// readProgress takes the count from a JSON line that has no objective.
func (o *output) readProgress(line []byte) {
	var progress struct{ Evaluations json.RawMessage }
	if !evaluationsKey.Match(line) || json.Unmarshal(line, &progress) != nil {
		return
	}
	if _, inTime := o.stamp(); inTime {
		o.takeCount(line, string(progress.Evaluations))
	}
}

// takeCount records a line's evaluations, and reports whether the rest of the line counts. Where
// the budget needs no count, a program is free to use the field for something else.
func (o *output) takeCount(line []byte, written string) bool {
	value, err := strconv.ParseFloat(written, 64)
	valid := err == nil && value >= 0
	count := int64(min(value, 1<<62))
	limit := o.work.budget.Work()
	switch {
	case valid && limit > 0 && count > limit:
		o.Evaluations, o.work.spent = limit, true
		return false
	case valid && count >= o.Evaluations:
		if count > o.Evaluations {
			o.work.risen = time.Now()
		}
		o.Evaluations, o.work.known = count, true
		return true
	case !NeedsCount(o.work.budget):
		o.workGaps = true
		return true
	case valid:
		o.refuse(line, fmt.Sprintf("its evaluations are fewer than the %d before; print the total since the start", o.Evaluations))
	default:
		o.refuse(line, "it reports no `evaluations`, which the work clock or a limit on evaluations needs with each result")
	}
	return false
}

// settled reports whether the outcome of a counted run is known. Later lines are then left unread,
// so that it does not depend on how soon the program stops.
func (o *output) settled() bool {
	return NeedsCount(o.work.budget) && (o.work.spent || o.Malformed != "" || o.reached(o.work.budget.Target))
}

// limitStop names the limit that Budget.Work stands for.
func (t tally) limitStop() solvers.Stop {
	if t.budget.Work() == t.budget.Evaluations {
		return solvers.StopEvaluations
	}
	return solvers.StopTime
}

// stalled is the backstop of a run that no real clock limits. Slow progress never sets it off.
func (w *watcher) stalled(asleep bool) solvers.Stop {
	quiet, limit := time.Since(w.work.risen).Seconds(), w.work.budget.Seconds
	hangs := quiet > 10*limit+60 || asleep && limit > 0 && quiet > 2*limit+1
	switch work := w.work.budget.Work(); {
	case !hangs:
		return ""
	case work > 0 && w.Evaluations == work:
		return w.work.limitStop()
	}
	return solvers.StopBackstop
}
