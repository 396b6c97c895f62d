package results

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/tabulab/tabulab/instances/text"
)

// openWorkbook writes each sheet as text, with a line for each row.
func openWorkbook(path string) (*source, error) {
	const maxUnpacked = 1 << 30
	book, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: maxUnpacked})
	if err == nil {
		defer book.Close()
	}
	if err != nil || book.SheetCount == 0 {
		return nil, &text.Error{Path: path, Cause: "this is an archive, a damaged workbook, or one in another format than .xlsx; " +
			"unpack it, or save it as .xlsx or CSV"}
	}
	s := &source{path: path}
	for _, name := range book.GetSheetList() {
		rows, err := rowsOf(book, name)
		if err != nil {
			return nil, &text.Error{Path: path, Cause: fmt.Sprintf("the sheet `%s` is damaged (%v); save the workbook again", name, err)}
		}
		t := &table{name: name, file: text.File{Path: path, Data: tabbed(rows)}, isSheet: true}
		if book.SheetCount > 1 {
			t.file.Path += "[" + name + "]"
		}
		s.tables = append(s.tables, t)
	}
	return s, nil
}

func rowsOf(book *excelize.File, sheet string) ([][]string, error) {
	rows, err := book.GetRows(sheet)
	if err != nil {
		return nil, err
	}
	stored, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, err
	}
	for y, row := range rows[:min(len(rows), len(stored))] {
		for x, shown := range row[:min(len(row), len(stored[y]))] {
			if row[x] = cellText(shown, stored[y][x]); row[x] == "" {
				row[x] = uncalculated(book, sheet, x, y)
			}
		}
	}
	return rows, fillDown(book, sheet, rows)
}

// uncalculated works out a formula that the program which wrote it has left without a value.
func uncalculated(book *excelize.File, sheet string, x, y int) string {
	place, _ := excelize.CoordinatesToCellName(x+1, y+1)
	if formula, _ := book.GetCellFormula(sheet, place); formula == "" {
		return ""
	}
	value, err := book.CalcCellValue(sheet, place, excelize.Options{RawCellValue: true})
	if err != nil {
		return "#N/A"
	}
	return value
}

var notAQuantity = regexp.MustCompile(`^(TRUE|FALSE)$|\d[:/-]\d|\d-\pL|\pL-\d\d$`)

// cellText gives a number all its digits, whatever its format hides, and keeps the zeros that the format adds.
func cellText(shown, stored string) string {
	v, err := strconv.ParseFloat(stored, 64)
	asShown, errShown := strconv.ParseFloat(shown, 64)
	switch {
	case err != nil, errShown == nil && asShown == v, errShown != nil && notAQuantity.MatchString(shown):
		return strings.NewReplacer("\r", "", "\n", " <br> ", "\t", " ").Replace(strings.TrimSpace(shown))
	case strings.HasSuffix(shown, "%"):
		return text.Number(text.Tidy(100*v)) + "%"
	}
	return text.Number(v)
}

// fillDown gives each row the name that is merged over several.
func fillDown(book *excelize.File, sheet string, rows [][]string) error {
	merged, err := book.GetMergeCells(sheet, true)
	for _, area := range merged {
		x, top, errStart := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, errEnd := excelize.CellNameToCoordinates(area.GetEndAxis())
		if errStart != nil || errEnd != nil || top > len(rows) || x > len(rows[top-1]) {
			continue
		}
		for _, row := range rows[top:max(top, min(bottom, len(rows)))] {
			if x <= len(row) {
				row[x-1] = rows[top-1][x-1]
			}
		}
	}
	return err
}

// tabbed makes all rows equally wide, so that no other separator can seem to fit better.
func tabbed(rows [][]string) []byte {
	width := 2
	for _, row := range rows {
		width = max(width, len(row))
	}
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma = '\t'
	for _, row := range rows {
		_ = w.Write(append(row, make([]string, width-len(row))...)) // a buffer takes all
	}
	w.Flush()
	return out.Bytes()
}
