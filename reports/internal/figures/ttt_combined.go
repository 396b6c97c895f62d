package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// addCombined draws one curve for each algorithm that has times to all goals.
func (k timeToTarget) addCombined(b *builder, goals []goal) {
	b.caption = fmt.Sprintf("The probability of reaching all %d targets, one after another and each by a run of its own, "+
		"within a total time (Reyes and Ribeiro, 2018). It is simulated from the measured times. One miss makes the whole a miss.", len(goals))
	slices.SortStableFunc(goals, func(g, h goal) int { return cmp.Compare(g.instance, h.instance) })
	parts := make([][]analysis.Timing, len(b.Algorithms))
	for _, g := range goals {
		b.describe(g) // heeds the standings
		for _, timing := range g.timings {
			parts[timing.Algorithm] = append(parts[timing.Algorithm], timing)
		}
	}
	var total goal
	notes := []string{words.Count(len(goals), "pair") + " of instance and target"}
	for a, own := range parts {
		chance := 1.0
		for _, timing := range own {
			chance *= timing.HitShare()
		}
		switch label := b.Name(a); {
		case len(own) < len(goals):
			notes = append(notes, label+" lacks times for some, and is left out")
			continue
		case chance < 1:
			notes = append(notes, fmt.Sprintf("%s reaches all with probability %.2g", label, chance))
		}
		total.timings = append(total.timings, analysis.Timing{Algorithm: a, Times: analysis.Total(own)})
	}
	frame := newTimeFrame([]goal{total}, k.effort(), b.figure)
	var series []chart.Series
	for _, timing := range total.timings {
		s := b.series(timing.Algorithm, chart.Line)
		early := frame.fill(&s, timing.Times)
		for _, point := range thinned(curvePoints(timing.Times)) {
			b.record(analysis.Measured, []string{"all", s.Label}, math.NaN(), point[0], point[1])
		}
		if s.XY == nil {
			b.record(analysis.Measured, []string{"all", s.Label}, math.NaN(), math.NaN(), math.NaN())
		}
		series = append(series, s, early)
	}
	axis := goals[0].axis
	axis.Label = strings.Replace(axis.Label, " to target", " to all targets", 1)
	panel := frame.panel("", axis, series)
	panel.Note = sentences(slices.Concat(notes, b.cautions(goals...), []string{frame.note(series)})...)
	b.add(panel)
}
