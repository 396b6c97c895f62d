package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

// Expected values follow docs/spec.md and docs/tuning.md.

// wantFault expects one fault that holds a phrase, or none for "".
func wantFault(t *testing.T, what string, err error, phrase string) {
	t.Helper()
	if got := fmt.Sprint(err); (err == nil) != (phrase == "") || !strings.Contains(got, phrase) || strings.Contains(got, "faults:") {
		t.Errorf("%s: the error is %v, want %q", what, err, phrase)
	}
}

// decode adds the keys that a spec needs to some lines.
func decode(lines string) (*Spec, error) {
	for _, needed := range []string{"instances: a", "budget: {time: 1}", "algorithms: s"} {
		if key, _, _ := strings.Cut(needed, " "); !strings.Contains("\n"+lines, "\n"+key) {
			lines += "\n" + needed
		}
	}
	return Decode(&text.File{Path: "s", Data: []byte(lines)}, ".")
}

func TestWhatASpecMayHold(t *testing.T) {
	const custom, parse, grid = "problem: custom\nsense: minimize\n", "algorithms: {command: c, parse: ", "algorithms: {solver: s, grid: "
	for _, c := range [][2]string{
		{"include: other", ""}, {"algorithms: []", "needs `algorithms`"}, {"instances: []", "needs `instances`"},
		{"problem: custom\nalgorithms: {command: c}", "needs `sense"}, {custom, "no built-in solver"},
		{custom + "algorithms: {command: c, grace: 1}\ninstances: {name: f}", ""}, {"algorithms: {solver: s, grace: 1}", "`grace` applies"},
		{"algorithms: {solver: s, command: c}", "exactly one"}, {"algorithms: {literature: {a: 1}}", "takes a `label`"},
		{"algorithms: {literature: {a: 1}, label: l}\nbudget: {}", ""},
		{"algorithms: {literature: {}, label: l, grid: {}}", "nothing else"},
		{"budget: {target: 1}", "needs a limit"}, {"budget: {evaluations: 1}", ""},
		{"budget: {}\nalgorithms: {solver: s, budget: {stall: 1}}", ""},
		{parse + "{}}", "needs `objective`"}, {parse + "{optimal: o}}", ""}, {parse + "{optimal: o, entry: e, length: n}}", ""},
		{parse + "{optimal: o, entry: e, solution: s}}", "keep one"}, {parse + "{optimal: o, first_index: 1}}", "`entry` only"},
		{"seeds: 1000001", "a count from 1"}, {"seeds: 0", "a count from 1"}, {"seeds: x", "whole number"},
		{"seeds: [0, 7]", ""}, {"seeds: {count: 1, list: 2}", "or a list"},
		{"clock: work", "needs `work_rate`"}, {"clock: work\nwork_rate: 0.001", ""}, {"clock: work\nwork_rate: 0", "from 0.001"},
		{"clock: wrok\nwork_rate: 1", "cannot be `wrok`"}, {"time_scales: [1e-6, 1000]", ""}, {"time_scales: 1001", "to 1000"},
		{"instances: {name: f}", "needs `problem: custom`"}, {"instances: {name: f, set: s}", "neither"},
		{"instances: {name: ''}", "is empty"},
		{"instances: {set: s, facts: {n: 1, time: 1}}", "cannot be named `time`"},
		{grid + "{x: {from: 1}}}", "`from` and `to`"}, {grid + "{x: {values: 1, step: 1}}}", "either"},
		{grid + "{x: {values: 1, from: 1, to: 2}}}", "either"}, {grid + "{x: {from: 2, to: 1}}}", "never lead"},
		{grid + "{x: {from: 1, to: 2, step: 1e-6}}}", "1e+06 values"},
		{grid + "{x: {from: 1, to: 400}, y: {from: 1, to: 251}}}", "combinations"},
		{"tune: {max_runs: 10, holdout: 0.9}", ""}, {"tune: {max_time: 1, test_instances: b, metric: par10}", ""},
		{"tune: {}", "needs `max_runs`"},
		{"tune: {max_runs: 100}", "from 10 to 99"}, {"tune: {max_time: 1, holdout: 1}", "up to 0.9"},
		{"tune: {max_time: 1, holdout: 0.5, test_instances: b}", "remove `holdout`"}, {"tune: {max_time: 1, metric: par0.5}", "`metric`"},
		{"tune: {max_time: 1, metric: 10}", "`metric`"}, {"tune: {max_time: 1, test_instances: {name: f}}", "needs `problem: custom`"},
	} {
		s, err := decode(c[0])
		if err == nil {
			_, err = s.Axes(s.Algorithms[0].Grid, strict.At("algorithms", "0", "grid"))
		}
		if err == nil && s.Tune != nil {
			err = s.CheckTune(10, 99)
		}
		wantFault(t, c[0], err, c[1])
	}
}

