package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
)

var speedupKind = kind{Name: "speedup", Keys: speedup{},
	Help: "What independent runs side by side would gain in the time to target, as measured and by the fit"}

type speedup struct{ targeted }

const (
	mostCores = 64
	// runsPerCore is the fewest for a measured speed-up. With fewer, it would rest on the few quickest runs.
	runsPerCore = 2
)

func (k speedup) draw(b *builder) {
	const explained = "The speed-up of k independent runs side by side is the mean time to target, divided by the mean of the least of k. "
	b.caption = explained + "Markers are from the measured times, thin lines from the fitted exponentials, and the grey line is k."
	b.header = []string{"instance", "algorithm", "target", "cores", "speedup", "fitted", "at_least"}
	t := table.New(b.part.TableNames.Name(b.figure.Name), "Speed-up on k cores", 2,
		"Instance", "Algorithm", "Target", "Cores", "Measured", "Fitted")
	t.Detail = b.given == nil
	t.Notes = []string{explained + fmt.Sprintf("It is measured where there are %d runs for each core. ", runsPerCore) +
		"Where runs missed, it is a lower bound (+), and there is no fit. A fit's negative shift counts as 0."}
	goals := slices.Concat(k.goals(b)...)
	for _, g := range goals {
		panel := chart.Panel{Title: g.instance, X: chart.Axis{Label: "Cores", Log: true, Doubling: true},
			Y:      chart.Axis{Label: "Speed-up", Log: true, Doubling: true},
			Series: []chart.Series{{Label: "ideal", Look: chart.Neutral, Mark: chart.Guide, XY: [][2]float64{{1, 1}, {mostCores, mostCores}}}}}
		var bounded, unknown []string
		for _, timing := range g.timings {
			panel.Series = append(panel.Series, k.curves(b, g, timing, &t)...)
			if timing.HitShare() == 0 || len(timing.Times) < 2*runsPerCore {
				unknown = append(unknown, b.Name(timing.Algorithm))
			} else if timing.HitShare() < 1 {
				bounded = append(bounded, b.Name(timing.Algorithm))
			}
		}
		notes := []string{b.describe(g)}
		if bounded != nil {
			notes = append(notes, "Arrows mark the lower bounds of "+words.Series(bounded)+", since runs missed")
		}
		if unknown != nil {
			notes = append(notes, "Too few runs or hits for a speed-up of "+words.Series(unknown))
		}
		panel.Note = sentences(append(notes, b.cautions(g)...)...)
		b.add(panel)
	}
	b.addTimeTables(goals, append(b.timingNotes(), b.stoppedNotes()...), t)
}

func (speedup) curves(b *builder, g goal, timing analysis.Timing, t *table.Table) []chart.Series {
	measured := b.series(timing.Algorithm, chart.Dotted)
	fit, arrows := chart.Series{Look: measured.Look, Mark: chart.Guide}, chart.Series{Look: measured.Look, Mark: chart.AtLeast}
	for cores := 1; cores <= mostCores; cores *= 2 {
		gain, atLeast := timing.Speedup(cores)
		if cores*runsPerCore > len(timing.Times) || timing.HitShare() == 0 {
			gain = math.NaN()
		}
		k, fitted, cell, isBound := float64(cores), timing.FittedSpeedup(cores), table.Number(gain, 2), 0.0
		if !math.IsNaN(fitted) {
			fit.XY = append(fit.XY, [2]float64{k, fitted})
		}
		if !math.IsNaN(gain) {
			measured.XY = append(measured.XY, [2]float64{k, gain})
		}
		if atLeast && cores > 1 && !math.IsNaN(gain) {
			arrows.XY, cell.Mark, isBound = append(arrows.XY, [2]float64{k, gain}), "+", 1
		}
		b.record(analysis.Measured, []string{g.instance, measured.Label}, timing.Target, k, gain, fitted, isBound)
		if cores > 1 && !(math.IsNaN(gain) && math.IsNaN(fitted)) {
			t.Append(table.Cell{Text: g.instance}, table.Cell{Text: measured.Label}, targetCell(timing.Target), table.Number(k, 0),
				cell, table.Number(fitted, 2))
		}
	}
	return []chart.Series{fit, arrows, measured}
}
