package solvers

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers/formula"
)

// Kind is the type of a parameter.
type Kind string

// The kinds of parameter.
const (
	Int    Kind = "int"
	Real   Kind = "real"
	Bool   Kind = "bool"
	Choice Kind = "choice"
)

// Param declares a parameter once, for spec checks, listings, tuning and the docs.
type Param struct {
	Name     string
	Kind     Kind
	Min, Max float64  // for Int and Real, inclusive
	Choices  []string // for Choice
	Default  string   // a value, or a formula over the instance's facts such as "n/10"
	Help     string
	// Optional leaves the parameter out of Values at its default, so that adding it to a solver keeps the stored runs.
	// Read it by indexing, not through an accessor.
	Optional bool
}

// Range describes the values that the parameter takes.
func (p Param) Range() string {
	switch p.Kind {
	case Bool:
		return "true or false"
	case Choice:
		return "one of " + strings.Join(p.Choices, ", ")
	case Int:
		return fmt.Sprintf("a whole number from %s to %s", text.Number(p.Min), text.Number(p.Max))
	}
	return fmt.Sprintf("a number from %s to %s", text.Number(p.Min), text.Number(p.Max))
}

// Parse checks a literal and returns it in its one canonical spelling.
func (p Param) Parse(literal string) (Value, error) {
	switch p.Kind {
	case Bool:
		if lower := strings.ToLower(literal); lower == "true" || lower == "false" {
			return Value(lower), nil
		}
	case Choice:
		if !slices.Contains(p.Choices, literal) {
			return "", fmt.Errorf("`%s` cannot be `%s`: %s", p.Name, literal, text.Suggest(literal, p.Choices))
		}
		return Value(literal), nil
	default:
		v, err := strconv.ParseFloat(literal, 64)
		if err == nil && v >= p.Min && v <= p.Max && (p.Kind == Real || v == math.Trunc(v)) {
			return Value(text.Number(v)), nil
		}
	}
	return "", fmt.Errorf("`%s` must be %s, not %s", p.Name, p.Range(), literal)
}

// Resolve is Parse for what may also be a formula over the facts of the named instance. For a whole
// number it rounds a formula's result, but never a literal.
func (p Param) Resolve(written, instance string, facts map[string]float64) (Value, error) {
	if !p.isFormula(written) {
		return p.Parse(written)
	}
	v, err := p.compute(written, facts)
	if err != nil {
		return "", err
	}
	value, err := p.Parse(text.Number(v))
	if err != nil {
		return "", fmt.Errorf("%w, which `%s` gives on %s", err, written, instance)
	}
	return value, nil
}

// DefaultOn resolves the default. It holds a formula's result to the range, since no user can mend it.
func (p Param) DefaultOn(facts map[string]float64) (Value, error) {
	if !p.isFormula(p.Default) {
		return p.Parse(p.Default)
	}
	v, err := p.compute(p.Default, facts)
	if err != nil {
		return "", err
	}
	return p.Parse(text.Number(min(max(v, p.Min), p.Max)))
}

func (p Param) isFormula(written string) bool {
	_, err := strconv.ParseFloat(written, 64)
	return err != nil && p.Kind != Bool && p.Kind != Choice
}

func (p Param) compute(written string, facts map[string]float64) (float64, error) {
	v, err := formula.Eval(written, facts)
	if err != nil {
		return 0, fmt.Errorf("`%s`: %w", p.Name, err)
	}
	if p.Kind == Int {
		v = math.Round(v)
	}
	return v, nil
}

// Value is a parameter's value as text. In JSON it is a number or a boolean where it reads as one.
type Value string

// MarshalJSON implements json.Marshaler.
func (v Value) MarshalJSON() ([]byte, error) {
	if number, err := strconv.ParseFloat(string(v), 64); v == "true" || v == "false" ||
		err == nil && json.Valid([]byte(v)) && text.Number(number) == string(v) {
		return []byte(v), nil
	}
	return json.Marshal(string(v))
}

// UnmarshalJSON implements json.Unmarshaler.
func (v *Value) UnmarshalJSON(data []byte) error {
	if len(data) > 0 && data[0] == '"' {
		return json.Unmarshal(data, (*string)(v))
	}
	*v = Value(data)
	return nil
}

// Values holds a run's parameters. Its accessors panic on a name that was not declared with their
// kind, which is a mistake in the solver.
type Values map[string]Value

// Text returns a Choice parameter.
func (v Values) Text(name string) string {
	value, ok := v[name]
	if !ok {
		panic(fmt.Sprintf("parameter %q is not declared", name))
	}
	return string(value)
}

// Real returns a Real parameter.
func (v Values) Real(name string) float64 {
	number, err := strconv.ParseFloat(v.Text(name), 64)
	if err != nil {
		panic(fmt.Sprintf("parameter %q is not a number", name))
	}
	return number
}

// Int returns an Int parameter.
func (v Values) Int(name string) int { return int(v.Real(name)) }

// Bool returns a Bool parameter.
func (v Values) Bool(name string) bool { return v.Text(name) == "true" }
