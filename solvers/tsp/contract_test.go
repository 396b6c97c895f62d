package tsp

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/tabulab/tabulab/instances/tsp"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
)

func samples(t *testing.T) []fingerprint.Sample {
	random := rand.New(rand.NewPCG(1, 1))
	file := "DIMENSION: 80\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
	for city := range 80 {
		file += fmt.Sprintln(city+1, random.IntN(1000), random.IntN(1000))
	}
	return []fingerprint.Sample{
		{Name: "scattered", Problem: tsp.Problem(), Content: file, Iterations: 1500},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
