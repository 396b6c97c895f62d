//go:build unix

package runner_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// TestMain lets the test binary be its own supervisor, as tabulab is.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == supervise.Command {
		if supervise.Serve(context.Background(), os.Stdin, os.Stdout) != nil {
			os.Exit(1)
		}
		return
	}
	m.Run()
}

var sacks = &catalogue.Catalogue{Families: []solvers.Family{{Problem: knapsack.Problem(), Solvers: []solvers.Solver{
	{Name: "broken", Revision: 1, Solve: func(*solvers.Run, instances.Instance, solvers.Values) error { return errors.New("broken") }},
	{Name: "idle", Revision: 1, Solve: func(*solvers.Run, instances.Instance, solvers.Values) error { return nil }},
}}}}

// runAll makes the runs of some specs, and returns nil for those left out. k.txt has items worth 10 and 20, of which one fits.
func runAll(t *testing.T, skip func(plan.Job) bool, specs ...string) []*study.Run {
	dir := t.TempDir()
	if os.WriteFile(filepath.Join(dir, "k.txt"), []byte("1\n2 1 0\n10 20\n1 2\n2\n"), 0o666) != nil ||
		os.Mkdir(store.In(dir).Path(), 0o777) != nil {
		t.Fatal("cannot write to", dir)
	}
	var jobs []plan.Job
	for _, keys := range specs {
		if !strings.Contains(keys, "instances:") {
			keys += ", instances: [k.txt]"
		}
		s, err := spec.Decode(&text.File{Path: "s", Data: []byte("{budget: {time: 60}, " + keys + "}")}, dir)
		if err != nil {
			t.Fatal(err)
		}
		p, err := plan.Build(s, sacks, plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		jobs = append(jobs, p.Jobs...)
	}
	writer, runs := store.In(dir).NewWriter(), make([]*study.Run, len(jobs))
	defer writer.Close()
	r := runner.Runner{Catalogue: sacks, Workers: 1, Skip: skip}
	if err := r.RunAll(t.Context(), jobs, writer, func(job plan.Job, run *study.Run) { runs[slices.Index(jobs, job)] = run }); err != nil {
		t.Fatal(err)
	}
	return runs
}

// The statuses are those of docs/own-solver.md. After a colon, want has the end of the message.
func TestWhatBecomesOfAProgramsRun(t *testing.T) {
	const (
		parse   = `parse: {objective: 'cost (\S+)', solution: 'take (.*)', evaluations: 'ev (\d+)', iterations: 'it (\d+)', optimal: done}`
		sparse  = `parse: {objective: 'cost (\S+)', entry: 'x(\d) (\d)'`
		counted = parse + ", budget: {evaluations: 5}"
		custom  = "problem: custom, sense: maximize, "
	)
	cases := []struct{ spec, keys, script, want string }{
		{"", parse, "echo cost 20.00001 done take 0 1", "ok 20 verified optimal"},
		{"", parse, "echo cost 20", "ok 20"},
		{"", parse, "echo cost 20 take 0 0.999999", "ok 20 verified warned"},
		{"", parse, "echo cost 20 take 0 0.9999", "bad-output"},
		{"", parse, "echo cost 30 done take 1 1", "infeasible"},
		{"", parse, "echo cost 20.001 take 0 1", "wrong-objective: worth 20; does it print too few digits?"},
		{"", parse, "echo cost 21 take 0 1", "wrong-objective: worth 20"},
		{"", "", `echo '{"objective": 20, "solution": [null, 1]}'`, "bad-output: an array of numbers"},
		{"", "", `echo '{"objective": x}'`, "bad-output: beginning of value"},
		{"", parse, "echo a; echo cost x; exit 3", `crashed warned: status 3; its last line was "cost x"`},
		{"", parse, "echo cost 20; exit 3", "crashed: list it in `exit_codes`"},
		{"", parse, "echo cost x", "bad-output warned: is no number and was skipped"},
		{"", parse + ", exit_codes: [3]", "echo cost 20; exit 3", "ok 20"},
		{"", counted, "echo ev 1 cost 20", "ok 20"},
		{"", counted, "echo ev 0 cost 20", "bad-output: a limit on evaluations needs"},
		{"", counted, "echo ev 6", "timeout: with its count"},
		{"", counted, "echo ev 5", `bad-output: its last line was "ev 5"`},
		{"", parse + ", budget: {iterations: 5}", "echo it 6", "timeout: limit of 5 iterations"},
		{"", "parse: {optimal: done}", "true", "bad-output: `parse` matches"},
		{"", sparse + "}", "echo cost 10 x0 1", "ok 10 verified"},
		{"", sparse + ", length: 1}", "echo cost 20 x1 1", "bad-output: outside 0 to 0; see `first_index` and `length`"},
		{"", parse + ", solution_file: '{scratch}/f', env: {F: '{scratch}/f'}", `echo cost 10 take 1 0 > "$F"`, "ok 10 verified"},
		{"", parse + ", solution_file: f, stdin: k.txt", `read n; echo cost 10 take $n 0 > f`, "ok 10 verified"},
		{"", parse, "cat f", "ok 10 verified"}, // one worker makes the runs in turn
		{"instances: [{set: synthetic-knapsack, first: 1}], ", parse, `test -s "{instance}" && echo cost 1`, "ok 1"},
		{custom, parse, "echo cost 7 take 1", "ok 7"},
		{custom + "checker: ['true'], ", parse, "echo cost 7 take 1", "ok 7 verified"},
		{custom + "checker: [cat, '{solution}'], ", parse, "echo cost 7 take 1", "ok 7 verified"},
		{custom + "checker: [echo, is 8], ", parse, "echo cost 7 take 1", "wrong-objective: worth 8"},
		{custom + "checker: [echo, 7 8], ", parse, "echo cost 7 take 1", "checker-failed: to standard output"},
		{custom + "checker: [sh, -c, exit 1], ", parse, "echo cost 7 take 1", "infeasible: refused the solution"},
		{custom + "checker: [sh, -c, exit 2], ", parse, "echo cost 7 take 1", "checker-failed"},
		{custom + "checker: [sh, -c, echo Exception in thread x; exit 1], ", parse, "echo cost 7 take 1", "checker-failed"},
	}
	var specs []string
	for _, c := range cases {
		specs = append(specs, fmt.Sprintf("%salgorithms: [{command: [sh, -c, %q], %s}]", c.spec, c.script, c.keys))
	}
	for at, run := range runAll(t, nil, specs...) {
		got := string(run.Status)
		if run.Objective != nil {
			got += fmt.Sprint(" ", *run.Objective)
		}
		for i, holds := range []bool{run.Verified, run.Optimal, run.Warnings != nil} {
			if holds {
				got += []string{" verified", " optimal", " warned"}[i]
			}
		}
		if want, ending, _ := strings.Cut(cases[at].want, ": "); got != want || !strings.HasSuffix(run.Message, ending) {
			t.Errorf("%s\ngives %s: %s; want %s", specs[at], got, run.Message, cases[at].want)
		}
	}
}

func TestRunsThatFailOrAreSkippedStopNoOthers(t *testing.T) {
	runs := runAll(t, func(job plan.Job) bool { return job.Seed == 2 }, "seeds: 2, algorithms: [broken, idle]")
	if runs[0].Status != study.Crashed || runs[1] != nil || runs[2].Status != study.NoSolution || runs[3] != nil {
		t.Errorf("%+v", runs)
	}
}
