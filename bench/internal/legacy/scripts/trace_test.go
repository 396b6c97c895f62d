//go:build unix

package scripts

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/program"
)

func TestTheFilesBehindACommand(t *testing.T) {
	const binary = "\x7fELF\x00"
	dir := filepath.Join(t.TempDir(), "with space")
	for name, content := range map[string]string{
		"bin/onpath": binary, "solver": binary, "built": binary, "built.c": "int main;", "run.log": "x", "settings": "A=1",
		"sub/deep": binary, "sub/inner.py": "import os, helper\n", "sub/helper.py": "x = 1", "plain.py": "x = 1", "made.py": "x = 1",
		"driver.py": "import subprocess\nsubprocess.run(['onpath', '-v'])\nopen('made.py', 'w')\n",
	} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", filepath.Join(dir, "bin"))
	for script, want := range map[string]string{
		`exec ../nothing; ./solver "$@" 2>run.log | tee run.log`:        "solver",
		`env A=1 stdbuf -oL nice -n 5 timeout -s INT 10 onpath run.log`: "onpath",
		`stdbuf -o L onpath`:     "onpath",
		`stdbuf -o0 ./solver`:    "solver",
		`"$(dirname "$0")/deep"`: "deep",
		`$(dirname $0)/deep`:     "deep",
		`here=$(cd "$(dirname "$0")" && pwd)` + "\n" + `"$here"/deep`: "deep",
		`D="$(dirname "$(readlink -f "$0")")"; python "$D/inner.py"`:  "inner.py helper.py",
		`cd "${0%/*}" && ./deep # not ./solver`:                       "deep",
		"# don't run ./built\nS=onpath\nif true; then $S; fi":         "onpath",
		`v=$(onpath 1); echo "$(./solver 2)"`:                         "onpath solver",
		`v="$(./solver "$1")"`:                                        "solver",
		"case $1 in\n a) ./solver;;\nesac":                            "solver",
		`. ./settings; bash -ec 'python plain.py'`:                    "settings plain.py",
		`cc -o built built.c && ./built`:                              "built.c",
		`python -m plain`:                                             "plain.py",
		`python driver.py; python made.py`:                            "driver.py onpath",
	} {
		wrapper := filepath.Join(dir, "sub", "wrapper.sh")
		if err := os.WriteFile(wrapper, []byte(script), 0o777); err != nil {
			t.Fatal(err)
		}
		pinned := &program.Program{Dir: dir, Files: []footprint.File{{Path: wrapper}}}
		widened, _, err := new(Tracer).Widen(pinned, []string{"sub/wrapper.sh"}, nil)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, path := range widened.Behind {
			got = append(got, filepath.Base(path))
		}
		if !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("behind %s are %q; want %s", script, got, want)
		}
	}
}
