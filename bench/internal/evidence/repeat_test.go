package evidence

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are worked out by hand.

func TestTheLineThatRepeatsARun(t *testing.T) {
	for _, c := range []struct {
		budget solvers.Budget
		stop   solvers.Stop
		flags  string
		notes  int
	}{
		{solvers.Budget{Iterations: 1, Stall: 2, Target: new(-0.5)}, solvers.StopStall, "--iterations 1 --stall 2 --target=-0.5", 0},
		{solvers.Budget{Seconds: 2}, solvers.StopFinished, "--time 2", 0},
		{solvers.Budget{Seconds: 2}, solvers.StopTime, "--time 2", 1},
		{solvers.Budget{Seconds: 2, WallClock: true}, solvers.StopTime, "--time 2", 2},
		{solvers.Budget{Seconds: 2, WorkRate: 50}, solvers.StopTime, "--evaluations 100", 1},
		{solvers.Budget{Seconds: 2, WorkRate: 50}, solvers.StopBackstop, "--evaluations 100", 2},
	} {
		run := PlacedRun{Run: &study.Run{Solver: "ts", Seed: 3, Budget: c.budget, Stop: c.stop}}
		line, notes := new(Folder).solveLine(run, catalogue.Source{Member: "it's"})
		if want := `tabulab solve 'it'\''s' --solver ts ` + c.flags + " --seed 3"; line != want || len(notes) != c.notes {
			t.Errorf("got %s with %q, want %s with %d notes", line, notes, want, c.notes)
		}
	}
}

func TestLongListsAreShortened(t *testing.T) {
	for seeds, want := range map[string]string{"abcdefghijkl": "j, k, l", "abcdefghijklm": "j, k, …, m"} {
		if got := listSeeds(strings.Split(seeds, "")); !strings.HasSuffix(got, want) {
			t.Error(got)
		}
	}
	for folders, want := range map[int]string{20: "(1×)", 23: "and 3 more folders or names"} {
		s := newScrubber(nil, []string{"/"}, nil)
		for at := range folders {
			s.Text(fmt.Sprintf("/data/%d/file", at))
		}
		if lines := s.account(); len(lines) != min(folders, 21) || !strings.HasSuffix(lines[len(lines)-1], want) {
			t.Error(lines)
		}
	}
}
