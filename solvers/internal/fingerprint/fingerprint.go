// Package fingerprint fails a test when a built-in solver's results change and its revision does
// not. Each solver package stores digests of a few runs in testdata/fingerprints.txt.
package fingerprint

import (
	"cmp"
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
	"github.com/tabulab/tabulab/solvers/solvertest"
)

var record = flag.Bool("record", false, "append the fingerprints that are missing; stored ones never change")

// Sample is an instance with the budget for it. To change one, give it a new name.
type Sample struct {
	Name       string
	Problem    instances.Problem
	Content    string
	Options    instances.Options
	Iterations int64            // if 0, the sample is only for the solvers in Longer
	Longer     map[string]int64 // by solver, for those that need more to reach all their phases
}

// CheckContract holds the solvers to the public contract on each sample.
func CheckContract(t *testing.T, all []solvers.Solver, samples []Sample) {
	for _, s := range samples {
		if s.Iterations == 0 {
			continue
		}
		instance := testbed.Parse(t, s.Problem, s.Content, s.Options)
		solvertest.Check(t, solvers.Family{Problem: s.Problem, Solvers: all}, instance, s.Iterations)
	}
}

// Check compares each solver's runs with those stored for its revision: with its defaults on every
// sample, and with each other choice of a parameter on the first.
func Check(t *testing.T, all []solvers.Solver, samples []Sample) {
	for _, solver := range all {
		if solver.Revision < 1 {
			t.Fatalf("the built-in solver %s must state a Revision, from 1", solver.Name)
		}
	}
	if !roundsAsRecorded() {
		t.Skip("fingerprints hold on amd64 with FMA, built below GOAMD64=v3; other machines round differently")
	}
	stored, err := openLedger("testdata/fingerprints.txt", *record)
	if err != nil {
		t.Fatal(err)
	}
	for at, s := range samples {
		c := testbed.Case{Sense: s.Problem.Sense, Solvers: all, Instance: testbed.Parse(t, s.Problem, s.Content, s.Options)}
		for _, solver := range all {
			budget := solvers.Budget{Iterations: cmp.Or(s.Longer[solver.Name], s.Iterations)}
			if budget.Iterations == 0 {
				continue
			}
			check := func(label string, params ...string) {
				key := fmt.Sprintf("%s %s %d %s", s.Problem.Name, solver.Name, solver.Revision, label)
				if err := stored.check(key, digest(c.Run(t, solver.Name, budget, 1, params...))); err != nil {
					t.Error(err)
				}
			}
			check(s.Name)
			if at == 0 {
				for _, choice := range otherChoices(solver) {
					check(s.Name+","+choice, choice)
				}
			}
		}
	}
}

func otherChoices(solver solvers.Solver) (settings []string) {
	for _, param := range solver.Params {
		choices := param.Choices
		if param.Kind == solvers.Bool {
			choices = []string{"true", "false"}
		}
		for _, choice := range choices {
			if choice != param.Default {
				settings = append(settings, param.Name+"="+choice)
			}
		}
	}
	return settings
}

// digest covers what is stored of a run, but for its times.
func digest(r solvers.Result) string {
	hash := sha256.New()
	fmt.Fprintln(hash, r.Solution, r.Objective, r.Iterations, r.Stop, r.Metrics)
	for _, point := range r.Trace {
		fmt.Fprintln(hash, point[1:])
	}
	for _, name := range slices.Sorted(maps.Keys(r.Series)) {
		fmt.Fprintln(hash, name, r.Series[name].Points)
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// roundsAsRecorded is false where a last bit may differ, and with it a search's whole path. The
// compiler fuses x*y + z on arm64 and from GOAMD64=v3, and math.Exp has its own code for each
// architecture, and on amd64 for processors without FMA.
func roundsAsRecorded() bool {
	const x = 1 + 1.0/(1<<30)
	return runtime.GOARCH == "amd64" && cpu.X86.HasAVX && cpu.X86.HasFMA && !fuses(x, x)
}

//go:noinline
func fuses(x, y float64) bool {
	const rounded = 1 + 1.0/(1<<29)
	return x*y-rounded != 0
}
