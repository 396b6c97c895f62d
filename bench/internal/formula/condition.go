package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/tabulab/tabulab/instances/text"
)

// truth has three values, as in R: a comparison with an inactive parameter is unknown. In this
// order, "and" is the least of two and "or" the greatest.
type truth int

const (
	no truth = iota - 1
	unknown
	yes
)

type test func(configuration []string) truth

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// Condition binds a variable to each of Names. What is unknown does not hold.
func (e *Expression) Condition(variables []Variable) (func(configuration []string) bool, error) {
	t, err := binding{e, variables}.test(e.root)
	return func(configuration []string) bool { return t(configuration) == yes }, err
}

var orders = map[string]func(x, y float64) bool{
	"<": func(x, y float64) bool { return x < y }, "<=": func(x, y float64) bool { return x <= y },
	">": func(x, y float64) bool { return x > y }, ">=": func(x, y float64) bool { return x >= y },
}

func (b binding) test(node ast.Node) (test, error) {
	if word, isWord := node.(*ast.StringNode); isWord && isTruthWord(word.Value) {
		return func([]string) truth { return truthOf(strings.EqualFold(word.Value, "true")) }, nil
	}
	if _, v, found := b.variable(node); found && slices.ContainsFunc(v.Choices, isTruthWord) {
		return b.equal(node, &ast.StringNode{Value: "true"})
	}
	switch name, arguments := operation(node); {
	case name == "!" || name == "not":
		t, err := b.test(arguments[0])
		return negated(t), err
	case name == "&&" || name == "||":
		left, errLeft := b.test(arguments[0])
		right, errRight := b.test(arguments[1])
		if name == "&&" {
			return func(c []string) truth { return min(left(c), right(c)) }, cmp.Or(errLeft, errRight)
		}
		return func(c []string) truth { return max(left(c), right(c)) }, cmp.Or(errLeft, errRight)
	case name == "==":
		return b.equal(arguments[0], arguments[1])
	case name == "!=":
		t, err := b.equal(arguments[0], arguments[1])
		return negated(t), err
	case name == "in":
		return b.among(arguments[0], arguments[1])
	case orders[name] != nil:
		return b.compare(orders[name], arguments[0], arguments[1])
	case name == "inactive" && len(arguments) == 1:
		same, err := b.equal(arguments[0], arguments[0])
		return func(c []string) truth { return truthOf(same(c) == unknown) }, err
	}
	return nil, errors.New("a condition is needed, such as `k > 3` or `mode == 'a'`")
}

func negated(t test) test { return func(c []string) truth { return -t(c) } }

func (b binding) compare(holds func(x, y float64) bool, leftNode, rightNode ast.Node) (test, error) {
	left, errLeft := b.number(leftNode)
	right, errRight := b.number(rightNode)
	return func(c []string) truth {
		x, y := left.Value(c), right.Value(c)
		if math.IsNaN(x) || math.IsNaN(y) {
			return unknown
		}
		return truthOf(holds(x, y))
	}, cmp.Or(errLeft, errRight)
}

// among is never unknown, like R's %in%.
func (b binding) among(item, list ast.Node) (test, error) {
	name, members := operation(list)
	var tests []test
	var err error
	switch name {
	case "c":
		for _, member := range members {
			t, fault := b.among(item, member)
			tests = append(tests, t)
			err = cmp.Or(err, fault)
		}
	case "..":
		from, errFrom := b.compare(func(x, first float64) bool { return x >= first && x == math.Trunc(x) }, item, members[0])
		to, errTo := b.compare(orders["<="], item, members[1])
		tests = []test{func(c []string) truth { return min(from(c), to(c)) }}
		err = cmp.Or(errFrom, errTo)
	default:
		tests = make([]test, 1)
		tests[0], err = b.equal(item, list)
	}
	return func(c []string) truth {
		return truthOf(slices.ContainsFunc(tests, func(t test) bool { return t(c) == yes }))
	}, err
}

// equal compares a choice with text in quotes by its spelling, and all else by its value.
func (b binding) equal(leftNode, rightNode ast.Node) (test, error) {
	if _, _, found := b.variable(rightNode); found {
		leftNode, rightNode = rightNode, leftNode
	}
	name, left, _ := b.variable(leftNode)
	if left.Choices == nil {
		return b.compare(func(x, y float64) bool { return x == y }, leftNode, rightNode)
	}
	right, err := b.operand(rightNode)
	if err != nil {
		return nil, err
	}
	_, quoted := rightNode.(*ast.StringNode)
	same := func(x, y string) bool {
		return x == y || !quoted && numberOrNaN(x) == numberOrNaN(y) || isTruthWord(x) && strings.EqualFold(x, y)
	}
	// A fixed parameter has one choice, and any value is fair to compare it with.
	if word, isWord := rightNode.(*ast.StringNode); isWord && b.dialect == Spec && len(left.Choices) > 1 {
		if !slices.ContainsFunc(left.Choices, func(choice string) bool { return same(choice, word.Value) }) {
			return nil, fmt.Errorf("`%s` is never `%s`: %s", name, word.Value, text.Suggest(word.Value, left.Choices))
		}
	}
	return func(c []string) truth {
		x, leftActive := left.Value(c)
		y, rightActive := right(c)
		if !leftActive || !rightActive {
			return unknown
		}
		return truthOf(same(x, y))
	}, nil
}

func (b binding) operand(node ast.Node) (func(configuration []string) (string, bool), error) {
	if _, v, found := b.variable(node); found {
		return v.Value, nil
	}
	if word, isWord := node.(*ast.StringNode); isWord {
		return func([]string) (string, bool) { return word.Value, true }, nil
	}
	number, err := b.number(node)
	return func(c []string) (string, bool) {
		v := number.Value(c)
		return text.Number(v), !math.IsNaN(v)
	}, err
}
