package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// conditions splits --where at the commas that a further COLUMN= follows.
func conditions(where string) (each []string) {
	for _, part := range splitList(where) {
		if each != nil && !strings.Contains(part, "=") {
			each[len(each)-1] += "," + part
		} else {
			each = append(each, part)
		}
	}
	return each
}

// keepWhere keeps the rows that have, in each column of --where, one of the values given for it.
func (r *reader) keepWhere() error {
	wanted := map[int][]string{}
	for _, condition := range conditions(r.flags.Where) {
		name, value, isCondition := strings.Cut(condition, "=")
		if !isCondition {
			return r.refuse("--where takes COLUMN=VALUE, not `%s`", condition)
		}
		found, err := r.asked("--where", strings.TrimSpace(name))
		if err != nil || len(found) != 1 {
			return r.refuse("--where: there is no one column `%s`; the columns are %s", name, quoted(r.Header.Cells))
		}
		column, value := found[0], strings.TrimSpace(value)
		if !slices.ContainsFunc(r.Rows, func(row text.Row) bool { return r.holds(row, column, value) }) {
			return r.refuse("--where: no row has `%s` in the column `%s`: %s", value, name, text.Suggest(value, r.valuesOf(column)))
		}
		if wanted[column] == nil {
			r.filtered = append(r.filtered, column)
		}
		wanted[column] = append(wanted[column], value)
	}
	for _, column := range r.filtered {
		r.dropAll(func(row text.Row) bool {
			return !slices.ContainsFunc(wanted[column], func(value string) bool { return r.holds(row, column, value) })
		}, fmt.Sprintf("whose `%s` is not %s", r.names(column)[0], strings.Join(wanted[column], " or ")))
	}
	if len(r.Rows) == 0 {
		return r.refuse("no row meets all of --where")
	}
	return nil
}

// holds compares numbers as numbers, since a spreadsheet writes 0.50 as 0,5.
func (r *reader) holds(row text.Row, column int, value string) bool {
	cell := row.Cells[column]
	if cell == value || unstyled(cell) == value {
		return true
	}
	if !numberLike.MatchString(value) || !numberLike.MatchString(cell) {
		return false
	}
	own, err := r.Float(row, column)
	row.Cells = append(row.Cells[:column:column], value)
	asked, errAsked := r.Float(row, column)
	return err == nil && errAsked == nil && own == asked
}

// valuesOf lists the different cells of a column, in their order.
func (r *reader) valuesOf(column int) (values []string) {
	seen := map[string]bool{"": true}
	for _, row := range r.Rows {
		if cell := unstyled(row.Cells[column]); !seen[cell] {
			seen[cell], values = true, append(values, cell)
		}
	}
	return values
}

// offerWhere offers the first few values of a column.
func (r *reader) offerWhere(column, most int) string {
	var choices []string
	for _, value := range r.valuesOf(column) {
		choices = append(choices, r.names(column)[0]+"="+value)
	}
	return r.offerEither("where", choices[:min(len(choices), most)])
}

// findSections gives the rows a column `section` if lines of one cell part them into blocks that repeat the same
// names. Those are no repetitions of a run.
func (r *reader) findSections() error {
	isHeading := func(row text.Row) bool { return row.Cells[0] != "" && strings.Join(row.Cells[1:], "") == "" }
	section, sectionOf, repeats := "", map[string]string{}, false
	for _, row := range r.Rows {
		if name := row.Cells[0]; isHeading(row) {
			section = name
		} else if earlier, seen := sectionOf[name]; !seen {
			sectionOf[name] = section
		} else if earlier == section {
			return nil
		} else if name != "" && earlier != "" && name != r.Header.Cells[0] && !isSummary(name) {
			repeats = true
		}
	}
	if !repeats {
		return nil
	}
	for at, row := range r.Rows {
		if isHeading(row) {
			section = row.Cells[0]
		}
		r.Rows[at].Cells = append(slices.Clip(row.Cells), section)
	}
	r.Header.Cells = append(r.Header.Cells, "section")
	last := len(r.Header.Cells) - 1
	r.Rows = slices.DeleteFunc(r.Rows, func(row text.Row) bool { return isHeading(text.Row{Cells: row.Cells[:last]}) })
	if f := r.flags; strings.Contains(f.Where+f.Instance+f.Algorithm+f.Seed, "section") {
		return nil
	}
	return r.refuse("the table has sections with the same rows; keep one, as with %s, or give `section` a role, as with %s",
		r.offerWhere(last, 2), r.offer("instance", r.names(0, last)...))
}
