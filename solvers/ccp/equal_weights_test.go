package ccp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

// mdgpFile writes an instance whose p clusters each hold from fewest to most nodes.
func mdgpFile(n, p, fewest, most int, benefit func(i, j int) float64) string {
	var file strings.Builder
	fmt.Fprintf(&file, "%d %d ds%s\n", n, p, strings.Repeat(fmt.Sprint(" ", fewest, " ", most), p))
	for i := range n {
		for j := i + 1; j < n; j++ {
			fmt.Fprintf(&file, "%d %d %.3f\n", i, j, benefit(i, j))
		}
	}
	return file.String()
}

func randomBenefits(n, p, fewest, most int) string {
	random := rand.New(rand.NewPCG(1, 1))
	return mdgpFile(n, p, fewest, most, func(int, int) float64 { return 100 * random.Float64() })
}

func distances(n, p int) string {
	random, points := rand.New(rand.NewPCG(1, 1)), make([][2]float64, n)
	for i := range points {
		points[i] = [2]float64{100 * random.Float64(), 100 * random.Float64()}
	}
	return mdgpFile(n, p, n/p, n/p, func(i, j int) float64 { return math.Hypot(points[i][0]-points[j][0], points[i][1]-points[j][1]) })
}

// The plan with the most pairs has two clusters of 30, but six groups of 10 are far better.
func TestAutoLeavesAPlanOfSizesThatIsWrong(t *testing.T) {
	c := caseOf(testbed.Parse(t, ccp.Problem(), mdgpFile(60, 6, 0, 30, func(i, j int) float64 {
		if i%6 == j%6 {
			return 10
		}
		return -1
	}), nil))
	c.Reaches(t, 6*45*10, 0, "soft-anneal", 3000)
}

func TestAutoKeepsToEveryBudgetWithEqualWeights(t *testing.T) {
	for _, content := range []string{randomBenefits(40, 4, 8, 13), distances(36, 4),
		mdgpFile(20, 4, 2, 9, func(int, int) float64 { return 1 })} {
		c := caseOf(testbed.Parse(t, ccp.Problem(), content, nil))
		for _, budget := range []solvers.Budget{{Iterations: 1}, {Iterations: 900}, {Stall: 3},
			{Stall: 2000}, {Evaluations: 1e6}, {Seconds: 0.02}} {
			if result := c.Run(t, "soft-anneal", budget, 1); result.Solution == nil || result.Stop == solvers.StopFinished {
				t.Errorf("%+v: solution %v, stopped by %s", budget, result.Solution, result.Stop)
			}
		}
		c.AllocatesNothingPerIteration(t, "soft-anneal", 3000)
	}
}
