package results

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// ReadLiterature reads what a table says of one algorithm. Rows that repeat an instance are its runs.
func ReadLiterature(asked study.Literature, label string, sense instances.Sense) (rows []study.QuotedRow, warnings []string, err error) {
	s, err := openSource(asked.File)
	if err != nil {
		return nil, nil, err
	}
	err = s.choose(Flags{Instance: asked.Instance, Where: asked.Where, Sheet: asked.Sheet}, func(r *reader) error {
		r.sense, r.quoting = sense, true
		q := &quoter{reader: r, asked: asked, name: label, rowAt: map[string]int{}}
		err := inTurn(r.findRows, q.keepOwnRows, q.read)
		rows, warnings = q.rows, r.File.Warnings
		return err
	})
	return rows, warnings, asKeys(err)
}

// quoter reads a table for `literature`.
type quoter struct {
	*reader
	asked study.Literature
	name  string // the label in the spec
	rows  []study.QuotedRow
	rowAt map[string]int
}

// keepOwnRows leaves the rows of one algorithm, if the table has a row for each.
func (q *quoter) keepOwnRows() error {
	if q.algorithm == nil || q.transposed || q.distinct(q.algorithm...) == 1 {
		return nil
	}
	isOwn := func(row text.Row) bool { return q.label(row, series{}) == q.name }
	if !slices.ContainsFunc(q.Rows, isOwn) {
		const maxOffered = 4
		return q.refuse("the table has several algorithms, and none is `%s`; choose one with %s",
			q.name, q.offerWhere(q.algorithm[0], maxOffered))
	}
	q.Rows = slices.DeleteFunc(q.Rows, func(row text.Row) bool { return !isOwn(row) })
	return nil
}

func (q *quoter) read() error {
	q.best = q.findBestKnown(func(int) bool { return !q.transposed })
	if q.status = q.find(statusNames); q.status != none && q.holdsCodes(q.status) {
		q.status = none
	}
	places, err := q.places()
	if err != nil {
		return err
	}
	statistics := []study.Statistic{study.QuotedValue, study.QuotedBest, study.QuotedMean, study.QuotedTime}
	statistics = slices.DeleteFunc(statistics, func(s study.Statistic) bool { _, has := places[s]; return !has })
	if err := q.checkUnit(places); err != nil {
		return err
	}
	for _, statistic := range statistics {
		if !q.transposed {
			q.series = append(q.series, series{value: places[statistic], time: none, feasible: q.feasibilityOf(places[statistic])})
		}
	}
	if !q.transposed {
		if err := q.checkRepeats(); err != nil {
			return err
		}
	}
	for _, statistic := range statistics {
		if err := q.readStatistic(statistic, places[statistic]); err != nil {
			return err
		}
	}
	q.warnOfCells()
	return nil
}

// checkUnit refuses to guess whether numbers are gaps, and to read gaps and objectives as one.
func (q *quoter) checkUnit(places map[study.Statistic]int) error {
	var gaps, others []int
	for _, statistic := range []study.Statistic{study.QuotedValue, study.QuotedBest, study.QuotedMean} {
		if at, has := places[statistic]; has && (gapNames.has(q.titles()[at]) || !q.transposed && q.inPercent(at)) {
			gaps = append(gaps, at)
		} else if has {
			others = append(others, at)
		}
	}
	switch {
	case gaps == nil || q.asked.Unit == "value":
		return nil
	case others != nil:
		return q.refuse("`%s` looks like gaps in percent, and `%s` does not; quote each under a label of its own, with its `unit`",
			q.titles()[gaps[0]], q.titles()[others[0]])
	case q.asked.Unit == "":
		return q.refuse("`%s` looks like gaps in percent; give `unit: gap` if it is, and else `unit: value`", q.titles()[gaps[0]])
	}
	return nil
}

// printedCell is where a number on an instance stands.
type printedCell struct {
	instance string
	row      text.Row
	column   int
}

func (q *quoter) cellsAt(place int) (cells []printedCell) {
	if q.transposed {
		for _, column := range q.columns(q.isFree) {
			cells = append(cells, printedCell{q.Header.Cells[column], q.Rows[place], column})
		}
		return cells
	}
	for _, row := range q.Rows {
		cells = append(cells, printedCell{q.instanceName(row, series{}), row, place})
	}
	return cells
}

