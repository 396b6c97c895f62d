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
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/stats"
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
	b.caption = fmt.Sprintf("The share of all targets that are reached, over %d instances and their seeds. The targets are at these distances from the best-known value, or from the best run if that is better. %s: %s.",
		len(b.Ranked), yardstick.Title(), strings.Join(rungs, ", "))
	b.noteFailures()
	if b.Count().AtTarget > 0 {
		b.warnf("some runs stopped at the budget's target, and count as misses of the harder ones")
	}
	b.header = []string{"algorithm", string(k.effort()), "share"}
	panel := chart.Panel{X: k.axis(b, 0, ""), Y: chart.Axis{Label: "Share of targets", Include: []float64{0, 1}}}
	panel.X.Log = true
	times := k.newTable(b, yardstick, ladder)
	for a, algorithm := range b.Algorithms {
		if algorithm.Quoted {
			continue
		}
		var byTarget []stats.Attempts
		for _, i := range b.Ranked {
			byTarget = append(byTarget, k.attempts(b, i, a, yardstick, ladder)...)
		}
		panel.Series = append(panel.Series, k.curve(b, a, byTarget))
		times.Columns = append(times.Columns, expectedTimeColumns(algorithm.Label, byTarget)...)
	}
	b.add(panel)
	b.out.Tables = append(b.out.Tables, times)
}

// attempts returns those of a cell's seeds at each rung.
func (k runtimeDistribution) attempts(b *builder, i, a int, yardstick analysis.Yardstick, ladder []float64) []stats.Attempts {
	sense := b.Instances[i].Sense
	var targets []float64
	for _, distance := range ladder {
		targets = append(targets, sense.Cost(yardstick.Cost(i, distance)))
	}
	byRung := make([]stats.Attempts, len(ladder))
	for _, run := range b.Entries[i][a].Runs {
		for rung, attempt := range k.effort().Attempts(run, targets, sense) {
			if math.IsInf(attempt.Time, 1) {
				attempt.Time = k.effort().End(run)
			}
			byRung[rung] = append(byRung[rung], attempt)
		}
	}
	return byRung
}

// curve gives each target of each instance the same weight, however many seeds it has.
func (k runtimeDistribution) curve(b *builder, a int, byTarget []stats.Attempts) chart.Series {
	const maxPoints = 500
	var hits []solvedRun
	end := least(k.effort())
	for _, attempts := range byTarget {
		for _, attempt := range attempts {
			if math.IsNaN(attempt.Time) {
				b.warnf("some runs do not count their %s, and count as misses", k.effort())
				continue
			}
			end = max(end, attempt.Time)
			if attempt.Hit {
				hits = append(hits, solvedRun{max(attempt.Time, least(k.effort())), 1 / float64(len(attempts)*len(byTarget))})
			}
		}
	}
	slices.SortStableFunc(hits, func(x, y solvedRun) int { return cmp.Compare(x.effort, y.effort) })
	s, share, drawn := b.series(a, chart.Steps), 0.0, -1.0
	point := func(x float64) {
		s.XY, drawn = append(s.XY, [2]float64{x, share}), share
		b.record([]string{s.Label}, x, share)
	}
	for at, hit := range hits {
		share += hit.share
		if at+1 == len(hits) || hits[at+1].effort > hit.effort && share-drawn >= 1.0/maxPoints {
			point(hit.effort)
		}
	}
	point(end)
	return s
}

func (k runtimeDistribution) newTable(b *builder, yardstick analysis.Yardstick, ladder []float64) table.Table {
	t := table.New(b.part.TableNames.Name(b.figure.Name), "Expected running times, in "+string(k.effort()), 1, "Instance", yardstick.Title(), "Target")
	t.Columns[1].Key, t.Detail = "distance", true
	for _, i := range b.Ranked {
		for _, distance := range ladder {
			target := b.Instances[i].Sense.Cost(yardstick.Cost(i, distance))
			t.Append(table.Cell{Text: b.Instances[i].Name}, table.Cell{Text: text.Number(distance)}, table.Precise(target, table.Decimals([]float64{target}, 5)))
		}
	}
	t.Notes = append([]string{"The expected running time (ERT) is the effort of all runs, until target or limit, divided by the number that hit."}, tables.RunNotes(b.Comparison)...)
	return t
}

func expectedTimeColumns(label string, byTarget []stats.Attempts) []table.Column {
	times := table.Column{Group: label, Header: "ERT", Key: label + "/ert", Numeric: true}
	counts := table.Column{Group: label, Header: "Hits", Key: label + "/hits", Numeric: true}
	for _, attempts := range byTarget {
		total, hits := 0.0, 0.0
		for _, attempt := range attempts {
			total += attempt.Time
			if attempt.Hit {
				hits++
			}
		}
		expected := math.Inf(1)
		if hits > 0 {
			expected = total / hits
		}
		times.Cells = append(times.Cells, table.Signed(expected, min(6, table.Decimals([]float64{expected}, 3))))
		counts.Cells = append(counts.Cells, table.Number(hits, 0))
	}
	return []table.Column{times, counts}
}
