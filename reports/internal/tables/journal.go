package tables

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

// journal builds the main table of a paper: some columns under each algorithm, and totals.
type journal struct {
	*analysis.Comparison
	columns []*analysis.Metric
	values  [][][]analysis.Value // by column, instance and algorithm
	// counted holds, by column, the instances on which every algorithm that shows it has a value or has failed.
	counted      [][]int
	printers     []rowPrinter // by column
	places       []place
	control      int // or -1
	method       analysis.Method
	marks        [][]string // by instance and algorithm; nil without a control
	records      int
	marksFailure bool // whether an average has failedMark
}

// place is a column under an algorithm.
type place struct{ column, algorithm int }

func (k perInstance) journalTable(b *builder, c *analysis.Comparison, t study.Table) table.Table {
	c = c.WithAllQuoted()
	j := newJournal(c, metricsNamed(c, k.Columns), k.tested.method())
	stub := append(k.stub(c), bestKnownColumn(c)...)
	out := table.Table{Name: t.Name, Title: t.Title, Role: table.ByInstance,
		Columns: append(j.headers(stub), j.markColumns()...), Kinds: []table.RowKind{}}
	add := func(kind table.RowKind, first, rest []table.Cell) {
		row := slices.Concat(first, make([]table.Cell, len(stub)-len(first)), rest)
		out.Append(append(row, make([]table.Cell, len(out.Columns)-len(row))...)...)
		out.Kinds = append(out.Kinds, kind)
	}
	groups, first := b.groups(t), 0
	for _, g := range groups {
		end := first + len(g.instances)
		for i := first; i < end; i++ {
			var described []table.Cell
			for _, column := range stub {
				described = append(described, column.Cells[i])
			}
			add(table.Body, described, j.row(i))
		}
		if len(groups) > 1 {
			add(table.Subtotal, []table.Cell{{Text: "Avg. " + g.name}}, j.averages(first, end))
		}
		first = end
	}
	for _, foot := range j.foot() {
		add(table.Foot, []table.Cell{{Text: foot.name}}, foot.cells)
	}
	out.Notes = slices.Concat(j.notes(), b.protocolNotes(c), sourceNotes(c), RunNotes(c))
	Dress(&out, c)
	out.Cite(t.Name, table.Foot)
	out.Cite(t.Name, table.Subtotal)
	return out
}

func newJournal(c *analysis.Comparison, columns []*analysis.Metric, method analysis.Method) *journal {
	j := &journal{Comparison: c, columns: columns, method: c.Test(method).Method, control: c.Index(method.Control)}
	for _, column := range columns {
		var values [][]analysis.Value
		for i := range c.Instances {
			values = append(values, c.Row(column, i))
		}
		j.values, j.printers = append(j.values, values), append(j.printers, printerFor(column, shownNumbers(slices.Concat(values...))))
	}
	for a := range c.Algorithms {
		for at := range columns {
			if j.shows(at, a) {
				j.places = append(j.places, place{at, a})
				continue
			}
			for i := range c.Instances {
				j.values[at][i][a] = analysis.Sum(nil)
			}
		}
	}
	for at := range columns {
		j.counted = append(j.counted, j.withoutGap(at))
	}
	j.marks = j.rankSumMarks()
	return j
}

// shows leaves out a column without any value. An unspecific quote stands in the first column of objectives, and a
// quoted time in the first of times.
func (j *journal) shows(column, a int) bool {
	isObjective := func(m *analysis.Metric) bool { return aggregateOf(m) != "" }
	isTime := func(m *analysis.Metric) bool { return m.Effort == analysis.Seconds }
	switch metric, algorithm := j.columns[column], j.Algorithms[a]; {
	case isObjective(metric) && analysis.IsUnspecific(algorithm):
		return column == slices.IndexFunc(j.columns, isObjective)
	case isObjective(metric):
		return !algorithm.Quoted || analysis.Quotes(algorithm, study.Statistic(metric.Name))
	case isTime(metric) && algorithm.Quoted && column != slices.IndexFunc(j.columns, isTime):
		return false
	}
	return slices.ContainsFunc(j.values[column], func(row []analysis.Value) bool { return row[a].Defined() })
}

// recordsOn pairs each algorithm's best result with the best-known value, if it beats that.
func recordsOn(c *analysis.Comparison, i int) (pairs [][2]float64) {
	for _, own := range shownNumbers(c.Row(analysis.SeedStatistics["best"], i)) {
		if known := c.Instances[i].BestKnown; known != nil && known.BeatenBy(own, c.Instances[i].Sense) {
			pairs = append(pairs, [2]float64{own, known.Value})
		}
	}
	return pairs
}

