package cli

import (
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are from the flags' help, or worked out by hand.

func TestFlagsAtTheirLimits(t *testing.T) {
	library, err := spec.NewLibrary(nil)
	if err != nil {
		t.Fatal(err)
	}
	const taken = "absent.yaml" // the flags pass, and the spec is then not found
	for flags, want := range map[string]string{
		"--jobs 1 --time-scale 1e-6 --seeds 1": taken, "--jobs 4096 --time-scale 100": taken, "--jobs 0": "--jobs must",
		"--jobs 4097": "--jobs must", "--time-scale 9e-7": "--time-scale must", "--time-scale 101": "--time-scale must",
		"--time-scale NaN": "--time-scale must", "--seeds 0": "--seeds must", "--seeds 99999999": "--seeds must",
		"--executor cloud": "--executor must", "more": "usage:",
	} {
		var said strings.Builder
		status := Run(t.Context(), strings.Fields("run absent.yaml --dry-run "+flags), &said, &said, &catalogue.Catalogue{}, library)
		if status != 2 || !strings.Contains(said.String(), want) {
			t.Errorf("%s gives %d: %s", flags, status, &said)
		}
	}
}

func TestTheWordsOfADryRun(t *testing.T) {
	for _, c := range [][2]string{
		{describeSeeds([]plan.Job{{Seed: 1}, {Seed: 2}, {Seed: 3}, {Seed: 5}, {Seed: 8}, {Seed: 9}}), "1-3,5,8-9"},
		{describeCommand([]string{"a", "", "b c", "d\te"}), `a "" "b c" "d\te"`},
		{describeBudget(solvers.Budget{Seconds: 2, Stall: 3}), "2s, stall 3"},
		{describeBudget(solvers.Budget{Seconds: 2, WorkRate: 5}), "2s of work at 5/s"},
		{describeBudget(solvers.Budget{WorkRate: 5, Evaluations: 6, Iterations: 7}), "6 evaluations, 7 iterations"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
