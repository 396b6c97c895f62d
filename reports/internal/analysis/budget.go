package analysis

import (
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// ScaleNote is empty if the runs had the spec's own budgets.
func ScaleNote(st *study.Study) string {
	var changes []string
	if st.TimeScale != 0 && st.TimeScale != 1 {
		changes = append(changes, "scaled by "+text.Number(st.TimeScale))
	}
	if st.MaxSeconds > 0 {
		changes = append(changes, "capped at "+text.Number(st.MaxSeconds)+" s")
	}
	if changes == nil {
		return ""
	}
	return "Time limits were " + strings.Join(changes, " and ") + "."
}

// Budget returns that of the first run on an instance, which tells the clock.
func (c *Comparison) Budget(i int) solvers.Budget {
	for _, e := range c.Entries[i] {
		if len(e.Runs) > 0 {
			return e.Runs[0].Budget
		}
	}
	return solvers.Budget{}
}

// WorkNote is empty unless the runs kept time by the work clock.
func (c *Comparison) WorkNote() string {
	for i := range c.Instances {
		if rate := c.Budget(i).WorkRate; rate > 0 {
			return "Times are by the work clock: one second is " + text.Number(rate) + " evaluations."
		}
	}
	return ""
}
