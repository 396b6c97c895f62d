package results

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/reports/stats"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	averages = `means?|averages?|avg|aver|totals?|subtotal|overall|summary|geo ?mean|gmean|median|m[eé]dia|promedio|` +
		`moyenne|mittelwert|durchschnitt|summe|gesamt|平均值?`
	summary = `(` + averages + `|` + spreads +
		`|av|sum|min|max|minimum|maximum|best|bests|worst|wins?|ties?|draws?|loss|losses|better|worse|equal|ranks?|ranking|` +
		`count|solved|coverage|hits|optima|all|score|dev|deviation|gap|a?rpd|time|p ?values?|friedman|wilcoxon|w [td] l|w l [td]|sgm|par ?10)`
	filler = `(#|%|no|nr|num|number|of|the|geometric|arithmetic|harmonic|shifted|grand|instances?|found|known|opt|` +
		`optimal|solutions?|values?|cpu|s|test|times)`
)

var (
	summaryName = regexp.MustCompile(`^(#opt|(` + filler + ` ?)*` + summary + `( (` + summary + `|` + filler + `))*)$`)
	// An average may be of anything, as in "Average of set 2", but "mean_10" is an instance.
	averageOf = regexp.MustCompile(`(?i)^(` + averages + `)[.:]? +\S| (average|avg\.?|mean|total)$`)
	// Papers close a table with counts of signs, such as "+/−/≈", and with notes.
	footer    = regexp.MustCompile(`(?i)^([+−=≈~<>-] ?/ ?[+−=≈~<>/ -]+$|(sources?|notes?):)`)
	bracketed = regexp.MustCompile(`\(.*\)`)
)

func isSummary(name string) bool {
	name = unstyled(name)
	return summaryName.MatchString(key(strings.Trim(bracketed.ReplaceAllString(name, ""), "*"))) ||
		averageOf.MatchString(name) || footer.MatchString(name)
}

func (r *reader) dropRow(row text.Row, what string) {
	name := row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })]
	r.File.Warnf(row.Line, "the row `%s` is taken for %s, and left out", name, what)
	r.leftOut = append(r.leftOut, fmt.Sprintf("line %d (`%s`, %s)", row.Line, name, what))
}

// dropRows leaves the rows that hold results.
func (r *reader) dropRows() error {
	naming := r.instance
	if r.transposed {
		naming = r.algorithm
	}
	verdicts := map[string]bool{}
	r.Rows = slices.DeleteFunc(r.Rows, func(row text.Row) bool {
		first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
		summarises := func(column int) bool {
			name := row.Cells[column]
			if name == "" && first != none {
				name = row.Cells[first]
			}
			if _, known := verdicts[name]; !known {
				// In a paper's transposed table, the best and the mean are the very rows that are quoted.
				verdicts[name] = isSummary(name) && !(r.quoting && r.transposed)
			}
			return verdicts[name]
		}
		switch {
		case slices.Equal(row.Cells, r.Header.Cells) || slices.ContainsFunc(r.headerRows, func(h text.Row) bool { return startsWith(row, h) }):
			r.dropRow(row, "the header again")
		case slices.ContainsFunc(naming, summarises) || slices.ContainsFunc(r.seed, summarises):
			r.dropRow(row, "a summary")
		case r.instance != nil && strings.Join(row.Cells[1:], "") == "",
			r.instance != nil && r.algorithm == nil && r.isUnnamed(row) && !slices.ContainsFunc(row.Cells, isResult):
			r.dropRow(row, "a remark without results")
		default:
			return false
		}
		return true
	})
	if r.instance != nil && r.algorithm == nil {
		r.dropUnnamedFoot()
	}
	if len(r.Rows) == 0 {
		return r.noResults()
	}
	if r.algorithm == nil && r.instance != nil && r.lastRowSummarises() {
		r.dropRow(r.Rows[len(r.Rows)-1], "the mean, median or sum of the rows above")
		r.Rows = r.Rows[:len(r.Rows)-1]
	}
	r.dropOtherVariants()
	r.dropSharedRuns()
	return nil
}

