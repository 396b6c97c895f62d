package tsp

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/tsp"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

func caseOf(instance instances.Instance) testbed.Case {
	return testbed.Case{Sense: tsp.Problem().Sense, Solvers: Solvers(), Instance: instance}
}

func drawCities(t *rapid.T, least, most int) string {
	n := rapid.IntRange(least, most).Draw(t, "n")
	file := fmt.Sprintf("DIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", n)
	for city := range n {
		file += fmt.Sprintln(city+1, rapid.IntRange(0, 50).Draw(t, "x"), rapid.IntRange(0, 50).Draw(t, "y"))
	}
	return file
}

func TestSmallToursMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := caseOf(testbed.Parse(t, tsp.Problem(), drawCities(t, 1, 6), nil))
		n := int(c.Instance.Facts()["n"])
		optimum, _ := c.Optimum(n, n)
		c.Reaches(t, optimum, 0, "ts", 300, "start=random")
	})
}

func TestToursWithFixedEdgesMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := drawCities(t, 6, 6) + "FIXED_EDGES_SECTION\n"
		order := rapid.Permutation([]int{1, 2, 3, 4, 5, 6}).Draw(t, "order")
		for at, city := range order {
			if rapid.Bool().Draw(t, "fixed") {
				file += fmt.Sprintln(city, order[(at+1)%6])
			}
		}
		c := caseOf(testbed.Parse(t, tsp.Problem(), file+"-1\n", nil))
		optimum, _ := c.Optimum(6, 6)
		c.Reaches(t, optimum, 0, "ts", 300)
	})
}

func TestNoPartAllocatesInAnIteration(t *testing.T) {
	c := caseOf(testbed.Parse(t, tsp.Problem(), rapid.Custom(func(t *rapid.T) string { return drawCities(t, 30, 30) }).Example(1), nil))
	for _, part := range []string{"aspiration=level", "aspiration=attribute", "temperature=1"} {
		c.AllocatesNothingPerIteration(t, "ts", 400, part)
	}
}

func TestTSPLIBOptima(t *testing.T) {
	for _, member := range tsp.Problem().Sets[0].Members {
		if c := caseOf(testbed.Public(t, tsp.Problem(), member.Name)); c.Instance.Facts()["n"] <= 100 {
			c.Reaches(t, member.Published.Value, 0, "ts", 1_000_000)
		}
	}
}
