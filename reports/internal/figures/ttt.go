package figures

import (
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

var timeToTargetKind = kind{
	Name: "ttt", Keys: timeToTarget{},
	Help: "Time to target, a panel for each instance. Tables give the fit, and the chance that one algorithm is faster than another",
}

type timeToTarget struct {
	targeted
	Fit bool `json:"fit" help:"Add the fitted exponential distribution"`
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

func (k timeToTarget) draw(b *builder) {
	b.caption = "Time to target: the i-th of n sorted times is plotted at (i − ½)/n. " +
		"Runs that miss the target count in n, so their curve ends below 1."
	if k.Fit {
		b.caption += " Thin lines are the fitted shifted exponentials."
	}
	b.header = []string{"instance", "algorithm", "target", string(k.effort()), "probability"}
	for i, instance := range b.Instances {
		timings := b.Timings(i, b.figure.Targets, k.effort())
		panel := chart.Panel{
			Title: instance.Name, Note: b.describeTimings(timings),
			X: k.axis(b, i, " to target"), Y: chart.Axis{Label: "Probability", Include: []float64{0, 1}},
		}
		panel.X.Log = true
		for _, timing := range timings {
			s := b.series(timing.Algorithm, chart.Line)
			names := []string{instance.Name, s.Label}
			for rank, time := range timing.Attempts.Times().Reached() {
				if math.IsInf(timing.Times[rank], 1) {
					b.record(analysis.Measured, names, timing.Target, time, math.NaN())
					continue
				}
				b.record(analysis.Measured, names, timing.Target, time, timing.Times.Probability(rank))
				s.XY = append(s.XY, [2]float64{max(time, least(k.effort())), timing.Times.Probability(rank)})
			}
			for at, attempt := range timing.Attempts {
				if !attempt.Hit {
					b.record(timing.Standings[at], names, timing.Target, math.NaN(), math.NaN())
				}
			}
			if fit, ok := timing.Times.Fit(); ok && k.Fit {
				const segments = 80
				curve, first, last := chart.Series{Look: s.Look, Mark: chart.Guide}, s.XY[0][0], s.XY[len(s.XY)-1][0]
				for at := range segments + 1 {
					time := first * math.Pow(last/first, float64(at)/segments)
					curve.XY = append(curve.XY, [2]float64{time, fit.CDF(time)})
				}
				panel.Series = append(panel.Series, curve)
			}
			if s.XY == nil { // the axis then shows how long the runs tried
				panel.X.Include = append(panel.X.Include, k.effort().End(b.Samples[i][timing.Algorithm].Runs[0]))
			}
			panel.Series = append(panel.Series, s)
		}
		b.add(panel)
	}
	k.addTables(b)
}

// addTables adds the figures behind a time-to-target plot.
func (k timeToTarget) addTables(b *builder) {
	const maxPairedAlgorithms, maxPrintedRows = 12, 40
	times := table.New(b.part.TableNames.Name(b.figure.Name), "Time to target, in "+string(k.effort()), 2, "Instance",
		"Algorithm", "Target", "Runs", "Missed", "Median", "Shift", "Scale")
	times.Notes = []string{"Shift and scale are those of the fitted exponential. " +
		"A dash means too few runs, too many misses, or times that are all alike."}

	odds := table.New(b.part.TableNames.Name(b.figure.Name, "faster"), "The probability that A reaches the target before B",
		3, "Instance", "A", "B", "Probability", "p")
	odds.Notes = []string{"A miss is censored at its own limit, and pairs of runs that this leaves undecided count half. " +
		"The p-value is that of Gehan's test, and needs five runs of each."}
	times.Notes, odds.Notes = append(times.Notes, b.timingNotes()...), append(odds.Notes, b.timingNotes()...)
	stopped, anyStopped := table.Column{Header: "Stopped", Key: "stopped", Numeric: true}, false
	seconds := func(v float64) table.Cell { return table.Number(v, min(6, table.Decimals([]float64{v}, 3))) }
	for i, instance := range b.Instances {
		timings := b.Timings(i, b.figure.Targets, k.effort())
		for at, timing := range timings {
			name, label, n := table.Cell{Text: instance.Name}, table.Cell{Text: b.Algorithms[timing.Algorithm].Label}, len(timing.Times)
			fit, fitted := timing.Times.Fit()
			if !fitted {
				fit = stats.Exponential{Shift: math.NaN(), Scale: math.NaN()}
			}
			times.Append(name, label, table.Number(timing.Target, table.Decimals([]float64{timing.Target}, 5)), table.Number(float64(n), 0),
				table.Number(float64(timing.Missed), 0), seconds((timing.Times[(n-1)/2]+timing.Times[n/2])/2), seconds(fit.Shift), seconds(fit.Scale))
			stopped.Cells, anyStopped = append(stopped.Cells, table.Number(float64(timing.Stopped), 0)), anyStopped || timing.Stopped > 0
			for _, other := range timings[at+1:] {
				if other.Target == timing.Target && len(timings) <= maxPairedAlgorithms {
					chance, pValue := timing.Faster(other)
					odds.Append(name, label, table.Cell{Text: b.Algorithms[other.Algorithm].Label}, table.Number(chance, 2), table.PValue(pValue))
				}
			}
		}
	}
	if anyStopped {
		const unknown = "Runs that stopped at an easier target are neither hits nor misses. What depends on them is unknown, and has a dash."
		times.Columns, times.Notes, odds.Notes = append(times.Columns, stopped), append(times.Notes, unknown), append(odds.Notes, unknown)
	}
	if rows := len(times.Columns[0].Cells); rows > 0 {
		times.Detail = rows > maxPrintedRows
		b.out.Tables = append(b.out.Tables, times)
	}
	if len(odds.Columns[0].Cells) > 0 {
		odds.Detail = true
		b.out.Tables = append(b.out.Tables, odds)
	}
}
