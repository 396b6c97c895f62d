//go:build unix

package scripts_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/legacy/scripts"
	"github.com/tabulab/tabulab/bench/internal/program"
)

func widen(t *testing.T, dir, script string) (behind, missing []string) {
	widened, missing, err := new(scripts.Tracer).Widen(&program.Program{Dir: dir, Files: []footprint.File{{Path: "/bin/sh"}}},
		[]string{"/bin/sh", "-c", script}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return widened.Behind, missing
}

func write(t *testing.T, dir, name, content string) {
	path := filepath.Join(dir, name)
	if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(content), 0o777) != nil {
		t.Fatal("cannot write", path)
	}
}

// The second release shows these files with --dry-run, and warns of those marked with ?.
func TestWhatAShellCommandLeadsTo(t *testing.T) {
	const binary = "\x7fELF\x00 ./b"
	dir := t.TempDir()
	for name, content := range map[string]string{
		"a": binary, "b": binary, "sub/c": binary, "sub/cat": binary, "plain": "./a", "code.c": "./a", "m.py": "", "data.txt": "./a",
		"bare": "#!/usr/bin/python\n# './b'\n// './b'\nx = here + '/a'\n", "shell.py": "#!/bin/sh\n./a",
		"from.py": "from sub import n as k", "sub/n.py": "",
		"sub/wrapper": "./c", "bin/echo": binary,
	} {
		write(t, dir, name, content)
	}
	for _, link := range []string{"link", "bin/link"} {
		if err := os.Symlink(filepath.Join(dir, "sub/wrapper"), filepath.Join(dir, link)); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("HOME", dir)
	t.Setenv("PATH", dir+"/bin:/usr/bin:/bin")
	for _, c := range [][2]string{
		{"cmp a", "cmp a"},
		{"bin/link", "link c"},
		{"./link", "link"},
		{"cat data.txt; /bin/cat plain; sub/cat", "cat"},
		{"PATH=sub:$PATH; c", "c"},
		{"cd sub; ./c", "c"},
		{"pushd sub; ./c", "c"},
		{"env -C sub ./c", "c"},
		{"env --chdir=sub ./c", "c"},
		{"./a -C sub c; cd plain; ./a ../b", "a"},
		{"env -S './a b'", "a b"},
		{"./a -S './b x'; ./a -c './b x'", "a"},
		{"~/a; ${UNSET:-./b}; $UNSET/sub/c", "a b c"},
		{"X=./a ./b Y=./m.py", "a b"},
		{"./a --model=m.py x=b < b", "a m.py b"},
		{"./a -o b; ./b", "a"},
		{"nice -o ./a", "a"},
		{"nice ./a --out=b; ./b", "a"},
		{"cp a b; ./b", "a"},
		{"cat x | tee a; ./a", ""},
		{"echo a; printf b; rm m.py", "echo"},
		{"./a if; unknown b; unknown ./plain", "a b"},
		{"source plain", "plain a"},
		{"sh plain data.txt", "plain a"},
		{"sh -c true sh plain; cat -f plain; awk plain", ""},
		{"awk -f data.txt", "data.txt"},
		{"./a code.c -m m -c 'import m'", "a code.c"},
		{"python9 -c 'x=1;import m'", "m.py"},
		{"python9 from.py", "from.py n.py"},
		{"sh plain > plain", ""},
		{"./bare", "bare a"},
		{"./shell.py", "shell.py a"},
		{"./a > plain; ./plain; ./b", "a b"},
		{"./a gone.py gone.txt out.txt out.py ./gone gone data.txt 'a b.py'", "a ?gone.py ?gone.txt ?out.py ?./gone"},
		{"./a > new.txt; ./a new.txt", "a"},
	} {
		behind, missing := widen(t, dir, c[0])
		var got []string
		for _, path := range behind {
			got = append(got, filepath.Base(path))
		}
		for _, word := range missing {
			got = append(got, "?"+word)
		}
		if strings.Join(got, " ") != c[1] {
			t.Errorf("%s leads to %q; want %s", c[0], got, c[1])
		}
	}
}

func TestAChainOfScriptsIsCutAtTwoHundred(t *testing.T) {
	dir := t.TempDir()
	for i := range 201 {
		write(t, dir, fmt.Sprint(i), fmt.Sprint("./", i+1))
	}
	for _, start := range []string{"./0", "./1"} {
		if behind, _ := widen(t, dir, start); len(behind) != 200 {
			t.Errorf("from %s: %d files", start, len(behind))
		}
	}
}
