// Package formula evaluates arithmetic over an instance's facts, such as sqrt(n).
package formula

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"

	"github.com/tabulab/tabulab/instances/text"
)

const maxLength = 500

var (
	unary = map[string]func(float64) float64{
		"sqrt": math.Sqrt, "log": math.Log, "log2": math.Log2, "log10": math.Log10, "exp": math.Exp,
		"abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round,
		"-": func(x float64) float64 { return -x }, "+": func(x float64) float64 { return x },
	}
	binary = map[string]func(x, y float64) float64{
		"+": func(x, y float64) float64 { return x + y }, "-": func(x, y float64) float64 { return x - y },
		"*": func(x, y float64) float64 { return x * y }, "/": func(x, y float64) float64 { return x / y },
		"^": math.Pow, "**": math.Pow, "pow": math.Pow, "%": math.Mod, "min": math.Min, "max": math.Max,
	}
)

var nameAndBracket = regexp.MustCompile(`\w+\(`)

// CallsFunction reports whether text calls one of the functions, be it a sound formula or not.
func CallsFunction(source string) bool {
	return slices.ContainsFunc(nameAndBracket.FindAllString(source, -1), func(call string) bool {
		name := strings.TrimSuffix(call, "(")
		return unary[name] != nil || binary[name] != nil
	})
}

// foreign matches what other languages compute with. The parser would drop some of it as a comment.
var foreign = regexp.MustCompile(`//|/\*|\*/|<<|>>|\.\.|[&|#~;]`)

// HasForeignOperator reports whether text would be a formula but for an operator such as //.
func HasForeignOperator(source string, variables map[string]float64) bool {
	plain := foreignArithmetic.ReplaceAllString(source, "$1+")
	_, err := Eval(plain, variables)
	return plain != source && err == nil
}

var foreignArithmetic = regexp.MustCompile(`([\w)] *)(//|<<|>>)`)

// Eval computes a formula. It walks the syntax tree itself, so that nothing but arithmetic on real
// numbers can run.
func Eval(source string, variables map[string]float64) (float64, error) {
	if len(source) > maxLength {
		return 0, fmt.Errorf("a formula may have %d characters at most", maxLength)
	}
	switch operator := foreign.FindString(source); operator {
	case "":
	case "//":
		return 0, fmt.Errorf("in `%s`: a formula has no `//`; for a division that rounds down, write floor(a/b)", source)
	default:
		return 0, fmt.Errorf("in `%s`: there is no `%s`, only + - * / %% and ^ for a power", source, operator)
	}
	tree, err := parser.Parse(source)
	if err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n")
		return 0, fmt.Errorf("`%s` is neither a number nor a formula: %s", source, cause)
	}
	v, err := eval(tree.Node, variables)
	if err != nil {
		return 0, fmt.Errorf("in `%s`: %w", source, err)
	}
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("`%s` gives %v, not a finite number", source, v)
	}
	return v, nil
}

func eval(node ast.Node, variables map[string]float64) (float64, error) {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return float64(n.Value), nil
	case *ast.FloatNode:
		return n.Value, nil
	case *ast.IdentifierNode:
		if v, known := variables[n.Value]; known {
			return v, nil
		}
		if n.Value == "best_known" {
			return 0, fmt.Errorf("there is no best-known value to use here. Only a target can use one, on an instance that has one: a published instance, or one that `best_known: FILE.csv` lists")
		}
		return 0, fmt.Errorf("unknown name `%s`: %s", n.Value, text.Suggest(n.Value, slices.Sorted(maps.Keys(variables))))
	case *ast.UnaryNode:
		return call(n.Operator, variables, n.Node)
	case *ast.BinaryNode:
		return call(n.Operator, variables, n.Left, n.Right)
	case *ast.BuiltinNode:
		return call(n.Name, variables, n.Arguments...)
	case *ast.CallNode:
		return call(n.Callee.String(), variables, n.Arguments...)
	}
	return 0, fmt.Errorf("only numbers, facts, arithmetic and functions such as sqrt are allowed")
}

func call(name string, variables map[string]float64, arguments ...ast.Node) (float64, error) {
	var values []float64
	for _, argument := range arguments {
		v, err := eval(argument, variables)
		if err != nil {
			return 0, err
		}
		values = append(values, v)
	}
	if f := unary[name]; f != nil && len(values) == 1 {
		return f(values[0]), nil
	}
	if f := binary[name]; f != nil && len(values) == 2 {
		return f(values[0], values[1]), nil
	}
	return 0, fmt.Errorf("there is no `%s` of %d values; the functions are sqrt, log, log2, log10, exp, abs, floor, ceil, round, min, max and pow", name, len(values))
}
