package spec

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestAProgramsExperimentHidesOursButNotItsOwn(t *testing.T) {
	files := fstest.MapFS{"deep/er/quickstart.yml": {Data: []byte("own")}, "notes.txt": {}}
	library, err := NewLibrary(files)
	source, _ := library.Source("quickstart")
	if err != nil || string(source) != "own" || len(library.Names()) != len(Library{}.Names()) {
		t.Errorf("got %q among %v: %v", source, library.Names(), err)
	}
	files["quickstart.yaml"] = &fstest.MapFile{}
	if _, err := NewLibrary(files); err == nil || !strings.Contains(err.Error(), "both named `quickstart`") {
		t.Errorf("two files of one name gave %v", err)
	}
}
