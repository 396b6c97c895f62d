package tables

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
)

type footRow struct {
	name  string
	cells []table.Cell
}

func (j *journal) foot() []footRow {
	rows := []footRow{{"Average", j.averages(0, len(j.Instances))}}
	if len(j.Algorithms) > 1 && slices.ContainsFunc(j.columns, func(c journalColumn) bool { return c.ranks != nil }) {
		rows = append(rows, footRow{"Times best", j.byPlace(j.bestCount)})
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

// averages covers the instances from first up to end on which every algorithm has a value.
func (j *journal) averages(first, end int) []table.Cell {
	totals := make([][]float64, len(j.columns))
	for at, column := range j.columns {
		for a := range j.Algorithms {
			var values []float64
			for i := first; i < end; i++ {
				if j.counted[at][i] {
					values = append(values, j.values[at][i][a])
				}
			}
			total := stats.Mean(values)
			if column.summed && values != nil {
				total = floats.Sum(values)
			}
			totals[at] = append(totals[at], total)
		}
	}
	show := func(at int) func(float64) table.Cell {
		if j.columns[at].name == "hits" {
			return func(v float64) table.Cell { return table.Number(v, 1) }
		}
		return printer(j.columns[at].format, totals[at])
	}
	return j.cells(totals, show, func(metric *analysis.Metric) instances.Sense {
		if j.MeansMislead() || j.AllUndefined(metric) > 0 {
			return ""
		}
		return j.Sense(metric)
	})
}

func (j *journal) bestCount(p place) table.Cell {
	metric := j.columns[p.column].ranks
	if metric == nil {
		return table.Cell{}
	}
	count := 0.0
	for i, row := range j.values[p.column] {
		if table.Best(row, j.SenseOn(metric, i))[p.algorithm] {
			count++
		}
	}
	return table.Number(count, 0)
}

func (j *journal) tally(p place) table.Cell {
	if p.column != j.markedColumn() || p.algorithm == j.control {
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
		method.Metric = column.tests
		if column.aggregate != "" {
			c = c.Reaggregated(column.aggregate)
		} else if column.tests == nil {
			continue
		}
		for _, pair := range c.Test(method).Pairs() {
			holm[place{at, pair.A + pair.B - j.control}] = pair.Holm
		}
	}
	return j.byPlace(func(p place) table.Cell {
		if v, tested := holm[p]; tested {
			return table.PValue(v)
		}
		return table.Cell{}
	})
}

func (j *journal) notes() []string {
	notes := []string{"The best of each row is bold."}
	has := func(name string) bool {
		return slices.ContainsFunc(j.columns, func(c journalColumn) bool { return c.name == name })
	}
	if has("hits") {
		notes = append(notes, "Hits are the seeds that reach the best-known value, or else the row's best.")
	}
	if j.records > 0 {
		notes = append(notes, "A * beats the best-known value.")
	}
	if j.MixedSenses() {
		notes = append(notes, "Some instances are minimised and others maximised, so an average of objectives over both has no meaning.")
	}
	if j.control >= 0 && len(j.Algorithms) > 1 {
		notes = append(notes, fmt.Sprintf("Holm p is from Wilcoxon's signed-rank test against %s, on %s differences over the instances, corrected over the control's pairs.",
			j.method.Control, j.Test(j.method).Differences))
	}
	if j.marks != nil {
		notes = append(notes, "+, − and = say whether the seeds are better than the control's, worse, or not shown to differ, by a rank-sum test at 5% for each cell alone.")
	}
	if slices.ContainsFunc(j.columns, func(c journalColumn) bool { return c.summed }) {
		notes = append(notes, "Counts are summed in the averages' rows.")
	}
	for at, column := range j.columns {
		if left := len(slices.DeleteFunc(slices.Clone(j.counted[at]), func(counted bool) bool { return counted })); left > 0 {
			notes = append(notes, fmt.Sprintf("The average of %s leaves out %s on which some algorithm has no value.", column.heading, words.Count(left, "instance")))
		}
	}
	if failed := j.Count().Failed; failed > 0 {
		notes = append(notes, words.Count(failed, "run")+" failed. A cell with a failed seed keeps only its best and its hits, and loses in the tests.")
	}
	return notes
}
