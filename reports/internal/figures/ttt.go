package figures

import (
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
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

func (timeToTarget) owed(source *analysis.Source) bool {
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
	b.caption = "Time to target: the i-th of n sorted times is plotted at (i − ½)/n. Runs that miss the target count in n, so their curve ends below 1."
	if k.Fit {
		b.caption += " Thin lines are the fitted shifted exponentials."
	}
	b.header = []string{"instance", "algorithm", "target", string(k.effort()), "probability"}
	for i, instance := range b.Instances {
		races := b.Races(i, b.figure.Targets, k.effort())
		panel := chart.Panel{
			Title: instance.Name, Note: b.describeRaces(races),
			X: k.axis(b, i, " to target"), Y: chart.Axis{Label: "Probability", Include: []float64{0, 1}},
		}
		panel.X.Log = true
		for _, race := range races {
			s := b.series(race.Algorithm, chart.Line)
			for rank, time := range race.Times {
				if math.IsInf(time, 1) {
					b.record([]string{instance.Name, s.Label}, race.Target, math.NaN(), math.NaN())
					continue
				}
				b.record([]string{instance.Name, s.Label}, race.Target, time, race.Times.Probability(rank))
				s.XY = append(s.XY, [2]float64{max(time, least(k.effort())), race.Times.Probability(rank)})
			}
			if fit, ok := race.Times.Fit(); ok && k.Fit {
				const segments = 80
				curve, first, last := chart.Series{Look: s.Look, Mark: chart.Guide}, s.XY[0][0], s.XY[len(s.XY)-1][0]
				for at := range segments + 1 {
					time := first * math.Pow(last/first, float64(at)/segments)
					curve.XY = append(curve.XY, [2]float64{time, fit.CDF(time)})
				}
				panel.Series = append(panel.Series, curve)
			}
			if race.Times.Missed() == len(race.Times) { // the axis then shows how long the runs tried
				panel.X.Include = append(panel.X.Include, k.effort().End(b.Entries[i][race.Algorithm].Runs[0]))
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
	times := table.New(b.part.TableNames.Name(b.figure.Name), "Time to target, in "+string(k.effort()), 2, "Instance", "Algorithm", "Target", "Runs", "Missed", "Median", "Shift", "Scale")
	times.Notes = []string{"Shift and scale are those of the fitted exponential. A dash means too few runs, too many misses, or times that are all alike."}
	times.Notes = append(times.Notes, tables.RunNotes(b.Comparison)...)
	odds := table.New(b.part.TableNames.Name(b.figure.Name, "faster"), "The probability that A reaches the target before B", 3, "Instance", "A", "B", "Probability", "p")
	odds.Notes = []string{"A miss is censored at its own limit, and pairs of runs that this leaves undecided count half. The p-value is that of Gehan's test, and needs five runs of each."}
	seconds := func(v float64) table.Cell { return table.Number(v, min(6, table.Decimals([]float64{v}, 3))) }
	for i, instance := range b.Instances {
		races := b.Races(i, b.figure.Targets, k.effort())
		for at, race := range races {
			name, label, n := table.Cell{Text: instance.Name}, table.Cell{Text: b.Algorithms[race.Algorithm].Label}, len(race.Times)
			fit, fitted := race.Times.Fit()
			if !fitted {
				fit = stats.Exponential{Shift: math.NaN(), Scale: math.NaN()}
			}
			times.Append(name, label, table.Number(race.Target, table.Decimals([]float64{race.Target}, 5)), table.Number(float64(n), 0),
				table.Number(float64(race.Times.Missed()), 0), seconds((race.Times[(n-1)/2]+race.Times[n/2])/2), seconds(fit.Shift), seconds(fit.Scale))
			for _, other := range races[at+1:] {
				if other.Target == race.Target && len(races) <= maxPairedAlgorithms {
					chance, pValue := race.Attempts.Faster(other.Attempts)
					odds.Append(name, label, table.Cell{Text: b.Algorithms[other.Algorithm].Label}, table.Number(chance, 2), table.PValue(pValue))
				}
			}
		}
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
