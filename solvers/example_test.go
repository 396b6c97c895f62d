package solvers_test

import (
	"context"
	"fmt"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
)

func ExampleSolver_Execute() {
	countdown := solvers.Solver{Name: "countdown", Solve: func(run *solvers.Run, _ instances.Instance, params solvers.Values) error {
		for left := params.Int("start"); run.Next(); left-- {
			run.Offer(float64(left), []int{left})
		}
		return nil
	}}
	result, err := countdown.Execute(context.Background(), nil, solvers.Settings{
		Sense: instances.Minimize, Params: solvers.Values{"start": "10"}, Budget: solvers.Budget{Iterations: 100, Target: new(7.0)},
	})
	fmt.Println(result.Objective, result.Iterations, result.Stop, err)
	// Output: 7 4 target <nil>
}

func ExampleParam_Resolve() {
	tenure := solvers.Param{Name: "tenure", Kind: solvers.Int, Min: 1, Max: 100}
	fmt.Println(tenure.Resolve("sqrt(n)", "small", map[string]float64{"n": 50}))
	// Output: 7 <nil>
}

func ExampleFamily_Check() {
	fmt.Println(solvers.Family{Problem: ccp.Problem(), Solvers: []solvers.Solver{{Name: "mine"}}}.Check())
	// Output: problem `ccp`: solver `mine`: its Solve function is nil
}
