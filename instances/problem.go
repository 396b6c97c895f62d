package instances

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"github.com/tabulab/tabulab/instances/text"
)

// Problem describes one optimisation problem to the harness.
type Problem struct {
	Name    string
	Summary string
	Sense   Sense
	// Recognise reports whether a file looks like this problem's. It may be nil; then a spec or
	// --problem must name the problem.
	Recognise func(*text.File) bool
	// Read parses a file. It gets only options that Options declares.
	Read       func(*text.File, Options) (Instance, error)
	Options    []Option
	Sets       []Set
	Generators []Generator
}

// Instance is one case of a problem. Many runs share it, so nothing may change it.
type Instance interface {
	// Facts returns sizes such as n and p, for formulas, groups and tables.
	Facts() map[string]float64
	// Evaluate computes the objective from the instance alone. An Infeasible error comes with the
	// objective; any other error means that the solution is malformed.
	Evaluate(Solution) (float64, error)
}

// Infeasible is the error for a well-formed solution that breaks a constraint.
type Infeasible string

func (e Infeasible) Error() string { return string(e) }

// Option declares a setting that changes how a file is read, such as the number of clusters.
type Option struct{ Name, Help string }

// Options holds the settings that a user gave.
type Options map[string]float64

// Int returns a whole-number option from low to high, or fallback where it is not set.
func (o Options) Int(name string, fallback, low, high int) (int, error) {
	v, ok := o[name]
	if !ok {
		return fallback, nil
	}
	if v != math.Trunc(v) || v < float64(low) || v > float64(high) {
		return 0, fmt.Errorf("`%s` must be a whole number from %d to %d, not %s", name, low, high, text.Number(v))
	}
	return int(v), nil
}

// Generator writes seeded synthetic instances in the problem's own file format.
type Generator struct {
	Name     string
	Summary  string
	Defaults Options // every option that it takes
	Write    func(w io.Writer, random *rand.Rand, options Options) error
}

// Sense says which way an objective improves.
type Sense string

// The two senses.
const (
	Minimize Sense = "minimize"
	Maximize Sense = "maximize"
)

// Tie reports whether two values differ by at most 1e-9 of the larger magnitude.
func Tie(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-9*min(max(math.Abs(a), math.Abs(b)), math.MaxFloat64)
}

// Cost turns an objective into a value for which lower is better.
func (s Sense) Cost(objective float64) float64 {
	if s == Maximize {
		return -objective
	}
	return objective
}

// Better reports whether a beats b by more than a tie.
func (s Sense) Better(a, b float64) bool { return s.Cost(a) < s.Cost(b) && !Tie(a, b) }
