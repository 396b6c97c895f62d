package tables

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var byGridKind = kind{Name: "by_grid", Help: "A metric with one parameter of a grid down, and another across", Keys: byGrid{}}

type byGrid struct {
	Parameters []string `json:"by_grid" help:"The two parameters; any others are averaged over"`
	overGrid
	layout.Differencing
}

// notWorseMark follows a cell that is not shown to be worse than the best.
const notWorseMark = "≈"

// gridCell is the algorithms that have one pair of values.
type gridCell struct {
	row, column int
	members     []int
}

// takes reports whether an algorithm's grid sets both parameters.
func (k byGrid) takes(algorithm study.Algorithm) bool {
	isOther := func(s study.Setting) bool { return !slices.Contains(k.Parameters, s.Name) }
	return len(slices.DeleteFunc(slices.Clone(algorithm.Point), isOther)) == len(k.Parameters)
}

// cross returns the cells that have algorithms. It fails if they would average over different things.
func (k byGrid) cross(algorithms []study.Algorithm) (values [2][]string, cells []gridCell, err error) {
	var rests [][]string // by cell, the other settings of each member
	for a, algorithm := range algorithms {
		if !k.takes(algorithm) {
			continue
		}
		place, rest := [2]int{}, algorithm.Sweep
		for _, s := range algorithm.Point {
			if p := slices.Index(k.Parameters, s.Name); p < 0 {
				rest += "\x00" + s.Name + "=" + s.Value
			} else if place[p] = slices.Index(values[p], s.Value); place[p] < 0 {
				place[p], values[p] = len(values[p]), append(values[p], s.Value)
			}
		}
		at := slices.IndexFunc(cells, func(cell gridCell) bool { return cell.row == place[0] && cell.column == place[1] })
		if at < 0 {
			at, cells, rests = len(cells), append(cells, gridCell{row: place[0], column: place[1]}), append(rests, nil)
		} else if first := algorithms[cells[at].members[0]]; first.Sweep != algorithm.Sweep {
			return values, nil, fmt.Errorf("%s and %s belong to different grids, and would share a cell", first.Label, algorithm.Label)
		}
		cells[at].members, rests[at] = append(cells[at].members, a), append(rests[at], strings.TrimPrefix(rest, algorithm.Sweep))
	}
	for at, rest := range rests {
		if len(rest)+len(rests[0]) > 2 && !slices.Equal(slices.Sorted(slices.Values(rest)), slices.Sorted(slices.Values(rests[0]))) {
			return values, nil, fmt.Errorf("the cells of %s and %s would average over different settings",
				algorithms[cells[0].members[0]].Label, algorithms[cells[at].members[0]].Label)
		}
	}
	if cells == nil {
		return values, nil, fmt.Errorf("no grid varies both `%s` and `%s`", k.Parameters[0], k.Parameters[1])
	}
	return values, cells, nil
}

func (k byGrid) check(c *layout.Check, t study.Table) {
	k.overGrid.check(c)
	if len(k.Parameters) != 2 || k.Parameters[0] == k.Parameters[1] {
		c.Faultf("by_grid", "`by_grid` takes two different parameters of a grid; for one, use a plain table or `effects`")
		return
	}
	varied := c.Varied(c.SelectAlgorithms(t.Algorithms))
	for _, name := range k.Parameters {
		if !slices.Contains(varied, name) {
			c.Lacksf("algorithms", "by_grid", "no grid varies `%s`: %s", name, text.Suggest(name, varied))
			return
		}
	}
	if _, _, err := k.cross(selected(c.Section, t)); err != nil {
		c.Lacksf("algorithms", "by_grid", "%v; choose one grid with `algorithms`", err)
	}
}

func (k byGrid) add(b *builder, c *analysis.Comparison, t study.Table) {
	c = c.Only(k.takes) // a local deviation is from the best of this table
	values, cells, err := k.cross(c.Algorithms)
	if err != nil { // merged folders can add to a grid
		b.tables = append(b.tables, refused(t, err))
		return
	}
	metric := k.metricOn(c)
	means, groups := make([]analysis.Value, len(cells)), make([][]int, len(cells))
	for at, cell := range cells {
		var own []analysis.Value
		for _, a := range cell.members {
			own = append(own, c.Summary(metric, a))
		}
		means[at], groups[at] = analysis.Mean(own), cell.members
	}
	shown := cellsOf(c, metric, nil, means, printer(metric.Format, shownNumbers(means)), senseOfTotals(c, metric))
	method := MethodFor(c.Selected())
	method.Metric, method.Differences = metric, cmp.Or(k.Differences, method.Differences)
	notes := append([]string{k.legend(c, metric, cells)}, markNotWorse(c.Test(method), groups, shown)...)

	out := table.Table{Name: t.Name, Title: t.Title, Columns: []table.Column{table.Words(k.Parameters[0], values[0])}}
	for _, value := range values[1] {
		out.Columns = append(out.Columns, table.Column{Group: k.Parameters[1], Header: c.ValueOf(k.Parameters[1], value), Key: value,
			Metric: metric.Name, Numeric: true, Cells: slices.Repeat([]table.Cell{table.Number(math.NaN(), 0)}, len(values[0]))})
	}
	for at, cell := range cells {
		if means[at].Is(analysis.Failed) && !means[at].Defined() {
			shown[at] = table.Cell{Text: "failed", Exact: table.Missing}
		}
		out.Columns[1+cell.column].Cells[cell.row] = shown[at]
	}
	out.Notes = slices.Concat(notes, noteIf(len(cells) < len(values[0])*len(values[1]), "A dash is a combination that the grid lacks."),
		b.summaryNotes(c, []*analysis.Metric{metric}))
	Dress(&out, c)
	out.Cite(t.Name, table.Body)
	b.tables = append(b.tables, out)
}

func (k byGrid) legend(c *analysis.Comparison, metric *analysis.Metric, cells []gridCell) string {
	others := slices.DeleteFunc((&study.Section{Algorithms: c.Algorithms}).Varied(cells[0].members), func(name string) bool {
		return slices.Contains(k.Parameters, name)
	})
	if len(cells[0].members) == 1 {
		return c.AxisTitle(metric) + " of each setting."
	}
	return c.AxisTitle(metric) + ", averaged over " + strings.Join(namesOf(c, others), " and ") + "."
}

// markNotWorse marks the cells that the test does not set behind the best, and explains that.
func markNotWorse(tests *analysis.Tests, groups [][]int, cells []table.Cell) (notes []string) {
	best := slices.IndexFunc(cells, func(cell table.Cell) bool { return cell.Best })
	if best < 0 {
		return nil
	}
	for at, worse := range tests.AgainstOne(groups, best) {
		if !worse && !cells[at].Best && cells[at].Mark == "" && cells[at].Text != table.Missing {
			cells[at].Mark = notWorseMark
		}
	}
	notes = []string{fmt.Sprintf("The best is bold. A cell with %s is not shown to be worse, by Wilcoxon's test at %s "+
		"with Holm's correction over the best cell's pairs.", notWorseMark, words.Percent(tests.Level))}
	needed := tests.PairsNeeded(len(groups) - 1)
	return append(notes, noteIf(len(tests.Instances) < needed, fmt.Sprintf("That test needs %d instances to show anything.", needed))...)
}
