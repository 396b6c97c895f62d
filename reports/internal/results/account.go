package results

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// tally counts the cells of one kind, and keeps some spellings.
type tally struct {
	count    int
	examples []string
}

func (t *tally) add(cell string) {
	const maxExamples = 4
	t.count++
	if cell != "" && len(t.examples) < maxExamples && !slices.Contains(t.examples, cell) {
		t.examples = append(t.examples, cell)
	}
}

func (r *reader) warnOfCells() {
	var parts []string
	for kind, reading := range [cellKinds]string{decoratedCell: "the first number alone", gapCell: "a gap", failureCell: "a failure"} {
		if t := r.tallies[kind]; reading != "" && t.examples != nil {
			parts = append(parts, fmt.Sprintf("%s read as %s (%s)", words.Count(t.count, "cell"), reading, quoted(t.examples)))
		}
	}
	if parts != nil {
		r.File.Warnf(0, "%s", strings.Join(parts, "; "))
	}
}

// account says what was taken for instances, algorithms and values, and what was left out.
func (r *reader) account(section *study.Section) []string {
	var names []string
	for _, instance := range section.Instances {
		names = append(names, instance.Name)
	}
	instancesFrom, algorithmsFrom, values := r.source(r.instance, "the rows"), r.source(r.algorithm, "the header"), "the cells"
	switch {
	case r.transposed:
		instancesFrom = "the header"
	case r.measure != "":
		values = "`" + r.measure + "` of each algorithm"
	case r.series[0].value == none:
		values = "the target where it was reached, and else a failure"
	case r.algorithm != nil:
		values = r.source([]int{r.series[0].value}, "")
	}
	if r.inGaps {
		values += ", as gaps in percent from the best-known value, so lower is better"
	} else if r.unit != "" {
		values += ", in " + r.unit
	}
	for _, role := range []struct {
		name    string
		columns []int
	}{
		{"seeds", r.seed}, {"best-known values", listed(r.best)}, {"status", append(listed(r.status), listed(r.solved)...)},
		{"feasibility", r.columns(func(c int) bool { return slices.ContainsFunc(r.series, func(s series) bool { return s.feasible == c }) })},
		{"targets", listed(r.target)}, {"times", r.timeColumns()}, {"time limits", listed(r.limit)},
	} {
		if len(role.columns) > 0 {
			values += "; " + role.name + " from " + r.source(role.columns, "")
		}
	}
	if r.seed == nil && slices.ContainsFunc(section.Cells, func(c study.Cell) bool { return len(c.Runs) > 1 }) {
		values += "; rows that repeat an instance are its seeds"
	}
	lines := []string{
		fmt.Sprintf("Instances: %d from %s (%s).", len(names), instancesFrom, abridged(names, 3)),
		fmt.Sprintf("Algorithms: %d from %s (%s).", len(section.Algorithms), algorithmsFrom, abridged(labels(section), 20)),
		"Values: " + values + ".",
	}
	leftOut := r.leftOut
	if unused := r.columns(func(c int) bool { return r.isFree(c) && !slices.Contains(r.filtered, c) }); unused != nil {
		leftOut = slices.Insert(leftOut, 0, r.source(unused, ""))
	}
	if leftOut != nil {
		lines = append(lines, "Left out: "+strings.Join(leftOut, "; ")+".")
	}
	return lines
}

func (r *reader) timeColumns() []int {
	return r.columns(func(c int) bool {
		return c == r.elapsed || slices.ContainsFunc(r.series, func(s series) bool { return s.time == c })
	})
}

func (r *reader) source(columns []int, otherwise string) string {
	switch len(columns) {
	case 0:
		return otherwise
	case 1:
		if r.Header.Cells[columns[0]] == "" {
			return fmt.Sprintf("column %d", columns[0]+1)
		}
		return "column " + quoted(r.names(columns...))
	}
	return "columns " + quoted(r.names(columns...))
}

func labels(section *study.Section) []string {
	var all []string
	for _, algorithm := range section.Algorithms {
		all = append(all, algorithm.Label)
	}
	return all
}

func quoted(names []string) string { return "`" + strings.Join(names, "`, `") + "`" }

// abridged keeps the last name, since that is where a stray row would show.
func abridged(names []string, most int) string {
	if len(names) > most+1 {
		names = slices.Concat(names[:most-1], []string{"…"}, names[len(names)-1:])
	}
	return strings.Join(names, ", ")
}
