package bench

import (
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	cccpsolvers "github.com/tabulab/tabulab/solvers/cccp"
	ccpsolvers "github.com/tabulab/tabulab/solvers/ccp"
)

// builtIn is the one place that names the problems. A file goes to the first that recognises it.
func builtIn() []solvers.Family {
	return []solvers.Family{
		{Problem: ccp.Problem(), Solvers: ccpsolvers.Solvers()},
		{Problem: cccp.Problem(), Solvers: cccpsolvers.Solvers()},
		{Problem: ccp.HandoverProblem(), Solvers: ccpsolvers.Solvers()},
	}
}
