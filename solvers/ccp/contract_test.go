package ccp

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func samples(t *testing.T) []fingerprint.Sample {
	return []fingerprint.Sample{
		{Name: "dense", Problem: ccp.Problem(), Content: testbed.Generate(t, ccp.Problem(), "ranreal", instances.Options{"n": 60, "p": 5}), Iterations: 40, Longer: map[string]int64{"soft-anneal": 2500}},
		{Name: "sparse", Problem: ccp.Problem(), Content: testbed.Generate(t, ccp.Problem(), "db", instances.Options{"n": 260, "p": 12, "degree": 5}), Iterations: 12, Longer: map[string]int64{"soft-anneal": 600}},
		{Name: "stations", Problem: ccp.HandoverProblem(), Content: testbed.Generate(t, ccp.HandoverProblem(), "mm", instances.Options{"n": 40, "p": 6}), Iterations: 40, Longer: map[string]int64{"soft-anneal": 2500}},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
