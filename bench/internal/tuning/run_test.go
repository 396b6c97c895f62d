package tuning_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/tuning"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

var own = &catalogue.Catalogue{Families: []solvers.Family{{Problem: ccp.Problem(), Solvers: []solvers.Solver{{
	Name: "own", Revision: 1, Params: []solvers.Param{
		{Name: "k", Kind: solvers.Int, Min: 1, Max: 9, Default: "2"}, {Name: "size", Kind: solvers.Int, Min: 1, Max: 999, Default: "n/2"},
		{Name: "mode", Kind: solvers.Choice, Choices: []string{"a", "b"}, Default: "a"},
	},
}}}}}

// custom is a spec with the instances 1 to count. No program is ever started.
func custom(count int, algorithms, tune string) string {
	const form = "problem: custom\nsense: minimize\ninstances: [{name: f, grid: {i: {from: 1, to: %d, step: 1}}}]\n" +
		"budget: {time: 8, target: 0}\nalgorithms: [%s]\ntune: {%s}\n"
	return fmt.Sprintf(form, count, algorithms, tune)
}

func over(space string) string { return `{command: [./idle, "{i}"], space: {` + space + "}}" }

func scenario(source string) (*tuning.Scenario, error) {
	s, err := spec.Decode(&text.File{Path: "s.yaml", Data: []byte(source)}, "testdata")
	if err != nil {
		return nil, err
	}
	return tuning.New(s, own, plan.Options{})
}

func param(job plan.Job, name string) float64 {
	v, _ := strconv.ParseFloat(string(job.Params[name]), 64)
	return v
}

func scored(objective float64) study.Run {
	return study.Run{Status: study.OK, Objective: &objective, CPUSeconds: 1}
}

func byK(job plan.Job) study.Run { return scored(param(job, "k")) }

type outcome struct {
	*tuning.Tuned
	jobs []plan.Job
}

// race makes up each run.
func race(t *testing.T, source string, makeUp func(plan.Job) study.Run) (o outcome) {
	t.Helper()
	sc, err := scenario(source)
	if err != nil {
		t.Fatal(err)
	}
	o.Tuned, err = sc.Run(func(jobs []plan.Job) (runs []*study.Run, _ error) {
		for _, job := range jobs {
			run := makeUp(job)
			run.ID, run.Budget, run.Seed = job.ID, job.Budget, job.Seed
			runs, o.jobs = append(runs, &run), append(o.jobs, job)
		}
		return runs, nil
	}, 1)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func (o outcome) findings() string { return strings.Join(o.Study.Tuning.Findings, "\n") }

// remarks are the findings after the verdict and what matters.
func (o outcome) remarks() []string { return o.Study.Tuning.Findings[2:] }

// saved returns tune.json and best.yaml. A file in place of the folder of plots spares the time to draw them.
func (o outcome) saved(t *testing.T) (summary map[string]any, best string) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "plots"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	saveErr := o.Save(dir)
	encoded, _ := os.ReadFile(filepath.Join(dir, "tune.json"))
	content, _ := os.ReadFile(filepath.Join(dir, "best.yaml"))
	if err := json.Unmarshal(encoded, &summary); err != nil {
		t.Fatal(saveErr, err)
	}
	return summary, string(content)
}

func equal(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s:\n got %v\nwant %s", what, got, want)
	}
}

var twoValues = over("k: {values: [1, 2], default: 2}")

// By hand: a fifth of the runs pays for two finalists, and a test set may take half.
func TestTheCheckTakesWhatItsShareAffords(t *testing.T) {
	const tests = ", test_instances: [{name: f, grid: {i: [1, 2, 13, 14, 15, 16, 17, 18]}}]"
	for _, c := range []struct {
		count             int
		tune, want, found string
	}{
		{9, "max_runs: 30", "3 6 9", ""},
		{9, "max_runs: 60", "3 3 6 6 9 9", ""},
		{12, "max_runs: 20", "6 12", ""},
		{4, "max_runs: 20, holdout: 0.5", "2 4", ""},
		{3, "max_runs: 30, holdout: 0.9", "2 3", ""},
		{3, "max_runs: 40, holdout: 0.01", "3 3 3", ""},
		{3, "max_runs: 16" + tests, "2 14 16 18", "trained on 1 of the test instances, so the check flatters the winner.\n" +
			"The budget let the check cover only 4 of its 8 instances."},
		{12, "max_time: 30", "4 8 12", ""},
	} {
		o := race(t, custom(c.count, twoValues, c.tune)+"seeds: 3", byK)
		var blocks []string
		for _, job := range o.CheckJobs {
			if param(job, "k") == 1 {
				blocks = append(blocks, fmt.Sprint(job.Facts["i"]))
			}
		}
		equal(t, c.tune, strings.Join(blocks, " "), c.want)
		if !strings.Contains(o.findings(), c.found) || tuning.IsCheck(&study.Study{}) || !tuning.IsCheck(o.Study) {
			t.Errorf("%s: %s", c.tune, o.findings())
		}
	}
}

