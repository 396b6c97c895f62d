package text

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Plain undoes what WriteCSV and Sheet do to a cell, so that a name equals its cell.
func Plain(cell string) string {
	return norm.NFC.String(strings.TrimSpace(strings.TrimLeft(cell, "'")))
}

// Roster reads a CSV that has one row for each item, in any order. An item is named by its cells under
// the first of the columns. The rows come in the order of the items, with the cells of the columns only.
func (f *File) Roster(columns []string, items [][]string) (*Sheet, error) {
	sheet, err := f.Sheet(func(header Row) bool {
		return !slices.ContainsFunc(columns, func(name string) bool { return header.Index(name) < 0 })
	})
	if err != nil {
		return nil, err
	}
	if sheet == nil {
		return nil, f.Errorf(1, "a solution needs the columns %s", strings.Join(columns, ", "))
	}
	if err := sheet.Unique(columns...); err != nil {
		return nil, err
	}
	waiting, width := map[string][]int{}, 0
	for at, item := range items {
		key := rosterKey(item)
		waiting[key] = append(waiting[key], at)
		width = len(item)
	}
	rows := make([]Row, len(items))
	for _, row := range sheet.Rows {
		var cells []string
		for _, name := range columns {
			cells = append(cells, row.Cells[sheet.Header.Index(name)])
		}
		key := rosterKey(cells[:width])
		if len(waiting[key]) == 0 {
			return nil, f.Errorf(row.Line, "`%s` is not in the instance, or stands here twice", strings.Join(cells[:width], ", "))
		}
		rows[waiting[key][0]] = Row{row.Line, cells}
		waiting[key] = waiting[key][1:]
	}
	if at := slices.IndexFunc(rows, func(row Row) bool { return row.Cells == nil }); at >= 0 {
		return nil, f.Errorf(sheet.Header.Line, "there is no row for `%s`", strings.Join(items[at], ", "))
	}
	sheet.Header.Cells, sheet.Rows = columns, rows
	return sheet, nil
}

func rosterKey(cells []string) (key string) {
	for _, cell := range cells {
		key += Plain(cell) + "\x00"
	}
	return key
}
