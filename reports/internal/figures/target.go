package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// resolution is that of stored times. It stands in for 0 on a logarithmic axis.
const resolution = 1e-6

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

// describeRaces states the target and the misses.
func (b *builder) describeRaces(races []analysis.Race) string {
	var targets, misses []string
	reached := 0
	for _, race := range races {
		targets, reached = append(targets, words.Short(race.Target)), reached+len(race.Times.Reached())
		if missed := race.Times.Missed(); missed > 0 {
			misses = append(misses, fmt.Sprintf("%d/%d\u00a0by\u00a0%s", missed, len(race.Times), b.Algorithms[race.Algorithm].Label))
		}
		if race.CutShort > 0 {
			b.warnf("some runs stopped at the budget's easier target, and count as misses here")
		}
	}
	note := "target " + strings.Join(slices.Compact(targets), ", ")
	switch {
	case reached == 0:
		return note + "; no run reached it"
	case misses != nil:
		return note + "; missed " + strings.Join(misses, ", ")
	case len(races) == 2 && races[0].Target == races[1].Target:
		chance, _ := races[0].Attempts.Faster(races[1].Attempts)
		return fmt.Sprintf("%s; none missed; P(%s\u00a0is\u00a0faster)\u00a0=\u00a0%.2f", note, b.Algorithms[races[0].Algorithm].Label, chance)
	}
	return note + "; none missed"
}
