package reports

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/table"
)

// Print writes the main tables, the tests and the verdicts for a terminal. If the report was saved,
// dir says where.
func (r *Report) Print(w io.Writer, dir string) error {
	if err := r.document.Print(w); err != nil || dir == "" {
		return err
	}
	const maxListed = 6
	fmt.Fprintf(w, "Report: %s\nTables: %s\n", filepath.Join(dir, "report.html"), filepath.Join(dir, "tables"))
	if len(r.plots) > maxListed {
		fmt.Fprintf(w, "Plots:  %s (%d figures)\n", filepath.Join(dir, "plots"), len(r.plots))
		return nil
	}
	for _, plot := range r.plots {
		fmt.Fprintln(w, "Plot:  ", filepath.Join(dir, "plots", plot))
	}
	return nil
}

// PrintScreen is Print for one screen of a terminal: the answer, the summary, the warnings, and where the files are. The
// closing lines come last, and are wrapped too.
func (r *Report) PrintScreen(w io.Writer, dir string, width, height int, closing ...string) error {
	const narrowest, mostForOne = 20, 3
	width = max(width, narrowest)
	var foot []string
	if dir != "" {
		closing = append(closing, "Report: "+filepath.Join(dir, "report.html"), "Beside it are tables/ and plots/; --verbose prints all here.")
	} else {
		closing = append(closing, "--verbose prints the whole report.")
	}
	for _, line := range closing {
		foot = append(foot, table.Wrap(line, width, mostForOne)...)
	}
	lines := slices.Concat(r.current().Screen(width, height-len(foot)-1), []string{""}, foot)
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}
