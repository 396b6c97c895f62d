package store_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// listOf has a file for each letter.
func listOf(letters string) *footprint.List {
	list := &footprint.List{Dir: "p"}
	for _, letter := range letters {
		list.Files = append(list.Files, footprint.File{Path: string(letter), SHA256: "1"})
	}
	return list
}

func TestRunsShareListsAndGetTheirOwnFilesBack(t *testing.T) {
	s := holding(t)
	w := s.NewWriter()
	defer w.Close()
	for at, c := range []struct {
		files, dir string
		guessed    bool
		lists      int // in the store by then
	}{
		{"abc", "p", false, 1}, {"abcd", "p", false, 1}, {"abe", "p", false, 2}, {"abf", "p", false, 2},
		{"abcdefghijklmnopqrstuv", "p", false, 2}, {"abcdefghijklmnopqrstuvw", "p", false, 3}, // 20 of its own, and 21
		{"abcdefghijklmnopqrstuvw", "q", false, 4}, {"abcdefghijklmnopqrstuvw", "q", true, 5},
	} {
		id, list := fmt.Sprint(at), listOf(c.files)
		list.Dir, list.Guessed = c.dir, c.guessed
		must(t, w.Append(&study.Run{ID: id}, study.Detail{}, 0, list))
		got := read(t, s).FootprintOf(id)
		lists, _ := filepath.Glob(s.Path("files-*.json"))
		last := got[len(got)-1]
		expect(t, fmt.Sprint(list.Files, " ", c.dir, " ", c.guessed, c.lists),
			slices.SortedFunc(got.Files(), footprint.Compare), last.Dir, last.Guessed, len(lists))
	}
}

func TestADamagedListIsNamedOnceAndFitsNoDisk(t *testing.T) {
	s := holding(t)
	w := s.NewWriter()
	must(t, w.Append(&study.Run{ID: "a"}, study.Detail{}, 0, listOf("")))
	must(t, w.Append(&study.Run{ID: "b"}, study.Detail{}, 0, listOf("")), w.Close())
	lists, _ := filepath.Glob(s.Path("files-*.json"))
	must(t, os.WriteFile(lists[0], []byte("{"), 0o666))
	runs := read(t, s)
	file := runs.FootprintOf("b")[0].Files[0]
	expect(t, "1 false", len(runs.Warnings), new(footprint.Ledger).File(file.Path) == file)
}

func TestVersionsAreNumberedFromTwo(t *testing.T) {
	runs := read(t, holding(t, study.Run{ID: "a"}, study.Run{ID: "a.2"}, study.Run{ID: "a.2"}, study.Run{ID: "a.4"}, study.Run{ID: "b.2"}))
	expect(t, "[a a.2 a.4] a.3 [b.2] b", runs.Versions("a"), runs.FreeID("a"), runs.Versions("b"), runs.FreeID("b"))
	runs.OrderRedo([]string{"a.2"}, nil)
	expect(t, "[a a.4] a.2", runs.Versions("a"), runs.FreeID("a"))
	expect(t, "true false", runs.HasVersions(), read(t, holding(t, study.Run{ID: "a"})).HasVersions())
}

func TestAdoptionsLastAndFollowEachOther(t *testing.T) {
	s := holding(t, study.Run{ID: "a"}, study.Run{ID: "own"})
	// The names are against the order of the stamps.
	for name, content := range map[string]string{
		"adopted-0.json": `{"a": "b"}`,
		"trusted-1.json": `{"stamp": 2, "runs": [{"of": "c", "as": "d"}, {"of": "lost", "as": "own"}]}`,
		"trusted-2.json": `{"stamp": 1, "runs": [{"of": "b", "as": "c"}]}`,
	} {
		must(t, os.WriteFile(s.Path(name), []byte(content), 0o666))
	}
	runs := read(t, s)
	runs.Adopt(store.Adoption{Of: "d", As: "e", Kept: true, Footprint: footprint.Footprint{listOf("x")}})
	must(t, s.SaveAdoptions(runs))
	for _, runs := range []*store.Runs{runs, read(t, s)} {
		e, isAdopted := runs.Adoption("e")
		_, ownIsAdopted := runs.Adoption("own")
		expect(t, "a true true false [{x 1 }]", runs.ByID["e"].ID, isAdopted, e.Kept, ownIsAdopted, runs.FootprintOf("e")[0].Files)
		expect(t, "true false", runs.Unadopted("a") == nil, runs.Unadopted("own") == nil)
	}
}
