package formula_test

import (
	"fmt"

	"github.com/tabulab/tabulab/solvers/formula"
)

func ExampleEval() {
	fmt.Println(formula.Eval("min(n/4, 100)", map[string]float64{"n": 240}))
	// Output: 60 <nil>
}

func ExampleDialect_Condition() {
	ants := formula.Variable{Min: 1, Max: 50, Value: func(c []string) (string, bool) { return c[0], c[0] != "" }}
	isOdd, _ := formula.R.Condition("ants %% 2 == 1", func(string) (formula.Variable, error) { return ants, nil })
	fmt.Println(isOdd([]string{"7"}), isOdd([]string{"8"}), isOdd([]string{""}))
	// Output: true false false
}
