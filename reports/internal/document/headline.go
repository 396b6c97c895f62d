package document

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
)

// Leading returns the part that the report is named after. It is nil for a suite that has only parts.
func (d *Document) Leading() *Part {
	if len(d.Parts) == 1 || len(d.Parts) > 0 && d.Parts[0].Name == d.Study.Name {
		return d.Parts[0]
	}
	return nil
}

// Summary is a part's main one, as plain text shows it.
func (p *Part) Summary() table.Table { return p.Blocks[0].Shown() }

// Heading is the part's title, or else its name.
func (p *Part) Heading() string { return cmp.Or(p.Title, p.Name) }

// Winner gives the values that a race has found. It is empty where they are not known.
func (d *Document) Winner() string {
	var settings []string
	if t := d.Study.Tuning; t != nil {
		for _, name := range slices.Sorted(maps.Keys(t.Winner)) {
			settings = append(settings, name+" = "+string(t.Winner[name]))
		}
	}
	return strings.Join(settings, ", ")
}

// Cautions are the warnings, and what changed the budgets.
func (d *Document) Cautions() []string {
	return slices.DeleteFunc(append([]string{analysis.ScaleNote(d.Study)}, d.Warnings...), func(s string) bool { return s == "" })
}
