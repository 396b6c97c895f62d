package plan_test

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
	ccpsolvers "github.com/tabulab/tabulab/solvers/ccp"
)

var builtIn = &catalogue.Catalogue{Families: []solvers.Family{{Problem: ccp.Problem(), Solvers: ccpsolvers.Solvers()}}}

const (
	// custom takes one line, and a second for its budget.
	custom = "{problem: custom, sense: minimize, instances: [{name: [a, b], facts: {n: 6}}],\n"
	timed  = custom + "budget: {time: 2},\n"
	solver = "{instances: [{set: synthetic-db, first: 1}],\nbudget: {time: 2},\n"
)

func decode(t *testing.T, source string) *spec.Spec {
	t.Helper()
	s, err := spec.Decode(&text.File{Path: "s", Data: []byte(source)}, "testdata")
	if s == nil {
		t.Fatal(err)
	}
	return s
}

// The IDs are those that the second release stored for these specs. A repeat is left out.
func TestRunIDsAreThoseOfTheRelease(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere a program's budget is on the wall clock")
	}
	for name, want := range map[string]string{
		"built-in": "b7926ba664f198f607e24ccc 6f632a332cef68ec969baadd 3a1bc7241b316bef31b50c89 4c6782c9338a2a36db971cd6",
		"programs": "9639f3943c4d3ae07a35e016 c8a4b2b2d18452dbd14172d2 629a1ca9da95a15cc0921f18 488ae9004678806256fc2917 " +
			"e131ed84f7f2756216c58a8b",
		"files": "8d6a11fc4cdda3069ab652dd 2d468b4b67ccbc68cf05304a ea1b187b7ece231c1e116fa1",
	} {
		source, _ := os.ReadFile("testdata/" + name + ".yaml")
		p, err := plan.Build(decode(t, string(source)), builtIn, plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var ids []string
		for _, job := range p.Jobs {
			if job.Program != nil { // its checksum then covered a guess at the files behind it
				job.Program.Checksum = job.Program.Wide
			}
			if job.Checker != nil {
				job.Checker.Checksum = job.Checker.Wide
			}
			ids = append(ids, job.Jobs(job.Seed)[0].ID)
			if err := job.CheckRevision(builtIn); err != nil {
				t.Error(err)
			}
		}
		if got := strings.Join(ids, " "); got != want {
			t.Errorf("%s has the runs\n%s; want\n%s", name, got, want)
		}
	}
}

// expect wants one message for each part of want, in order, and no other. A part is a line number and some words.
func expect(t *testing.T, source string, messages []string, want string) {
	t.Helper()
	parts := strings.FieldsFunc(want, func(r rune) bool { return r == '|' })
	matches := len(messages) == len(parts)
	for at := 0; matches && at < len(parts); at++ {
		line, words, _ := strings.Cut(parts[at], " ")
		matches = strings.HasPrefix(messages[at], "s:"+line+":") && strings.Contains(messages[at], words)
	}
	if !matches {
		t.Errorf("%s\ngives\n%s\nwant %s", source, strings.Join(messages, "\n"), want)
	}
}

