//go:build unix

package footprint

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// The rules are those of docs/evidence.md.

const abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" // printf abc | sha256sum

// write dates the file, since two writes may fall into one tick of the clock.
func write(t *testing.T, path, content string, second int64) {
	at := time.Unix(second, 0)
	err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666), os.Chtimes(path, at, at))
	if err != nil {
		t.Fatal(err)
	}
}

func TestWhichFilesAreTheSystems(t *testing.T) {
	for _, c := range []struct {
		dir, path string
		want      bool
	}{
		{"/p", "/usr/lib/x", true}, {"/p", "/etc", true}, {"/p", "/etcetera/x", false}, {"/p", "/opt/x", false},
		{"/p", "/usr/local/x", false}, {"/var/lib/p", "/var/lib/p/x", false}, {"/var/lib/p", "/var/lib/pq", true}, {"/", "/usr/x", true},
	} {
		if IsSystem(c.dir, c.path) != c.want {
			t.Errorf("want %+v", c)
		}
	}
}

func TestAListMovesWithItsFolder(t *testing.T) {
	list := NewList("/a/p", false, []File{{"/a/p/s/x", "1", ""}, {"/a/pq", "2", ""}, {"/a/p/s/x", "3", ""}})
	if got := fmt.Sprint(list.Files, NewList("/", false, []File{{Path: "/x"}}).Files); got != "[{/a/pq 2 } {s/x 1 }] [{x  }]" {
		t.Fatal(got)
	}
	for dir, want := range map[string]string{"/a/p": "[/a/pq] [/a/p/s/x]", "/b/p": "[/b/pq /a/pq] [/b/p/s/x]"} {
		if got := fmt.Sprint(list.Places(list.Files[0], dir), list.Places(list.Files[1], dir)); got != want {
			t.Errorf("in %s: %s, want %s", dir, got, want)
		}
	}
}

func TestANameThatIsNoUTF8SurvivesJSON(t *testing.T) {
	for _, path := range []string{"/p/caf\xe9", "/q/caf\xe9", `/p/"a"`} {
		var list List
		stored, _ := json.Marshal(NewList("/p", false, []File{{Path: path}}))
		if err := json.Unmarshal(stored, &list); err != nil || list.Places(list.Files[0], "/p")[0] != path {
			t.Errorf("%q is stored as %s", path, stored)
		}
	}
}

