package formula

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/instances/text"
)

// term is a part of an expression, with what is known of it before it has a value.
type term struct {
	// eval gives one value, unless the term is a list.
	eval     func(configuration []string) []value
	min, max float64
	isTruth  bool
	isList   bool

	name     string // if it is a parameter with choices
	choices  []string
	literals []value // the words and truth values that it is written as
}

func constant(v value) term {
	values := []value{v}
	t := term{eval: func([]string) []value { return values }, min: v.number, max: v.number, isTruth: v.kind == truthLiteral}
	if v.kind != computed {
		t.literals = values
	}
	return t
}

func (t term) number(configuration []string) float64 { return t.eval(configuration)[0].number }

// logical makes a term of a function that gives 1, 0 or NaN.
func logical(truth func(configuration []string) float64) term {
	return term{eval: func(c []string) []value { return []value{{number: truth(c)}} }, max: 1, isTruth: true}
}

func joined(members []term) term {
	list := term{isList: true, min: math.Inf(1), max: math.Inf(-1)}
	for _, m := range members {
		list.min, list.max, list.literals = min(list.min, m.min), max(list.max, m.max), append(list.literals, m.literals...)
		if m.name != "" {
			list.name, list.choices = m.name, append(list.choices, m.choices...)
		}
	}
	list.eval = func(c []string) (values []value) {
		for _, m := range members {
			values = append(values, m.eval(c)...)
		}
		return values
	}
	return list
}

// needNumbers refuses terms that can be a word which is no number.
func needNumbers(terms ...term) error {
	const remedy = "words are compared with ==, != and in"
	for _, t := range terms {
		for _, word := range t.choices {
			if math.IsNaN(wordOf(word, choice).number) {
				return fmt.Errorf("`%s` can be `%s`, which is no number; %s", t.name, word, remedy)
			}
		}
		for _, literal := range t.literals {
			if math.IsNaN(literal.number) {
				return fmt.Errorf("`%s` is no number; %s", literal.text, remedy)
			}
		}
	}
	return nil
}

func needSingle(terms ...term) error {
	if slices.ContainsFunc(terms, func(t term) bool { return t.isList }) {
		return errors.New("a list can stand only after `in` or `%in%`, and in min and max")
	}
	return nil
}

// arithmetic applies f to each pair of values, and repeats the shorter list as R does. For its bounds
// it relies on f being monotone on either side of 0, so that the extremes lie at the ends or there.
func (d Dialect) arithmetic(f func(x, y float64) float64, left, right term) term {
	turns := func(t term) []float64 { return []float64{t.min, t.max, min(max(0, t.min), t.max)} }
	result := term{isList: left.isList || right.isList, min: math.Inf(1), max: math.Inf(-1)}
	for _, x := range turns(left) {
		for _, y := range turns(right) {
			result.min, result.max = min(result.min, f(x, y)), max(result.max, f(x, y))
		}
	}
	result.eval = func(c []string) (values []value) {
		xs, ys := left.eval(c), right.eval(c)
		for at := 0; at < max(len(xs), len(ys)) && len(xs) > 0 && len(ys) > 0; at++ {
			v := f(xs[at%len(xs)].number, ys[at%len(ys)].number)
			if d == Spec && v != math.Trunc(v) {
				v = text.Tidy(v)
			}
			values = append(values, value{number: v})
		}
		return values
	}
	return result
}

// extreme is min or max over all values of some terms.
func (d Dialect) extreme(f func(x, y float64) float64, terms []term) term {
	result, all := terms[0], joined(terms)
	for _, t := range terms[1:] {
		result = d.arithmetic(f, result, t)
	}
	if needSingle(terms...) != nil {
		result = all
	}
	return term{min: result.min, max: result.max, eval: func(c []string) []value {
		found := math.NaN()
		for at, v := range all.eval(c) {
			if at == 0 {
				found = v.number
			}
			found = f(found, v.number)
		}
		return []value{{number: found}}
	}}
}

// steps describes R's from:to. The count is NaN if an end is unknown.
func steps(from, to float64) (step, count float64) {
	const fuzz = 1e-10
	return math.Copysign(1, to-from), math.Floor(math.Abs(to-from)+fuzz) + 1
}

func sequence(from, to term) (term, error) {
	const longest = 100_000
	list := term{isList: true, min: min(from.min, to.min), max: max(from.max, to.max)}
	list.eval = func(c []string) (values []value) {
		first := from.number(c)
		step, count := steps(first, to.number(c))
		for at := 0.0; at < min(count, longest); at++ {
			values = append(values, value{number: first + at*step})
		}
		return values
	}
	if list.max-list.min >= longest {
		return list, fmt.Errorf("this range may have more than %d values; compare with its ends instead", longest)
	}
	return list, nil
}

// inSequence is `in` without the list, which may be long.
func inSequence(item, from, to term) term {
	return logical(func(c []string) float64 {
		x, first := item.number(c), from.number(c)
		step, count := steps(first, to.number(c))
		at := math.Round((x - first) * step)
		return truthOf(at >= 0 && at < count && x == first+at*step)
	})
}