func bestKnownColumn(c *analysis.Comparison) []table.Column {
	var values []float64
	for i := range c.Instances {
		values = append(values, analysis.GlobalDeviation.Reference(c, i))
	}
	if !slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) }) {
		return nil
	}
	column := table.Column{Header: "Best known", Key: "best_known", Numeric: true}
	forRow := printerFor(analysis.MeanObjective, values)
	for _, v := range values {
		i := len(column.Cells)
		column.Cells = append(column.Cells, tellingApart(forRow([]float64{v}), recordsOn(c, i))(v))
	}
	return []table.Column{column}
}

func (j *journal) headers(stub []table.Column) []table.Column {
	var headers []table.Column
	for _, column := range stub {
		column.Cells = nil
		headers = append(headers, column)
	}
	for _, p := range j.places {
		algorithm, column := j.Algorithms[p.algorithm], j.columns[p.column]
		header := table.Column{Group: algorithm.Label, Header: j.Heading(column), Key: algorithm.Label + "/" + column.Name,
			Metric: column.Name, Numeric: true}
		if analysis.IsUnspecific(algorithm) && aggregateOf(column) != "" {
			header.Header = "Quoted"
		} else if algorithm.Quoted && column.Effort == analysis.Seconds {
			header.Header = "Time (s)"
		}
		headers = append(headers, header)
	}
	return headers
}

// cells prints one value for each place, with the best of each column in bold.
func (j *journal) cells(values [][]analysis.Value, show []rowPrinter, sense func(*analysis.Metric) instances.Sense) []table.Cell {
	var byColumn [][]table.Cell
	for at, column := range j.columns {
		var better instances.Sense
		if isRanked(column) {
			better = sense(column)
		}
		byColumn = append(byColumn, algorithmCells(j.Comparison, column, values[at], show[at](shownNumbers(values[at])), better))
	}
	return j.byPlace(func(p place) table.Cell { return byColumn[p.column][p.algorithm] })
}

// printersFor adds the decimals that show why a cell of a row has a mark: against the control, or against the best-known value.
func (j *journal) printersFor(i int) []rowPrinter {
	printers := slices.Clone(j.printers)
	for at, column := range j.columns {
		var apart [][2]float64
		numbers := shownNumbers(j.values[at][i])
		for a, own := range numbers {
			if j.marks != nil && at == j.markedColumn() && (j.marks[i][a] == "+" || j.marks[i][a] == "−") {
				apart = append(apart, [2]float64{own, numbers[j.control]})
			}
		}
		if aggregateOf(column) == study.Best {
			apart = append(apart, recordsOn(j.Comparison, i)...)
		}
		printers[at] = func(row []float64) func(float64) table.Cell { return tellingApart(j.printers[at](row), apart) }
	}
	return printers
}

func (j *journal) row(i int) []table.Cell {
	var values [][]analysis.Value
	for at := range j.columns {
		values = append(values, j.values[at][i])
	}
	cells := j.cells(values, j.printersFor(i), func(metric *analysis.Metric) instances.Sense { return j.SenseOn(metric, i) })
	for at, p := range j.places {
		cell, v, aggregate := &cells[at], values[p.column][p.algorithm], aggregateOf(j.columns[p.column])
		if cell.Of = origin(j.Comparison, i, p.algorithm); v.Is(analysis.Failed) && aggregate != "" {
			cell.Text = "failed"
		}
		own, instance := v.Number(analysis.Stopped|analysis.Cut), j.Instances[i]
		if aggregate == study.Best && instance.BestKnown != nil && instance.BestKnown.BeatenBy(own, instance.Sense) {
			cell.Mark = "*"
			j.records++
		}
		if j.marks != nil && p.column == j.markedColumn() && j.marks[i][p.algorithm] != "" {
			cell.Mark += " " + j.marks[i][p.algorithm]
		}
	}
	for a := range j.Algorithms {
		if j.marks != nil && a != j.control {
			cells = append(cells, table.Cell{Text: map[string]string{"+": "better", "−": "worse", "=": "same"}[j.marks[i][a]]})
		}
	}
	return cells
}

// aggregateOf is empty unless a column holds the objective of the best, mean, median or worst seed.
func aggregateOf(column *analysis.Metric) study.Aggregate {
	if column.Better == analysis.LikeObjective && column != analysis.MeanObjective {
		return study.Aggregate(column.Name)
	}
	return ""
}

// isRanked reports whether the best of a column is bold. A quick poor result is not the best.
func isRanked(column *analysis.Metric) bool {
	return column.Effort == "" && column.Better != analysis.Undirected
}

func (j *journal) withoutGap(column int) (kept []int) {
	filled := func(v analysis.Value) bool { return v.Defined() || v.Is(analysis.Failed) }
	hasGap := make([]bool, len(j.Instances))
	for a := range j.Algorithms {
		if slices.ContainsFunc(j.values[column], func(row []analysis.Value) bool { return row[a].Defined() }) {
			for i, row := range j.values[column] {
				hasGap[i] = hasGap[i] || !filled(row[a])
			}
		}
	}
	for i := range hasGap {
		if !hasGap[i] {
			kept = append(kept, i)
		}
	}
	return kept
}
