package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/readertest"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/solvertest"
	"github.com/tabulab/tabulab/solvers/tabu"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"maxcut": main}) }

func TestTheWholeCommandLine(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }

func TestTheContracts(t *testing.T) {
	const sample = "maxcut 4\n0 1 3\n1 2 1\n2 3 2.5\n0 2 4\n"
	problem := instances.Problem{Name: "maxcut", Sense: instances.Maximize, Read: read}
	readertest.Check(t, problem, nil, sample)

	instance, err := read(&text.File{Data: []byte(sample)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	ts := solvers.Solver{Name: "ts", Evaluation: "the gain of one node", Solve: solve,
		Params: append(tabu.Params(nil), tabu.Tenure("tenure", "sqrt(n)", ""))}
	solvertest.Check(t, solvers.Family{Problem: problem, Solvers: []solvers.Solver{ts}}, instance, 100)
}