func (q *quoter) readStatistic(statistic study.Statistic, place int) error {
	cells, title := q.cellsAt(place), q.titles()[place]
	runs, decimals := map[string][]study.Quote{}, 0
	for _, cell := range cells {
		if own, hasExponent := decimalsOf(cell.row.Cells[cell.column]); !hasExponent {
			decimals = max(decimals, own)
		}
	}
	for _, cell := range cells {
		quote, printed, err := q.quote(statistic, cell, decimals)
		if err != nil {
			return err
		}
		if err := q.addRow(cell); err != nil {
			return err
		}
		if printed {
			runs[cell.instance] = append(runs[cell.instance], quote)
		}
	}
	if len(runs) == 0 {
		return q.refuse("`%s` holds no number", title)
	}
	for name, quotes := range runs {
		q.rows[q.rowAt[name]].Quotes[statistic] = q.reduced(statistic, quotes)
	}
	return nil
}

func (q *quoter) addRow(cell printedCell) error {
	if cell.instance == "" {
		return q.File.Errorf(cell.row.Line, "the instance's name is empty")
	}
	if _, known := q.rowAt[cell.instance]; known {
		return nil
	}
	row := study.QuotedRow{Instance: cell.instance, Quotes: map[study.Statistic]study.Quote{}}
	best, _, err := q.number(cell.row, q.best)
	if q.transposed {
		if at := slices.IndexFunc(q.titles(), sureBestNames.has); at >= 0 {
			best, _, err = q.number(q.Rows[at], cell.column)
		}
	}
	if !math.IsNaN(best) {
		row.BestKnown = &best
	}
	q.rowAt[cell.instance], q.rows = len(q.rows), append(q.rows, row)
	return err
}

// quote gives a number the decimals of its column, since a spreadsheet drops the zeros at the end.
func (q *quoter) quote(statistic study.Statistic, cell printedCell, decimals int) (_ study.Quote, printed bool, err error) {
	written := cell.row.Cells[cell.column]
	if statistic == study.QuotedTime {
		if strings.HasPrefix(written, "<") { // only a bound, as in <0.01
			q.File.Warnf(cell.row.Line, "the time `%s` is no number, and is left out", written)
			return study.Quote{}, false, nil
		}
		seconds, err := q.seconds(cell.row, cell.column)
		return study.Quote{Value: seconds}, !math.IsNaN(seconds), err
	}
	status := study.OK
	if at := slices.IndexFunc(q.series, func(s series) bool { return s.value == cell.column }); at >= 0 {
		if status, err = q.markedStatus(cell.row, q.series[at]); err != nil {
			return study.Quote{}, false, err
		}
	}
	if status != study.OK || q.status != none && !okStatuses.has(cell.row.Cells[q.status]) {
		return study.Quote{Failed: true}, true, nil
	}
	value, kind, err := q.number(cell.row, cell.column)
	q.tallies[kind].add(written)
	if math.IsNaN(value) {
		return study.Quote{Failed: true}, kind == failureCell, err
	}
	if own, hasExponent := decimalsOf(written); hasExponent {
		decimals = own
	}
	return study.Quote{Value: value, Rounding: math.Pow10(-decimals) / 2}, true, err
}

// reduced makes one quote of those of several runs. One failure spoils their mean, and not their best.
func (q *quoter) reduced(statistic study.Statistic, runs []study.Quote) study.Quote {
	result := runs[0]
	for at, run := range runs[1:] {
		switch {
		case statistic == study.QuotedBest:
			if !run.Failed && (result.Failed || q.isBetter(run.Value, result.Value)) {
				result = run
			}
		case run.Failed || result.Failed:
			result = study.Quote{Failed: true}
		default:
			result.Value += (run.Value - result.Value) / float64(at+2)
			if result.Rounding >= 0.5 { // runs of whole numbers are exact
				result.Rounding = 0
			}
		}
	}
	return result
}

func (q *quoter) isBetter(a, b float64) bool {
	if q.asked.Unit == "gap" {
		return a < b
	}
	return q.sense.Better(a, b)
}

// decimalsOf returns the place of a cell's last digit. Of a point and a comma, the later one is the decimal mark.
func decimalsOf(cell string) (decimals int, hasExponent bool) {
	mantissa, power, hasExponent := strings.Cut(strings.ToLower(parse(cell).number), "e")
	if at := strings.LastIndexAny(mantissa, ".,"); at >= 0 && strings.Count(mantissa, mantissa[at:at+1]) == 1 {
		decimals = len(mantissa) - at - 1
	}
	exponent, _ := strconv.Atoi(strings.ReplaceAll(power, "−", "-"))
	return decimals - exponent, hasExponent
}
