package solvers_test

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	cccpproblem "github.com/tabulab/tabulab/instances/cccp"
	partitionproblem "github.com/tabulab/tabulab/instances/partition"
	radarproblem "github.com/tabulab/tabulab/instances/radar"
	tspproblem "github.com/tabulab/tabulab/instances/tsp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/cccp"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
	"github.com/tabulab/tabulab/solvers/partition"
	"github.com/tabulab/tabulab/solvers/radar"
	"github.com/tabulab/tabulab/solvers/tsp"
)

const (
	cities     = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n3 14 9\n"
	triangle   = "DIMENSION: 3\n" + cities
	pentagon   = "DIMENSION: 5\n" + cities + "4 5 15\n5 -4 9\n"
	fivePoints = "0 0 9 1\n1 0 9 1\n5 5 9 1\n6 5 9 1\n9 1 9 1\n"
)

func caseOf(t *testing.T, problem instances.Problem, all []solvers.Solver, content string) testbed.Case {
	return testbed.Case{Sense: problem.Sense, Solvers: all, Instance: testbed.Parse(t, problem, content, nil)}
}

func TestCountsWorkedByHand(t *testing.T) {
	check := func(c testbed.Case, name string, iterations, want int64, params ...string) {
		t.Helper()
		got := c.Run(t, name, solvers.Budget{Iterations: iterations}, 1, params...).Evaluations
		if got != want {
			t.Errorf("%s %v counts %d, want %d", name, params, got, want)
		}
	}
	// Two seeds, and three points that choose between two clusters.
	check(caseOf(t, cccpproblem.Problem(), cccp.Solvers(), "5 2\n"+fivePoints), "rbfc", 4, 4*(2+3*2), "local_search=false")
	// Four neighbours for each city, the start, and then two moves for each of the five diagonals.
	check(caseOf(t, tspproblem.Problem(), tsp.Solvers(), pentagon), "ts", 3, 5*4+(4+3+2+1)+3*5*2, "sample=1")
	// A triangle has no move, so each step counts one.
	check(caseOf(t, tspproblem.Problem(), tsp.Solvers(), triangle), "ts", 7, 3*2+(2+1)+7)
	// The one element is placed, and can then go to either other set.
	check(caseOf(t, partitionproblem.Problem(), partition.Solvers(), "partition 1 3\n2 2 2\n6\n"), "ts", 5, 1+5*2)
}

func TestWorkEndsASearchThatHasNothingToTry(t *testing.T) {
	for _, c := range []testbed.Case{
		caseOf(t, cccpproblem.Problem(), cccp.Solvers(), "5 1\n"+fivePoints),
		caseOf(t, cccpproblem.Problem(), cccp.Solvers(), "5 5\n"+fivePoints),
		caseOf(t, cccpproblem.Problem(), cccp.Solvers(), "3 2\n0 0 3 2\n1 0 3 2\n2 2 3 2\n"), // nothing is feasible
		caseOf(t, tspproblem.Problem(), tsp.Solvers(), triangle),
		caseOf(t, radarproblem.Problem(), radar.Solvers(), "radar 2"),
	} {
		for _, solver := range c.Solvers {
			for _, limit := range []int64{1, 7, 50, 20_000} {
				r := c.Run(t, solver.Name, solvers.Budget{Evaluations: limit}, 1)
				if r.Stop != solvers.StopEvaluations || r.Evaluations > limit+300 {
					t.Errorf("%s stops by %s at %d of %d", solver.Name, r.Stop, r.Evaluations, limit)
				}
			}
		}
	}
}
