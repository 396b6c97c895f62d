package tuning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/formula"
)

// add makes a dimension of a parameter, after those that it depends on. waiting led here.
func (s *scope) add(p spec.Parameter, waiting []string) error {
	if s.dimensionOf(p.Name) >= 0 {
		return nil
	}
	if at := slices.Index(waiting, p.Name); at >= 0 {
		return s.errorf(p, "", "parameters cannot depend on each other in a circle: %s needs %s", strings.Join(waiting[at:], " needs "), p.Name)
	}
	for _, name := range s.needs(p) {
		if at := slices.IndexFunc(s.parameters, func(other spec.Parameter) bool { return other.Name == name }); at >= 0 {
			err := s.add(s.parameters[at], append(slices.Clip(waiting), p.Name))
			if err != nil {
				return err
			}
		}
	}
	d := race.Dimension{Name: p.Name, Log: p.Log, When: map[int][]string{}}
	err := cmp.Or(s.readCondition(p, &d), s.readDomain(p, &d))
	if err != nil {
		return err
	}
	from := origin{s.placeOf(p), s.declaration(p.Name).Default}
	if p.Default != nil {
		from.fallback = choiceFor(*p.Default, d.Choices)
	}
	s.space = append(s.space, d)
	s.origins = append(s.origins, from)
	return nil
}

// needs lists the names in a parameter's condition and bounds. Their faults are found when they are bound.
func (s *scope) needs(p spec.Parameter) []string {
	names := slices.Clone(s.doc().Keys(s.placeOf(p).Key("when")))
	for _, source := range []string{p.Condition, cmp.Or(p.Min, &strict.Literal{}).Text, cmp.Or(p.Max, &strict.Literal{}).Text} {
		used, _ := formula.Names(source)
		names = append(names, used...)
	}
	return names
}

func (s *scope) readCondition(p spec.Parameter, d *race.Dimension) error {
	if p.Condition != "" {
		holds, err := s.dialect().Condition(p.Condition, s.variable)
		if err != nil {
			return s.errorf(p, "when", "%v", err)
		}
		d.If = func(point race.Point) bool { return holds(point) }
	}
	when := s.placeOf(p).Key("when")
	for _, other := range s.doc().Keys(when) {
		v, err := s.variable(other)
		if err != nil {
			return s.doc().Errorf(when.Key(other), "in `when`: %v", err)
		}
		at := s.dimensionOf(other)
		if at >= 0 && v.Choices == nil && !s.space[at].Whole {
			return s.doc().Errorf(when.Key(other), "`%s` is a real number, so `when` needs a comparison, such as `%s > 0.5`", other, other)
		}
		var values []string
		for _, literal := range p.When[other] {
			value := choiceFor(literal, v.Choices)
			if at >= 0 {
				if err := admits(s.space[at], value); err != nil {
					return s.doc().Errorf(when.Key(other), "%v", err)
				}
			}
			values = append(values, value)
		}
		if at >= 0 {
			d.When[at] = values
		} else if !slices.Contains(values, v.Choices[0]) {
			d.If = func(race.Point) bool { return false }
		}
	}
	return nil
}

// admits says why a dimension cannot have a value.
func admits(d race.Dimension, value string) error {
	v, err := strconv.ParseFloat(value, 64)
	switch {
	case slices.Contains(d.Choices, value):
	case d.Choices != nil:
		return fmt.Errorf("`%s` is never `%s`: %s", d.Name, value, text.Suggest(value, d.Choices))
	case err != nil || !(v >= d.Min && v <= d.Max):
		return fmt.Errorf("`%s` must be a number from %s to %s, not `%s`", d.Name, text.Number(d.Min), text.Number(d.Max), value)
	case d.Whole && v != math.Trunc(v):
		return fmt.Errorf("`%s` takes whole numbers, not %s", d.Name, value)
	}
	return nil
}

func (s *scope) readDomain(p spec.Parameter, d *race.Dimension) error {
	switch listed := p.Values != nil; {
	case listed && p.Digits != nil:
		return s.errorf(p, "digits", "`digits` applies to a range of real numbers only")
	case listed && p.Min == nil && p.Max == nil:
		d.Choices, d.Ordered = canonical(p.Values), p.Type == "ordinal"
		if at := slices.Index(d.Choices, ""); at >= 0 && s.entry.ParameterFile != nil {
			d.Choices[at] = emptyChoice
		}
		return nil
	case listed || p.Min == nil || p.Max == nil || p.Type == "categorical" || p.Type == "ordinal":
		return s.errorf(p, "", "`%s` needs either `values`, or `min` and `max`", p.Name)
	}
	d.Whole = p.Type == "int" || s.declaration(p.Name).Kind == solvers.Int
	if p.Digits != nil && (p.Type == "int" || *p.Digits < 1 || *p.Digits > spec.MaxDigits) {
		return s.errorf(p, "digits", "`digits` is from 1 to %d, for real numbers; whole ones have `type: int`", spec.MaxDigits)
	}
	if p.Digits != nil && !d.Whole {
		d.Digits = *p.Digits
	}
	low, errLow := s.limit(p, "min", p.Min.Text, *d, math.Ceil)
	high, errHigh := s.limit(p, "max", p.Max.Text, *d, math.Floor)
	if err := cmp.Or(errLow, errHigh); err != nil {
		return err
	}
	d.Min, d.Max = low.Min, high.Max
	if !isNumber(p.Min.Text) || !isNumber(p.Max.Text) {
		d.Bounds = func(point race.Point) (float64, float64) { return low.Value(point), high.Value(point) }
	}
	switch {
	case d.Min > d.Max || d.Min == d.Max && d.Bounds == nil || math.IsInf(d.Max-d.Min, 0):
		return s.errorf(p, "", "the `min` of `%s` must be below its `max`", p.Name)
	case d.Log && d.Min <= 0:
		return s.errorf(p, "", "a logarithmic range needs a `min` above 0")
	}
	return nil
}

// limit reads one end of a range. A formula is rounded inwards to the dimension's digits, a number never.
// For a whole number of a parameter file, irace cuts off the decimals at both ends.
func (s *scope) limit(p spec.Parameter, key, written string, d race.Dimension, inwards func(float64) float64) (formula.Bound, error) {
	round := func(v float64) float64 {
		switch {
		case s.dialect() == formula.R && p.Type == "int" && !(d.Log && v < 1):
			return math.Trunc(v)
		case !d.Whole && d.Digits == 0:
			return v
		}
		scale := math.Pow10(d.Digits)
		return text.Tidy(inwards(text.Tidy(v*scale)) / scale)
	}
	if !isNumber(written) {
		exact, err := s.dialect().Bound(written, s.variable)
		if err != nil {
			return exact, s.errorf(p, key, "the `%s` of `%s`: %v", key, p.Name, err)
		}
		value := func(point []string) float64 { return round(exact.Value(point)) }
		return formula.Bound{Min: round(exact.Min), Max: round(exact.Max), Value: value}, nil
	}
	v, _ := strconv.ParseFloat(written, 64)
	switch {
	case d.Whole && v != math.Trunc(v):
		return formula.Bound{}, s.errorf(p, "", "`%s` takes whole numbers, so its `min` and `max` must be whole", p.Name)
	case d.Digits > 0 && round(v) != text.Tidy(v):
		return formula.Bound{}, s.errorf(p, key,
			"the bound %s of `%s` has more than %d decimals; raise `digits`, which a parameter file has under [global]", written, p.Name, d.Digits)
	}
	return formula.Bound{Min: v, Max: v, Value: func([]string) float64 { return v }}, nil
}
