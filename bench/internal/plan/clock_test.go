package plan

import (
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

func TestASolverThatDoesNotCountIsRefusedWhereACountIsNeeded(t *testing.T) {
	const work = "budget: {time: 1}\nclock: work\nwork_rate: 10"
	for _, c := range []struct {
		settings string
		clock    spec.Clock
		refusal  string
	}{
		{work, "", "the work clock cannot time it; give `--clock cpu`"},
		{work, spec.CPUClock, ""},
		{"budget: {evaluations: 5}", "", "a limit on `evaluations` cannot end it"},
		{"budget: {time: 1}", "", ""},
	} {
		s, err := spec.Decode(&text.File{Path: "s.yaml", Data: []byte("instances: [a]\nalgorithms: [own]\n" + c.settings)}, ".")
		if err != nil {
			t.Fatal(err)
		}
		p := &Planner{Spec: s, Options: Options{Clock: c.clock}}
		err = p.checkCounts(p.Config(0, nil), solvers.Solver{Name: "own"})
		if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%q under --clock %q: %v, want %q", c.settings, c.clock, err, c.refusal)
		}
	}
}
