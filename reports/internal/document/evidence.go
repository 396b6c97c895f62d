package document

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
)

// evidenceOf names the tables that show the numbers behind a claim. Where the part has none on its selection, it adds one.
func (p *Part) evidenceOf(claim study.Claim, place layout.Part, number int) (names []string) {
	wanted := study.Table{Name: fmt.Sprint("claim-", number), Title: "Behind the claim “" + claim.Text + "”", Selection: claim.Selection}
	role, metric := table.Summary, cmp.Or(claim.Metric, study.LocalDeviation)
	switch {
	case claim.Faster != nil || claim.Exponential != "":
		for _, t := range p.Blocks {
			if t.Role == table.Times && t.Selection.Where == claim.Where && slices.Equal(t.Selection.Instances, claim.Instances) {
				names = append(names, t.Name)
			}
		}
		if names != nil {
			return names
		}
		wanted.PerInstance, role, metric = true, table.ByInstance, "par1"
	case claim.Matches != nil:
		wanted.PerInstance, role, metric = true, table.ByInstance, study.MeanObjective
	}
	wanted.Metrics = []string{metric}
	at := slices.IndexFunc(p.Blocks, func(t table.Table) bool {
		return t.Role == role && reflect.DeepEqual(t.Selection, claim.Selection) && !t.OfAGroup &&
			slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Metric == analysis.Named(metric).Name })
	})
	if at < 0 {
		at, p.Blocks = len(p.Blocks), append(p.Blocks, tables.Further(place, wanted)...)
	}
	names = []string{p.Blocks[at].Name}
	if claim.Value == nil && at+1 < len(p.Blocks) && p.Blocks[at+1].Role == table.PairTests {
		names = append(names, p.Blocks[at+1].Name)
	}
	return names
}
