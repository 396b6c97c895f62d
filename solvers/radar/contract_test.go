package radar

import (
	"testing"

	"github.com/tabulab/tabulab/instances/radar"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
)

func samples(t *testing.T) []fingerprint.Sample {
	return []fingerprint.Sample{
		{Name: "eight", Problem: radar.Problem(), Content: "radar 8", Iterations: 500},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
