package results

import (
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/tabulab/tabulab/instances/text"
)

// measureUnit is a unit as a multiple of the one that values are converted to. Its zero value is none.
type measureUnit struct {
	base   string
	factor float64
}

const (
	inSeconds   = "seconds"
	timeSymbols = `[nuµμm]?s|m?secs?|(?:milli)?seconds?|mins?|minutes?|hrs?|hours?|h`
	unitSymbols = timeSymbols + `|(?:[kKMGT]i?)?B(?:/s)?`
)

func unitNamed(symbol string) measureUnit {
	if size, isSize := strings.CutSuffix(strings.TrimSuffix(symbol, "/s"), "B"); isSize {
		power := strings.Index(" KMGT", strings.ToUpper(strings.TrimSuffix(size, "i")))
		return measureUnit{"MB" + symbol[len(size)+1:], math.Pow(1024, float64(power-2))}
	}
	for _, known := range []struct {
		prefixes string
		seconds  float64
	}{{"ns", 1e-9}, {"us µs μs", 1e-6}, {"ms milli", 1e-3}, {"s", 1}, {"min", 60}, {"h", 3600}} {
		for prefix := range strings.FieldsSeq(known.prefixes) {
			if strings.HasPrefix(symbol, prefix) {
				return measureUnit{inSeconds, known.seconds}
			}
		}
	}
	return measureUnit{}
}

var (
	clockReading = regexp.MustCompile(`^(\d+):(\d\d):(\d\d(?:\.\d+)?)$`)
	duration     = regexp.MustCompile(`^(\d+h ?\d+m( ?[\d.]+s)?|\d+m ?[\d.]+s)$`)
	headingUnit  = regexp.MustCompile(`(?:^| )(` + timeSymbols + `)$`)
)

// durationIn reads a time of several parts, such as 1m30s or 0:01:30, as seconds.
func durationIn(cell string) (seconds string, isDuration bool) {
	cell = clockReading.ReplaceAllString(cell, "${1}h${2}m${3}s")
	d, err := time.ParseDuration(strings.ReplaceAll(cell, " ", ""))
	return text.Number(d.Seconds()), err == nil && duration.MatchString(cell)
}

// unitOfColumn returns the unit of time that ends a column's name.
func (r *reader) unitOfColumn(column int) measureUnit {
	name := r.Header.Cells[column]
	match := headingUnit.FindStringSubmatch(key(name))
	switch {
	case match == nil, strings.HasPrefix(match[1], "min") && !timeNames.has(name) && !strings.HasPrefix(match[1], "minute"): // a minimum
		return measureUnit{}
	case strings.ContainsAny(name, "([") || outcomeNames.has(name) || len(match[1]) > len("secs"):
		return unitNamed(match[1])
	}
	return measureUnit{}
}

// seconds reads a time in its own unit, or else in the one that its column's name gives.
func (r *reader) seconds(row text.Row, column int) (float64, error) {
	v, _, err := r.number(row, column)
	if err != nil || math.IsNaN(v) || parse(row.Cells[column]).unit.base != "" {
		return v, err
	}
	return r.unitOfColumn(column).convert(v), nil
}

func (u measureUnit) convert(v float64) float64 {
	if u.base == "" || u.factor == 1 {
		return v
	}
	return text.Tidy(v * u.factor)
}

// findUnits makes sure that all values can be brought to one unit. Bare numbers take that of their column, and stay
// as they are if nothing has another.
func (r *reader) findUnits() error {
	units, bare := map[measureUnit]bool{}, 0
	for _, s := range r.series {
		for at := 0; s.value != none && at < len(r.Rows); at++ {
			cell := parse(r.Rows[at].Cells[s.value])
			switch {
			case cell.unit.base != "" && r.unit != "" && cell.unit.base != r.unit:
				return r.File.Errorf(r.Rows[at].Line, "some values are in %s and others in %s", r.unit, cell.unit.base)
			case cell.unit.base != "":
				units[cell.unit], r.unit = true, cell.unit.base
			case bare == 0 && strings.Trim(cell.number, "0.,") != "" && r.unitOfColumn(s.value).base == "":
				bare = r.Rows[at].Line
			}
		}
	}
	for _, s := range r.series {
		if s.value != none && r.unitOfColumn(s.value).base != "" {
			units[r.unitOfColumn(s.value)] = true
		}
	}
	if len(units) > 1 && r.unit == "" {
		r.unit = inSeconds
	}
	if r.unit != "" && bare != 0 && (len(units) > 1 || !units[measureUnit{r.unit, 1}]) {
		return r.File.Errorf(bare, "this value has no unit, while others have; write it into the cell, or into the header as in `A (ms)`")
	}
	return nil
}

// value reads a result in the table's one unit.
func (r *reader) value(row text.Row, column int) (float64, cellKind, error) {
	v, kind, err := r.number(row, column)
	if r.unit == inSeconds && err == nil {
		v, err = r.seconds(row, column)
	}
	return v, kind, err
}
