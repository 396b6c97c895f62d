package results

import (
	"math"
	"regexp"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

type cellKind int

const (
	wordCell cellKind = iota
	numberCell
	decoratedCell
	gapCell
	failureCell
	cellKinds
)

const (
	numeral = `[+−-]?[.,]?\d(?:[\d.,\s\x{a0}\x{202f}]*\d)?\.?(?:[eE][+−-]?\d+)?`
	// A decoration never changes the value, so a unit such as k or ms is none.
	decoration = `[*_%†‡§•◦°↑↓▲▼≈=+−¹²³ᵃᵇᶜ-]|\^[a-z*†‡]+|\([^()]*\)|\[[^\[\]]*\]|(?:±|\+/?-)\s*` + numeral
)

var (
	numberLike      = regexp.MustCompile(`^` + numeral + `$`)
	decoratedNumber = regexp.MustCompile(`^[*_†‡]*\s*(` + numeral + `)(?:\s*(?:` + decoration + `))*$`)
	gapWord         = regexp.MustCompile(`(?i)^(-*|–|—|\?|\.|n[./]?a\.?|<na>|-?nan|none|null|missing|#(n/a|nv|[a-z/0]+[!?])|err:\d+)$`)
	failureWord     = regexp.MustCompile(`(?i)^([+−-]?(inf|infinity|∞)|fail(ed|ure)?|error|crash(ed)?|dnf|infeas(ible|` +
		`\.)?|unsolved|no[ _-]solution|` +
		`(timed?|mem(ory)?)[ _-]?(out|limit)|out[ _-]of[ _-](time|memory)|[tm][./]?[ol]\.?|[tm]le|oo[mt]|>\s*\d[\d.,]*\s*[smh]?)$`)
)

// classify returns a cell's kind, and the number in it as written.
func classify(cell string) (cellKind, string) {
	if numberLike.MatchString(cell) {
		return numberCell, cell
	}
	bare := unstyled(cell)
	if match := decoratedNumber.FindStringSubmatch(bare); match != nil {
		return decoratedCell, match[1]
	}
	switch {
	case gapWord.MatchString(bare):
		return gapCell, ""
	case failureWord.MatchString(bare):
		return failureCell, ""
	}
	return wordCell, ""
}

func kindOf(cell string) cellKind {
	kind, _ := classify(cell)
	return kind
}

func isNumber(cell string) bool {
	kind := kindOf(cell)
	return kind == numberCell || kind == decoratedCell
}

func isResult(cell string) bool { return isNumber(cell) || kindOf(cell) == failureCell }

// number reads a cell. A gap, a failure or a column that is none gives NaN.
func (r *reader) number(row text.Row, column int) (float64, cellKind, error) {
	if column == none {
		return math.NaN(), gapCell, nil
	}
	kind, written := classify(row.Cells[column])
	switch kind {
	case gapCell, failureCell:
		return math.NaN(), kind, nil
	case decoratedCell:
		row.Cells = append(row.Cells[:column:column], written)
	}
	v, err := r.Float(row, column)
	return v, kind, err
}

// seconds reads a time in the unit that its column's name gives.
func (r *reader) seconds(row text.Row, column int) (float64, error) {
	v, _, err := r.number(row, column)
	if err != nil || math.IsNaN(v) {
		return v, err
	}
	name := key(r.Header.Cells[column])
	switch name[strings.LastIndex(name, " ")+1:] {
	case "ms":
		return v / 1000, nil
	case "minutes":
		return v * 60, nil
	case "h", "hours":
		return v * 3600, nil
	}
	return v, nil
}
