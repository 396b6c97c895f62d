// Package words puts figures into sentences.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// Count prints a number with its noun, such as "1 run" or "2 runs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// PValue prints a p-value with two significant digits.
func PValue(p float64) string {
	if p < 1e-4 {
		return "< 0.0001"
	}
	return fmt.Sprintf("%.2g", p)
}

// PClause prints "p = …" or "p < …".
func PClause(p float64) string { return strings.Replace("p = "+PValue(p), "= <", "<", 1) }

// Short prints a measured figure.
func Short(v float64) string {
	if math.IsNaN(v) {
		return "undefined"
	}
	if size := math.Abs(v); size >= 1000 && size < 1e11 {
		return text.Number(math.Round(v*100) / 100)
	}
	return fmt.Sprintf("%.4g", v)
}

// Exact prints a setting or a result in a note, with as many digits as anyone reads.
func Exact(v float64) string {
	if v != math.Trunc(v) { // seven show a difference of a millionth, which is the least that counts as a contradiction
		digits := max(7, int(math.Log10(math.Abs(v)))+3)
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	}
	return text.Number(v)
}

// Chance prints a probability with two decimals, and never rounds it to 0 or 1.
func Chance(p float64) string {
	switch distance := min(p, 1-p); {
	case distance <= 1e-9 || distance >= 0.005:
		return fmt.Sprintf("%.2f", p)
	case distance >= 0.0005:
		return fmt.Sprintf("%.3f", p)
	case p < 0.5:
		return "< 0.001"
	}
	return "> 0.999"
}

// Series joins items as a sentence does.
func Series(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// List joins some items with commas, and counts those beyond the most.
func List(items []string, most int) string {
	if more := len(items) - most; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), more)
	}
	return strings.Join(items, ", ")
}

// Percent prints a share that was chosen, such as a level.
func Percent(share float64) string { return text.Number(text.Tidy(100*share)) + "%" }
