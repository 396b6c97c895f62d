package store_test

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// The rules in this file are those of docs/architecture.md.

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := cmp.Or(errs...); err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, want string, values ...any) {
	t.Helper()
	if got := strings.TrimSpace(fmt.Sprintln(values...)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func holding(t *testing.T, runs ...study.Run) store.Store {
	s := store.In(t.TempDir())
	must(t, os.MkdirAll(s.Path(), 0o777))
	w := s.NewWriter()
	for _, run := range runs {
		must(t, w.Append(&run, study.Detail{}, 0, nil))
	}
	must(t, w.Close())
	return s
}

func read(t *testing.T, s store.Store) *store.Runs {
	runs, err := store.Read(s)
	must(t, err)
	return runs
}

func kinds(s store.Store) (kinds []string) {
	files, _ := os.ReadDir(s.Path())
	for _, file := range files {
		kind, _, _ := strings.Cut(file.Name(), "-")
		kinds = append(kinds, kind)
	}
	return kinds
}

func TestTheFirstSuccessCountsOrElseTheLastFailure(t *testing.T) {
	var runs []study.Run
	for _, second := range []int64{2, 1, 3, 2} {
		for _, status := range []study.Status{study.OK, study.Crashed} {
			runs = append(runs, study.Run{ID: string(status), Status: status, Finished: time.Unix(second, 0)})
		}
	}
	kept := read(t, holding(t, runs...)).ByID
	expect(t, "1 3", kept["ok"].Finished.Unix(), kept["crashed"].Finished.Unix())
}

func TestCopiesHoldWhatLasts(t *testing.T) {
	s, edited, merged := holding(t, study.Run{ID: "a", Instance: "secret"}), holding(t), holding(t)
	runs := read(t, s)
	runs.Adopt(store.Adoption{Of: "a", As: "wide"})
	order := runs.OrderRedo([]string{"b"}, nil)
	st := &study.Study{Name: "secret", Sections: []*study.Section{{}}}
	_, err := s.KeepPlan(st, &text.File{Data: []byte("other")})
	must(t, err, s.SavePlan(st, &text.File{Data: []byte("spec")}), s.SaveAdoptions(runs), s.SaveRedo(order), s.SaveOrigins([]byte("{}")))
	must(t, os.Mkdir(s.Path("spec-folder"), 0o777))
	for name, content := range map[string]string{".hidden.jsonl": "x\n", "torn.jsonl": "x\n\n", "plan-damaged.json": "{}",
		"plan-x.tmp": ""} {
		must(t, os.WriteFile(s.Path(name), []byte(content), 0o666))
	}
	dropped, err := s.CopyExtract(edited, store.Extract{Specs: [][]byte{[]byte("SPEC")}, Keeps: func(*study.Run) bool { return true },
		JSON: func(b []byte) []byte { return bytes.ReplaceAll(b, []byte("secret"), []byte("public")) }})
	must(t, err, os.WriteFile(merged.Path("torn.jsonl"), []byte("x"), 0o666), merged.CopyFrom(s))
	expect(t, "1 [current plan redo runs spec trusted]", dropped, kinds(edited))
	expect(t, "[origins plan plan plan plan redo runs spec spec torn.jsonl trusted turns]", kinds(merged))
	current, err := edited.Plan()
	must(t, err)
	source, _ := os.ReadFile(edited.SpecFiles()[0])
	expect(t, "public public SPEC 1", current.Name, read(t, edited).ByID["wide"].Instance, string(source), len(edited.SpecFiles()))
	expect(t, "2 2 1 false", len(merged.Plans()), len(merged.SpecFiles()), len(read(t, merged).Warnings), merged.HasPlan())
	must(t, os.WriteFile(s.SpecFiles()[0], []byte("damaged"), 0o666), s.SavePlan(st, &text.File{Data: []byte("spec")}))
	source, _ = os.ReadFile(s.SpecFiles()[0])
	expect(t, "spec 1", string(source), len(read(t, s).Warnings))
	must(t, os.WriteFile(merged.Path("torn.jsonl"), []byte("x\nx\nx\n"), 0o666), merged.CopyFrom(s))
	expect(t, "3 <nil>", len(read(t, merged).Warnings), read(t, merged).Unadopted("a"))
}

func TestAPlanThatCannotBeUsedSaysWhy(t *testing.T) {
	for content, want := range map[string]string{"": "holds no results", "absent": "is damaged", "{": "is damaged",
		`{"format": 2}`: "version 2"} {
		s := holding(t)
		if content != "" {
			must(t, os.WriteFile(s.Path("current"), []byte("plan-1.json"), 0o666))
		}
		if strings.HasPrefix(content, "{") {
			must(t, os.WriteFile(s.Path("plan-1.json"), []byte(content), 0o666))
		}
		if _, err := s.Plan(); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: %v; want %q", content, err, want)
		}
	}
}

func TestLeasesBindOnlySharesThatOverlap(t *testing.T) {
	s := holding(t)
	runs, shard, sibling, whole := read(t, s), s.NewLeases("1-of-2"), s.NewLeases("2-of-2"), s.NewLeases("run")
	defer sibling.Release()
	unlock, err := s.Lock("2-of-2")
	must(t, err)
	defer unlock()
	w := s.NewWriter()
	must(t, w.Append(&study.Run{ID: "done"}, study.Detail{}, 0, nil), w.Close(), sibling.Add([]string{"s"}), shard.Look(runs))
	expect(t, "false 0", shard.Taken("s"), len(runs.ByID))
	must(t, whole.Add([]string{"a"}), shard.Look(runs), whole.Add([]string{"b"}), shard.Look(runs))
	expect(t, "true true false false 1", shard.Taken("a"), shard.Taken("b"), shard.Taken("c"), shard.Ended(), len(runs.ByID))
	whole.Release()
	must(t, shard.Look(runs))
	left, _ := filepath.Glob(s.Path(".claims-0-*"))
	expect(t, "false true []", shard.Taken("a"), shard.Ended(), left)
	sibling.Release()
	runs, _ = store.Read()
	must(t, whole.Look(runs))
	expect(t, "1", len(runs.ByID))
}

func TestShardsShareOneRedo(t *testing.T) {
	s := holding(t, study.Run{ID: "a"}, study.Run{ID: "b"}, study.Run{ID: "c"})
	redo := func(own string, others ...string) string {
		runs, w := read(t, s), s.NewWriter()
		must(t, s.SaveRedo(runs.OrderRedo([]string{own}, others)))
		must(t, w.Append(&study.Run{ID: own, Status: study.OK}, study.Detail{}, runs.Redo(own), nil), w.Close())
		return strings.Join(slices.Sorted(maps.Keys(read(t, s).ByID)), "")
	}
	expect(t, "a ab abc b bc", redo("a", "b", "c"), redo("b", "a", "c"), redo("c", "a", "b"), redo("b", "a", "c"), redo("c", "a", "b"))
}
