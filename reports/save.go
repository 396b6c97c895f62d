package reports

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/page"
)

// indexFile lists the tables and figures that the last report wrote, so that the next can remove
// those that it no longer has, and nothing else.
const indexFile = ".report-files"

const pageFile = "report.html"

var chartFormats = []string{"png", "pdf", "svg", "csv"}

// Save writes every table and figure, report.json and report.html to a folder, and runs.csv unless
// the results came from a CSV.
func (r *Report) Save(dir string) error {
	var written []string
	var firstErr error
	write := func(name string, fill func(io.Writer) error) {
		written = append(written, name)
		firstErr = cmp.Or(firstErr, atomicfile.Write(filepath.Join(dir, name), fill))
	}
	assets := page.Assets{SVGs: map[string][]byte{}, LaTeX: map[string]string{}}
	if filepath.Base(dir) == "race" && !exists(filepath.Join(dir, "store")) { // beside the report of a run
		assets.RaceDir = "../"
	}
	for _, b := range r.document.Tables() {
		var tex strings.Builder
		write("tables/"+b.Name+".tex", func(w io.Writer) error { return b.LaTeX(io.MultiWriter(w, &tex)) })
		assets.LaTeX[b.Name] = tex.String()
		write("tables/"+b.Name+".md", b.Markdown)
		write("tables/"+b.Name+".csv", b.CSV)
		if b.Kinds != nil {
			write("tables/"+b.Name+".totals.csv", b.TotalsCSV)
		}
	}
	for _, c := range r.document.Charts() {
		rendered, err := saveChart(dir, c)
		for _, format := range chartFormats {
			written = append(written, "plots/"+c.Name+"."+format)
		}
		assets.SVGs[c.Name] = rendered
		firstErr = cmp.Or(firstErr, err)
		r.plots = append(r.plots, c.Name+".png")
	}
	index, _ := os.ReadFile(filepath.Join(dir, indexFile)) // there is none before the first report
	previous := strings.Fields(string(index))
	var foreign []string
	for _, extra := range r.extras(slices.Contains(previous, tracesFile) && exists(filepath.Join(dir, tracesFile))) {
		if exists(filepath.Join(dir, extra.name)) && !slices.Contains(previous, extra.name) {
			foreign = append(foreign, filepath.Join(dir, extra.name)+" is not from a report, so it is kept, and ours is not written")
		} else {
			write(extra.name, extra.fill)
		}
	}
	for _, name := range previous {
		if folder := filepath.Dir(name); !slices.Contains(written, name) && (folder == "tables" || folder == "plots") {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
	index = []byte(strings.Join(written, "\n"))
	write(indexFile, func(w io.Writer) error { _, err := w.Write(index); return err })
	for _, record := range r.document.Records {
		write(record.File, record.Write)
	}
	removeFormerRecords(dir, written)
	if !r.document.Study.FromCSV {
		write("runs.csv", r.document.RunsCSV)
	}
	write("report.json", r.JSON)
	assets.Files = slices.DeleteFunc(slices.Clone(written), func(name string) bool { return strings.Contains(name, "/") || name == indexFile })
	write(pageFile, func(w io.Writer) error { return page.Write(w, r.current(), assets) })
	r.Warnings = append(r.Warnings, foreign...) // only now, since they are about the folder and not the results
	return firstErr
}

const tracesFile = "traces.csv"

// extra is a file whose name a user's own may have.
type extra struct {
	name string
	fill func(io.Writer) error
}

// extras keeps the traces current once they have been asked for.
func (r *Report) extras(hadTraces bool) []extra {
	d := r.document
	all := []extra{{"numbers.tex", d.NumbersTeX}}
	if !d.Study.FromCSV {
		all = append(all, extra{"setup.tex", d.SetupTeX}, extra{"instances.csv", d.InstancesCSV})
	}
	if r.Traces || hadTraces {
		all = append(all, extra{tracesFile, d.TracesCSV})
	}
	return all
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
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
			errs[at] = err
			if format == "svg" {
				svg = content
			}
		})
	}
	formats.Wait()
	return svg, cmp.Or(errs...)
}

// removeFormerRecords goes by content, since the index of an earlier release lists no records: a record
// names its own file. The solution stays in the store.
func removeFormerRecords(dir string, written []string) {
	files, _ := os.ReadDir(filepath.Join(dir, "records"))
	for _, file := range files {
		name := "records/" + file.Name()
		var record document.Record
		if slices.Contains(written, name) {
			continue
		}
		if content, err := os.ReadFile(filepath.Join(dir, name)); err == nil && json.Unmarshal(content, &record) == nil && record.File == name {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
}
