// Package tables decides what each kind of table shows. Each kind is one file, and is chosen by the
// key that bears its name.
package tables

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

// Kinds lists every kind of table. The first is that of a table which names none.
var Kinds = []kind{
	summaryKind,
	perInstanceKind,
	byGridKind,
	effectsKind,
}

type kind = layout.Kind[maker]

// maker is a kind of table, with its keys.
type maker interface {
	check(c *layout.Check, t study.Table)
	// add adds the table t of a comparison, and any that belong to it.
	add(b *builder, c *analysis.Comparison, t study.Table)
}

// rowGrouper is a kind that may show its groups in one table, instead of a table for each.
type rowGrouper interface{ groupsRows() bool }

// builder collects the tables of one part.
type builder struct {
	layout.Part
	tables    []table.Table
	summaries []Summary
}

func open(c *layout.Check, t study.Table) maker {
	given := layout.KeysOf(t, t.More)
	isChosen := func(k kind) bool { return given[k.Name] != nil && string(given[k.Name]) != "false" }
	at := slices.IndexFunc(Kinds, isChosen)
	if other := slices.IndexFunc(Kinds[at+1:], isChosen); other >= 0 {
		c.Faultf(Kinds[at].Name, "a table has either `%s` or `%s`; add a table for each", Kinds[at].Name, Kinds[at+1+other].Name)
	}
	return layout.Open(c, Kinds[max(0, at)], Kinds, given)
}

var latexLabel = regexp.MustCompile(`^[\w:./+-]+$`)

// Check checks a section's tables.
func Check(c *layout.Check) {
	for at, t := range c.Tables {
		c.Enter("tables", at, t.Selection)
		c.Style(t.Presentation)
		if t.Label != "" && !latexLabel.MatchString(t.Label) {
			c.Faultf("label", "a LaTeX label may hold letters, digits and the signs :._/+-")
		} else if t.Label != "" && slices.ContainsFunc(c.Tables[:at], func(other study.Table) bool { return other.Label == t.Label }) {
			c.Faultf("label", "two tables have the label `%s`", t.Label)
		}
		keys := open(c, t)
		_, isSummary := keys.(summary)
		if slices.ContainsFunc(c.Tables[:at], func(other study.Table) bool { return other.Name == t.Name }) {
			c.Faultf("name", "two tables are named `%s`", t.Name)
		} else if t.Name == study.MainTable && (!isSummary || t.GroupBy != "") {
			c.Faultf("name", "`%s` is the main summary; give this table another name", study.MainTable)
		}
		if len(t.Printed) > 0 && (!isSummary || t.GroupBy != "") {
			c.Faultf("printed", "`printed` belongs to one summary table; for values by instance, add an algorithm with `literature`")
		}
		if t.GroupBy != "" && t.GroupBy != "set" {
			c.Fact("group_by", t.GroupBy)
		}
		keys.check(c, t)
	}
}

// Build makes the main summary, the spec's tables, and one by instance if the spec has none.
func Build(part layout.Part) ([]table.Table, []Summary) {
	b := &builder{Part: part}
	asked := []study.Table{{Name: study.MainTable}}
	for _, t := range b.Tables {
		if t.Name == study.MainTable {
			asked[0] = t
		} else {
			asked = append(asked, t)
		}
	}
	asked[0].Title = cmp.Or(asked[0].Title, b.Title, b.Name)
	for _, t := range asked {
		b.add(t)
	}
	if !slices.ContainsFunc(asked, func(t study.Table) bool { return t.PerInstance }) {
		b.add(study.Table{Name: "instances", Title: "Objective by instance", PerInstance: true})
		b.tables[len(b.tables)-1].Detail = true
		b.addUsualJournalTable(asked[0])
	}
	b.addUsualSweepTables()
	return b.tables, b.summaries
}

func (b *builder) add(t study.Table) {
	keys := open(new(layout.Check), t)
	t.Title = cmp.Or(t.Title, strings.ReplaceAll(t.Name, "-", " "))
	if t.Name == study.MainTable && b.Prefix != "" {
		t.Name = ""
	}
	if grouper, can := keys.(rowGrouper); can && grouper.groupsRows() {
		var inOrder []int
		for _, g := range b.groups(t) {
			inOrder = append(inOrder, g.instances...)
		}
		t.Name = b.TableNames.Name(b.Prefix, t.Name)
		b.addStyled(keys, t, inOrder)
		return
	}
	for _, g := range b.groups(t) {
		grouped := t
		grouped.Name = b.TableNames.Name(b.Prefix, t.Name, g.name)
		if g.name != "" {
			grouped.Title += ", " + g.name
		}
		if g.name != "" && t.Label != "" {
			grouped.Label += "-" + atomicfile.SafeName(g.name)
		}
		b.addStyled(keys, grouped, g.instances)
	}
}

func (b *builder) addStyled(keys maker, t study.Table, instances []int) {
	at := len(b.tables)
	keys.add(b, b.Styled(t.Presentation).CompareOn(t.Selection, instances), t)
	for ; at < len(b.tables); at++ {
		if b.tables[at].OfAGroup = t.GroupBy != ""; t.Label != "" {
			b.tables[at].Label = t.Label + strings.TrimPrefix(b.tables[at].Name, t.Name)
		}
	}
}

// addUsualJournalTable adds one where there are seeds to sum up, with the tests of the main summary.
func (b *builder) addUsualJournalTable(main study.Table) {
	const maxAlgorithms = 12
	hasStatistics := slices.ContainsFunc(b.Cells, func(cell study.Cell) bool { return len(cell.Runs) > 1 || cell.Quotes != nil })
	if !hasStatistics || len(b.Algorithms) > maxAlgorithms {
		return
	}
	keys := study.Keys{}
	maps.Copy(keys, main.More)
	keys["columns"] = []byte(`["best", "mean", "std", "hits", "time_to_best"]`)
	b.add(study.Table{Name: "results", Title: "Results by instance", PerInstance: true, Wilcoxon: main.Wilcoxon, More: keys})
	b.tables[len(b.tables)-1].Detail = true
}

type group struct {
	name      string
	order     float64
	instances []int
}

func (b *builder) groups(t study.Table) []group {
	var groups []group
	selected, _ := b.Select(t.Selection) // planning has checked the condition
	for _, i := range selected {
		var g group
		switch fact, known := b.Instances[i].Facts[t.GroupBy]; {
		case t.GroupBy == "set":
			g.name = b.Instances[i].Set
		case known:
			g.name, g.order = t.GroupBy+" = "+text.Number(fact), fact
		case b.Instances[i].Given[t.GroupBy] != "":
			g.name = t.GroupBy + " = " + b.Instances[i].Given[t.GroupBy]
		case t.GroupBy != "":
			g.name = "no " + t.GroupBy
		}
		at := slices.IndexFunc(groups, func(other group) bool { return other.name == g.name })
		if at < 0 {
			at = len(groups)
			groups = append(groups, g)
		}
		groups[at].instances = append(groups[at].instances, i)
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(a.order, b.order) })
	return groups
}

// Further makes a table that the spec does not ask for. It stays off the terminal.
func Further(part layout.Part, t study.Table) []table.Table {
	b := &builder{Part: part}
	b.add(t)
	for at := range b.tables {
		b.tables[at].Detail = true
	}
	return b.tables
}
