package bench

import (
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	ccpsolvers "github.com/tabulab/tabulab/solvers/ccp"
)

// builtIn is the one place that names the problems. A file goes to the first that recognises it.
func builtIn() []solvers.Family {
	return []solvers.Family{
		{Problem: ccp.Problem(), Solvers: ccpsolvers.Solvers()},
		{Problem: ccp.HandoverProblem(), Solvers: ccpsolvers.Solvers()},
	}
}