// R: wilcox.test(1:6) gives 0.03125, and wilcox.test(c(1, -2, 3, -4, 5, -6)) gives 0.84375.
func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		count     int
		algorithm string
		lead      func(i float64) float64 // of k = 1, on a test instance
		want      string
	}{
		{18, twoValues, math.Abs, "The winner is better than the defaults: " +
			"by mean_objective, the winner is ahead on 6 and behind on 0 of 6 instances (Wilcoxon's p = 0.031)."},
		{18, twoValues, func(i float64) float64 { return -i }, "The defaults are better than the winner, so keep them: " +
			"by mean_objective, the winner is ahead on 0 and behind on 6 of 6 instances (Wilcoxon's p = 0.031)."},
		{18, twoValues, func(i float64) float64 { return -i * math.Pow(-1, i/3) }, "The defaults are as good as the winner, as far as " +
			"the check can tell: by mean_objective, the winner is ahead on 3 and behind on 3 of 6 instances (Wilcoxon's p = 0.84)."},
		{15, twoValues, math.Abs, "The check is too small to tell whether the winner beats the defaults: " +
			"by mean_objective, the winner is ahead on 5 and behind on 0 of 5 instances, and Wilcoxon's test needs at least 6. " +
			"It grows with `max_runs`, and with more `instances` or `test_instances`."},
		{6, over("k: {values: [1, 2], default: 1}"), math.Abs, "The defaults won the race: it found nothing better."},
		{6, over("k: {values: [1, 2]}"), math.Abs, "There are no defaults to check the winner against; " +
			"give each parameter a `default`, or an `initial` configuration."},
	} {
		o := race(t, custom(c.count, c.algorithm, "max_runs: 70"), func(job plan.Job) study.Run {
			if i := job.Facts["i"]; math.Mod(i, 3) == 0 {
				return scored(100 + c.lead(i)*(param(job, "k")-1))
			}
			return byK(job)
		})
		equal(t, "verdict", o.Study.Tuning.Findings[0], c.want)
		equal(t, "failures", o.remarks(), "[No run failed.]")
		equal(t, "spent", o.Spent(), fmt.Sprint(len(o.jobs), " of 70 runs"))
	}
}

func TestFailuresAreCountedWhereTheyHappen(t *testing.T) {
	for _, winnerFails := range []bool{false, true} {
		failed := map[bool]int{} // by whether the run was in the race
		o := race(t, custom(3, over("k: {values: [1, 2]}"), "max_runs: 20")+"seeds: 2", func(job plan.Job) study.Run {
			if inRace := job.Facts["i"] != 3; param(job, "k") == 2 || winnerFails && !inRace && failed[false] == 0 {
				failed[inRace]++
				return study.Run{Status: study.TimedOut}
			}
			return byK(job)
		})
		raced := len(o.jobs) - 2
		want := []string{fmt.Sprintf("%d of the race's %d runs failed, and %d of the 2 other runs.", failed[true], raced, failed[false])}
		if winnerFails {
			const form = "The winner itself failed in 0 of its %d runs in the race, and in 1 of its 2 in the check."
			want = slices.Insert(want, 0, fmt.Sprintf(form, raced-failed[true]))
		} else {
			want = append(want, "No run of the winner failed in the race or the check.")
		}
		equal(t, "findings", o.remarks(), fmt.Sprint(want))
	}
}

