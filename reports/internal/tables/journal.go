package tables

import (
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// minSeedsToMark is the fewest with which a rank-sum test can reject at all.
const minSeedsToMark = 4

// journal builds the main table of a paper: some columns under each algorithm, and totals.
type journal struct {
	*analysis.Comparison
	columns []journalColumn
	values  [][][]float64 // by column, instance and algorithm
	// counted holds, by column, whether an instance has a value for every algorithm that has any.
	counted  [][]bool
	printers []rowPrinter // by column
	places   []place
	control  int // or -1
	method   analysis.Method
	marks    [][]string // by instance and algorithm; nil without a control
	records  int
}

// place is a column under an algorithm.
type place struct{ column, algorithm int }

func (k perInstance) journalTable(b *builder, c *analysis.Comparison, t study.Table) table.Table {
	j := newJournal(c, journalColumns(c, k.Columns), k.tested.method())
	stub := append(k.stub(c), bestKnownColumn(c)...)
	out := table.Table{Name: t.Name, Title: t.Title, Columns: append(j.headers(stub), j.markColumns()...), Kinds: []table.RowKind{}}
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
	out.Notes = slices.Concat(j.notes(), b.protocolNotes(c), RunNotes(c))
	return out
}

func newJournal(c *analysis.Comparison, columns []journalColumn, method analysis.Method) *journal {
	j := &journal{Comparison: c, columns: columns, method: method, control: c.Index(method.Control)}
	for _, column := range columns {
		values := make([][]float64, len(c.Instances))
		for i := range values {
			for a := range c.Algorithms {
				values[i] = append(values[i], column.value(c, i, a))
			}
		}
		j.values = append(j.values, values)
		j.printers = append(j.printers, printerFor(column.ranks == analysis.MeanObjective, column.format, slices.Concat(values...)))
	}
	for a := range c.Algorithms {
		for at := range columns {
			if j.shows(at, a) {
				j.places = append(j.places, place{at, a})
			} else {
				for i := range c.Instances {
					j.values[at][i][a] = math.NaN()
				}
			}
		}
	}
	for at := range columns {
		j.counted = append(j.counted, j.complete(at))
	}
	j.marks = j.rankSumMarks()
	return j
}

// shows leaves out a column without any value. A quoted result stands in the first column of objectives.
func (j *journal) shows(column, a int) bool {
	if j.columns[column].aggregate != "" {
		return !j.Algorithms[a].Quoted || column == slices.IndexFunc(j.columns, func(c journalColumn) bool { return c.aggregate != "" })
	}
	return j.hasValues(column, a)
}

func (j *journal) hasValues(column, a int) bool {
	return slices.ContainsFunc(j.values[column], func(row []float64) bool { return !math.IsNaN(row[a]) })
}

func (j *journal) complete(column int) []bool {
	complete := slices.Repeat([]bool{true}, len(j.Instances))
	for a := range j.Algorithms {
		if j.hasValues(column, a) {
			for i, row := range j.values[column] {
				complete[i] = complete[i] && !math.IsNaN(row[a])
			}
		}
	}
	return complete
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
	forRow := printerFor(true, analysis.Precise, values)
	for _, v := range values {
		column.Cells = append(column.Cells, forRow([]float64{v})(v))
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
		header := table.Column{Group: algorithm.Label, Header: column.heading, Key: algorithm.Label + "/" + column.name, Numeric: true}
		if algorithm.Quoted && column.aggregate != "" {
			header.Header = "Quoted"
		}
		headers = append(headers, header)
	}
	return headers
}

// markColumns carries the marks into the CSV, whose numbers stay bare.
func (j *journal) markColumns() []table.Column {
	var columns []table.Column
	for a, algorithm := range j.Algorithms {
		if j.marks != nil && a != j.control {
			columns = append(columns, table.Column{Key: algorithm.Label + "/versus_control", DataOnly: true})
		}
	}
	return columns
}

// cells prints one value for each place, with the best of each column in bold.
func (j *journal) cells(values [][]float64, show func(column int) func(float64) table.Cell, sense func(*analysis.Metric) instances.Sense) []table.Cell {
	var byColumn []table.Column
	for at, column := range j.columns {
		var better instances.Sense
		if column.ranks != nil {
			better = sense(column.ranks)
		}
		byColumn = append(byColumn, table.Numbers("", values[at], show(at), better))
	}
	var cells []table.Cell
	for _, p := range j.places {
		cells = append(cells, byColumn[p.column].Cells[p.algorithm])
	}
	return cells
}

func (j *journal) row(i int) []table.Cell {
	var values [][]float64
	for at := range j.columns {
		values = append(values, j.values[at][i])
	}
	cells := j.cells(values, func(at int) func(float64) table.Cell { return j.printers[at](values[at]) },
		func(metric *analysis.Metric) instances.Sense { return j.SenseOn(metric, i) })
	for at, p := range j.places {
		cell, v := &cells[at], values[p.column][p.algorithm]
		cell.Of = origin(j.Comparison, i, p.algorithm)
		if math.IsNaN(v) && j.Entries[i][p.algorithm].State == analysis.Failed && j.columns[p.column].aggregate != "" {
			cell.Text = "failed"
		}
		if known := j.Instances[i].BestKnown; j.columns[p.column].aggregate == study.Best && cell.Of != nil && known != nil && known.BeatenBy(v, j.Instances[i].Sense) {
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

// markedColumn is that of the mean or median, or else the first.
func (j *journal) markedColumn() int {
	return max(0, slices.IndexFunc(j.columns, func(c journalColumn) bool { return c.aggregate == study.Mean || c.aggregate == study.Median }))
}

// rankSumMarks tests each cell's seeds against the control's. It is nil if no cell has enough.
func (j *journal) rankSumMarks() [][]string {
	if j.control < 0 {
		return nil
	}
	marks, marked := make([][]string, len(j.Instances)), false
	for i := range marks {
		marks[i] = make([]string, len(j.Algorithms))
		control := j.SeedCosts(i, j.control)
		for a, e := range j.Entries[i] {
			own := j.SeedCosts(i, a)
			if a == j.control || min(len(own), len(control)) < minSeedsToMark || e.Missing+j.Entries[i][j.control].Missing > 0 {
				continue
			}
			switch chance, p := stats.RankSum(own, control); {
			case p >= stats.Level:
				marks[i][a] = "="
			case chance > 0.5:
				marks[i][a] = "+"
			default:
				marks[i][a] = "−"
			}
			marked = true
		}
	}
	if !marked {
		return nil
	}
	return marks
}
