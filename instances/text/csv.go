package text

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Sheet is a CSV file from its header down, without empty rows.
type Sheet struct {
	File   *File
	Header Row
	Rows   []Row

	separator rune
	marks     decimalMarks
}

// Row is one line of a Sheet. Its cells are trimmed, and there are as many as in the header.
type Row struct {
	Line  int
	Cells []string
}

// Sheet reads the file as CSV, separated by commas, semicolons, tabs or bars. The header is the
// first row that isHeader accepts; titles above it are skipped. It returns nil if there is none.
func (f *File) Sheet(isHeader func(Row) bool) (*Sheet, error) {
	const maxTitleRows = 20
	var found *Sheet
	var rest *csv.Reader
	for _, separator := range ",;\t|" {
		reader := f.csvReader(separator)
		for range maxTitleRows {
			row, err := readRow(reader)
			if err != nil {
				break
			}
			if isHeader(row) {
				if found == nil || len(row.Cells) > len(found.Header.Cells) {
					found, rest = &Sheet{File: f, Header: row, separator: separator}, reader
				}
				break
			}
		}
	}
	if found == nil {
		return nil, nil
	}
	rest.LazyQuotes = false // from here on, a quote left open would swallow rows
	return found, found.readRows(rest)
}

// readRow returns the next row that is not empty, less its empty cells at the end.
func readRow(reader *csv.Reader) (Row, error) {
	for {
		cells, err := reader.Read()
		if err != nil {
			return Row{}, err
		}
		for i := range cells {
			cells[i] = norm.NFC.String(strings.TrimSpace(cells[i]))
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			line, _ := reader.FieldPos(0)
			return Row{Line: line, Cells: cells}, nil
		}
	}
}

func (s *Sheet) readRows(reader *csv.Reader) error {
	width := len(s.Header.Cells)
	for {
		row, err := readRow(reader)
		if err == io.EOF {
			s.dropSummaries()
			return nil
		}
		if parseErr := (*csv.ParseError)(nil); errors.As(err, &parseErr) {
			return s.File.quoteError(parseErr)
		}
		if len(row.Cells) > width {
			return s.File.Errorf(row.Line, "%d cells, but the header has %d; is there an unquoted %q in a cell, such as a decimal comma?",
				len(row.Cells), width, s.separator)
		}
		row.Cells = append(row.Cells, make([]string, width-len(row.Cells))...)
		for _, cell := range row.Cells {
			s.marks.observe(cell)
		}
		s.Rows = append(s.Rows, row)
	}
}

var summaryWords = []string{"mean", "average", "avg", "avg.", "total", "totals", "sum"}

// dropSummaries removes last rows of means or sums, which would count as one more item.
func (s *Sheet) dropSummaries() {
	for len(s.Rows) > 1 {
		last := s.Rows[len(s.Rows)-1]
		first := last.Cells[slices.IndexFunc(last.Cells, func(cell string) bool { return cell != "" })]
		if !slices.Contains(summaryWords, strings.ToLower(strings.TrimSuffix(first, ":"))) {
			return
		}
		s.File.Warnf(last.Line, "the row `%s` is taken for a summary, and left out", first)
		s.Rows = s.Rows[:len(s.Rows)-1]
	}
}

// Index returns the column of a header row that has one of the names, or -1. Case is ignored, and
// a space or hyphen counts as an underscore. Earlier names win.
func (r Row) Index(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(r.Cells, func(cell string) bool { return headerKey(cell) == name }); i >= 0 {
			return i
		}
	}
	return -1
}

var headerSpelling = strings.NewReplacer(" ", "_", "-", "_", "\u00a0", "_")

func headerKey(cell string) string { return headerSpelling.Replace(strings.ToLower(cell)) }

// Unique returns an error if one of the named columns stands twice in the header.
func (s *Sheet) Unique(names ...string) error {
	for _, name := range names {
		if first := s.Header.Index(name); first >= 0 && (Row{Cells: s.Header.Cells[first+1:]}).Index(name) >= 0 {
			return s.File.Errorf(s.Header.Line, "two columns are named `%s`; rename or remove one", name)
		}
	}
	return nil
}

// Float reads a cell as a finite number, with a decimal point or comma as the file uses them.
func (s *Sheet) Float(row Row, column int) (float64, error) {
	v, err := s.marks.parse(row.Cells[column], s.separator)
	if err != nil {
		return 0, s.File.Errorf(row.Line, "column `%s`: %v", s.Header.Cells[column], err)
	}
	return v, nil
}

// safeCell keeps a spreadsheet from taking text for a formula. -Inf is a number to R and pandas.
func safeCell(cell string) string {
	if cell == "" || cell == "-Inf" || !strings.ContainsRune("=+-@\t\r", rune(cell[0])) || plainNumber.MatchString(cell) {
		return cell
	}
	return "'" + cell
}

// WriteCSV writes rows whose text a spreadsheet will not run.
func WriteCSV(w io.Writer, rows [][]string) error {
	out := csv.NewWriter(w)
	var safe []string
	for _, row := range rows {
		safe = safe[:0]
		for _, cell := range row {
			safe = append(safe, safeCell(cell))
		}
		if err := out.Write(safe); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}
