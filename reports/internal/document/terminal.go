package document

import (
	"fmt"
	"io"

	"github.com/tabulab/tabulab/reports/internal/table"
)

// Print writes the main tables, the tests and the verdicts for a terminal.
func (d *Document) Print(w io.Writer) error {
	for _, line := range d.Study.Reading {
		fmt.Fprintln(w, table.OneLine(line))
	}
	if len(d.Study.Reading) > 0 {
		fmt.Fprintln(w)
	}
	for _, b := range d.Tables() {
		if b.Detail {
			continue
		}
		if err := b.Terminal(w); err != nil {
			return err
		}
		for _, finding := range b.Shown().Findings {
			fmt.Fprintln(w, table.OneLine(finding))
		}
		fmt.Fprintln(w)
	}
	if d.Study.Tuning != nil {
		for _, finding := range d.Study.Tuning.Findings {
			fmt.Fprintln(w, table.OneLine(finding))
		}
		fmt.Fprintln(w)
	}
	for _, v := range d.Verdicts {
		fmt.Fprintf(w, "[%s] %s: %s\n    %s\n", v.Verdict, table.OneLine(v.Experiment), table.OneLine(v.Text), table.OneLine(v.Evidence))
		if firmness := v.Firmness(); firmness != "" {
			fmt.Fprintf(w, "    %s\n", firmness)
		}
	}
	if len(d.Verdicts) > 0 {
		fmt.Fprintf(w, "%s\n\n", d.Tally())
	}
	for _, record := range d.Records {
		fmt.Fprintln(w, "New record:", table.OneLine(record.String()))
	}
	return nil
}
