package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// Variable is what an expression may know of a parameter.
type Variable struct {
	Choices  []string // nil for a range
	Min, Max float64
	// Value reads the parameter from a configuration. active is false if it has no value there.
	Value func(configuration []string) (value string, active bool)
}

func (v Variable) term(name string) term {
	t := term{min: v.Min, max: v.Max, eval: func(c []string) []value {
		written, active := v.Value(c)
		read := wordOf(written, choice)
		if !active || v.Choices == nil {
			read = value{number: read.number}
		}
		return []value{read}
	}}
	if v.Choices != nil {
		t.name, t.choices, t.min, t.max = name, v.Choices, math.Inf(1), math.Inf(-1)
	}
	for _, word := range v.Choices {
		number := wordOf(word, choice).number
		t.min, t.max = min(t.min, number), max(t.max, number)
	}
	return t
}

// compiler turns a tree into terms, and refuses what could have no value.
type compiler struct {
	Dialect
	named func(name string) (term, error)
}

func (c compiler) compile(n *node) (term, error) {
	if c.Dialect == overFacts && (n.op == wordLeaf || n.op == truthLeaf) {
		return term{}, errors.New("only numbers, facts, arithmetic and functions such as sqrt are allowed")
	}
	switch n.op {
	case numberLeaf:
		number, err := strconv.ParseFloat(n.text, 64)
		if whole, errWhole := strconv.ParseInt(n.text, 0, 64); err != nil && errWhole == nil { // such as 0x10
			number, err = float64(whole), nil
		}
		return constant(value{number: number}), err
	case wordLeaf:
		return constant(wordOf(n.text, quoted)), nil
	case truthLeaf:
		return constant(value{truthOf(strings.EqualFold(n.text, "true")), n.text, truthLiteral}), nil
	case nameLeaf:
		return c.named(n.text)
	case "not in":
		return c.compile(&node{op: "!", operands: []*node{{op: "in", operands: n.operands}}})
	case "in", "%in%":
		return c.among(n.operands[0], n.operands[1])
	}
	operands, err := c.compileAll(n.operands...)
	switch {
	case err != nil:
		return term{}, err
	case n.op == "c":
		return joined(operands), nil
	case n.op == "is.na" && len(operands) == 1:
		return logical(func(at []string) float64 { return truthOf(operands[0].eval(at)[0].unknown()) }), needSingle(operands...)
	case n.op == "!" || n.op == "&" || n.op == "|":
		return c.connective(n.op, operands)
	case levels[n.op] == comparisonLevel:
		return c.comparison(n.op, operands[0], operands[1])
	}
	t, err := c.calculation(n.op, operands)
	return t, cmp.Or(err, needNumbers(operands...))
}

func (c compiler) compileAll(nodes ...*node) (terms []term, err error) {
	for _, n := range nodes {
		t, err := c.compile(n)
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
	}
	return terms, nil
}

func (c compiler) calculation(op string, operands []term) (term, error) {
	switch f := unary[op]; {
	case f != nil && len(operands) == 1:
		if op == "round" && c.Dialect == R {
			f = math.RoundToEven
		}
		return c.arithmetic(func(x, _ float64) float64 { return f(x) }, operands[0], constant(value{})), nil
	case (op == "min" || op == "max") && len(operands) > 0:
		return c.extreme(binary[op], operands), nil
	case op == ":":
		list, err := sequence(operands[0], operands[1])
		return list, cmp.Or(needSingle(operands...), err)
	case binary[op] == nil || len(operands) != 2:
		const functions = "sqrt, log, log2, log10, exp, abs, floor, ceil, trunc, round, min, max and pow"
		return term{}, fmt.Errorf("there is no `%s` of %d values; the functions are %s", op, len(operands), functions)
	}
	left, right := operands[0], operands[1]
	t := c.arithmetic(binary[op], left, right)
	switch widest := max(-right.min, right.max); op { // a remainder is not monotone
	case "%":
		t.min, t.max = max(-widest, min(left.min, 0)), widest
	case "%%":
		t.min, t.max = min(right.min, 0), max(right.max, 0)
	}
	return t, nil
}

