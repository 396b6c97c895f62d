package partition

import (
	"testing"

	"github.com/tabulab/tabulab/instances/partition"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func samples(t *testing.T) []fingerprint.Sample {
	return []fingerprint.Sample{
		{Name: "planted", Problem: partition.Problem(), Content: testbed.Generate(t, partition.Problem(), "partition", nil), Iterations: 500},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