func startsWith(row, start text.Row) bool {
	return len(row.Cells) >= len(start.Cells) && slices.Equal(row.Cells[:len(start.Cells)], start.Cells)
}

func (r *reader) isUnnamed(row text.Row) bool { return r.instanceName(row, series{}) == "" }

// dropUnnamedFoot drops the rows below the last instance, where spreadsheets keep their averages.
func (r *reader) dropUnnamedFoot() {
	end := len(r.Rows)
	for end > 0 && r.isUnnamed(r.Rows[end-1]) {
		end--
	}
	if end > 0 && end < len(r.Rows) {
		r.File.Warnf(r.Rows[end].Line, "the rows from here on name no instance, so they are taken for summaries, and left out")
		r.leftOut = append(r.leftOut, fmt.Sprintf("%s without a name, from line %d on", words.Count(len(r.Rows)-end, "row"), r.Rows[end].Line))
		r.Rows = r.Rows[:end]
	}
}

// lastRowSummarises finds a summary under any name, by its arithmetic.
func (r *reader) lastRowSummarises() bool {
	const fewestRows, fewestForMedian = 4, 10 // with fewer, it may be chance
	above, last := r.Rows[:len(r.Rows)-1], r.Rows[len(r.Rows)-1]
	name := joined(last, r.instance)
	if len(above) < fewestRows || len([]rune(name)) == 1 && name[0] < 0x80 || strings.ContainsAny(name, "0123456789") ||
		slices.ContainsFunc(above, func(row text.Row) bool { return joined(row, r.instance) == name }) {
		return false
	}
	matching := 0
	for _, column := range r.columns(r.isFree) {
		stated, _, err := r.number(last, column)
		if err != nil || math.IsNaN(stated) {
			continue
		}
		values := make([]float64, len(above))
		for at, row := range above {
			values[at], _, _ = r.number(row, column)
		}
		sum, low, high := floats.Sum(values), slices.Min(values), slices.Max(values)
		_, decimals, _ := strings.Cut(strings.ReplaceAll(last.Cells[column], ",", "."), ".")
		rounding := min(0.51*math.Pow10(-min(len(decimals), 9)), (high-low)/50)
		summaries := []float64{sum, sum / float64(len(above))}
		if len(above) >= fewestForMedian {
			summaries = append(summaries, stats.Quantile(values, 0.5))
		}
		if !slices.ContainsFunc(summaries, func(summary float64) bool { return math.Abs(stated-summary) <= rounding }) {
			return false
		}
		if low < high {
			matching++
		}
	}
	return matching > 1
}

// dropSharedRuns keeps one row of a run that several experiments of a runs.csv list.
func (r *reader) dropSharedRuns() {
	id, experiment := r.Header.Index("id"), r.Header.Index("experiment")
	if id == none || experiment == none || r.seed == nil || !r.isFree(experiment) {
		return
	}
	identity, seen := slices.Concat(r.instance, r.algorithm, r.seed, []int{id}), map[string]bool{}
	r.dropAll(func(row text.Row) bool {
		run := joined(row, identity)
		repeated := seen[run]
		seen[run] = true
		return repeated
	}, "of runs that another experiment lists too")
}

func (r *reader) dropAll(unwanted func(text.Row) bool, why string) {
	before := len(r.Rows)
	r.Rows = slices.DeleteFunc(r.Rows, unwanted)
	if dropped := before - len(r.Rows); dropped > 0 {
		r.leftOut = append(r.leftOut, words.Count(dropped, "row")+" "+why)
	}
}

// dropOtherVariants keeps the runs of a runs.csv that its own tables show.
func (r *reader) dropOtherVariants() {
	for _, variant := range [][2]string{{"reading", study.PlainReading}, {"time_scale", "1"}} {
		column, shown := r.Header.Index(variant[0]), variant[1]
		isShown := func(row text.Row) bool { return row.Cells[column] == shown }
		if column != none && r.isFree(column) && slices.ContainsFunc(r.Rows, isShown) {
			r.dropAll(func(row text.Row) bool { return !isShown(row) }, fmt.Sprintf("with a `%s` other than %s", variant[0], shown))
		}
	}
}