// truth reads a term as 1, 0 or NaN. R takes any number but 0 for true.
func (c compiler) truth(t term) (func(configuration []string) float64, error) {
	isSwitch := slices.ContainsFunc(t.choices, isTruthWord) || len(t.literals) == 1 && isTruthWord(t.literals[0].text)
	if t.isList || !t.isTruth && !isSwitch && (c.Dialect != R || needNumbers(t) != nil) {
		return nil, errors.New("a condition is needed, such as `k > 3` or `mode == 'a'`")
	}
	return func(at []string) float64 {
		switch v := t.eval(at)[0]; {
		case v.unknown():
			return math.NaN()
		case isSwitch:
			return truthOf(strings.EqualFold(v.text, "true"))
		default:
			return truthOf(v.number != 0)
		}
	}, nil
}

// connective is unknown only where the unknown side could decide it.
func (c compiler) connective(op string, operands []term) (term, error) {
	left, errLeft := c.truth(operands[0])
	if op == "!" {
		return logical(func(at []string) float64 { return 1 - left(at) }), errLeft
	}
	right, errRight := c.truth(operands[1])
	decisive := truthOf(op == "|")
	return logical(func(at []string) float64 {
		x, y := left(at), right(at)
		if x == decisive || y == decisive {
			return decisive
		}
		return max(x, y)
	}), cmp.Or(errLeft, errRight)
}

func (c compiler) comparison(op string, left, right term) (term, error) {
	holds := func(x, y value) bool { return c.equal(x, y) == (op == "==") }
	err := c.comparable(left, right)
	if orders[op] != nil {
		holds = func(x, y value) bool { return slices.Contains(orders[op], c.order(x, y)) }
		err = needNumbers(left, right)
	}
	return logical(func(at []string) float64 {
		x, y := left.eval(at)[0], right.eval(at)[0]
		if x.unknown() || y.unknown() {
			return math.NaN()
		}
		return truthOf(holds(x, y))
	}), cmp.Or(needSingle(left, right), err)
}

// comparable refuses a test of equality that can only be a slip. Any word is fair beside a fixed
// parameter, which has one choice.
func (c compiler) comparable(left, right term) error {
	if left.choices == nil {
		left, right = right, left
	}
	if left.choices == nil {
		return needNumbers(left, right)
	}
	for _, literal := range right.literals {
		fits := func(word string) bool { return c.equal(wordOf(word, choice), literal) }
		if c.Dialect == Spec && len(left.choices) > 1 && !slices.ContainsFunc(left.choices, fits) {
			return fmt.Errorf("`%s` is never `%s`: %s", left.name, literal.text, text.Suggest(literal.text, left.choices))
		}
	}
	return nil
}

// among is never unknown.
func (c compiler) among(itemNode, listNode *node) (term, error) {
	item, err := c.compile(itemNode)
	if err := cmp.Or(err, needSingle(item)); err != nil {
		return term{}, err
	}
	if listNode.op == ":" && item.choices == nil && item.literals == nil {
		ends, err := c.compileAll(listNode.operands...)
		if err != nil {
			return term{}, err
		}
		return inSequence(item, ends[0], ends[1]), cmp.Or(needSingle(ends...), needNumbers(ends...))
	}
	list, err := c.compile(listNode)
	return logical(func(at []string) float64 {
		x := item.eval(at)[0]
		return truthOf(slices.ContainsFunc(list.eval(at), func(y value) bool { return c.equal(x, y) }))
	}), cmp.Or(err, c.comparable(item, list))
}

// number compiles what must give one number.
func (c compiler) number(n *node) (term, error) {
	t, err := c.compile(n)
	if err == nil && t.isTruth {
		err = errors.New("a number is needed, and this is a condition")
	}
	return t, cmp.Or(err, needSingle(t), needNumbers(t))
}
