// Package formula is the one engine for formulas over an instance's facts, such as sqrt(n), and for
// the conditions and bounds of a tuning space. Its grammar is R's, with and, or, not, in, % and [a, b]
// beside it.
// No library has that precedence, so the parser is our own, and is tested against R.
package formula

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// Eval computes a formula over some facts. The result is finite.
func Eval(source string, facts map[string]float64) (float64, error) {
	const maxLength = 500
	if len(source) > maxLength {
		return 0, fmt.Errorf("a formula may have %d characters at most", maxLength)
	}
	root, _, err := parse(source)
	if err != nil {
		return 0, within(source, err)
	}
	t, err := compiler{overFacts, func(name string) (term, error) { return fact(name, facts) }}.number(root)
	if err != nil {
		return 0, within(source, err)
	}
	v := t.number(nil)
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("`%s` gives %v, not a finite number", source, v)
	}
	return v, nil
}

func fact(name string, facts map[string]float64) (term, error) {
	v, known := facts[name]
	switch {
	case known:
		return constant(value{number: v}), nil
	case name == "best_known":
		return term{}, errors.New("there is no best-known value to use here. Only a target can use one, on an instance that has one: " +
			"a published instance, or one that `best_known` gives it to")
	}
	advice := ""
	if len(facts) > 0 {
		advice = ": " + text.Suggest(name, slices.Sorted(maps.Keys(facts)))
	}
	return term{}, fmt.Errorf("unknown name `%s`%s (the instance has no fact `%[1]s` that is a number; its entry in `instances` "+
		"can give it one, as `facts: {%[1]s: 100}` or `facts: {%[1]s: {parse: 'PATTERN'}}`)", name, advice)
}

func within(source string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("in `%s`: %w", source, err)
}

// Names lists the facts or parameters that an expression uses.
func Names(source string) ([]string, error) {
	_, names, err := parse(source)
	return names, within(source, err)
}

// CallsFunction reports whether text calls one of the functions, be it a sound formula or not.
func CallsFunction(source string) bool {
	return slices.ContainsFunc(identifier.FindAllStringIndex(source, -1), func(span []int) bool {
		name := source[span[0]:span[1]]
		return strings.HasPrefix(source[span[1]:], "(") && (unary[name] != nil || binary[name] != nil)
	})
}

// Scope finds the parameter that a name means.
type Scope func(name string) (Variable, error)

func (s Scope) term(name string) (term, error) {
	v, err := s(name)
	return v.term(name), err
}

// Condition compiles a condition over parameters. It does not hold where it is unknown, as a
// comparison with an inactive parameter is.
func (d Dialect) Condition(source string, scope Scope) (holds func(configuration []string) bool, err error) {
	root, _, err := parse(source)
	if err != nil {
		return nil, within(source, err)
	}
	c := compiler{d, scope.term}
	t, err := c.compile(root)
	truth, errTruth := c.truth(t)
	return func(configuration []string) bool { return truth(configuration) == 1 }, within(source, cmp.Or(err, errTruth))
}

// Bound is arithmetic over parameters.
type Bound struct {
	// Min and Max enclose every value that it can take.
	Min, Max float64
	// Value is NaN where a parameter that it uses is inactive.
	Value func(configuration []string) float64
}

// Bound compiles arithmetic over parameters.
func (d Dialect) Bound(source string, scope Scope) (Bound, error) {
	root, _, err := parse(source)
	if err != nil {
		return Bound{}, within(source, err)
	}
	t, err := compiler{d, scope.term}.number(root)
	if err == nil && !(math.Abs(t.max-t.min) < math.Inf(1)) {
		err = errors.New("it may have no finite value over the ranges of its parameters")
	}
	return Bound{t.min, t.max, t.number}, within(source, err)
}
