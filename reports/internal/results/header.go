package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// findHeader sets the header, which may take several rows, and leaves the rows below it, all as wide.
func (r *reader) findHeader() error {
	first := r.mainHeader()
	if first == none {
		return r.File.Errorf(1, "expected a header: `instance,algorithm,objective`, or `instance` and a column for each algorithm")
	}
	last := first
	for last+1 < len(r.Rows) && continuesHeader(r.Rows[first], r.Rows[last+1]) {
		last++
	}
	for first > 0 && r.needsRowAbove(first, last) {
		first--
	}
	tiers := r.Rows[first : last+1]
	r.Rows = r.Rows[last+1:]
	r.headerRows = tiers
	r.mergeTiers(tiers)
	if len(r.Rows) == 0 {
		return r.noResults()
	}
	width := len(r.Header.Cells)
	if len(tiers) == 1 && !r.isSheet && r.hasRowNames() {
		r.Header.Cells = slices.Insert(r.Header.Cells, 0, "")
		width++
	}
	for at := 0; r.isSheet && at < len(r.Rows); at++ {
		width = max(width, len(r.Rows[at].Cells))
	}
	r.Header.Cells = append(r.Header.Cells, make([]string, width-len(r.Header.Cells))...)
	for at, row := range r.Rows {
		if len(row.Cells) > width {
			return r.File.Errorf(row.Line, "%d cells, but the header has %d; is there an unquoted separator in a cell, such as a decimal comma?",
				len(row.Cells), width)
		}
		r.Rows[at].Cells = append(slices.Clip(row.Cells), make([]string, width-len(row.Cells))...)
	}
	return nil
}

func (r *reader) mainHeader() int {
	const maxTitleRows = 20
	top := r.Rows[:min(len(r.Rows), maxTitleRows)]
	asked := slices.DeleteFunc(splitList(r.flags.Instance+","+r.flags.Algorithm), numberLike.MatchString) // those count columns
	namesKey := func(cell string) bool { return slices.Contains(asked, cell) || instanceNames.has(unstyled(cell)) }
	hasKey := func(row text.Row) bool { return len(row.Cells) > 1 && slices.ContainsFunc(row.Cells, namesKey) }
	if at := slices.IndexFunc(top, hasKey); at != none {
		return at
	}
	// A table may call its first column anything, but then its header must hold no number.
	for at, row := range top {
		isCorner := at == 0 && row.Cells[0] == "" // R and pandas leave it empty, and may number the algorithms
		if len(row.Cells) < 2 || !isCorner && slices.ContainsFunc(row.Cells[1:], numberLike.MatchString) {
			continue
		}
		isTitle := at+1 < len(top) && row.Cells[0] != "" && !slices.Contains(row.Cells, "") && len(top[at+1].Cells) > len(row.Cells)+1 &&
			!slices.ContainsFunc(top[at+1].Cells, isResult)
		if !isTitle {
			return at
		}
	}
	return none
}

// continuesHeader reports whether a row holds units, sub-columns, or the name that pandas gives its index.
func continuesHeader(header, row text.Row) bool {
	if slices.ContainsFunc(row.Cells, isResult) {
		return false
	}
	if len(row.Cells) == 1 {
		return instanceNames.has(row.Cells[0])
	}
	return isUnits(row.Cells) || row.Cells[0] == "" || row.Cells[0] == header.Cells[0] || instanceNames.has(row.Cells[0]) ||
		isSpanned(header.Cells) && (algorithmNames.has(row.Cells[0]) || slices.ContainsFunc(row.Cells[1:], measureNames.has))
}

func (r *reader) needsRowAbove(first, last int) bool {
	above, header := r.Rows[first-1].Cells, r.Rows[first].Cells
	if len(above) < 2 || slices.ContainsFunc(above, isNumber) {
		return false
	}
	tooShort := last+1 < len(r.Rows) && len(header) < len(r.Rows[last+1].Cells)
	return above[0] == "" && tooShort || first == last && hasTwins(header) && (above[0] == "" || isSpanned(above))
}

