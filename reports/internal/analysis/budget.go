package analysis

import (
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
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