func TestAFileBesideAMovedFolderMustAgreeWhereverItIs(t *testing.T) {
	for _, c := range []struct{ moved, stayed, want string }{
		{"abc", "", "new"}, {"", "abc", "old"}, {"abc", "edit", "old"}, {"edit", "abc", "new"}, {"", "", "new"},
	} {
		root := t.TempDir()
		for name, content := range map[string]string{"/new/lib": c.moved, "/old/lib": c.stayed} {
			if content != "" {
				write(t, root+name, content, 1)
			}
		}
		got := new(Ledger).Present(&List{Dir: root + "/old/p"}, File{root + "/old/lib", abc, Data}, root+"/new/p")
		if got.Path != filepath.Join(root, c.want, "lib") || (got.SHA256 == abc) != (c.moved+c.stayed == "abc") || got.Role != Data {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestALedgerHoldsAnExperimentToOneVersion(t *testing.T) {
	// The file starts as abc. It is planned with, seen by the run, touched, edited or removed, or another run wrote it.
	for steps, want := range map[string]string{
		"see": abc, "plan see": abc, "plan touch see": abc, "plan see touch": abc, "remove see": "",
		"plan edit see": "changed", "plan see edit": "changed", "see edit": "changed", "plan remove see": "changed",
		"see edit plan":             "changed",
		"edit plan touch wrote see": abc, "see touch wrote": "no input", "wrote wrote see": "no input",
	} {
		var ledger Ledger
		var seen Stamp
		path := t.TempDir() + "/f"
		write(t, path, "abc", 0)
		for step := range strings.FieldsSeq(steps) {
			map[string]func(){
				"plan": func() { ledger.File(path) }, "see": func() { seen, _ = StampOf(path) }, "remove": func() { os.Remove(path) },
				"touch": func() { write(t, path, "abc", 1) }, "edit": func() { write(t, path, "abd", 2) },
				"wrote": func() { ledger.NoteWritten([]string{path}) },
			}[step]()
		}
		file, isInput, err := ledger.Confirm(path, seen)
		got := file.SHA256
		if err == (ChangedError{path}) {
			got = "changed"
		} else if !isInput {
			got = "no input"
		}
		if got != want {
			t.Errorf("%s: %q, want %q", steps, got, want)
		}
	}
}

func TestAVersionTakesOnlyRunsThatAgree(t *testing.T) {
	var version Version
	shared := &List{Files: []File{{"a", "1", ""}, {"data", "1", Data}}}
	for _, c := range []struct {
		own  []File
		want string
	}{
		{[]File{{"missing", "", ""}}, ""}, {[]File{{"b", "1", ""}, {"a", "2", ""}}, "a"}, {[]File{{"b", "2", ""}, {"a", "1", ""}}, ""},
		{[]File{{"b", "1", ""}}, "b"}, {[]File{{"missing", "1", ""}}, "missing"}, {[]File{{"a", "2", Data}, {"data", "2", ""}}, ""},
	} {
		if got := version.Add(Footprint{shared, {Files: c.own}}); got != c.want {
			t.Errorf("%v: a conflict in %q, want %q", c.own, got, c.want)
		}
	}
}

func TestAnArchiveGoesByItsMembers(t *testing.T) {
	checksum := func(name string, year int, members string) string {
		var packed bytes.Buffer
		w, path := zip.NewWriter(&packed), filepath.Join(t.TempDir(), name)
		for member := range strings.FieldsSeq(members) {
			f, _ := w.CreateHeader(&zip.FileHeader{Name: member[:1], Method: zip.Deflate, Modified: time.Now().AddDate(year, 0, 0)})
			fmt.Fprint(f, member[2:])
		}
		w.Close()
		write(t, path, packed.String(), 1)
		return new(Ledger).File(path).SHA256
	}
	for _, c := range []struct {
		name, members string
		same          bool
	}{{"s.ZIP", "b=2 a=1", true}, {"s.jar", "a=1 b=3", false}, {"s.jar", "a=1 c=2", false}, {"s", "a=1 b=2", false}} {
		if (checksum(c.name, 0, "a=1 b=2") == checksum(c.name, 1, c.members)) != c.same {
			t.Errorf("want %+v", c)
		}
	}
}

func TestNearbyLeavesOutWhatNoProgramNeeds(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"a/tables/t": "", "a.out": "\x7fELF", "conf.yaml": "my_algorithms: 1", "s.PY": "", "fits": "", "huge": "", "huge.so": "",
		".git/x": "", "x.log": "", "spec.yml": "seeds: 1\nalgorithms: []", "r/store/runs-1.jsonl": "", "r/runs.csv": "", "r/mine": "#!",
	} {
		write(t, filepath.Join(dir, name), content, 1)
	}
	if err := cmp.Or(os.Truncate(dir+"/fits", 64<<20), os.Truncate(dir+"/huge", 64<<20+1), os.Truncate(dir+"/huge.so", 64<<20+1),
		os.Symlink(dir, dir+"/loop")); err != nil {
		t.Fatal(err)
	}
	files, cut := Nearby([]string{dir, dir + "/none"})
	const want = "[{a.out  } {conf.yaml  data} {fits  data} {huge.so  } {s.PY  } {r/mine  } {a/tables/t  data}]"
	if got := strings.ReplaceAll(fmt.Sprint(files), dir+"/", ""); got != want || cut {
		t.Errorf("got %s, cut %v", got, cut)
	}
}

func TestNearbyEndsAt5000Files(t *testing.T) {
	dir := t.TempDir()
	write(t, dir+"/1.py", "", 1)
	for count := 2; count <= 5001; count++ {
		if err := os.Link(dir+"/1.py", fmt.Sprint(dir, "/", count, ".py")); err != nil {
			t.Fatal(err)
		}
		if count < 5000 {
			continue
		}
		if files, cut := Nearby([]string{dir}); len(files) != 5000 || cut != (count == 5001) {
			t.Errorf("%d of %d files, cut %v", len(files), count, cut)
		}
	}
}
