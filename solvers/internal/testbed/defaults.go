package testbed

import (
	"fmt"
	"math"
	"strconv"

	"github.com/expr-lang/expr"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// Defaults returns the parameters of a run that sets none. As in the harness, a formula's result is
// rounded and held to the range, but a literal must fit as it is.
func Defaults(solver solvers.Solver, instance instances.Instance) (solvers.Values, error) {
	values := solvers.Values{}
	for _, param := range solver.Params {
		if _, twice := values[param.Name]; twice {
			return nil, fmt.Errorf("the parameter `%s` is declared twice", param.Name)
		}
		value, err := defaultOf(param, instance)
		if err != nil {
			return nil, fmt.Errorf("the default of `%s`: %w", param.Name, err)
		}
		values[param.Name] = value
	}
	return values, nil
}

func defaultOf(param solvers.Param, instance instances.Instance) (solvers.Value, error) {
	_, err := strconv.ParseFloat(param.Default, 64)
	if err == nil || param.Kind == solvers.Bool || param.Kind == solvers.Choice {
		return param.Parse(param.Default)
	}
	names := map[string]any{"sqrt": math.Sqrt, "log": math.Log, "log2": math.Log2, "log10": math.Log10, "exp": math.Exp, "pow": math.Pow}
	for name, fact := range instance.Facts() {
		names[name] = fact
	}
	program, err := expr.Compile(param.Default, expr.Env(names), expr.AsFloat64())
	if err != nil {
		return "", err
	}
	result, err := expr.Run(program, names)
	if err != nil {
		return "", err
	}
	v := result.(float64)
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return "", fmt.Errorf("`%s` gives %v, not a finite number", param.Default, v)
	}
	if param.Kind == solvers.Int {
		v = math.Round(v)
	}
	return param.Parse(text.Number(min(max(v, param.Min), param.Max)))
}
