package formula

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
)

// node is an operator or a call with its operands, or a leaf with its text.
type node struct {
	op       string
	text     string
	operands []*node
}

// The ops of leaves.
const (
	numberLeaf = "a number"
	wordLeaf   = "a word"
	truthLeaf  = "a truth value"
	nameLeaf   = "a name"
)

// The levels of precedence are R's, from loose to tight.
const (
	orLevel = iota + 1
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	percentLevel
	rangeLevel
	signLevel
	powerLevel
)

var (
	levels = map[string]int{
		"|": orLevel, "&": andLevel, "in": comparisonLevel, "not in": comparisonLevel,
		"==": comparisonLevel, "!=": comparisonLevel, "<": comparisonLevel, "<=": comparisonLevel, ">": comparisonLevel, ">=": comparisonLevel,
		"+": sumLevel, "-": sumLevel, "*": productLevel, "/": productLevel, "%": productLevel,
		"%%": percentLevel, "%/%": percentLevel, "%in%": percentLevel, ":": rangeLevel, "^": powerLevel,
	}
	prefixLevels = map[string]int{"!": notLevel, "-": signLevel, "+": signLevel}
	synonyms     = map[string]string{"||": "|", "or": "|", "&&": "&", "and": "&", "not": "!", "**": "^"}

	numeral    = regexp.MustCompile(`0[xXoObB][\da-fA-F_]+|(\d[\d_]*\.?[\d_]*|\.\d[\d_]*)([eE][+-]?\d+)?L?`)
	identifier = regexp.MustCompile("[\\pL_.][\\pL\\w.]*|`[^`]+`")
	token      = regexp.MustCompile(`"[^"]*"|'[^']*'|` + numeral.String() + "|" + identifier.String() +
		`|%in%|%/?%|[=!<>]=|&&|\|\||\*\*|//|<<|>>|\S`)
)

// parser keeps its first fault, and ends its input there.
type parser struct {
	tokens []string
	names  []string
	err    error
}

// parse returns the tree of an expression, and the names in it.
func parse(source string) (*node, []string, error) {
	var p parser
	for _, t := range token.FindAllString(source, -1) {
		t = cmp.Or(synonyms[t], t)
		if last := len(p.tokens) - 1; last >= 0 && p.tokens[last] == "!" && (t == "in" || t == "%in%") {
			p.tokens[last] = "not in"
		} else {
			p.tokens = append(p.tokens, t)
		}
	}
	root := p.expression(0)
	p.expect("")
	return root, p.names, p.err
}

// peek is empty at the end.
func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *parser) take() string {
	t := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return t
}

func (p *parser) expect(wanted string) {
	if t := p.take(); t != wanted {
		p.refuse(t)
	}
}

func (p *parser) refuse(t string) {
	cause := cmp.Or(map[string]string{
		"":   "this is no complete expression; check its brackets, quotes and operators",
		"=":  "a comparison is written `==`, not `=`",
		"//": "a formula has no `//`; for a division that rounds down, write floor(a/b)",
	}[t], "`"+t+"` has no meaning here")
	p.err, p.tokens = cmp.Or(p.err, errors.New(cause)), nil
}

// expression takes the operators that are tighter than a level.
func (p *parser) expression(above int) *node {
	left := p.operand()
	var compared *node // the right side of a comparison just before
	for level := levels[p.peek()]; level > above; level = levels[p.peek()] {
		op := p.take()
		if level == powerLevel { // it groups from the right
			level--
		}
		right := p.expression(level)
		if level == comparisonLevel && compared != nil { // 1 < k < 5
			left = &node{op: "&", operands: []*node{left, {op: op, operands: []*node{compared, right}}}}
		} else {
			left = &node{op: op, operands: []*node{left, right}}
		}
		compared = nil
		if level == comparisonLevel {
			compared = right
		}
	}
	return left
}

func (p *parser) operand() *node {
	switch t := p.take(); {
	case prefixLevels[t] > 0:
		return &node{op: t, operands: []*node{p.expression(prefixLevels[t])}}
	case t == "(":
		defer p.expect(")")
		return p.expression(0)
	case t == "[":
		return p.list("c", "]")
	case len(t) > 1 && (t[0] == '"' || t[0] == '\''):
		return &node{op: wordLeaf, text: t[1 : len(t)-1]}
	case t == "true" || t == "false" || t == "TRUE" || t == "FALSE":
		return &node{op: truthLeaf, text: t}
	case t != "" && numeral.FindString(t) == t:
		return &node{op: numberLeaf, text: strings.ReplaceAll(strings.TrimSuffix(t, "L"), "_", "")}
	case t == "" || levels[t] > 0 || identifier.FindString(t) != t:
		p.refuse(t)
		return nil
	case p.peek() == "(":
		p.take()
		return p.list(t, ")")
	default:
		name := strings.Trim(t, "`")
		if !slices.Contains(p.names, name) {
			p.names = append(p.names, name)
		}
		return &node{op: nameLeaf, text: name}
	}
}

func (p *parser) list(op, end string) *node {
	n := &node{op: op}
	for p.peek() != end && p.err == nil {
		n.operands = append(n.operands, p.expression(0))
		if p.peek() != end {
			p.expect(",")
		}
	}
	p.expect(end)
	return n
}
