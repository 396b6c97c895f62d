//go:build unix

package program

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

func TestExemptionsCoverFilesAndFolders(t *testing.T) {
	p := Program{Dir: "/cache/p", Ignored: []string{"cache", "*.tmp", "out/logs/", "/opt/db"}}
	for path, want := range map[string]bool{
		"/cache/p/x": false, "/cache/p/a/cache/x": true, "/cache/p/caches": false, "/b/x.tmp": true, "/cache/p/out/logs/x": true,
		"/cache/p/a/out/logs/x": false, "/opt/db/x": true, "/opt/x": false,
	} {
		if p.Ignores(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}

func TestAGuessCoversTheFoldersOfSpecScriptsAndEnvironment(t *testing.T) {
	root := t.TempDir()
	for name := range strings.FieldsSeq("p/data p/cache/x bin/solver bin/rival src/main.py src/util.py env/a env2/b far/table far/other") {
		path := filepath.Join(root, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, nil, 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("TMPDIR", root)
	p := Program{
		Dir: root + "/p", Files: []footprint.File{{Path: root + "/bin/solver"}, {Path: root + "/src/main.py"}},
		Behind: []string{root + "/far/table"}, Ignored: []string{"cache"},
		Handling: Handling{Env: map[string]string{"LIBS": "../env:/etc:" + root + "/env2", "TMPDIR": root}},
	}
	files, cut := p.Guess(new(footprint.Ledger))
	var got []string
	for _, file := range footprint.NewList(root, true, files).Files {
		got = append(got, file.Path+"="+file.SHA256[:2]) // the SHA-256 of nothing starts with e3
	}
	if strings.Join(got, " ") != "bin/solver=e3 env/a=e3 env2/b=e3 far/table=e3 p/data=e3 src/main.py=e3 src/util.py=e3" || cut {
		t.Errorf("got %v, cut %v", got, cut)
	}
}
