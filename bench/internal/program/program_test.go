//go:build unix

package program_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/solvers"
)

// The rules are those of docs/own-solver.md and docs/spaces.md.
func TestArguments(t *testing.T) {
	without := func(line string) []string { return program.Without(strings.Fields(line), []string{"k"}) }
	normal := func(codes ...int) []bool {
		h := program.Handling{ExitCodes: codes}
		return []bool{h.IsNormalEnd(0), h.IsNormalEnd(10)}
	}
	for _, c := range [][2]any{
		{without("-x {k} a {k} -b=1 {k} -{j} {k} -c {k} -d x{k}"), `["-x" "a" "-b=1" "-{j}" "-d"]`},
		{program.Splice([]string{"x", "{s}", "<{s}>"}, "s", `-a "b c" {k}`), `["x" "-a" "b c" "{{k}}" "<-a \"b c\" {{k}}>"]`},
		{program.Prefill([]string{"{k}{j}${k}{{k}}"}, map[string]string{"k": "1"}), `["1{j}${k}{{k}}"]`},
		{fmt.Sprint(normal(), normal(10)), `"[true false] [false true]"`},
		{fmt.Sprintln(program.Fill("{j}{k}", func(name string) (string, bool) { return name, name == "k" })), `"jk false\n"`},
	} {
		if got := fmt.Sprintf("%q", c[0]); got != c[1] {
			t.Errorf("got %s, want %s", got, c[1])
		}
	}
}

func TestAProgramIsPinnedToItsExecutableAndScripts(t *testing.T) {
	dir := t.TempDir()
	write := func(name, content string, mode os.FileMode) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), mode); err != nil {
			t.Fatal(err)
		}
	}
	for name, mode := range map[string]os.FileMode{"solver": 0o777, "tool": 0o777, "model.PY": 0o666, "run.log": 0o666} {
		write(name, "abc", mode)
	}
	params := solvers.Values{"a": "solver", "b": "model", "c": "log"}
	p := program.Program{Dir: dir, Args: program.ChooseFiles(strings.Fields("./{a} --in={b}.PY run.{c} run.log tool . gone.py"),
		dir, params)}
	if err := p.Pin(nil); err != nil {
		t.Fatal(err)
	}
	// sha256sum gives the checksum of "abc".
	const sum = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	got := strings.NewReplacer(dir+"/", "", " "+sum, "").Replace(fmt.Sprint(p.Args[:3], p.Files))
	if want := "[./solver --in=model.PY run.{c}] [{solver } {model.PY } {tool }]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	var guard program.Guard
	before := guard.Check(p.Files...)
	write("tool", "abcd", 0o777)
	if after := guard.Check(p.Files...); before != nil || !strings.Contains(fmt.Sprint(after), "tool changed") {
		t.Errorf("the guard says %v, and after a change %v", before, after)
	}
	for name, want := range map[string]string{
		"solver": "write ./solver", "./run.log": "not executable", "a b": "no shell splits", filepath.Join(dir, "tool"): "<nil>",
	} {
		if err := (&program.Program{Dir: dir, Args: []string{name}}).Pin(nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: %v; want %q", name, err, want)
		}
	}
}