// By hand: the objective is 20 − 8a − 4b − 2c, and a tenth of the runs pays for the path.
func TestThePathTakesTheGreatestGainFirst(t *testing.T) {
	algorithm := over("c: {values: [0, 1], default: 0}, a: {values: [0, 1], default: 0}, b: {values: [0, 1], default: 0}")
	for tune, want := range map[string]string{
		"max_runs: 160": "[defaults=20×4 a: 0 to 1=12×4 b: 0 to 1=8×4 c: 0 to 1=6×4]",
		"max_runs: 90":  "[defaults=20×3 a: 0 to 1=12×3 all other changes=6×3]",
		"max_runs: 89":  "[]",
		"max_runs: 120, forbidden: [a == 1 and b == 0]": "[defaults=20×3 b: 0 to 1=16×3 a: 0 to 1=8×3 c: 0 to 1=6×3]",
	} {
		o := race(t, custom(3, algorithm, tune)+"seeds: [7, 3]", func(job plan.Job) study.Run {
			return scored(20 - 8*param(job, "a") - 4*param(job, "b") - 2*param(job, "c"))
		})
		var steps []string
		pathStart := len(o.jobs)
		for _, step := range o.Study.Tuning.Path {
			steps, pathStart = append(steps, fmt.Sprint(step.Change, "=", *step.Mean, "×", step.Runs)), pathStart-step.Runs
		}
		equal(t, tune, steps, want)
		equal(t, tune, strings.Contains(o.findings(), "was not measured"), fmt.Sprint(steps == nil))
		for at, job := range o.jobs {
			sameBlock := func(raced plan.Job) bool { return raced.Seed == job.Seed }
			if at >= pathStart && slices.ContainsFunc(o.jobs[:pathStart], sameBlock) {
				t.Errorf("%s: the path meets %s with seed %d again", tune, job.Instance.Name, job.Seed)
			}
		}
	}
}

// By hand: 40 runs would pay for a path of three points, but no point takes more than ten blocks.
func TestThePathSwitchesOnBeforeItAdjusts(t *testing.T) {
	algorithm := over("k: {values: [0, 1], default: 0}, j: {values: [0, 1], default: 0, when: {k: 1}}")
	source := strings.Replace(custom(3, algorithm, "max_runs: 400"), "minimize", "maximize", 1)
	found := race(t, source, func(job plan.Job) study.Run { return scored(param(job, "k") + 5*param(job, "j")) }).Study.Tuning
	got := []any{found.Measure}
	for _, step := range found.Path {
		got = append(got, step.Change, *step.Mean, step.Runs)
	}
	equal(t, "path", got, "[objective (higher is better) defaults 0 10 k: 0 to 1 1 10 j: 0 to 1 6 10]")
}

// By hand: after runs of 1 and 2 s, the longest counts twice, which gives 5/3 s.
func TestATotalTimeTooSmallForARaceIsRefused(t *testing.T) {
	sc, _ := scenario(custom(3, twoValues, "max_time: 14"))
	_, err := sc.Run(func([]plan.Job) ([]*study.Run, error) { return []*study.Run{{CPUSeconds: 2}, {CPUSeconds: 1}}, nil }, 1)
	equal(t, "error", err, "the budget is too small for a race: a run takes about 1.67 s; raise `tune.max_time`")
}

func TestEffectsNameTheirAlgorithmAndScale(t *testing.T) {
	first := "{label: A, command: [./idle], space: {k: {min: 1, max: 9, log: true}, x: {min: 0, max: 1}, y: {values: [u, v]}}}"
	for algorithms, want := range map[string]string{
		first: "[k/log x/linear y/]", first + ", {label: B, command: [./idle]}": "[algorithm/ A: k/log A: x/linear A: y/]",
	} {
		var got []string
		for _, e := range race(t, custom(3, algorithms, "max_runs: 40"), byK).Study.Tuning.Effects {
			got = append(got, e.Parameter+"/"+e.Scale)
		}
		equal(t, "effects", got, want)
	}
}

// docs/tuning.md: a cap is twice the rival's time, and an unsolved run costs ten times its limit.
func TestARaceForSpeedCapsAndPenalises(t *testing.T) {
	algorithm := over("k: {min: 1, max: 30, type: int, default: 30}")
	for _, capping := range []bool{true, false} {
		cutOff := 0
		o := race(t, custom(3, algorithm, fmt.Sprint("max_runs: 60, metric: par10, capping: ", capping)), func(job plan.Job) study.Run {
			if seconds := math.Ceil(param(job, "k") / 3); seconds <= job.Budget.Seconds {
				return study.Run{Status: study.OK, Objective: new(0.0), CPUSeconds: seconds, TimeToBest: seconds, Stop: solvers.StopTarget}
			}
			if job.Budget.Seconds < 8 {
				cutOff++
			}
			return study.Run{Status: study.TimedOut, CPUSeconds: job.Budget.Seconds}
		})
		want, path := "[No run failed.]", o.Study.Tuning.Path
		if capping {
			const form = "[No run failed. %d runs of the race were capped: they ended unsolved at a shorter limit, which is no failure.]"
			want = fmt.Sprintf(form, cutOff)
		}
		equal(t, "findings", o.remarks(), want)
		equal(t, "path", []any{o.Study.Tuning.Measure, *path[0].Mean, *path[1].Mean, cutOff > 0},
			fmt.Sprint("[PAR10 (s) 80 1 ", capping, "]"))
	}
	sc, _ := scenario(custom(3, algorithm, "max_runs: 60, metric: par10"))
	var failed []bool
	for _, run := range []study.Run{
		{Status: study.BadOutput, CPUSeconds: 8}, {Status: study.NoSolution}, {Status: study.BadOutput},
		{Status: study.Crashed, CPUSeconds: 8},
	} {
		run.Budget.Seconds = 8
		failed = append(failed, sc.Failed(&run))
	}
	equal(t, "failed", failed, "[false false true true]")
}

