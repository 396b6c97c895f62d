package formula

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/parser"

	"github.com/tabulab/tabulab/instances/text"
)

// Dialect says where an expression was written. Both take the operators of R, and and, or, not and in.
type Dialect int

const (
	// Spec refuses a comparison with a value that its parameter never has.
	Spec Dialect = iota
	// R allows that, as irace does, and rounds halves to even.
	R
)

// Expression is a condition or a bound over the parameters of a tuning space.
type Expression struct {
	Names   []string // of the parameters that it uses
	dialect Dialect
	root    ast.Node
}

// Variable is what an expression may know of a parameter.
type Variable struct {
	Choices  []string // nil for a range
	Min, Max float64
	// Value reads the parameter from a configuration. active is false if it has no value there.
	Value func(configuration []string) (value string, active bool)
}

// Parse reads an expression, whose names are bound later.
func Parse(source string, dialect Dialect) (*Expression, error) {
	translated, names, err := translate(source, dialect)
	if err != nil {
		return nil, err
	}
	tree, err := parser.Parse(translated)
	if err != nil {
		return nil, errors.New("this is no complete expression; check its brackets, quotes and operators")
	}
	return &Expression{Names: names, dialect: dialect, root: tree.Node}, nil
}

// Bound is arithmetic over parameters.
type Bound struct {
	// Min and Max enclose every value that it can take.
	Min, Max float64
	// Value is NaN where a parameter that it uses is inactive.
	Value func(configuration []string) float64
}

// Bound binds a variable to each of Names.
func (e *Expression) Bound(variables []Variable) (Bound, error) {
	bound, err := binding{e, variables}.number(e.root)
	if err == nil && !(math.Abs(bound.Max-bound.Min) < math.Inf(1)) {
		err = errors.New("it may have no finite value over the ranges of its parameters")
	}
	return bound, err
}

type binding struct {
	*Expression
	variables []Variable
}

func (b binding) variable(node ast.Node) (name string, v Variable, found bool) {
	identifier, found := node.(*ast.IdentifierNode)
	if !found {
		return "", v, false
	}
	at, _ := strconv.Atoi(identifier.Value[1:])
	return b.Names[at], b.variables[at], true
}

// operation takes apart an operator or a call.
func operation(node ast.Node) (name string, arguments []ast.Node) {
	switch n := node.(type) {
	case *ast.UnaryNode:
		return n.Operator, []ast.Node{n.Node}
	case *ast.BinaryNode:
		return n.Operator, []ast.Node{n.Left, n.Right}
	case *ast.BuiltinNode:
		return n.Name, n.Arguments
	case *ast.CallNode:
		return n.Callee.String(), n.Arguments
	case *ast.ArrayNode:
		return "c", n.Nodes
	}
	return "", nil
}

func numberOrNaN(value string) float64 {
	v, err := strconv.ParseFloat(value, 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// Constant returns a bound that depends on nothing.
func Constant(v float64) Bound { return Bound{v, v, func([]string) float64 { return v }} }

var roundings = map[string]func(float64) float64{"trunc": math.Trunc, "roundToEven": math.RoundToEven}

func (b binding) number(node ast.Node) (Bound, error) {
	switch n := node.(type) {
	case *ast.IntegerNode:
		return Constant(float64(n.Value)), nil
	case *ast.FloatNode:
		return Constant(n.Value), nil
	case *ast.StringNode:
		if v := numberOrNaN(n.Value); !math.IsNaN(v) {
			return Constant(v), nil
		}
		return Bound{}, fmt.Errorf("`%s` is no number; words are compared with ==, != and in", n.Value)
	case *ast.IdentifierNode:
		name, v, _ := b.variable(node)
		return numberOf(name, v)
	}
	name, arguments := operation(node)
	var operands []Bound
	for _, argument := range arguments {
		operand, err := b.number(argument)
		if err != nil {
			return Bound{}, err
		}
		operands = append(operands, operand)
	}
	f := unary[name]
	if f == nil {
		f = roundings[name]
	}
	switch {
	case f != nil && len(operands) == 1:
		return combine(func(x, _ float64) float64 { return f(x) }, operands[0], Constant(0)), nil
	case name == "%" && len(operands) == 2:
		widest := max(-operands[1].Min, operands[1].Max)
		return Bound{max(-widest, min(operands[0].Min, 0)), widest, combine(math.Mod, operands[0], operands[1]).Value}, nil
	case binary[name] != nil && len(operands) == 2, (name == "min" || name == "max") && len(operands) > 0:
		result := operands[0]
		for _, operand := range operands[1:] {
			result = combine(binary[name], result, operand)
		}
		return result, nil
	}
	return Bound{}, fmt.Errorf("a number is needed, and there is no `%s` of %d values that gives one", name, len(operands))
}

func numberOf(name string, v Variable) (Bound, error) {
	bound := Bound{v.Min, v.Max, func(configuration []string) float64 {
		value, _ := v.Value(configuration)
		return numberOrNaN(value)
	}}
	var numbers []float64
	for _, choice := range v.Choices {
		if math.IsNaN(numberOrNaN(choice)) {
			return bound, fmt.Errorf("`%s` can be `%s`, which is no number; words are compared with ==, != and in", name, choice)
		}
		numbers = append(numbers, numberOrNaN(choice))
	}
	if numbers != nil {
		bound.Min, bound.Max = slices.Min(numbers), slices.Max(numbers)
	}
	return bound, nil
}

// combine relies on f being monotone on either side of 0, so that its extremes lie at the ends or there.
func combine(f func(x, y float64) float64, left, right Bound) Bound {
	turns := func(b Bound) []float64 { return []float64{b.Min, b.Max, min(max(0, b.Min), b.Max)} }
	var extremes []float64
	for _, x := range turns(left) {
		for _, y := range turns(right) {
			extremes = append(extremes, f(x, y))
		}
	}
	return Bound{slices.Min(extremes), slices.Max(extremes), func(configuration []string) float64 {
		return withoutNoise(f(left.Value(configuration), right.Value(configuration)))
	}}
}

// withoutNoise makes 0.1 + 0.2 equal to 0.3.
func withoutNoise(v float64) float64 {
	if v == math.Trunc(v) {
		return v
	}
	return numberOrNaN(text.Number(v))
}

func isTruthWord(word string) bool {
	return strings.EqualFold(word, "true") || strings.EqualFold(word, "false")
}
