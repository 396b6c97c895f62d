package exams

import (
	"testing"

	"github.com/tabulab/tabulab/instances/exams"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func samples(t *testing.T) []fingerprint.Sample {
	return []fingerprint.Sample{
		{Name: "paper", Problem: exams.Problem(), Content: testbed.Generate(t, exams.Problem(), "exams", nil), Iterations: 200},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