// By hand: runs of 2 s. The pilot goes on while it has used at most 3% of the time.
func TestATotalTimeIsSharedOut(t *testing.T) {
	algorithm := over("k: {min: 100, max: 200, default: 200}, x: {min: 10, max: 1000, log: true, default: 10}")
	for _, total := range []int{100, 200} {
		sc, _ := scenario(custom(3, algorithm, fmt.Sprint("max_time: ", total, ", forbidden: [x > 900]")) + "seeds: 99")
		var made []plan.Job
		tuned, err := sc.Run(func(jobs []plan.Job) (runs []*study.Run, _ error) {
			for _, job := range jobs {
				runs, made = append(runs, &study.Run{Status: study.OK, Objective: new(param(job, "k")), CPUSeconds: 2}), append(made, job)
			}
			return runs, nil
		}, 1)
		if err != nil || len(made) > total/2 || len(made) < total*2/5 || len(tuned.CheckJobs) != total/10 {
			t.Fatalf("in %d s: %d runs, %v", total, len(made), err)
		}
		equal(t, "spent", tuned.Spent(), fmt.Sprintf("%d runs in %d of %d s", len(made), 2*len(made), total))
		for at, job := range made[:total/50] {
			if k, x := param(job, "k"), param(job, "x"); k <= 100 || k >= 200 || x <= 10 || x > 900 || job.Seed != made[0].Seed+int64(at) {
				t.Errorf("run %d of the pilot has %v and seed %d", at, job.Params, job.Seed)
			}
		}
	}
}

func TestATotalTimeThatDoesNotHoldIsSaid(t *testing.T) {
	// The runs of the check take 50 s, where all others take 1 s.
	o := race(t, custom(3, twoValues, "max_time: 40"), func(job plan.Job) study.Run {
		run := byK(job)
		run.CPUSeconds += 49 * math.Floor(job.Facts["i"]/3)
		return run
	})
	summary, _ := o.saved(t)
	equal(t, "time used", summary["time_used"], fmt.Sprint(len(o.jobs)+98))
	equal(t, "findings", o.remarks()[1], fmt.Sprintf(
		"The runs took %d s, which is more than `max_time`: some were longer than expected.", len(o.jobs)+98))
	o = race(t, custom(3, twoValues, "max_time: 2"), func(job plan.Job) study.Run {
		return study.Run{Status: study.OK, Objective: new(param(job, "k")), CPUSeconds: 1e-4}
	})
	equal(t, "findings", o.remarks()[1:],
		"[The runs are so short that `max_time` was cut to 2000 runs; give `max_runs` too for more.]")
}

func TestTheBestSpecLacksWhatIsInactive(t *testing.T) {
	const algorithms = `{label: B, command: [./idle], grid: {k: [5], j: [x]}},
  {command: [./idle, "{k}", -j, "{j}"], env: {J: "{j}", K: "{k}"},
  params: {p: "1.10", q: {default: 1, by_instance: {f*: 2}}}, space: {k: {values: [1, "2"]}, j: {values: [x], when: {k: 2}}}}`
	o := race(t, custom(3, algorithms, "max_runs: 30")+`stdin: "{j}{k}"`+"\nenv: {J: shared}", byK)
	_, best := o.saved(t)
	equal(t, "parameters", o.Params(), "map[k:1 p:1.10]")
	_, got, _ := strings.Cut(best, "\nalgorithms:\n  - ")
	equal(t, "the winner", strings.TrimSpace(got),
		`{env: {K: "{k}"}, command: [./idle, '{k}'], label: tuned, params: {p: "1.10", q: {default: 1, by_instance: {f*: 2}}, k: 1}}`)
	if strings.Contains(best, "stdin") || strings.Contains(best, "shared") || strings.Contains(best, "tune:") {
		t.Errorf("best.yaml is\n%s", best)
	}
}
