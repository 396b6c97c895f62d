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
		{
			Name: "dense", Problem: ccp.Problem(), Iterations: 40, Longer: map[string]int64{"soft-anneal": 2500},
			Content: testbed.Generate(t, ccp.Problem(), "ranreal", instances.Options{"n": 60, "p": 5}),
		},
		{
			Name: "sparse", Problem: ccp.Problem(), Iterations: 12, Longer: map[string]int64{"soft-anneal": 600},
			Content: testbed.Generate(t, ccp.Problem(), "db", instances.Options{"n": 260, "p": 12, "degree": 5}),
		},
		{
			Name: "stations", Problem: ccp.HandoverProblem(), Iterations: 40, Longer: map[string]int64{"soft-anneal": 2500},
			Content: testbed.Generate(t, ccp.HandoverProblem(), "mm", instances.Options{"n": 40, "p": 6}),
		},
		// Too large for the annealer's tables and its polish.
		{
			Name: "huge", Problem: ccp.Problem(), Longer: map[string]int64{"soft-anneal": 60},
			Content: testbed.Generate(t, ccp.Problem(), "db", instances.Options{"n": 12000, "p": 600, "degree": 4}),
		},
		// Hard enough that late coolings still improve, and so show in the results.
		{
			Name: "bred", Problem: ccp.Problem(), Longer: map[string]int64{"soft-anneal": 6000},
			Content: testbed.Generate(t, ccp.Problem(), "ranreal", instances.Options{"n": 150, "p": 12}),
		},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
