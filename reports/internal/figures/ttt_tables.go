package figures

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
)

func effortCell(v float64) table.Cell {
	return table.Number(v, min(6, table.Decimals([]float64{v}, 3)))
}

func targetCell(v float64) table.Cell { return table.Number(v, table.Decimals([]float64{v}, 5)) }

func chanceCell(p float64) table.Cell {
	cell := table.Number(p, 2)
	if !math.IsNaN(p) {
		cell.Text = words.Chance(p)
	}
	return cell
}

// fitOf is NaN where there is none.
func fitOf(timing analysis.Timing) stats.Exponential {
	if fit, fitted := timing.Times.Fit(); fitted {
		return fit
	}
	return stats.Exponential{Shift: math.NaN(), Scale: math.NaN()}
}

// addTables adds the figures behind a time-to-target plot.
func (k targeted) addTables(b *builder, goals []goal) {
	const maxPairedAlgorithms, maxPrintedRows = 12, 40
	times := table.New(b.part.TableNames.Name(b.figure.Name), "Time to target, in "+string(k.effort()), 2, "Instance",
		"Algorithm", "Target", "Runs", "Missed", "Median", "Shift", "Scale")
	times.Notes = []string{"Shift and scale are those of the fitted exponential. " +
		"A dash means too few runs, too many misses, or times that are all alike."}
	odds := table.New(b.part.TableNames.Name(b.figure.Name, "faster"), "The probability that A reaches the target before B",
		3, "Instance", "A", "B", "Probability", "p", "Low", "High", "Target")
	odds.Detail, odds.Columns[7].DataOnly = b.given == nil, len(k.Targets) == 0
	odds.Notes = []string{"A miss is censored at its own limit, and pairs of runs that this leaves undecided count half. " +
		"The p-value is that of Gehan's test, and needs five runs of each. Low and High are the probability's " +
		words.Percent(1-b.level()) + " interval."}
	stopped, anyStopped := table.Column{Header: "Stopped", Key: "stopped", Numeric: true}, false
	label := func(timing analysis.Timing) table.Cell { return table.Cell{Text: b.Algorithms[timing.Algorithm].Label} }
	for _, g := range goals {
		for at, timing := range g.timings {
			name, fit := table.Cell{Text: g.instance}, fitOf(timing)
			times.Append(name, label(timing), targetCell(timing.Target), table.Number(float64(len(timing.Times)), 0),
				table.Number(float64(timing.Missed), 0), effortCell(timing.Median()), effortCell(fit.Shift), effortCell(fit.Scale))
			stopped.Cells, anyStopped = append(stopped.Cells, table.Number(float64(timing.Stopped), 0)), anyStopped || timing.Stopped > 0
			for _, other := range g.timings[at+1:] {
				if timing.SharesTarget(other) && len(g.timings) <= maxPairedAlgorithms {
					o := timing.Against(other, b.level())
					odds.Append(name, label(timing), label(other), chanceCell(o.Probability), table.PValue(o.P),
						chanceCell(o.Interval[0]), chanceCell(o.Interval[1]), targetCell(timing.Target))
				}
			}
		}
	}
	notes := b.timingNotes()
	if anyStopped {
		times.Columns = append(times.Columns, stopped)
		notes = append(notes,
			"Runs that stopped at an easier target are neither hits nor misses. What depends on them is unknown, and has a dash.")
	}
	times.Detail, times.Role, odds.Role = len(stopped.Cells) > maxPrintedRows, table.Times, table.Times
	b.addTimeTables(goals, notes, times, odds)
}

// addTimeTables adds those that have rows. Times that come without runs have no instance and no target to show.
func (b *builder) addTimeTables(goals []goal, notes []string, all ...table.Table) {
	for _, caution := range b.cautions(goals...) {
		notes = append(notes, caution+".")
	}
	for _, t := range all {
		if t.Notes = append(t.Notes, notes...); b.given != nil {
			t.Columns = slices.DeleteFunc(t.Columns, func(c table.Column) bool { return c.Key == "instance" || c.Key == "target" })
		}
		if len(t.Columns[0].Cells) > 0 {
			b.addTable(t)
		}
	}
}

// addAdvice lists the targets that the traces suggest.
func (k targeted) addAdvice(b *builder, goals []goal) {
	t := table.New(b.part.TableNames.Name(b.figure.Name, "targets"), "Targets that the runs suggest", 2,
		"Instance", "Purpose", "Target", "Gap (%)", "Reached (%)", "Separation")
	t.Columns[3].Key, t.Columns[4].Key = "gap_pct", "reached_pct"
	for i, instance := range b.Instances {
		common, telling := b.ChooseTargets(i, k.effort())
		for at, choice := range []analysis.TargetChoice{common, telling} {
			gap := math.NaN()
			if known := instance.BestKnown; known != nil {
				gap = 100 * instance.Sense.Cost(choice.Target-known.Value) / math.Abs(known.Value)
			}
			if !math.IsNaN(choice.Target) {
				t.Append(table.Cell{Text: instance.Name}, table.Cell{Text: []string{"most runs reach it", "tells them apart"}[at]},
					targetCell(choice.Target), table.Number(gap, 2), table.Number(100*choice.Reached, 0), table.Number(choice.Separation, 2))
			}
		}
	}
	t.Notes = append([]string{"The first is the hardest that " + words.Percent(analysis.MostRuns) + " of each algorithm's runs reach. " +
		"Reached is the least share of any algorithm, but for one whose runs all failed. " +
		"Separation is the probability that the quicker of two is sooner, averaged over the pairs.",
		"These targets are chosen from the same runs, so a test on them needs new seeds."}, b.timingNotes()...)
	t.Notes = append(t.Notes, b.stoppedNotes()...)
	t.Detail = !slices.ContainsFunc(goals, func(g goal) bool {
		return g.fromRuns || !slices.ContainsFunc(g.timings, func(timing analysis.Timing) bool { return timing.HitShare() >= 0.5 })
	})
	if len(t.Columns[0].Cells) > 0 {
		b.addTable(t)
	}
}
