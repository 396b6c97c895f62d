package resume

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// The rules are those of "The store" in docs/architecture.md.

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := cmp.Or(errs...); err != nil {
		t.Fatal(err)
	}
}

// add stores a run that ended at some second.
func add(t *testing.T, s store.Store, run study.Run, second int, files *footprint.List) {
	run.Finished, run.Status = time.Unix(int64(second), 0), cmp.Or(run.Status, study.OK)
	w := s.NewWriter()
	must(t, os.MkdirAll(s.Path(), 0o777), w.Append(&run, study.Detail{}, 0, files), w.Close())
}

func TestWhichRunCounts(t *testing.T) {
	const changed, trusted = "lib has changed, so the store holds runs of another version of `s`", "were made before runs were observed"
	// The program uses lib, and not notes. want is the version, and the step that made its run.
	for _, c := range []struct{ steps, want, said string }{
		{"plan", "ID", ""},
		{"run notes=2 plan", "ID by 0", ""},
		{"run lib=2 plan", "ID.2", changed},
		{"run lib=2 run lib=3 plan", "ID.3", changed},
		{"run lib=2 run plan", "ID.2 by 2", ""},
		{"run lib=2 run lib=1 plan", "ID by 0", ""},
		{"run rebuild plan", "ID", "another version of `s`"},
		{"run lib=2 keep plan", "ID.2 by 0 kept", ""},
		{"run lib=2 keep lib=3 plan", "ID.3", changed},
		{"run rebuild keep plan", "ID by 0 kept", ""},
		{"run lib=2 run lib=3 keep", "ID.3 by 2 kept", ""},
		{"run lib=2 crash lib=3 keep", "ID.3 by 0 kept", ""},
		{"crash lib=2 run lib=3 keep", "ID.3 by 2 kept", ""},
		{"released plan", "ID by 0", "1 stored runs of `s` " + trusted},
		{"released plan plan", "ID by 0", ""},
		{"released plan notes=2 plan", "ID.2 by 0", ""},
		{"released plan notes=2 plan lib=2 plan", "ID.3", "lib"},
		{"released plan lib=2 keep notes=2 plan", "ID.3 by 0 kept", ""},
		{"released plan lib=2 plan", "ID.2", changed},
		{"released plan notes=2 blind", "ID.2", "notes has changed"},
		{"released plan notes=2 dry", "ID.2 by 0", "were never observed"},
	} {
		dir, s := t.TempDir(), store.In(t.TempDir())
		lib := filepath.Join(dir, "lib")
		must(t, os.WriteFile(lib, []byte("1"), 0o666), os.WriteFile(filepath.Join(dir, "notes"), nil, 0o666))
		task := &plan.Task{Label: "a", Solver: "s", Program: &program.Program{Dir: dir, Checksum: "new", Wide: "old"}}
		observe := func(plan.Job) *footprint.List {
			return footprint.NewList(dir, false, []footprint.File{new(footprint.Ledger).File(lib)})
		}
		var got, said string
		for at, step := range strings.Fields(c.steps) {
			if name, content, isEdit := strings.Cut(step, "="); isEdit {
				must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
				continue
			}
			stored, err := store.Read(s)
			must(t, err)
			m := Matcher{Stored: stored, Files: new(footprint.Ledger), Probe: observe, Keep: func(plan.Job) bool { return step == "keep" }}
			switch step {
			case "rebuild":
				task.Program.Checksum = "newer"
			case "blind":
				m.Probe = func(plan.Job) *footprint.List { return nil }
			case "dry":
				m.Probe = nil
			}
			jobs := task.Jobs(1)
			warnings, reasons := m.Match(jobs)
			must(t, s.SaveAdoptions(stored))
			if again, more := m.Match(task.Jobs(1)); again != nil || more != nil {
				t.Errorf("%s: said twice: %q, %q", c.steps, again, more)
			}
			id := jobs[0].ID
			got, said = strings.Replace(id, task.Jobs(1)[0].ID, "ID", 1), strings.Join(append(warnings, reasons...), "\n")
			if run := stored.ByID[id]; run != nil {
				got += fmt.Sprint(" by ", run.Finished.Unix())
			}
			if a, _ := stored.Adoption(id); a.Kept {
				got += " kept"
			}
			run := study.Run{ID: id, Solver: "s", Algorithm: "a", Program: task.Program.Checksum}
			switch step {
			case "run", "crash":
				run.Status = map[string]study.Status{"crash": study.Crashed}[step]
				add(t, s, run, at, observe(jobs[0]))
			case "released":
				old := plan.Task{Solver: "s", Program: &program.Program{Checksum: "old"}}
				run.ID, run.Program = old.Jobs(1)[0].ID, "old"
				add(t, s, run, at, nil)
			}
		}
		if got != c.want || (said == "") != (c.said == "") || !strings.Contains(said, c.said) {
			t.Errorf("%s: %q and %q; want %q and %q", c.steps, got, said, c.want, c.said)
		}
	}
}

