package knapsack

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
)

func samples(t *testing.T) []fingerprint.Sample {
	const items, resources = 60, 5
	random := rand.New(rand.NewPCG(1, 1))
	file := "1\n" + fmt.Sprintln(items, resources, 0)
	for range items * (1 + resources) { // the profits, and then the weights
		file += fmt.Sprintln(1 + random.IntN(100))
	}
	for range resources {
		file += fmt.Sprintln(20 * items)
	}
	return []fingerprint.Sample{
		{Name: "uniform", Problem: knapsack.Problem(), Content: file, Iterations: 2000},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
