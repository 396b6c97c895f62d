package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// resolution is that of stored times. It stands in for 0 on a logarithmic axis.
const resolution = 1e-6

const stoppedAdvice = "some runs stopped at the budget's easier target, and are unknown beyond it; remove that target to see them go on"

// targeted is the key of the figures of times to a target. Planning works it out for each instance.
type targeted struct {
	Target string `json:"target" help:"A number or formula; the budget's target by default"`
	overEffort
}

func (k targeted) check(c *layout.Check, f study.Figure) {
	k.overEffort.check(c, f)
	if k.Target == "" && !c.HasTarget {
		c.Lacksf("budget", "kind", "a %s figure needs a `target`, here or in the budget", f.Kind)
	}
}

// timingNotes go under the tables of times to a target.
func (b *builder) timingNotes() []string {
	if failed := b.Count().Failed; failed > 0 {
		return append(tables.RunNotes(b.Comparison), words.Count(failed, "run")+" failed. "+countAsMiss+".")
	}
	return tables.RunNotes(b.Comparison)
}

// describeTimings states the target and the misses, and heeds the runs that ended before they could hit.
func (b *builder) describeTimings(timings []analysis.Timing) string {
	var targets, misses []string
	runs, missed, stopped := 0, 0, 0
	b.failures = countAsMiss
	for _, t := range timings {
		targets = append(targets, words.Short(t.Target))
		runs, missed, stopped = runs+len(t.Times), missed+t.Missed, stopped+t.Stopped
		if t.Missed > 0 {
			misses = append(misses, fmt.Sprintf("%d/%d\u00a0by\u00a0%s", t.Missed, len(t.Times), b.Algorithms[t.Algorithm].Label))
		}
		for _, standing := range t.Standings {
			b.heed(t.Algorithm, standing)
		}
	}
	note := "target " + strings.Join(slices.Compact(targets), ", ")
	if stopped > 0 {
		b.warnf(stoppedAdvice)
		note += fmt.Sprintf("; a curve ends at the first of the %s that stopped before", words.Count(stopped, "run"))
	}
	switch {
	case missed == runs:
		return note + "; no run reached it"
	case misses != nil:
		return note + "; missed " + strings.Join(misses, ", ")
	case stopped > 0:
		return note
	case len(timings) == 2 && timings[0].Target == timings[1].Target:
		chance, _ := timings[0].Faster(timings[1])
		return fmt.Sprintf("%s; none missed; P(%s\u00a0is\u00a0faster)\u00a0=\u00a0%.2f", note, b.Algorithms[timings[0].Algorithm].Label, chance)
	}
	return note + "; none missed"
}
