package results

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// columns lists those that pass a test.
func (r *reader) columns(test func(column int) bool) []int {
	var found []int
	for column := range r.Header.Cells {
		if test(column) {
			found = append(found, column)
		}
	}
	return found
}

// find returns the free column with the surest of the names that passes the tests.
func (r *reader) find(names vocabulary, tests ...func(column int) bool) int {
	for _, pattern := range names {
		for column, name := range r.Header.Cells {
			if pattern().MatchString(key(name)) && r.isFree(column) &&
				!slices.ContainsFunc(tests, func(test func(int) bool) bool { return !test(column) }) {
				return column
			}
		}
	}
	return none
}

func listed(column int) []int {
	if column == none {
		return nil
	}
	return []int{column}
}

// isFree reports whether a column has no role yet.
func (r *reader) isFree(column int) bool {
	roles := slices.Concat(r.instance, r.algorithm, r.seed, []int{r.best, r.status, r.solved, r.target, r.limit, r.elapsed})
	return !slices.Contains(roles, column) &&
		!slices.ContainsFunc(r.series, func(s series) bool { return s.value == column || s.time == column || s.feasible == column })
}

// asked finds the columns that a flag names, by name or else by number.
func (r *reader) asked(flag, list string) ([]int, error) {
	names := splitList(list)
	if list != "" && slices.Contains(r.Header.Cells, list) {
		names = []string{list}
	}
	var found []int
	for _, name := range names {
		matches := r.columns(func(c int) bool { return r.Header.Cells[c] == name })
		if matches == nil {
			matches = r.columns(func(c int) bool {
				return key(r.Header.Cells[c]) == key(name) && key(name) != "" || name == strconv.Itoa(c+1)
			})
		}
		switch {
		case matches == nil:
			return nil, r.refuse("%s: there is no column `%s`; the columns are %s", flag, name, quoted(r.Header.Cells))
		case len(matches) > 1:
			return nil, r.refuse("%s: two columns are named `%s`; give the number of one", flag, name)
		case !r.isFree(matches[0]):
			return nil, r.refuse("%s: another flag names the column `%s` too", flag, name)
		}
		found = append(found, matches[0])
	}
	return found, nil
}

func (r *reader) holdsResults(column int) bool {
	return slices.ContainsFunc(r.Rows, func(row text.Row) bool { return isResult(row.Cells[column]) })
}

// holdsWords reports whether most of a column's first cells are words.
func (r *reader) holdsWords(column int) bool {
	const sampled = 200
	lead := 0
	for _, row := range r.Rows[:min(len(r.Rows), sampled)] {
		if kindOf(row.Cells[column]) == wordCell {
			lead++
		} else if isNumber(row.Cells[column]) {
			lead--
		}
	}
	return lead > 0
}

// counts reports whether a column holds rising whole numbers, as an index does.
func (r *reader) counts(column int) bool {
	previous := -1
	for _, row := range r.Rows {
		n, err := strconv.Atoi(row.Cells[column])
		if err != nil && (row.Cells[column] == "" || isSummary(row.Cells[column])) {
			continue
		}
		if err != nil || n <= previous {
			return false
		}
		previous = n
	}
	return true
}

// joined is a row's name in some columns.
func joined(row text.Row, columns []int) string {
	if len(columns) == 1 {
		return row.Cells[columns[0]]
	}
	cells := make([]string, len(columns))
	for at, column := range columns {
		cells[at] = row.Cells[column]
	}
	return strings.Join(cells, "/")
}

// distinct counts the different names that the rows have in some columns.
func (r *reader) distinct(columns ...int) int {
	seen := map[string]bool{}
	for _, row := range r.Rows {
		seen[joined(row, columns)] = true
	}
	return len(seen)
}

func (r *reader) repeats(columns ...int) bool { return r.distinct(columns...) < len(r.Rows) }

// names gives columns as a flag takes them.
func (r *reader) names(columns ...int) []string {
	names := make([]string, len(columns))
	for at, column := range columns {
		names[at] = r.Header.Cells[column]
		if names[at] == "" {
			names[at] = strconv.Itoa(column + 1)
		}
	}
	return names
}