func TestAnInstanceWhoseOwnFileHasChangedIsProbedItself(t *testing.T) {
	dir, s := t.TempDir(), store.In(t.TempDir())
	var jobs []plan.Job
	for _, name := range []string{"one", "two"} {
		must(t, os.WriteFile(filepath.Join(dir, name+".init"), nil, 0o666))
		task := plan.Task{Instance: catalogue.Source{Name: name, Function: name}, Program: &program.Program{Checksum: "old"}}
		add(t, s, study.Run{ID: task.Jobs(1)[0].ID}, 1, nil)
		task.Program = &program.Program{Dir: dir, Checksum: "new", Wide: "old"}
		jobs = append(jobs, task.Jobs(1)...)
	}
	stored, err := store.Read(s)
	(&Matcher{Stored: stored, Files: new(footprint.Ledger)}).Match(jobs)
	must(t, err, os.WriteFile(filepath.Join(dir, "two.init"), []byte("edited"), 0o666))
	(&Matcher{Stored: stored, Files: new(footprint.Ledger), Probe: func(job plan.Job) *footprint.List {
		return &footprint.List{Dir: dir, Files: []footprint.File{{Path: job.Instance.Name + ".init"}}}
	}}).Match(jobs)
	if stored.ByID[jobs[0].ID] == nil || stored.ByID[jobs[1].ID] != nil {
		t.Errorf("want a run on the first instance only; got %v and %v", stored.ByID[jobs[0].ID], stored.ByID[jobs[1].ID])
	}
}

// folder plans one cell. ID@SECOND=CHECKSUM is a run, with that of its one file; ! marks a crash, and - a run outside the plan.
func folder(t *testing.T, label, runs string) (*study.Study, store.Store) {
	s, cell := store.In(t.TempDir()), study.Cell{}
	for word := range strings.FieldsSeq(runs) {
		id, made, isMade := strings.Cut(strings.Trim(word, "-!"), "@")
		if word[0] != '-' {
			cell.RunIDs = append(cell.RunIDs, id)
		}
		if isMade {
			run := study.Run{ID: id, Status: map[byte]study.Status{'!': study.Crashed}[word[0]]}
			add(t, s, run, int(made[0]-'0'), &footprint.List{Files: []footprint.File{{Path: "lib", SHA256: made[2:]}}})
		}
	}
	section := &study.Section{Name: runs, Algorithms: []study.Algorithm{{Label: label}}, Cells: []study.Cell{cell}}
	return &study.Study{Sections: []*study.Section{section}}, s
}

func secondsOf(st *study.Study) (seconds string) {
	for _, run := range st.Sections[0].Cells[0].Runs {
		seconds += fmt.Sprint(run.Finished.Unix())
	}
	return seconds
}

func TestAReportHoldsOneVersionAndSaysWhatWasKept(t *testing.T) {
	for _, c := range []struct{ runs, want, said string }{
		{"a@1=x b@2=x c", "12", "[]"},
		{"a@1=x b@3=y c@2=x", "3", "[2 runs of A are left out, since lib changed"},
		{"a@3=x b@2=y c@1=x", "31", "[1 runs of A are left out"},
		{"-old@1=x kept b@2=y", "12", "[1 runs of A were made by an earlier version"},
	} {
		st, s := folder(t, "A", c.runs)
		stored, err := store.Read(s)
		must(t, err)
		stored.Adopt(store.Adoption{Of: "old", As: "kept", Kept: true})
		mixed := Attach(st, stored)
		if secondsOf(st) != c.want || !strings.HasPrefix(fmt.Sprint(st.Warnings), c.said) || mixed != strings.Contains(c.said, "left out") {
			t.Errorf("%+v: got %s, %q, mixed %v", c, secondsOf(st), st.Warnings, mixed)
		}
	}
}

func TestFoldersNumberTheirVersionsByThemselves(t *testing.T) {
	// The first folder has the label A. want is the runs that each then lists.
	for _, c := range []struct{ first, label, second, want string }{
		{"a@1=x b", "A", "a b@2=x", "12 12"},
		{"-a@1=x a.2@2=y", "A", "a@3=y", "2 2"},
		{"!a@1=x", "A", "a.2@2=x", "2 2"},
		{"a@1=x", "B", "a@2=y", "1 2"},
		{"a@1=x b", "B", "a b@2=y", "1 2"},
		{"a@1=x b", "A", "a b@2=y", "the label A stands for different programs"},
	} {
		first, s1 := folder(t, "A", c.first)
		second, s2 := folder(t, c.label, c.second)
		all, err := store.Read(s1, s2)
		must(t, err)
		err = Reconcile([]*study.Study{first, second}, []store.Store{s1, s2}, all)
		first.Attach(all.ByID)
		second.Attach(all.ByID)
		got := secondsOf(first) + " " + secondsOf(second)
		if err == nil && got != c.want || err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%+v: got %s, %v", c, got, err)
		}
	}
}