func isSpanned(cells []string) bool { return slices.Contains(cells[1:], "") || hasTwins(cells) }

func hasTwins(cells []string) bool {
	for at, cell := range cells {
		if cell != "" && slices.Contains(cells[:at], cell) {
			return true
		}
	}
	return false
}

func isUnits(cells []string) bool {
	return len(cells) > 1 && strings.Join(cells[1:], "") != "" && !slices.ContainsFunc(cells[1:], func(cell string) bool {
		return !unitNames.has(cell) && !strings.HasPrefix(cell, "(") && !strings.HasPrefix(cell, "[")
	}) && (unitNames.has(cells[0]) || slices.ContainsFunc(cells[1:], func(cell string) bool { return key(cell) != "" }))
}

// mergeTiers gives each column one name. A name in the top row also covers the empty cells after it.
func (r *reader) mergeTiers(tiers []text.Row) {
	width := 0
	for _, tier := range tiers {
		width = max(width, len(tier.Cells))
	}
	top, below := make([]string, width), make([]string, width)
	for at, tier := range tiers {
		if at > 0 && isUnits(tier.Cells) && !isSpanned(tiers[0].Cells) {
			r.dropRow(tier, "units")
			continue
		}
		for column, cell := range tier.Cells {
			switch cell = unstyled(cell); {
			case at == 0:
				top[column] = cell
			case instanceNames.has(cell) || cell == top[column]:
				top[column], below[column] = cell, ""
			default:
				below[column] = strings.TrimSpace(below[column] + " " + cell)
			}
		}
	}
	r.Header = text.Row{Line: tiers[0].Line, Cells: make([]string, width)}
	for column, sub := range below {
		isBlank := top[column] == "" || strings.HasPrefix(top[column], "Unnamed: ")
		if isBlank && sub != "" && column > 1 && below[column-1] != "" {
			top[column] = top[column-1]
		}
		r.Header.Cells[column] = strings.TrimSpace(top[column] + " " + sub)
		switch {
		case top[column] == "" || sub == "":
		case column == 0 || instanceNames.has(top[column]):
			r.Header.Cells[column] = sub
			if column == 0 && instanceNames.has(top[0]) {
				r.Header.Cells[0] = top[0]
			}
		case measureNames.has(top[column]) && !sureBestNames.has(top[column]) && !measureNames.has(sub):
			r.tiered[column] = heading{sub, top[column]}
		default:
			r.tiered[column] = heading{top[column], sub}
		}
	}
}

// hasRowNames reports whether the header lacks the cell above the row names, as R writes it.
func (r *reader) hasRowNames() bool {
	if slices.ContainsFunc(r.Rows, func(row text.Row) bool { return len(row.Cells) != len(r.Header.Cells)+1 }) {
		return false
	}
	return r.counts(0) && !isNumber(r.Rows[0].Cells[1]) ||
		strings.Contains(string(r.File.Data), "\n\""+r.Rows[0].Cells[0]+`"`) && !instanceNames.has(r.Header.Cells[0])
}

// dropSideTables cuts off what stands to the right of an empty column, if it is much shorter than the table.
func (r *reader) dropSideTables() error {
	filled := func(from, to int) (rows int) {
		for _, row := range r.Rows {
			if slices.ContainsFunc(row.Cells[from:to], func(cell string) bool { return cell != "" }) {
				rows++
			}
		}
		return rows
	}
	width := len(r.Header.Cells)
	for column := 2; column < width-1; column++ {
		if r.Header.Cells[column] != "" || filled(column, column+1) > 0 || 2*filled(column, width) >= len(r.Rows) {
			continue
		}
		r.leftOut = append(r.leftOut, fmt.Sprintf("all that stands beside the table, from column %d on", column+2))
		r.Header.Cells = r.Header.Cells[:column]
		for at, row := range r.Rows {
			r.Rows[at].Cells = row.Cells[:column]
		}
		r.Rows = slices.DeleteFunc(r.Rows, func(row text.Row) bool { return strings.Join(row.Cells, "") == "" })
		break
	}
	if len(r.Rows) == 0 {
		return r.noResults()
	}
	return nil
}
