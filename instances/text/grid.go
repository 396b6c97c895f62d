package text

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
)

var leadingNumber = regexp.MustCompile(`^[+−-]?[\d.,]*\d`)

// Grid reads a table whose header the caller must find. The sheet has no Header yet, and each of
// its Rows ends at its last cell. Ampersands and spaces may separate cells too.
func (f *File) Grid() (*Sheet, error) {
	const maxTitleRows = 20
	s := &Sheet{File: f, separator: f.separator()}
	reader := f.csvReader(s.separator)
	inBody := false
	for {
		row, err := readRow(reader)
		if err == io.EOF {
			return s, nil
		}
		if parseErr := (*csv.ParseError)(nil); errors.As(err, &parseErr) {
			return nil, f.quoteError(parseErr)
		}
		inBody = inBody || len(row.Cells) > 1 || len(s.Rows) > maxTitleRows
		reader.LazyQuotes = !inBody // in the body, a quote left open would swallow rows
		for _, cell := range row.Cells {
			s.marks.observe(cell)
			if len(cell) > 0 && (cell[len(cell)-1] < '0' || cell[len(cell)-1] > '9') {
				s.marks.observe(leadingNumber.FindString(cell))
			}
		}
		s.Rows = append(s.Rows, row)
	}
}

// separator returns the one that cuts most of the first rows into equally many cells.
func (f *File) separator() rune {
	const sampled = 200
	best, bestRows := ',', 0
	for _, separator := range "\t;|&, " {
		reader := f.csvReader(separator)
		rowsOfWidth, most, total := map[int]int{}, 0, 0
		for ; total < sampled; total++ {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			if len(cells) > 1 {
				rowsOfWidth[len(cells)]++
				most = max(most, rowsOfWidth[len(cells)])
			}
		}
		if separator == ' ' && 3*bestRows >= total { // spaces also stand inside cells
			break
		}
		if most > bestRows {
			best, bestRows = separator, most
		}
	}
	return best
}

func (f *File) csvReader(separator rune) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(f.Data))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

func (f *File) quoteError(err *csv.ParseError) error {
	return f.Errorf(err.StartLine, "%v; put the whole cell in quotes, and double the quotes inside it", err.Err)
}
