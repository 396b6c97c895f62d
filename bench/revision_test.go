package bench

import (
	"os"
	"strconv"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
	ccpsolvers "github.com/tabulab/tabulab/solvers/ccp"
)

// mainWithOwnSolver is a user's program, whose solver `own` states the revision in $REVISION.
func mainWithOwnSolver() {
	solver := ccpsolvers.Solvers()[0]
	solver.Name = "own"
	solver.Revision, _ = strconv.Atoi(os.Getenv("REVISION"))
	Main(solvers.Family{Problem: instances.Problem{Name: "ccp"}, Solvers: []solvers.Solver{solver}})
}
