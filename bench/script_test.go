package bench

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"tabulab": func() { Main() }, "own": mainWithOwnSolver})
}

func scriptParams() testscript.Params {
	return testscript.Params{
		Setup: func(env *testscript.Env) error {
			env.Setenv("HOME", env.WorkDir)
			env.Setenv("PUBLIC", os.Getenv("TABULAB_DATA"))
			env.Setenv("SLURM_CONF", os.Getenv("SLURM_CONF"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			// Slurm is used only on request, so that no test submits jobs to a real cluster unasked.
			return map[string]bool{"public": hasPublicData() && !testing.Short(), "slurm": os.Getenv("TABULAB_TEST_SLURM") != ""}[name], nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "refused": refused, "await": await, "columns": columns, "gone": gone,
			"unpack": unpack, "spoil": spoil, "reseal": reseal, "await-text": awaitText, "terminal": terminal,
		},
	}
}

func hasPublicData() bool {
	_, err := os.Stat(filepath.Join(os.Getenv("TABULAB_DATA"), "ccplib"))
	return err == nil
}

func TestScripts(t *testing.T) {
	params := scriptParams()
	params.Dir = "testdata/script"
	testscript.Run(t, params)
}

// exits STATUS ARGS... runs tabulab and checks its exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if exit := (*exec.ExitError)(nil); errors.As(ts.Exec("tabulab", args[1:]...), &exit) {
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// refused MESSAGE LINE... runs a spec of those lines. It must give exit status 2 and one message
// that starts so, and leave no result folder.
func refused(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs("s.yaml"), []byte(strings.Join(args[1:], "\n")), 0o666))
	exits(ts, false, []string{"2", "run", "s.yaml", "--out", "refused"})
	if got := ts.ReadFile("stderr"); !strings.HasPrefix(got, "tabulab: "+args[0]) || strings.Count(got, "\n") != 1 {
		ts.Fatalf("want one message that starts %q", args[0])
	}
	if _, err := os.Stat(ts.MkAbs("refused")); err == nil {
		ts.Fatalf("a refused spec left a result folder")
	}
}

// await GLOB N waits until the matching files hold N lines together.
func await(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[1])
	ts.Check(err)
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		paths, _ := filepath.Glob(ts.MkAbs(args[0]))
		lines := 0
		for _, path := range paths {
			lines += strings.Count(ts.ReadFile(path), "\n")
		}
		if lines >= want {
			return
		}
	}
	ts.Fatalf("%s never reached %d lines", args[0], want)
}

// await-text FILE TEXT waits until the file holds the text.
func awaitText(ts *testscript.TestScript, _ bool, args []string) {
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if content, _ := os.ReadFile(ts.MkAbs(args[0])); strings.Contains(string(content), args[1]) {
			return
		}
	}
	ts.Fatalf("%s never held %q", args[0], args[1])
}

// columns FROM N TO copies the first N columns of a CSV; in runs.csv, 6 are those without times.
func columns(ts *testscript.TestScript, _ bool, args []string) {
	count, err := strconv.Atoi(args[1])
	ts.Check(err)
	var out strings.Builder
	for line := range strings.Lines(ts.ReadFile(args[0])) {
		out.WriteString(strings.Join(strings.Split(line, ",")[:count], ",") + "\n")
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(out.String()), 0o666))
}

// gone FILE waits until none of the processes whose numbers the file lists is left.
func gone(ts *testscript.TestScript, _ bool, args []string) {
	deadline := time.Now().Add(30 * time.Second)
	for pid := range strings.FieldsSeq(ts.ReadFile(args[0])) {
		for stat, _ := os.ReadFile("/proc/" + pid + "/stat"); stat != nil &&
			!strings.Contains(string(stat), ") Z "); stat, _ = os.ReadFile("/proc/" + pid + "/stat") {
			if time.Sleep(10 * time.Millisecond); time.Now().After(deadline) {
				ts.Fatalf("process %s is still there: %s", pid, stat)
			}
		}
	}
}
