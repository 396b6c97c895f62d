package results

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// titles lists what the spec can name: the columns, or the rows of a transposed table.
func (q *quoter) titles() (titles []string) {
	if !q.transposed {
		return q.Header.Cells
	}
	for _, row := range q.Rows {
		titles = append(titles, q.label(row, series{}))
	}
	return titles
}

// fitting finds a title as it is written, in another spelling, under the label, or by its number.
func (q *quoter) fitting(name string) (found []int) {
	for _, fits := range []func(at int, title string) bool{
		func(_ int, title string) bool { return title == name },
		func(_ int, title string) bool {
			return key(title) == key(q.name+" "+name) || key(title) == key(name+" "+q.name)
		},
		func(_ int, title string) bool { return key(title) == key(name) },
		func(at int, _ string) bool { return !q.transposed && key(q.tiered[at].measure) == key(name) },
		func(at int, _ string) bool { return name == strconv.Itoa(at+1) },
	} {
		for at, title := range q.titles() {
			if fits(at, title) && key(name) != "" {
				found = append(found, at)
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// places finds the column of each statistic, or its row in a transposed table.
func (q *quoter) places() (map[study.Statistic]int, error) {
	places := map[study.Statistic]int{}
	for at, name := range []string{q.asked.Best, q.asked.Mean, q.asked.Time} {
		statistic := []study.Statistic{study.QuotedBest, study.QuotedMean, study.QuotedTime}[at]
		switch found := q.fitting(name); {
		case name == "":
		case found == nil:
			return nil, q.refuse("`%s`: the table has no `%s`: %s", statistic, name, text.Suggest(name, q.titles()))
		case len(found) > 1:
			return nil, q.refuse("`%s`: `%s` fits several of %s; give the whole name, or its number", statistic, name, quoted(q.titles()))
		default:
			places[statistic] = found[0]
		}
	}
	if q.asked.Best+q.asked.Mean != "" {
		return places, nil
	}
	return places, q.addUnnamed(places)
}

// addUnnamed takes what the spec does not name, if the table leaves no doubt.
func (q *quoter) addUnnamed(places map[study.Statistic]int) error {
	var own, all []int
	for at, title := range q.titles() {
		if timeAt, hasTime := places[study.QuotedTime]; hasTime && at == timeAt ||
			q.transposed && sureBestNames.has(title) ||
			!q.transposed && (!q.isFree(at) || !q.holdsResults(at) || isSize(title) || slices.Contains(q.filtered, at)) {
			continue
		}
		if h, _ := parted(title); key(title) == key(q.name) || key(h.method) == key(q.name) {
			own = append(own, at)
		}
		all = append(all, at)
	}
	if own == nil {
		own = all
	}
	isClear, methods := true, map[string]bool{}
	for _, at := range own {
		title := q.titles()[at]
		if h, isParted := parted(title); isParted {
			if title = h.measure; statisticNamed(title) != study.QuotedTime {
				methods[key(h.method)] = true
			}
		}
		statistic := statisticNamed(title)
		if _, taken := places[statistic]; taken || statistic == study.QuotedValue && len(own) > 1 {
			isClear = false
		}
		places[statistic] = at
	}
	if _, onlyTime := places[study.QuotedTime]; !isClear || len(methods) > 1 || own == nil || onlyTime && len(places) == 1 {
		return q.refuse("name the results with `best` or `mean`; the table has %s", quoted(q.titles()))
	}
	return nil
}

func statisticNamed(title string) study.Statistic {
	switch {
	case timeNames.has(title):
		return study.QuotedTime
	case bestOfRunsNames.has(title):
		return study.QuotedBest
	case meanOfRunsNames.has(title):
		return study.QuotedMean
	}
	return study.QuotedValue
}

func (q *quoter) feasibilityOf(column int) int {
	own, _ := q.headingOf(column)
	for _, other := range q.columns(q.isFree) {
		mark, isParted := q.headingOf(other)
		if marksFeasibility(q.Header.Cells[other]) || isParted && feasibleNames.has(mark.measure) &&
			mark.method == cmp.Or(own.method, q.Header.Cells[column]) {
			return other
		}
	}
	return none
}
