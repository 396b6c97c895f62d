package document

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
)

// NumbersTeX writes what running text can cite: numbers, notes and captions.
func (d *Document) NumbersTeX(w io.Writer) error {
	var macros []table.Macro
	for _, t := range d.Tables() {
		macros = append(macros, t.Macros()...)
	}
	for _, c := range d.Charts() {
		macros = append(macros, table.Macro{Key: "plots/" + c.Name + "/caption", LaTeX: table.Prose(c.Caption, c.HasMath())},
			table.Macro{Key: "plots/" + c.Name + "/notes", LaTeX: table.Prose(c.Notes(), c.HasMath())})
	}
	return table.WriteMacros(w, d.Study.Name, macros)
}

// SetupTeX writes a paragraph on each part's set-up.
func (d *Document) SetupTeX(w io.Writer) error {
	for at, p := range d.Parts {
		paragraph := tables.Setup(p.Source)
		if len(d.Parts) > 1 {
			paragraph = cmp.Or(p.Title, p.Name) + ": " + paragraph
		}
		// Names and machines make long words, which a narrow column must be able to set.
		_, err := fmt.Fprintf(w, "%s{\\emergencystretch=3em\\relax %s\\par}\n", strings.Repeat("\n", min(at, 1)),
			table.Prose(paragraph, table.IsOn(p.Presentation.Math)))
		if err != nil {
			return err
		}
	}
	return nil
}