// docs/spec.md: faults come together, and one that recurs over instances or grid points is named once.
func TestEveryFaultIsNamedOnce(t *testing.T) {
	one := func(keys string) string { return timed + "algorithms: [{command: [./idle], " + keys + "}]" }
	for _, c := range [][2]string{
		{"{instances: [{set: synthetic-db, first: 2},\nnowhere.txt],\nbudget: {time: soon,\nstall: 0},\nalgorithms: [tabu-search,\n" +
			"{solver: ts, grid: {tenure: [-1, -2]},\nparams: {alpha: 7,\ncolour: 1}}],\nfigures: [{kind: ttt, target: far}]",
			"2 matches no file|3 `soon`|4 `stall`|5 `tabu-search`|6 not -1|7 `alpha`|8 `colour`"},
		{timed + "algorithms: [{command: [./absent]},\n{command: [./idle, '{k}', '{j}'], grid: {k: [1, 2]}},\n" +
			"{command: [./wrapper], params: {seed: 1,\nk: n//2}}]", "3 cannot find|4 placeholder {j}|5 from the run itself|6 floor(a/b)"},
		{"{instances: [nowhere.txt],\nbudget: {time: 1},\nalgorithms: [ts, zz, {command: [./idle]}]", "1 matches no file|3 solver `zz`"},
		{custom + "budget: {time: 1, target: best_known},\nbest_known: nowhere.csv, algorithms: [{command: [./idle]}]", "3 nowhere.csv"},
		{custom + "budget: {time: zz},\nalgorithms: [{command: [./idle, '{time}']}]", "2 `zz`"},
		{custom + "budget: {evaluations: 9},\nalgorithms: [{command: [./idle], params: {evaluations: 1}}]", "3 from the run itself"},
		{custom + "budget: {evaluations: 9},\nalgorithms: [{command: [./idle], parse: {objective: a}}]", "3 does not read"},
		{custom + "budget: {stall: 9},\nalgorithms: [{command: [./idle, '{time_s}']},\n{command: [./wrapper, '{time}']}]",
			"3 no `time`|4 no `time`"},
		{timed + "algorithms: [{command: [./idle, '{evaluations}']},\n{command: [./wrapper, '{stall}']}]", "3 has neither|4 no `stall`"},
		{timed + "checker: [./idle, '{n}', '{zz}'],\nalgorithms: [{command: [./idle]}, {command: [./wrapper]}]", "3 no placeholder {zz}"},
		{solver + "algorithms: [ts,\nts]", "4 two algorithms have the label"},
		{solver + "algorithms: [ts],\nfigures: [{kind: ttt, target: far}]", "4 `far`"},
		{solver + "algorithms: [ts],\nfigures: [{kind: convergence, algorithms: [zz]}]", "4 `zz`"},
		{solver + "algorithms: [{solver: ts, grid: {tenure: []}}],\nfigures: [{kind: convergence, algorithms: [zz]}]", "3 `tenure`"},
		{solver + "algorithms: [{solver: ts, label: [zz]}],\nfigures: [{kind: convergence, algorithms: [zz]}]", "3 `label`"},
		{solver + "algorithms: [{solver: ts, grid: {tenure: [1, 1]}}],\nfigures: [{kind: convergence, algorithms: [zz]}]", "3 twice"},
		{solver + "algorithms: [{solver: ts, budget: {target: 1}}, grasp], figures: [ttt]", ""},
		{timed + "seeds: 300000, time_scales: [2],\nalgorithms: [{command: [./idle]}, {command: [./wrapper]}]",
			"4 2 algorithms × 2 instances × 300000 seeds × 2 time scales make 2400000 runs"},
		{one("params: {k: {by_instance: {a: 1}}}"), "3 no value for b"},
		{"{include: [other], instances: [{set: synthetic-db, first: 1}], budget: {time: 1}, algorithms: [zz]", "1 `zz`"},
		{timed + "time_scales: [0, -1],\nalgorithms: [{command: [./idle, '{time}']}]", "3 found 0|3 found -1"},
		{timed + "algorithms: [{label: A, command: [./idle]},\n{label: A, command: [./absent]}]", "4 two algorithms|4 cannot find"},
		{custom + "budget: {evaluations: 9},\nalgorithms: [{command: [./idle], parse: {objective: a},\nparams: {seed: 1}}]",
			"3 does not read|4 from the run itself"},
		{one("exit_codes: [-1]"), "3 from 0 to 255"},
		{one("exit_codes: [0, 256]"), "3 from 0 to 255"},
		{one("exit_codes: []"), "3 from 0 to 255"},
		{one("stop_signal: SIGNAL"), "3 unknown `stop_signal`"},
		{one("env: {A=B: 1}"), "3 cannot name"},
		{one("stdin: x"), "3 `x` is none"},
		{one("depends: [zz]"), "3 matches no file"},
		{one("parse: {objective: a, entry: (a)(b), length: 0}"), "3 `length` must be"},
		{one("parse: {objective: a, entry: (a)(b), length: 4194305}"), "3 `length` must be"},
		{one("parse: {objective: a, entry: (a)(b), length: 1}, exit_codes: [0, 255], stop_signal: none"), ""},
		{one("parse: {objective: a, entry: (a)(b), length: '{n}'}, stdin: '{instance}'"), ""},
	} {
		_, err := plan.Build(decode(t, c[0]+"}"), builtIn, plan.Options{})
		expect(t, c[0], faultsIn(err), c[1])
	}
}

func faultsIn(err error) (faults []string) {
	for line := range strings.Lines(fmt.Sprint(err)) {
		if strings.HasPrefix(line, "s:") {
			faults = append(faults, line)
		}
	}
	return faults
}

