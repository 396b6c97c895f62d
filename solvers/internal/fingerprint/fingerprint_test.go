package fingerprint

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRecordingAddsButNeverOverwrites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fingerprints.txt")
	for _, step := range []struct {
		recording         bool
		key, digest, want string
	}{
		{false, "p s 1 a", "old", "no fingerprint"},
		{true, "p s 1 a", "old", "<nil>"},
		{false, "p s 1 a", "new", "have changed"},
		{true, "p s 1 a", "new", "have changed"},
		{true, "p s 2 a", "new", "<nil>"},
		{false, "p s 1 a", "old", "<nil>"},
		{false, "p s 2 a", "new", "<nil>"},
	} {
		l, err := openLedger(path, step.recording)
		if err != nil {
			t.Fatal(err)
		}
		if err := l.check(step.key, step.digest); !strings.Contains(fmt.Sprint(err), step.want) {
			t.Errorf("%+v gives %v", step, err)
		}
	}
}

func TestEverySolverPackageHasFingerprints(t *testing.T) {
	files, _ := filepath.Glob("../../*/*.go")
	packages := 0
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(string(source), "\nfunc Solvers()") {
			continue
		}
		packages++
		if _, err := os.Stat(filepath.Join(filepath.Dir(file), "testdata", "fingerprints.txt")); err != nil {
			t.Errorf("the tests beside %s must call fingerprint.Check: %v", file, err)
		}
	}
	if packages == 0 {
		t.Error("found no solver package")
	}
}
