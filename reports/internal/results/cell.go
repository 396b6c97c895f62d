package results

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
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
	// A decoration never changes the value, so a factor such as k is none.
	decoration = `[*_%†‡§•◦°↑↓▲▼≈=+−¹²³ᵃᵇᶜ-]|\^[a-z*†‡]+|\([^()]*\)|\[[^\[\]]*\]|(?:±|\+/?-)\s*` + numeral +
		`(?:\s*(` + unitSymbols + `))?`
)

var (
	numberLike      = regexp.MustCompile(`^` + numeral + `$`)
	decoratedNumber = regexp.MustCompile(`^[*_†‡]*\s*(` + numeral + `)\s*(` + unitSymbols + `)?(?:\s*(?:` + decoration + `))*$`)
	subscript       = regexp.MustCompile(`([\d}$])\s*(?:_|\\textsubscript)\s*\{((?:[^{}]|\{[^{}]*\})*)\}`)
	powerOfTen      = regexp.MustCompile(`(\d)\s*\$?\s*(?:\\times|\\cdot|×|·)\s*\$?\s*10\$?\^\{?\s*([+−-]?\d+)\s*\}?`)
	gapWord         = regexp.MustCompile(`(?i)^(-*|–|—|\?|\.|n[./]?a\.?|<na>|-?nan|none|null|missing|#(n/a|nv|[a-z/0]+[!?])|err:\d+)$`)
	failureWord     = regexp.MustCompile(`(?i)^([+−-]?(inf|infinity|∞)|fail(ed|ure)?|error|crash(ed)?|dnf|infeas(ible|` +
		`\.)?|unsolved|no[ _-]solution|` +
		`(timed?|mem(ory)?)[ _-]?(out|limit)|out[ _-]of[ _-](time|memory)|[tm][./]?[ol]\.?|[tm]le|oo[mt]|>\s*\d[\d.,]*\s*[smh]?)$`)
)

// parsedCell is a cell's kind, and the number in it as written.
type parsedCell struct {
	kind   cellKind
	number string
	unit   measureUnit
}

func parse(cell string) parsedCell {
	if numberLike.MatchString(cell) {
		return parsedCell{kind: numberCell, number: cell}
	}
	bare := firstLine(cell)
	if strings.ContainsAny(bare, "{^") {
		bare = powerOfTen.ReplaceAllString(subscript.ReplaceAllString(bare, "$1 ($2)"), "${1}e$2")
	}
	bare = unstyled(bare)
	if match := decoratedNumber.FindStringSubmatch(bare); match != nil {
		parsed := parsedCell{decoratedCell, match[1], unitNamed(cmp.Or(match[2], match[3]))}
		if match[2] != "" && strings.HasSuffix(cell, match[2]) && !strings.Contains(cell, "<") && match[3] == "" || unstyled(cell) == match[1] {
			parsed.kind = numberCell
		}
		return parsed
	}
	if seconds, isDuration := durationIn(bare); isDuration {
		return parsedCell{numberCell, seconds, unitNamed("s")}
	}
	switch {
	case gapWord.MatchString(bare):
		return parsedCell{kind: gapCell}
	case failureWord.MatchString(bare):
		return parsedCell{kind: failureCell}
	}
	return parsedCell{kind: wordCell}
}

// firstLine leaves out what a cell adds below its result.
func firstLine(cell string) string {
	if !strings.ContainsAny(cell, "<\n") {
		return cell
	}
	return strings.TrimSpace(lineBreak.Split(cell, 2)[0])
}

func kindOf(cell string) cellKind { return parse(cell).kind }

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
	cell := parse(row.Cells[column])
	switch {
	case cell.kind == gapCell || cell.kind == failureCell:
		return math.NaN(), cell.kind, nil
	case cell.kind != wordCell && cell.number != row.Cells[column]:
		row.Cells = append(row.Cells[:column:column], cell.number)
	}
	v, err := r.Float(row, column)
	return cell.unit.convert(v), cell.kind, err
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+$`)

// dropThousandsCommas settles cells such as 1,950 where one column also has whole numbers. With a decimal comma, that
// would be 1,95, or they would have their zeros too.
func (r *reader) dropThousandsCommas() error {
	proves := func(column int) bool {
		whole, padded := false, false
		for _, row := range r.Rows {
			cell := row.Cells[column]
			if hasComma := strings.Contains(cell, ","); hasComma && !thousands.MatchString(parse(cell).number) {
				return false
			} else if hasComma {
				padded = padded || strings.HasSuffix(cell, "0")
			} else if len(cell) <= 3 && cell != "0" {
				whole = whole || numberLike.MatchString(cell)
			}
		}
		return whole && padded
	}
	if !bytes.Contains(r.File.Data, []byte("|")) && !bytes.Contains(r.File.Data, []byte("&")) || r.columns(proves) == nil {
		return nil
	}
	for at, row := range r.Rows {
		r.Rows[at].Cells = slices.Clone(row.Cells)
		for column, cell := range row.Cells {
			if number := parse(cell).number; thousands.MatchString(number) {
				r.Rows[at].Cells[column] = strings.Replace(cell, number, strings.ReplaceAll(number, ",", ""), 1)
			}
		}
	}
	return nil
}
