package cccp

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/cccp"
	"github.com/tabulab/tabulab/solvers/internal/fingerprint"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func samples(t *testing.T) []fingerprint.Sample {
	return []fingerprint.Sample{
		{
			Name: "small", Problem: cccp.Problem(), Iterations: 20, Longer: map[string]int64{"multilevel-anneal": 900},
			Content: testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 60, "p": 6}),
		},
		{
			Name: "levels", Problem: cccp.Problem(), Iterations: 3, Longer: map[string]int64{"multilevel-anneal": 900},
			Content: testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 300, "p": 4}),
		},
		{
			Name: "many", Problem: cccp.Problem(), Iterations: 3, Longer: map[string]int64{"multilevel-anneal": 200},
			Content: testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 260, "p": 65}),
		},
		{
			Name: "generalised", Problem: cccp.Problem(), Iterations: 10, Longer: map[string]int64{"multilevel-anneal": 400},
			Content: testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 80, "p": 6}),
			Options: instances.Options{"opening_cost": 300},
		},
		// Hard enough that late coolings still improve, and so show in the results.
		{
			Name: "refined", Problem: cccp.Problem(), Longer: map[string]int64{"multilevel-anneal": 2500},
			Content: testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 1000, "p": 20}),
		},
		{
			Name: "deep", Problem: cccp.Problem(), Longer: map[string]int64{"multilevel-anneal": 500},
			Content: testbed.Generate(t, cccp.Problem(), "cccp", instances.Options{"n": 2500, "p": 12}),
		},
	}
}

func TestResultsChangeOnlyWithTheRevision(t *testing.T) { fingerprint.Check(t, Solvers(), samples(t)) }

func TestTheSolversKeepTheContract(t *testing.T) { fingerprint.CheckContract(t, Solvers(), samples(t)) }
