package solvers

import "github.com/tabulab/tabulab/instances"

// Solver is one search method.
type Solver struct {
	Name      string
	Summary   string
	Iteration string // what one iteration of the budget is
	// Evaluation says what the solver passes to Run.Count. It is empty if the solver does not count,
	// which rules out the work clock and a limit of evaluations.
	Evaluation string
	// Revision ties the runs of tabulab's built-in solvers to their code, and rises whenever a change alters
	// their results. Your own solver needs none: its runs are tied to the executable.
	Revision int
	Params   []Param
	// Solve searches until run.Next returns false, and offers the feasible solutions that it finds.
	// params has a checked value for each of Params.
	Solve func(run *Run, instance instances.Instance, params Values) error
}

// Family is a problem with its solvers. The name `auto` selects the first of them.
type Family struct {
	Problem instances.Problem
	Solvers []Solver
}
