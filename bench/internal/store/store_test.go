package store

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/reports/study"
)

// written returns a store with the runs a, b and c, the path of its file, and that file's content.
func written(t *testing.T) (Store, string, []byte) {
	s := In(t.TempDir())
	release, err := s.Lock("test")
	if err != nil {
		t.Fatal(err)
	}
	defer release()
	w := s.NewWriter()
	for _, id := range []string{"a", "b", "c"} {
		if err := w.Append(&study.Run{ID: id, Status: study.OK, Objective: new(1234.5), Message: detailKey},
			study.Detail{Log: "log of " + id}, 0, nil); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob(s.Path("*.jsonl"))
	content, _ := os.ReadFile(paths[0])
	return s, paths[0], content
}

func readWith(t *testing.T, s Store, path string, content []byte) (*Runs, error) {
	if err := os.WriteFile(path, content, 0o666); err != nil {
		t.Fatal(err)
	}
	return Read(s)
}

func TestAFileCutAnywhereKeepsItsWholeRuns(t *testing.T) {
	s, path, content := written(t)
	for length := range len(content) {
		runs, err := readWith(t, s, path, content[:length])
		if want := bytes.Count(content[:length+1], []byte("\n")); err != nil || len(runs.ByID) != want || runs.Warnings != nil {
			t.Fatalf("cut at %d: %+v, %v; want %d runs", length, runs, err, want)
		}
	}
}

func TestDamageIsReportedAndTheRestKept(t *testing.T) {
	s, path, content := written(t)
	lines := bytes.SplitAfter(content, []byte("\n"))
	lines[1] = bytes.Replace(lines[1], []byte("1234.5"), []byte("1284.5"), 1)
	runs, err := readWith(t, s, path, bytes.Join(lines, nil))
	if err != nil || len(runs.ByID) != 2 || len(runs.Warnings) != 1 || !strings.Contains(runs.Warnings[0], ".jsonl:2: ") {
		t.Fatalf("got %+v, %v", runs, err)
	}
	if detail, err := runs.ByID["c"].Detail(); err != nil || detail.Log != "log of c" {
		t.Errorf("the detail after the damage is %+v, %v", detail, err)
	}
}

func TestANewerFormatIsRefused(t *testing.T) {
	s, path, content := written(t)
	if _, err := readWith(t, s, path, append(content, `{"format":2,"shape":"unknown"}`+"\n"...)); err == nil ||
		!strings.Contains(err.Error(), ":4: this is store format version 2") {
		t.Errorf("got %v", err)
	}
}

func TestASuccessOutranksAnyFailure(t *testing.T) {
	at := func(status study.Status, second int64) *study.Run {
		return &study.Run{Status: status, Finished: time.Unix(second, 0)}
	}
	runs, _ := Read()
	want := at(study.OK, 2)
	for _, run := range []*study.Run{at(study.Crashed, 1), at(study.OK, 3), want, at(study.Crashed, 4)} {
		runs.add(run, 0)
	}
	if runs.ByID[""] != want {
		t.Errorf("kept %+v", runs.ByID[""])
	}
}

func TestASecondClaimOnTheSameWorkIsRefused(t *testing.T) {
	s := In(t.TempDir())
	release, _ := s.Lock("run")
	_, whileHeld := s.Lock("run")
	release()
	if release, afterwards := s.Lock("run"); whileHeld == nil || afterwards != nil {
		t.Errorf("while held: %v; afterwards: %v", whileHeld, afterwards)
	} else {
		release()
	}
}

func FuzzLine(f *testing.F) {
	line, _ := encodeLine(head{Format: Format, Run: &study.Run{ID: "a"}}, study.Detail{})
	f.Add(line)
	f.Fuzz(func(t *testing.T, line []byte) {
		if record, err := new(decoder).line(line); (record.Run == nil) == (err == nil) {
			t.Errorf("got %v and %v", record.Run, err)
		}
	})
}

func TestUpdateReadsOnlyFilesThatGrew(t *testing.T) {
	s, path, content := written(t)
	cut := len(content) - 20
	runs, _ := readWith(t, s, path, content[:cut])
	// With the same size, a changed byte shows whether the torn line was read again.
	for _, step := range []struct {
		content []byte
		runs    int
	}{{append(bytes.Repeat([]byte("x"), cut-1), '\n'), 2}, {content, 3}} {
		if err := os.WriteFile(path, step.content, 0o666); err != nil {
			t.Fatal(err)
		}
		if err := runs.Update(s); err != nil || len(runs.ByID) != step.runs || runs.Warnings != nil {
			t.Fatalf("got %+v, %v; want %d runs", runs, err, step.runs)
		}
	}
}
