package reports

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/table"
)

// indexFile lists the tables and figures that the last report wrote, so that the next can remove
// those that it no longer has, and nothing else.
const indexFile = ".report-files"

var chartFormats = []string{"png", "pdf", "svg", "csv"}

// Save writes every table and figure, report.json and report.html to a folder, and runs.csv unless
// the results came from a CSV.
func (r *Report) Save(dir string) error {
	var written []string
	var firstErr error
	write := func(name string, fill func(io.Writer) error) {
		written, firstErr = append(written, name), cmp.Or(firstErr, atomicfile.Write(filepath.Join(dir, name), fill))
	}
	svgs := map[string][]byte{}
	for _, p := range r.parts {
		for _, b := range p.Blocks {
			write("tables/"+b.Name+".tex", b.LaTeX)
			write("tables/"+b.Name+".md", b.Markdown)
			write("tables/"+b.Name+".csv", b.CSV)
		}
		for _, c := range p.Charts {
			rendered, err := saveChart(dir, c)
			for _, format := range chartFormats {
				written = append(written, "plots/"+c.Name+"."+format)
			}
			svgs[c.Name], firstErr, r.plots = rendered, cmp.Or(firstErr, err), append(r.plots, c.Name+".png")
		}
	}
	previous, _ := os.ReadFile(filepath.Join(dir, indexFile)) // there is none before the first report
	for name := range strings.FieldsSeq(string(previous)) {
		if folder := filepath.Dir(name); !slices.Contains(written, name) && (folder == "tables" || folder == "plots") {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
	index := strings.Join(written, "\n")
	write(indexFile, func(w io.Writer) error { _, err := io.WriteString(w, index); return err })
	for _, record := range r.records {
		write(record.File, record.write)
	}
	if !r.study.FromCSV {
		write("runs.csv", r.runsCSV)
	}
	write("report.json", r.JSON)
	write("report.html", func(w io.Writer) error { return r.html(w, svgs) })
	return firstErr
}

// saveChart writes a chart to the plots folder in every format, and returns its SVG.
func saveChart(dir string, c chart.Chart) (svg []byte, err error) {
	errs := make([]error, len(chartFormats))
	var formats sync.WaitGroup
	for at, format := range chartFormats {
		formats.Go(func() {
			content, err := c.Render(format)
			if err == nil {
				err = atomicfile.WriteBytes(filepath.Join(dir, "plots", c.Name+"."+format), content)
			}
			if errs[at] = err; format == "svg" {
				svg = content
			}
		})
	}
	formats.Wait()
	return svg, cmp.Or(errs...)
}

// Print writes the main tables, the tests and the verdicts for a terminal. If the report was saved,
// dir says where.
func (r *Report) Print(w io.Writer, dir string) error {
	for _, p := range r.parts {
		for _, b := range p.Blocks {
			if b.Detail {
				continue
			}
			if err := b.Terminal(w); err != nil {
				return err
			}
			for _, finding := range b.Findings {
				fmt.Fprintln(w, table.OneLine(finding))
			}
			fmt.Fprintln(w)
		}
	}
	for _, v := range r.verdicts {
		fmt.Fprintf(w, "[%s] %s: %s\n    %s\n", v.Verdict, table.OneLine(v.Experiment), table.OneLine(v.Text), table.OneLine(v.Evidence))
	}
	if len(r.verdicts) > 0 {
		fmt.Fprintf(w, "%s\n\n", r.tally())
	}
	for _, record := range r.records {
		fmt.Fprintln(w, "New record:", table.OneLine(record.String()))
	}
	if dir == "" {
		return nil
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

func (r *Report) tally() string {
	counts := map[analysis.Verdict]int{}
	for _, v := range r.verdicts {
		counts[v.Verdict]++
	}
	return strings.TrimSpace(fmt.Sprintf("%s: %d reproduced, %d not reproduced, %d inconclusive. %s", count(len(r.verdicts), "claim"),
		counts[analysis.Reproduced], counts[analysis.NotReproduced], counts[analysis.Inconclusive], r.scaleNote()))
}
