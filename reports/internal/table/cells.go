package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// Missing stands for an undefined value.
const Missing = "–"

// Words returns a column of text.
func Words(header string, entries []string) Column {
	column := Column{Header: header}
	for _, word := range entries {
		column.Cells = append(column.Cells, Cell{Text: word})
	}
	return column
}

// PValue returns a cell with two significant digits.
func PValue(p float64) Cell {
	if math.IsNaN(p) {
		return Cell{Text: Missing}
	}
	return Cell{Text: words.PValue(p), Exact: text.Number(p)}
}

// PValueAt is PValue with the further digits that keep a significant p below the level.
func PValueAt(p, level float64) Cell {
	cell := PValue(p)
	for digits := 3; p < level && digits < 10; digits++ {
		if shown, err := strconv.ParseFloat(cell.Text, 64); err != nil || shown < level {
			break
		}
		cell.Text = strconv.FormatFloat(p, 'g', digits, 64)
	}
	return cell
}

// FixedPValue has so many decimals, and is never 0.
func FixedPValue(p float64, decimals int) Cell {
	cell := Number(p, decimals)
	if least := math.Pow10(-decimals); p < least {
		cell.Text = "< " + Number(least, decimals).Text
	}
	return cell
}

// Interval returns a cell with both ends in brackets.
func Interval(low, high float64, decimals int) Cell {
	if math.IsNaN(low) || math.IsNaN(high) {
		return Cell{Text: Missing}
	}
	return Cell{Text: "[" + Signed(low, decimals).Text + ", " + Signed(high, decimals).Text + "]"}
}

// Signed is Number for a value whose sign matters. It may be infinite, and is never rounded to 0.
func Signed(v float64, decimals int) Cell {
	if math.IsInf(v, 0) {
		return Cell{Text: strings.Replace(strings.TrimPrefix(fmt.Sprint(v), "+"), "Inf", "∞", 1), Exact: strings.TrimPrefix(fmt.Sprint(v), "+")}
	}
	return withDigits(v, decimals, 1)
}

// Precise is Number, but shows at least three significant digits of a value that is not whole.
func Precise(v float64, decimals int) Cell { return withDigits(v, decimals, 3) }

func withDigits(v float64, decimals, digits int) Cell {
	cell := Number(v, decimals)
	if v != math.Trunc(v) && math.Abs(v) < math.Pow10(digits-1-decimals) {
		cell.Text = strconv.FormatFloat(v, 'g', 3, 64)
	}
	return cell
}

// Number returns a cell with that many decimals, or with an exponent at extreme sizes. NaN is a missing value.
func Number(v float64, decimals int) Cell {
	cell := Fixed(v, decimals)
	if size := math.Abs(v); cell.Text != Missing &&
		(size >= 1e15 || size >= 1e11 && decimals > 0 || decimals >= maxDecimals && size != 0 && size < 1e-5) {
		cell.Text = strconv.FormatFloat(v, 'e', 4, 64)
	}
	return cell
}

// Fixed is Number without the exponent.
func Fixed(v float64, decimals int) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Cell{Text: Missing}
	}
	shown := strconv.FormatFloat(v, 'f', decimals, 64)
	if strings.Trim(shown, "-0.") == "" {
		shown = strings.TrimPrefix(shown, "-")
	}
	return Cell{Text: shown, Exact: text.Number(v)}
}

const maxDecimals = 8

// Decimals returns how many decimals show the largest value with that many digits, but at least two.
func Decimals(values []float64, digits int) int {
	largest := 0.0
	for _, v := range values {
		if size := math.Abs(v); size > largest && !math.IsInf(v, 0) {
			largest = size
		}
	}
	if largest == 0 {
		return 2
	}
	return min(max(2, digits-1-int(math.Floor(math.Log10(largest)))), maxDecimals)
}

// Numbers returns a column in which, given a sense, the best values are marked.
func Numbers(header string, values []float64, show func(float64) Cell, sense instances.Sense) Column {
	column := Column{Header: header, Numeric: true}
	for at, best := range Best(values, sense) {
		cell := show(values[at])
		cell.Best = best
		column.Cells = append(column.Cells, cell)
	}
	return column
}

// Best marks the values that tie the best one. It marks none without a sense or a rival.
func Best(values []float64, sense instances.Sense) []bool {
	best := math.NaN()
	for _, v := range values {
		if math.IsNaN(best) || sense.Better(v, best) {
			best = v
		}
	}
	marks := make([]bool, len(values))
	for at, v := range values {
		marks[at] = sense != "" && len(values) > 1 && instances.Tie(v, best)
	}
	return marks
}
