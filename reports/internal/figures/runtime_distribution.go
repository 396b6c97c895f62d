package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

var runtimeDistributionKind = kind{
	Name: "runtime-distribution", Keys: runtimeDistribution{},
	Help: "The share of targets reached over time, over all instances and seeds. A table gives the expected running times",
}

type runtimeDistribution struct {
	overEffort
	Ladder []float64 `json:"ladder" help:"The targets, in percent from the best; as absolute errors if a best value is near 0"`
}

func (k runtimeDistribution) check(c *layout.Check, f study.Figure) {
	k.overEffort.check(c, f)
	if slices.ContainsFunc(k.Ladder, func(distance float64) bool { return distance < 0 }) {
		c.Faultf("ladder", "`ladder` holds distances from the best, which cannot be negative")
	}
}

func (k runtimeDistribution) ladder(yardstick analysis.Yardstick) []float64 {
	switch {
	case len(k.Ladder) > 0:
		return k.Ladder
	case yardstick.Absolute:
		return []float64{100, 1, 1e-2, 1e-4, 1e-6, 1e-8}
	}
	return []float64{20, 10, 5, 2, 1, 0.5, 0.1, 0}
}

func (k runtimeDistribution) draw(b *builder) {
	yardstick := b.Yardstick()
	ladder := k.ladder(yardstick)
	var rungs []string
	for _, distance := range ladder {
		rungs = append(rungs, text.Number(distance))
	}
	b.caption = fmt.Sprintf("The share of all targets that are reached, over %d instances and their seeds. "+
		"The targets are at these distances from the best-known value, or from the best run if that is better. %s: %s.",
		len(b.Ranked), yardstick.Title(), strings.Join(rungs, ", "))
	b.failures = countAsMiss
	b.header = []string{"algorithm", string(k.effort()), "share"}
	panel := chart.Panel{X: k.axis(b, 0, ""), Y: chart.Axis{Label: "Share of targets", Include: []float64{0, 1}}}
	panel.X.Log = true
	times := k.newTable(b, yardstick, ladder)
	timings := make([][]analysis.Timing, len(b.Algorithms)) // then by instance and rung
	unknown := map[int]bool{}
	for a := range b.Algorithms {
		for _, i := range b.Ranked {
			timings[a] = append(timings[a], k.timings(b, i, a, yardstick, ladder)...)
		}
		for target, timing := range timings[a] {
			if timing.Stopped > 0 {
				unknown[target] = true
			}
		}
	}
	for a, algorithm := range b.Algorithms {
		if !algorithm.Quoted {
			panel.Series = append(panel.Series, k.curve(b, a, timings[a], unknown))
			times.Columns = append(times.Columns, expectedTimeColumns(algorithm.Label, timings[a])...)
		}
	}
	if len(unknown) > 0 {
		b.warnf(stoppedAdvice)
		panel.Note = fmt.Sprintf("Leaves out %d of %d targets", len(unknown), len(b.Ranked)*len(ladder))
		times.Notes = append(times.Notes, "A dash means that runs stopped at an easier target, and are unknown beyond it.")
	}
	if slices.ContainsFunc(slices.Concat(timings...), func(t analysis.Timing) bool { return t.Guessed > 0 }) {
		times.Notes = append(times.Notes, "A run that did not say what it used counts with its limit.")
	}
	b.add(panel)
	b.addTable(times)
}

// timings returns those of a sample at each rung.
func (k runtimeDistribution) timings(b *builder, i, a int, yardstick analysis.Yardstick, ladder []float64) []analysis.Timing {
	var targets []float64
	for _, distance := range ladder {
		targets = append(targets, b.Instances[i].Sense.Cost(yardstick.Cost(i, distance)))
	}
	timings := b.TimingsTo(i, a, targets, k.effort())
	for _, timing := range timings {
		for at, run := range b.Samples[i][a].Runs {
			if b.heed(a, timing.Standings[at]); math.IsInf(timing.Attempts[at].Time, 1) {
				timing.Attempts[at].Time = k.effort().End(run)
			}
		}
	}
	return timings
}

// curve gives each target of each instance the same weight, however many seeds it has. It leaves out
// the targets that are unknown for any algorithm, so that all curves are over the same ones.
func (k runtimeDistribution) curve(b *builder, a int, byTarget []analysis.Timing, unknown map[int]bool) chart.Series {
	const maxPoints = 500
	var hits []solvedRun
	end, known := least(k.effort()), len(byTarget)-len(unknown)
	for target, timing := range byTarget {
		if unknown[target] {
			continue
		}
		for _, attempt := range timing.Attempts {
			if math.IsNaN(attempt.Time) {
				b.warnf("some runs do not count their %s, and count as misses", k.effort())
				continue
			}
			end = max(end, attempt.Time)
			if attempt.Hit {
				hits = append(hits, solvedRun{max(attempt.Time, least(k.effort())), 1 / float64(len(timing.Attempts)*known)})
			}
		}
	}
	slices.SortStableFunc(hits, func(x, y solvedRun) int { return cmp.Compare(x.effort, y.effort) })
	s, share, drawn := b.series(a, chart.Steps), 0.0, -1.0
	point := func(x float64) {
		s.XY, drawn = append(s.XY, [2]float64{x, share}), share
		b.record(b.heeded[a], []string{s.Label}, x, share)
	}
	for at, hit := range hits {
		share += hit.share
		if at+1 == len(hits) || hits[at+1].effort > hit.effort && share-drawn >= 1.0/maxPoints {
			point(hit.effort)
		}
	}
	if known > 0 || len(byTarget) == 0 {
		point(end)
	} else {
		b.record(analysis.Stopped, []string{s.Label}, math.NaN(), math.NaN())
	}
	return s
}

func (k runtimeDistribution) newTable(b *builder, yardstick analysis.Yardstick, ladder []float64) table.Table {
	t := table.New(b.part.TableNames.Name(b.figure.Name), "Expected running times, in "+string(k.effort()),
		1, "Instance", yardstick.Title(), "Target")
	t.Columns[1].Key, t.Detail = "distance", true
	for _, i := range b.Ranked {
		for _, distance := range ladder {
			target := b.Instances[i].Sense.Cost(yardstick.Cost(i, distance))
			t.Append(table.Cell{Text: b.Instances[i].Name}, table.Cell{Text: text.Number(distance)},
				table.Precise(target, table.Decimals([]float64{target}, 5)))
		}
	}
	t.Notes = append([]string{"The expected running time (ERT) is the effort that all runs used, until the target or their end, " +
		"divided by the number that hit."}, b.timingNotes()...)
	return t
}

func expectedTimeColumns(label string, byTarget []analysis.Timing) []table.Column {
	times := table.Column{Group: label, Header: "ERT", Key: label + "/ert", Numeric: true}
	counts := table.Column{Group: label, Header: "Hits", Key: label + "/hits", Numeric: true}
	for _, timing := range byTarget {
		expected, hits := timing.Expected(), float64(len(timing.Attempts)-timing.Missed)
		if timing.Stopped > 0 {
			hits = math.NaN()
		}
		times.Cells = append(times.Cells, table.Signed(expected, min(6, table.Decimals([]float64{expected}, 3))))
		counts.Cells = append(counts.Cells, table.Number(hits, 0))
	}
	return []table.Column{times, counts}
}
