package legacy_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/legacy"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// docs/architecture.md: an older run counts if its instance had the same name, and the files are older than its start.
func TestWhichOlderRunsCount(t *testing.T) {
	script, modified := filepath.Join(t.TempDir(), "inner.sh"), time.Unix(1e9, 0)
	if os.WriteFile(script, nil, 0o666) != nil || os.Chtimes(script, modified, modified) != nil {
		t.Fatal("cannot write", script)
	}
	for _, c := range []struct {
		name, k    string
		seconds    float64 // of a run that ended 10 s after the script was modified
		twin, redo bool
		counts     bool
		note       string
	}{
		{"x/a", "1.1", 9, false, false, true, "have no checksum"},
		{"a", "1.1", 9, false, false, true, "have no checksum"},
		{"a", "1.1", 11, false, false, false, "inner.sh is newer"},
		{"b", "1.1", 9, false, false, false, "another name"},
		{"a", "1.1", 9, true, false, false, "another name"},
		{"a", "1.10", 9, false, false, false, "spelt in another way"},
		{"a", "1.1", 9, false, true, false, ""},
	} {
		task := plan.Task{
			Instance: catalogue.Source{Name: "x/a", Path: "x/a.txt", Twin: c.twin}, Solver: "s", Params: solvers.Values{"k": "1.1"},
			Program: &program.Program{Checksum: "narrow"},
		}
		stored, _ := store.Read()
		stored.ByID[task.Jobs(1)[0].ID] = &study.Run{Instance: c.name, Finished: modified.Add(10 * time.Second), WallSeconds: c.seconds}
		task.FileName, task.Params = "a.txt", solvers.Values{"k": solvers.Value(c.k)}
		task.Program = &program.Program{Checksum: "wide", Narrow: "narrow", Wide: "wide", Behind: []string{script}}
		if c.redo {
			stored.OrderRedo(slices.Collect(maps.Keys(stored.ByID)), nil)
		}
		id, notes := legacy.Find(task.Jobs(1)[0], stored)
		if counts := stored.ByID[id] != nil; counts != c.counts || !strings.Contains(notes, c.note) {
			t.Errorf("%+v: counts %v, with %q", c, counts, notes)
		}
		if c.redo != (notes == "") {
			t.Errorf("%+v: the notes are %q", c, notes)
		}
	}
}
