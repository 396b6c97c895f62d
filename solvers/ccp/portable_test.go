package ccp

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

const withoutAVX2 = "cpu.avx2=off"

// storedWork has the objective, iterations, evaluations and work to the best solution of each run.
// A change to one changes what a work budget buys, and so needs a new revision.
var storedWork = map[string]string{
	"dense soft-anneal":    "27512.6010 281 10001942 4983167",
	"dense grasp-ts":       "27460.6200 436 10000394 5296810",
	"dense grasp":          "26008.2920 322 10000563 8124300",
	"dense ts":             "27362.2550 552 10000396 9781639",
	"dense adts":           "26326.3080 6225 10000309 4228064",
	"dense adts-so":        "27088.0030 6387 10001784 5140112",
	"dense prev-grasp":     "25567.6390 54 10002300 7538626",
	"dense pr-hmp":         "27090.1590 298 10000044 9636032",
	"sparse soft-anneal":   "2365.0300 48 10240055 10240055",
	"sparse grasp-ts":      "2355.1000 21 10107390 10107390",
	"sparse grasp":         "2344.3900 28 10000399 2874508",
	"sparse ts":            "2233.6900 15 10579382 10579382",
	"sparse adts":          "2345.8700 298 10019009 9918246",
	"sparse adts-so":       "2345.8700 298 10019009 9918246",
	"sparse prev-grasp":    "2337.1800 2 10022056 3842308",
	"sparse pr-hmp":        "2367.6800 15 10000014 7325161",
	"stations soft-anneal": "898.0000 626 10000671 896038",
	"stations grasp-ts":    "898.0000 2023 10001571 25283",
	"stations grasp":       "898.0000 1454 10000029 25283",
	"stations ts":          "1016.0000 2551 10003421 26778",
	"stations adts":        "898.0000 11572 10000392 1620030",
	"stations adts-so":     "898.0000 11623 10000812 3308655",
	"stations prev-grasp":  "898.0000 387 10001648 1118133",
	"stations pr-hmp":      "898.0000 1379 10000094 35571",
}

func TestTheWorkClockGivesTheStoredResults(t *testing.T) {
	if os.Getenv("GODEBUG") == withoutAVX2 && cpu.X86.HasAVX2 {
		t.Fatal("GODEBUG did not turn AVX2 off")
	}
	for _, s := range samples(t)[:3] {
		c := caseOf(testbed.Parse(t, s.Problem, s.Content, nil))
		for _, solver := range Solvers() {
			if solver.Name == "soft-anneal" && (runtime.GOARCH != "amd64" || !cpu.X86.HasFMA) {
				continue // its temperatures come from math.Pow and math.Log
			}
			r := c.Run(t, solver.Name, solvers.Budget{Seconds: 2, WorkRate: 5e6}, 1)
			key, got := s.Name+" "+solver.Name, fmt.Sprintf("%.4f %d %d %d", r.Objective, r.Iterations,
				r.Evaluations, r.TraceWork[len(r.TraceWork)-1])
			if got != storedWork[key] {
				t.Errorf("%q: %q, but %q is stored", key, got, storedWork[key])
			}
		}
	}
}

func TestThePortableKernelsGiveTheSameResults(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("the other tests use the portable kernels already")
	}
	again := exec.CommandContext(t.Context(), os.Args[0], "-test.run=StoredResults|OnlyWithTheRevision")
	again.Env = append(os.Environ(), "GODEBUG="+withoutAVX2)
	output, err := again.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}
