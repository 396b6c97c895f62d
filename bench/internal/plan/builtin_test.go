package plan

import (
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

func TestASolverThatDoesNotCountIsRefusedWhereACountIsNeeded(t *testing.T) {
	const work = "budget: {time: 1}\nclock: work\nwork_rate: 10"
	cat := &catalogue.Catalogue{Families: []solvers.Family{
		{Problem: instances.Problem{Name: "p"}, Solvers: []solvers.Solver{{Name: "own", Revision: 1}}},
	}}
	for _, c := range []struct {
		settings string
		clock    solvers.Clock
		refusal  string
	}{
		{work, "", "the work clock cannot time it; give `--clock cpu`"},
		{work, solvers.CPUClock, ""},
		{"budget: {evaluations: 5}", "", "a limit on `evaluations` cannot end it"},
		{"budget: {time: 1}", "", ""},
	} {
		s, err := spec.Decode(&text.File{Path: "s.yaml", Data: []byte("instances: [a]\nalgorithms: [own]\n" + c.settings)}, ".")
		if err != nil {
			t.Fatal(err)
		}
		p := NewPlanner(s, cat, Options{Clock: c.clock})
		_, err = p.Task(p.Config(0, nil), catalogue.Opened{Source: catalogue.Source{Problem: "p"}})
		if (err != nil) != (c.refusal != "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%q under --clock %q: %v, want %q", c.settings, c.clock, err, c.refusal)
		}
	}
}