func TestSmallRules(t *testing.T) {
	const name = "a(p=5)"
	got := fmt.Sprint(FirstSeeds(3), Fits("a", name), Fits(name, name), Fits("b", name), Fits("a", "a(1)"), Seconds(1.5).Duration(),
		SlurmTime("2-1").Seconds(), new(Seconds).Set("8760h") == nil, new(Seconds).Set("8761h") == nil, new(Bytes).Set("1023K") == nil)
	if want := "[1 2 3] true true false false 1.5s 176400 true false false"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestIracesFormat(t *testing.T) {
	file, err := parseIrace(&text.File{Data: []byte(`# as in irace's user guide
a "-a " c (x, "y,z", 2)
b "" r,log (0.1, max(a, 2)) | a == "x"
[forbidden]
b > 1
[global]
digits = 15`)})
	if err != nil {
		t.Fatal(err)
	}
	a, b := file.Parameters[0], file.Parameters[1]
	got := fmt.Sprint([]any{a.Line, a.Switch, a.Values, b.Log, b.Max.Text, *b.Digits, b.Condition, file.Forbidden})
	if want := `[2 -a  [{x true false} {y,z true false} {2 false false}] true max(a, 2) 15 a == "x" [{b > 1 5}]]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for line, want := range map[string]string{
		"[global]\ndigits = 16": "p:3: [global]", "[global]\ndigits = 0": "p:3: [global]", "[global]\n3": "p:3: [global]",
		`a "" c (1)`: "also on line 1", `b "" c (1,,2)`: "one comma", `b "" c ("x" "y")`: "one comma", `b "" i (1)`: "two bounds",
	} {
		_, err := parseIrace(&text.File{Path: "p", Data: []byte("a '' o (1)\n" + line)})
		wantFault(t, line, err, want)
	}
}

func TestSpecsThatNameOtherFiles(t *testing.T) {
	const whole = "instances: a\nbudget: {time: 1}\nalgorithms: "
	files := map[string][2]string{ // the content, and its fault
		"part.yaml": {whole + "s"}, "suite.yaml": {"include: [part.yaml, quickstart]"},
		"loop.yaml":  {"include: loop.yaml", "includes itself"},
		"twice.yaml": {"include: [part.yaml, part.yaml]", "two specs are named"},
		"seeds.yaml": {"include: part.yaml\nseeds: 2", "no effect"},
		"typo.yaml":  {"include: quikstart", "neither a file nor"}, "lost.yaml": {"include: none.yaml", "no such file"},
		"space.yaml": {whole + "{command: c, params: {a: 1}, space: a.txt}", "`a` is also in"},
		"dir.yaml":   {"include: x\ndir: []", "single value"}, "a.txt": {"a '' c (1)", "must be keys with values"},
	}
	dir := t.TempDir()
	for name, file := range files {
		wantFault(t, name, os.WriteFile(filepath.Join(dir, name), []byte(file[0]), 0o666), "")
	}
	for name, file := range files {
		_, err := Library{}.Load(filepath.Join(dir, name))
		wantFault(t, name, err, file[1])
	}
}
