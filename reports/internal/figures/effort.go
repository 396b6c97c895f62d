package figures

import (
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// overEffort is the keys of the figures that follow runs through their course.
type overEffort struct {
	Against     string `json:"against" help:"What the x axis counts: seconds, iterations or evaluations"`
	ByIteration bool   `json:"by_iteration" help:"Short for against: iterations"`
}

func (k overEffort) effort() analysis.Effort {
	if k.ByIteration {
		return analysis.Iterations
	}
	if effort := analysis.Effort(k.Against); slices.Contains(analysis.Efforts, effort) {
		return effort
	}
	return analysis.Seconds
}

// check only warns, since the released specs may hold a scatter's `against` here.
func (k overEffort) check(c *layout.Check, _ study.Figure) {
	if k.Against != "" && k.Against != string(k.effort()) {
		c.Warnf("against", "the x axis shows %s, not `%s`; it can show seconds, iterations or evaluations", k.effort(), k.Against)
	}
}

// axis names the effort on an instance, with words such as " to target" before its unit.
func (k overEffort) axis(b *builder, i int, suffix string) chart.Axis {
	name, unit := k.effort().Title(b.Budget(i))
	return chart.Axis{Label: name + suffix + unit, Whole: k.effort() != analysis.Seconds}
}

// resolution is that of stored times.
const resolution = 1e-6

// least stands in for 0 in a ratio, and on a logarithmic axis.
func least(effort analysis.Effort) float64 {
	if effort == analysis.Seconds {
		return resolution
	}
	return 1
}
