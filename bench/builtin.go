package bench

import (
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/instances/exams"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/instances/partition"
	"github.com/tabulab/tabulab/instances/radar"
	"github.com/tabulab/tabulab/instances/tsp"
	"github.com/tabulab/tabulab/solvers"
	cccpsolvers "github.com/tabulab/tabulab/solvers/cccp"
	ccpsolvers "github.com/tabulab/tabulab/solvers/ccp"
	examssolvers "github.com/tabulab/tabulab/solvers/exams"
	knapsacksolvers "github.com/tabulab/tabulab/solvers/knapsack"
	partitionsolvers "github.com/tabulab/tabulab/solvers/partition"
	radarsolvers "github.com/tabulab/tabulab/solvers/radar"
	tspsolvers "github.com/tabulab/tabulab/solvers/tsp"
)

// builtIn is the one place that names the problems. A file goes to the first that recognises it.
func builtIn() []solvers.Family {
	return []solvers.Family{
		{Problem: ccp.Problem(), Solvers: ccpsolvers.Solvers()},
		{Problem: knapsack.Problem(), Solvers: knapsacksolvers.Solvers()},
		{Problem: cccp.Problem(), Solvers: cccpsolvers.Solvers()},
		{Problem: tsp.Problem(), Solvers: tspsolvers.Solvers()},
		{Problem: partition.Problem(), Solvers: partitionsolvers.Solvers()},
		{Problem: exams.Problem(), Solvers: examssolvers.Solvers()},
		{Problem: radar.Problem(), Solvers: radarsolvers.Solvers()},
		{Problem: ccp.HandoverProblem(), Solvers: ccpsolvers.Solvers()},
	}
}
