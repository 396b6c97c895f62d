package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var timeToTargetKind = kind{
	Name: "ttt", Keys: timeToTarget{},
	Help: "Time to target, a panel for each instance. Tables give the fit, and the chance that one algorithm is faster than another",
}

type timeToTarget struct {
	targeted
	Fit      bool `json:"fit" help:"Add the fitted exponential distribution"`
	Band     bool `json:"band" help:"Add a 95% band to each curve"`
	Combined bool `json:"combined" help:"Draw one curve of the total time to all targets on all instances"`
}

func (timeToTarget) isDue(source *analysis.Source) bool {
	return slices.ContainsFunc(source.Cells, func(cell study.Cell) bool { return len(cell.Runs) > 0 && cell.Runs[0].Budget.Target != nil })
}

// fileName always holds "ttt", by which scripts find these figures.
func (timeToTarget) fileName(part layout.Part, asked string) string {
	if !strings.Contains(asked, "ttt") {
		asked = "ttt-" + asked
	}
	name := fileName(part, asked)
	if !strings.Contains(name, "ttt") { // a long prefix has cut it off
		return part.FigureNames.Name("ttt", name)
	}
	return name
}

func (k timeToTarget) check(c *layout.Check, f study.Figure) {
	if k.targeted.check(c, f); k.Combined && (k.Band || k.Fit) {
		c.Faultf("combined", "a `combined` curve is simulated, so it has no `band` and no `fit`")
	}
}

func (k timeToTarget) draw(b *builder) {
	b.caption = "Time to target: the i-th of n sorted times is plotted at (i − ½)/n. " +
		"Runs that miss the target count in n, so their curve ends below 1."
	b.header = []string{"instance", "algorithm", "target", string(k.effort()), "probability"}
	if k.Fit {
		b.caption += " Thin lines are the fitted shifted exponentials."
	}
	if k.Band {
		b.caption += " Each shade is a " + words.Percent(1-b.level()) + " band for the whole curve, up to the first run that ended without a hit."
		b.header = append(b.header, "low", "high")
	}
	byInstance := k.goals(b)
	for _, goals := range byInstance {
		if !k.Combined {
			k.addPanels(b, goals)
		}
	}
	if k.Combined && byInstance != nil {
		k.addCombined(b, slices.Concat(byInstance...))
	}
	k.addTables(b, slices.Concat(byInstance...))
	k.addAdvice(b, slices.Concat(byInstance...))
}

// addPanels gives each target of an instance a panel, on one time axis. The targets of a lone algorithm share one panel.
func (k timeToTarget) addPanels(b *builder, goals []goal) {
	const mostSideBySide = 4
	frame := newTimeFrame(goals, k.effort(), b.figure)
	isShared := len(b.Algorithms) == 1 && len(goals) > 1
	if !isShared && len(goals) > 1 && len(goals) <= mostSideBySide && b.figure.Width == 0 {
		b.figure.Columns = cmp.Or(b.figure.Columns, len(goals))
	}
	var series []chart.Series
	var notes []string
	for rung, g := range goals {
		for _, timing := range g.timings {
			s := b.series(timing.Algorithm, chart.Line)
			k.record(b, g, timing)
			if isShared {
				s.Label, s.Look = k.rungName(g, rung), rung
			}
			series = append(series, k.curve(b, s, timing, frame)...)
		}
		if notes = append(notes, b.describe(g)+b.describeOdds(g)); isShared && rung+1 < len(goals) {
			continue
		}
		panel := frame.panel(g.instance, g.axis, series)
		panel.Note = sentences(slices.Concat(notes, b.cautions(goals[rung+1-len(notes):rung+1]...), []string{frame.note(series), k.key(b)})...)
		b.add(panel)
		series, notes = nil, nil
	}
}

// key explains the thin lines and shades of a figure from bare times, which has no caption to do so.
func (k timeToTarget) key(b *builder) string {
	var said []string
	if k.Fit && b.given != nil && slices.ContainsFunc(b.given.timings, func(t analysis.Timing) bool { return !math.IsNaN(fitOf(t).Scale) }) {
		said = append(said, "Thin lines are exponential fits")
	}
	if k.Band && b.given != nil {
		said = append(said, "Shades are "+words.Percent(1-b.level())+" bands")
	}
	return sentences(said...)
}

// rungName is for a legend that serves all instances.
func (k timeToTarget) rungName(g goal, rung int) string {
	switch {
	case slices.ContainsFunc(k.Targets, func(entry targetEntry) bool { return entry.ByInstance != nil }):
		return fmt.Sprintf("target no. %d", rung+1)
	case strings.HasSuffix(g.written, "%"):
		return "gap " + g.written
	}
	return "target " + strings.ReplaceAll(g.written, "best_known", "best known")
}

func (k timeToTarget) record(b *builder, g goal, timing analysis.Timing) {
	names := []string{g.instance, b.Algorithms[timing.Algorithm].Label}
	var band [][3]float64
	if k.Band {
		band = timing.Band(b.level())
	}
	row := func(standing analysis.Standing, rank int, time, probability float64) {
		edges := [3]float64{math.NaN(), math.NaN(), math.NaN()}
		if rank < len(band) {
			edges = band[rank]
		}
		b.record(standing, names, []float64{timing.Target, time, probability, edges[1], edges[2]}[:len(b.header)-len(names)]...)
	}
	for rank, time := range timing.Attempts.Times().Reached() {
		if math.IsInf(timing.Times[rank], 1) {
			row(analysis.Measured, len(band), time, math.NaN())
		} else {
			row(analysis.Measured, rank, time, timing.Times.Probability(rank))
		}
	}
	for at, attempt := range timing.Attempts {
		if !attempt.Hit {
			row(timing.Standings[at], len(band), math.NaN(), math.NaN())
		}
	}
}

// curve returns the series of one timing: its fit, its hits, and the level that it keeps while runs go on missing.
func (k timeToTarget) curve(b *builder, s chart.Series, timing analysis.Timing, frame timeFrame) (series []chart.Series) {
	early := frame.fill(&s, timing.Times)
	last := [2]float64{frame.from, 0}
	if all := slices.Concat(early.XY, s.XY); all != nil {
		last = all[len(all)-1]
	}
	end := min(timing.Horizon(), frame.until)
	if fit, fitted := timing.Times.Fit(); fitted && k.Fit && s.XY != nil {
		const segments = 120
		curve, first := chart.Series{Look: s.Look, Mark: chart.Guide}, s.XY[0][0]
		for at := range segments + 1 {
			time := first * math.Pow(last[0]/first, float64(at)/segments)
			curve.XY = append(curve.XY, [2]float64{time, fit.CDF(time)})
		}
		series = append(series, curve)
	}
	if k.Band { // it spans the curve only, since the shades of several curves would pile up beyond
		if last[1] == 0 {
			s.Band = [][3]float64{{frame.from, 0, min(1, timing.Margin(b.level()))}}
		}
		for _, step := range thinned(timing.Band(b.level())) {
			s.Band = append(s.Band, [3]float64{max(step[0], frame.from), step[1], step[2]})
		}
		if s.Band != nil && timing.HitShare() < 1 {
			closing := s.Band[len(s.Band)-1]
			s.Band = append(s.Band, [3]float64{max(end, closing[0]), closing[1], closing[2]})
		}
	}
	series = append(series, s)
	if timing.Missed > 0 && end > last[0] {
		series = append(series, chart.Series{Look: s.Look, Mark: chart.Unmarked, XY: [][2]float64{last, {end, last[1]}}})
	}
	if early.XY != nil {
		series = append(series, early)
	}
	return series
}
