package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

var effectsKind = kind{Name: "effects", Help: "The main effects and interactions of a grid's parameters", Keys: effects{}}

type effects struct {
	Chosen bool `json:"effects" help:"true chooses this kind"`
	overGrid
}

func (k effects) check(c *layout.Check, t study.Table) {
	k.overGrid.check(c)
	algorithms := selected(c.Section, t)
	if _, err := analysis.NewGrid(algorithms, analysis.AnyGrid).Crossed(algorithms); err != nil {
		c.Lacksf("algorithms", "effects",
			"`effects` needs every combination of the values once, but %v; choose such a grid with `algorithms`", err)
	}
}

func (k effects) add(b *builder, c *analysis.Comparison, t study.Table) {
	metric, level := k.metricOn(c), c.Test(MethodFor(c.Selected())).Level
	found, instances, err := c.Effects(analysis.NewGrid(c.Algorithms, analysis.AnyGrid), metric)
	if err != nil {
		b.tables = append(b.tables, refused(t, err))
		return
	}
	out := table.New(t.Name, t.Title, 1, "Term", "Share (%)", "p", "Holm p")
	out.Columns[1].Key, out.Columns[3].Key = "share_pct", "p_holm"
	for _, e := range found {
		holm := table.PValueAt(e.Holm, level)
		holm.Best = e.Holm < level
		out.Append(table.Cell{Text: strings.Join(namesOf(c, e.Parameters), ":"), Exact: e.Name},
			table.Number(100*e.Share, 1), table.PValue(e.P), holm)
	}
	out.Notes = []string{fmt.Sprintf("Analysis of variance of %s, with each of %s as a block. A share is of the sums of squares "+
		"of all terms, and a:b is an interaction. Holm's correction is over the terms, and bold is significant at %s.",
		inSentence(c, metric), words.Count(instances, "instance"), words.Percent(level))}
	if seeds := c.Seeds(); seeds != "" {
		out.Notes = append(out.Notes, "Each value is the "+seeds+".")
	}
	out.Notes = slices.Concat(out.Notes, leftOutNotes(c, instances), noteIf(instances == 1, "With one instance, nothing can be tested."),
		RunNotes(c), stoppedNotes(c, metric))
	Dress(&out, c)
	out.Cite(t.Name, table.Body)
	b.tables = append(b.tables, out)
}
