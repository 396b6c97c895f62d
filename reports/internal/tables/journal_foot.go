package tables

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

type footRow struct {
	name  string
	cells []table.Cell
}

func (j *journal) foot() []footRow {
	rows := []footRow{{"Average", j.averages(0, len(j.Instances))}}
	if len(j.Algorithms) > 1 && slices.ContainsFunc(j.columns, isRanked) {
		rows = append(rows, footRow{"Times best", j.byPlace(j.bestCount)})
	}
	if j.subject() >= 0 {
		rows = append(rows, footRow{"Better/equal/worse", j.byPlace(j.outcomes)})
	}
	if j.control >= 0 && len(j.Algorithms) > 1 {
		rows = append(rows, footRow{"Holm p", j.pValues()})
	}
	if j.marks != nil {
		rows = append(rows, footRow{"+/=/−", j.byPlace(j.tally)})
	}
	return rows
}

func (j *journal) byPlace(cell func(place) table.Cell) []table.Cell {
	var cells []table.Cell
	for _, p := range j.places {
		cells = append(cells, cell(p))
	}
	return cells
}

// averages covers the counted instances from first up to end.
func (j *journal) averages(first, end int) []table.Cell {
	totals, show := make([][]analysis.Value, len(j.columns)), make([]rowPrinter, len(j.columns))
	for at, column := range j.columns {
		for a := range j.Algorithms {
			var values []analysis.Value
			for _, i := range j.counted[at] {
				if i >= first && i < end {
					values = append(values, j.values[at][i][a])
				}
			}
			totals[at] = append(totals[at], column.Total(values))
		}
		show[at] = func(row []float64) func(float64) table.Cell {
			if column.Name == "hits" {
				return func(v float64) table.Cell { return table.Number(v, 1) }
			}
			return printer(column.Format, row)
		}
	}
	cells := j.cells(totals, show, func(metric *analysis.Metric) instances.Sense { return senseOfTotals(j.Comparison, metric) })
	j.marksFailure = j.marksFailure || slices.ContainsFunc(cells, func(cell table.Cell) bool { return cell.Mark == failedMark })
	return cells
}

func (j *journal) bestCount(p place) table.Cell {
	metric := j.columns[p.column]
	if !isRanked(metric) || !slices.ContainsFunc(j.places, func(other place) bool { return other.column == p.column && other != p }) {
		return table.Cell{}
	}
	count := 0.0
	for i, row := range j.values[p.column] {
		if bestOf(row, j.SenseOn(metric, i))[p.algorithm] {
			count++
		}
	}
	return table.Number(count, 0)
}

// subject returns the algorithm that is held against the baselines: the control, or else the first that is none.
// It is -1 in a table without a baseline.
func (j *journal) subject() int {
	isBaseline := func(a study.Algorithm) bool { return a.Quoted || a.Stored != "" }
	switch {
	case !slices.ContainsFunc(j.Algorithms, isBaseline):
		return -1
	case j.control >= 0 && !isBaseline(j.Algorithms[j.control]):
		return j.control
	}
	return slices.IndexFunc(j.Algorithms, func(a study.Algorithm) bool { return !isBaseline(a) })
}

// outcomes counts the instances on which the subject is better than a column, equal to it, and worse.
func (j *journal) outcomes(p place) table.Cell {
	metric, own := j.columns[p.column], j.subject()
	if p.algorithm == own || !isRanked(metric) {
		return table.Cell{}
	}
	var better, equal, worse int
	for i, row := range j.values[p.column] {
		pair := []analysis.Value{row[own], row[p.algorithm]}
		switch best := bestOf(pair, j.SenseOn(metric, i)); {
		case best[0] && best[1], pair[0].Is(analysis.Failed) && pair[1].Is(analysis.Failed):
			equal++
		case best[0]:
			better++
		case best[1]:
			worse++
		}
	}
	return table.Cell{Text: fmt.Sprintf("%d/%d/%d", better, equal, worse)}
}

func (j *journal) tally(p place) table.Cell {
	if p.column != j.markedColumn() || p.algorithm == j.control || j.Algorithms[p.algorithm].Quoted {
		return table.Cell{}
	}
	counts := map[string]int{}
	for _, row := range j.marks {
		counts[row[p.algorithm]]++
	}
	return table.Cell{Text: fmt.Sprintf("%d/%d/%d", counts["+"], counts["="], counts["−"])}
}

// pValues tests each column of objectives, deviations or solving times against the control's.
func (j *journal) pValues() []table.Cell {
	holm := map[place]float64{}
	for at, column := range j.columns {
		c, method := j.Comparison, j.method
		switch method.Metric = column; {
		case aggregateOf(column) != "":
			c = c.Reaggregated(aggregateOf(column))
		case column.Basis == analysis.OnRuns, column.Basis == analysis.OnObjectives &&
			column.Reference == nil && column != analysis.MeanObjective:
			continue
		}
		pairs := slices.DeleteFunc(c.Test(method).Pairs(), func(pair analysis.Pair) bool {
			return !slices.Contains(j.places, place{at, pair.A}) || !slices.Contains(j.places, place{at, pair.B})
		})
		for _, pair := range analysis.Correct(pairs) {
			holm[place{at, pair.A + pair.B - j.control}] = pair.Holm
		}
	}
	return j.byPlace(func(p place) table.Cell {
		if v, tested := holm[p]; tested {
			return table.PValueAt(v, j.method.Level)
		}
		return table.Cell{}
	})
}

func (j *journal) notes() []string {
	notes := []string{"The best of each row is bold."}
	if slices.Contains(j.columns, analysis.SeedStatistics["hits"]) {
		notes = append(notes, "Hits are the seeds that reach the best-known value, or else the row's best.")
	}
	if own := j.subject(); own >= 0 {
		notes = append(notes, "Better/equal/worse counts the instances on which "+j.Name(own)+" is so, against each column.")
	}
	if j.records > 0 {
		notes = append(notes, "A * beats the best-known value.")
	}
	if j.MixedSenses() {
		notes = append(notes, "Some instances are minimised and others maximised, so an average of objectives over both has no meaning.")
	}
	if j.control >= 0 && len(j.Algorithms) > 1 {
		notes = append(notes, fmt.Sprintf("Holm p is from Wilcoxon's signed-rank test against %s, on %s differences over the instances, "+
			"corrected over the control's pairs.",
			j.Name(j.control), j.method.Differences))
	}
	if j.marks != nil {
		notes = append(notes, "+, − and = say whether the seeds are better than the control's, worse, or not shown to differ, "+
			"by a rank-sum test at "+words.Percent(j.method.Level)+" for each cell alone.")
	}
	if slices.ContainsFunc(j.columns, func(m *analysis.Metric) bool { return m.Over.Sums() }) {
		notes = append(notes, "Counts are summed in the averages' rows.")
	}
	for at, column := range j.columns {
		if left := len(j.Instances) - len(j.counted[at]); left > 0 {
			notes = append(notes, fmt.Sprintf("The average of %s leaves out %s on which some algorithm has no value.",
				j.Heading(column), words.Count(left, "instance")))
		}
	}
	if failed := j.Count().Failed; failed > 0 {
		notes = append(notes, words.Count(failed,
			"run")+" failed. A cell with a failed seed keeps only its best and its hits, and loses in the tests.")
	}
	if j.marksFailure {
		notes = append(notes, "An average with "+failedMark+" lacks the instances on which its algorithm failed, and does not compare.")
	}
	return notes
}
