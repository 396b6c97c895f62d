package formula

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// value is a number or a word. As in R, truth is 1 or 0, and NaN stands for what is unknown.
type value struct {
	number float64
	text   string
	kind   kind
}

type kind int

const (
	computed kind = iota
	truthLiteral
	choice // the value of a parameter that has choices
	quoted
)

func wordOf(word string, k kind) value {
	number, err := strconv.ParseFloat(word, 64)
	if err != nil {
		number = math.NaN()
	}
	return value{number, word, k}
}

func truthOf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func isTruthWord(word string) bool {
	return strings.EqualFold(word, "true") || strings.EqualFold(word, "false")
}

func (v value) isWord() bool  { return v.kind == choice || v.kind == quoted }
func (v value) unknown() bool { return v.kind == computed && math.IsNaN(v.number) }

// spelling is R's as.character, which takes the shorter of the fixed and the scientific form.
func (v value) spelling() string {
	if v.kind != computed {
		return v.text
	}
	number := text.Tidy(v.number) + 0
	fixed, scientific := strconv.FormatFloat(number, 'f', -1, 64), strconv.FormatFloat(number, 'e', -1, 64)
	if len(scientific) < len(fixed) {
		return scientific
	}
	return fixed
}

// Dialect says where a condition or a bound was written.
type Dialect int

const (
	// Spec is YAML. It rounds halves away from 0, takes 0.1 + 0.2 for 0.3, compares a choice with a
	// number by its value, and refuses a comparison with a word that the parameter never is.
	Spec Dialect = iota
	// R is a parameter file of irace, whose expressions have the values that R gives them.
	R
	// overFacts is Spec without the rounding of each step, which stored runs were planned without.
	overFacts
)

func (d Dialect) order(x, y value) int {
	if d == R && (x.isWord() || y.isWord()) {
		return strings.Compare(x.spelling(), y.spelling())
	}
	return cmp.Compare(x.number, y.number)
}

func (d Dialect) equal(x, y value) bool {
	switch {
	case x.unknown() || y.unknown():
		return d == R && x.unknown() && y.unknown()
	case d == R || x.kind != choice && y.kind != choice:
		return d.order(x, y) == 0
	case x.kind == computed || y.kind == computed:
		return x.number == y.number
	}
	return x.text == y.text || x.kind == y.kind && x.number == y.number || isTruthWord(x.text) && strings.EqualFold(x.text, y.text)
}

// floorMod is R's %%, which has the sign of the divisor.
func floorMod(x, y float64) float64 {
	rest := math.Mod(x, y)
	switch {
	case rest == 0:
		return 0 // and never −0
	case (rest < 0) != (y < 0):
		return rest + y
	}
	return rest
}

func floorDivide(x, y float64) float64 {
	if y == 0 || math.IsInf(x, 0) {
		return x / y
	}
	rest := math.Mod(x, y)
	return math.Round((x-rest)/y) - truthOf(floorMod(x, y) != rest) + 0
}

var (
	unary = map[string]func(float64) float64{
		"sqrt": math.Sqrt, "log": math.Log, "log2": math.Log2, "log10": math.Log10, "exp": math.Exp, "abs": math.Abs,
		"floor": math.Floor, "ceil": math.Ceil, "ceiling": math.Ceil, "round": math.Round, "trunc": math.Trunc, "as.integer": math.Trunc,
		"-": func(x float64) float64 { return -x }, "+": same, "as.numeric": same,
	}
	binary = map[string]func(x, y float64) float64{
		"+": func(x, y float64) float64 { return x + y }, "-": func(x, y float64) float64 { return x - y },
		"*": func(x, y float64) float64 { return x * y }, "/": func(x, y float64) float64 { return x / y },
		"^":   func(x, y float64) float64 { return math.Pow(x+0, y) }, // R has no power of −0
		"pow": math.Pow, "%": math.Mod, "%%": floorMod, "%/%": floorDivide,
		"min": func(x, y float64) float64 { return min(x, y) }, "max": func(x, y float64) float64 { return max(x, y) },
	}
	// orders gives the results of Dialect.order for which an operator holds.
	orders = map[string][]int{"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
)

func same(x float64) float64 { return x }