// The arguments and the causes of warnings are those of docs/own-solver.md.
func TestWhatAProgramIsTold(t *testing.T) {
	const work = "{time: 2.5}, clock: work, work_rate: 10"
	for _, c := range []struct {
		budget, args, params string
		options              plan.Options
		want, warnings       string
	}{
		{budget: "{time: n/3, iterations: n/4, stall: 3, target: -n}", args: "{instance} {seed} {time} {iterations} {stall} {target} {n}",
			want: "path 1 2 2 3 -6 6"},
		{budget: "{time: 2, iterations: 5}", args: "{time_s} {time_ms}", want: "2 2000", warnings: "3 no {iterations}"},
		{budget: "{time: 2.9}", args: "{time_s} {time_ms}", want: "2 2900", warnings: "3 {time_s} is not the exact"},
		{budget: "{time: 0.5}", args: "{time_s}", want: "1", warnings: "3 {time_s} is not the exact"},
		{budget: "{time: 8}", args: "{time}", options: plan.Options{TimeScale: 0.5}, want: "4"},
		{budget: "{time: 8}, max_time: 3", args: "{time}", options: plan.Options{TimeScale: 0.5}, want: "3 capped"},
		{budget: "{time: 8}", args: "{time}", options: plan.Options{MaxTime: 1}, want: "1 capped"},
		{budget: work, args: "{evaluations}", want: "25"},
		{budget: work, args: "{time_ms}", want: "2500", warnings: "3 seconds of the work clock"},
		{budget: work, args: "{evaluations}", options: plan.Options{Clock: solvers.CPUClock}, want: "100000000000000",
			warnings: "3 --clock cpu"},
		{args: "{time_s} {evaluations} {scratch}", params: "time_s: a, evaluations: b", want: "a b {scratch}"},
		{args: "{a} {b} {c} {d} {e} {f}", params: "a: n-1, b: 1/4, c: '1/4', d: 2026/01/02, e: 2026-1, f: 1.10",
			want: "5 0.25 1/4 2026/01/02 2026-1 1.10"},
		{args: "{a} {b} {c}", params: "a: n, b: sqrt(m), c: 'n//2', d: x//y", want: "n sqrt(m) n//2",
			warnings: "3 write (n)|3 `b` is passed on as text|3 `c` is passed on as text|3 no {d}"},
		{args: "{a}", params: "a: {default: 1, by_instance: {a*: 2, z*: 3}}", want: "2", warnings: "3 `z*` matches no instance"},
	} {
		source := fmt.Sprintf("%sbudget: %s,\nalgorithms: [{command: [./idle, '%s'], params: {%s}}]}",
			custom, cmp.Or(c.budget, "{time: 2.5}"), c.args, c.params)
		p, err := plan.Build(decode(t, source), builtIn, c.options)
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Join(p.Jobs[0].Command("path")[1:], " ")
		if p.Study.Sections[0].Cells[0].Capped {
			got += " capped"
		}
		if got != c.want {
			t.Errorf("%s\ngives %q; want %q", source, got, c.want)
		}
		expect(t, source, p.Warnings, c.warnings)
	}
}

// The labels are those that the second release shows with --dry-run. After a slash stands the name of the grid.
func TestLabels(t *testing.T) {
	for rest, want := range map[string]string{
		"[ts, {solver: grasp, params: {alpha: 0.5}}]":                                          "ts grasp",
		"[ts, {solver: ts, params: {tenure: 3}}, {solver: ts, label: T, params: {tenure: 4}}]": "ts ts(tenure=3) T",
		"[{solver: ts, label: 'T{tenure}', grid: {tenure: [1], alpha: [0.5]}}]":                "T1(alpha=0.5)/Ttenure",
		"[{command: [./idle], label: 'v1.0 {k}', grid: {k: [0.10, 0.20]}}], figures: [{kind: convergence, algorithms: [v1.0 0.1]}]": "" +
			"v1.0 0.1/v1.0 k v1.0 0.20/v1.0 k",
	} {
		p, err := plan.Build(decode(t, solver+"algorithms: "+rest+"}"), builtIn, plan.Options{Seeds: 3})
		if err != nil {
			t.Fatal(err)
		}
		var labels []string
		for _, a := range p.Study.Sections[0].Algorithms {
			labels = append(labels, strings.TrimSuffix(a.Label+"/"+a.Sweep, "/"))
		}
		if got := strings.Join(labels, " "); got != want || len(p.Jobs) != 3*len(labels) {
			t.Errorf("%s: %q with %d runs; want %q", rest, got, len(p.Jobs), want)
		}
	}
}

func TestTheWorkClockNeedsARateInTheSpec(t *testing.T) {
	for keys, refused := range map[string]bool{"": true, "clock: work, work_rate: 5, ": false} {
		_, err := plan.Build(decode(t, solver+keys+"algorithms: [ts]}"), builtIn, plan.Options{Clock: solvers.WorkClock})
		if refused != (err != nil) {
			t.Errorf("with %q: %v", keys, err)
		}
	}
}

// docs/spaces.md: switches come in the file's order, and a parameter stays one only if a placeholder names it.
func TestSwitches(t *testing.T) {
	s := decode(t, timed+"algorithms: [{command: [./idle, '{switches}', '{b}', '{seed}'], space: switches.txt}], tune: {max_runs: 50}}")
	var point []spec.Assignment
	for _, name := range []string{"seed", "b", "a"} {
		point = append(point, spec.Assignment{Name: name, Literal: strict.Literal{Text: "1"}})
	}
	command, params := plan.NewPlanner(s, builtIn, plan.Options{}).Config(0, point).Written()
	if got := strings.Join(command, ","); got != "./idle,-a,1,-b=1,-s1,{b},{seed}" || len(params) != 1 || params[0].Name != "b" {
		t.Errorf("%s with %v", got, params)
	}
}

func TestATaskOfAnotherRevisionIsRefused(t *testing.T) {
	task := plan.Task{Instance: catalogue.Source{Problem: "ccp"}, Solver: "ts", Revision: "99"}
	if err := task.CheckRevision(builtIn); !strings.Contains(fmt.Sprint(err), "planned for revision 99") {
		t.Error(err)
	}
}
