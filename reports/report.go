package reports

import (
	"io"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/internal/results"
	"github.com/tabulab/tabulab/reports/study"
)

// Report is the analysis of a study, ready to be printed or saved.
type Report struct {
	// Warnings is what a reader must know before trusting the figures.
	Warnings []string
	// Traces makes Save write traces.csv too.
	Traces bool

	document *document.Document
	plots    []string // the PNG files that Save wrote
}

// New analyses a study whose cells hold their runs.
func New(st *study.Study) *Report {
	d := document.New(st)
	return &Report{Warnings: d.Warnings, document: d}
}

// current returns the document with the warnings that the caller may have added.
func (r *Report) current() *document.Document {
	d := *r.document
	d.Warnings = r.Warnings
	return &d
}

// JSON writes report.json.
func (r *Report) JSON(w io.Writer) error { return r.current().JSON(w) }

// ReadCSV reads anyone's results: long (instance, algorithm, objective), or wide, with a column for
// each algorithm. Rows that repeat an instance are its seeds.
func ReadCSV(file *text.File, sense instances.Sense) (*study.Study, error) {
	return Columns{}.ReadCSV(file, sense)
}

// Columns settles how a table of results is read. Each field is the flag of `tabulab compare` with
// that name: a name, or for all but Value and Sheet several with commas. What is empty is worked out.
type Columns struct {
	Instance, Algorithm, Value, Seed string
	Only                             string // the algorithms to keep
	Where                            string // COLUMN=VALUE, for the rows to keep
	Sheet                            string // of a workbook, or the number of a document's table
}

// ReadCSV is the function ReadCSV with these columns.
func (c Columns) ReadCSV(file *text.File, sense instances.Sense) (*study.Study, error) {
	return results.Read(file, sense, results.Flags(c))
}

// ReadFile is ReadCSV for a file that may also be a workbook.
func (c Columns) ReadFile(path string, sense instances.Sense) (*study.Study, error) {
	return results.ReadFile(path, sense, results.Flags(c))
}

// ReadLiterature reads what a table says of the algorithm with that label.
func ReadLiterature(asked study.Literature, label string, sense instances.Sense) (rows []study.QuotedRow, warnings []string, err error) {
	return results.ReadLiterature(asked, label, sense)
}
