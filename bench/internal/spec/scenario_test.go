package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances/text"
)

// loadScenario reads a scenario beside some usual files. In what it returns, their folder is @.
func loadScenario(t *testing.T, options string, show func(*Spec) any) string {
	if runtime.GOOS == "windows" {
		t.Skip("the expected paths have slashes")
	}
	dir := t.TempDir()
	for name, content := range map[string]string{
		"scenario.txt":    options,
		"parameters.txt":  "x \"--x \" r (0, 1)\nm \"--m \" c (a, b)\n",
		"list.txt":        "# remark\none --size 3 # remark\n\n\"two words\"\n",
		"set/b":           "1",
		"set/deep/a":      "1",
		"set/.hidden":     "1",
		"first.txt":       "m x\na 0.5\n2 \"b\" NA\n",
		"short.txt":       "m x\na\n",
		"rules.txt":       "x > 0.5 & m == \"a\"\nx < 0.1\n",
		"empty.txt":       "# nothing\n",
		"more/shared.txt": "targetRunner <- './run'\n",
	} {
		path := filepath.Join(dir, name)
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(content), 0o666) != nil {
			t.Fatal("cannot write", path)
		}
	}
	s, err := Library{}.Load(filepath.Join(dir, "scenario.txt"))
	if err != nil {
		return strings.ReplaceAll(err.Error(), dir, "@")
	}
	return strings.ReplaceAll(fmt.Sprint(show(s)), dir, "@")
}

const leastScenario = "maxExperiments = 100\ntrainInstancesFile = \"list.txt\"\n"

// The defaults and the order of the arguments are those of irace's user guide.
func TestAScenarioBecomesASpec(t *testing.T) {
	command := func(s *Spec) any { return s.Algorithms[0].Command }
	budget := func(s *Spec) any { return []any{s.Tune.MaxRuns, float64(s.Tune.MaxTime), s.Tune.Seed} }
	initial := func(s *Spec) any {
		var values []string
		for _, c := range s.Tune.Initial {
			values = append(values, c["m"].Text, c["x"].Text)
		}
		return values
	}
	listed := func(instances []Instances) (all []string) {
		for _, i := range instances {
			all = append(all, i.Path+"|"+strings.Join(i.Name, ""))
		}
		return all
	}
	for _, c := range []struct {
		options string
		show    func(*Spec) any
		want    string
	}{
		{"", command, "[@/target-runner {run} {instance_id} {seed} {instance} {instance_args} {switches}]"},
		{"boundMax = 30", command, "[@/target-runner {run} {instance_id} {seed} {instance} {instance_args} 30 {switches}]"},
		{"targetRunnerLauncher = 'sh'\ntargetCmdline = '{seed}'", command, "[sh @/target-runner {seed}]"},
		{"targetRunnerLauncher = './go'\ntargetCmdline = '-m {targetRunner} --seed={seed}'", command,
			"[@/go -m @/target-runner --seed={seed}]"},
		{"source(\"more/shared.txt\")\ntargetCmdline = '{seed}'", command, "[@/more/run {seed}]"},
		{"execDir = 'set' # remark", func(s *Spec) any { return s.Dir }, "@/set"},
		{"maxExperiments <- 2e3;\nseed = 7L\nmaxTime = 0", budget, "[2000 0 7]"},
		{"maxExperiments = 0\nmaxTime = 1.5 * 3\nseed = NA", budget, "[0 4.5 0]"},
		{"", func(s *Spec) any { return listed(s.Instances) }, "[|one |two words]"},
		{"testInstancesDir = 'set'", func(s *Spec) any { return listed(s.Tune.TestInstances) }, "[@/set/b| @/set/deep/a|]"},
		{"forbiddenFile = 'rules.txt'", func(s *Spec) any { return s.Tune.Forbidden }, `[x > 0.5 & m == "a" x < 0.1]`},
		{"configurationsFile = 'first.txt'", initial, "[a 0.5 b NA]"},
		{"digits = 2", func(s *Spec) any { return *s.Algorithms[0].ParameterFile.Parameters[0].Digits }, "2"},
		{"", func(s *Spec) any { return s.Doc.Warnings() }, "[]"},
		{"parallel = 4\nrepairConfiguration = function(c, p)\n{\n  c\n}\n.own = 1", func(s *Spec) any { return s.Doc.Warnings() },
			"[@/scenario.txt: these options steer irace itself, and are ignored: parallel, repairConfiguration]"},
	} {
		if got := loadScenario(t, leastScenario+c.options, c.show); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.options, got, c.want)
		}
	}
}

func TestAFaultOfAScenarioNamesItsLine(t *testing.T) {
	for options, want := range map[string]string{
		"maxExperiment = 5":                "scenario.txt:3: irace has no option `maxExperiment`: did you mean",
		"targetEvaluator = './e'":          "scenario.txt:3: `targetEvaluator` is not supported",
		"library(irace)":                   "scenario.txt:3: expected an option",
		"execDir = getwd()":                "scenario.txt:3: `execDir` must be a number, or text in quotes",
		"execDir = 'list.txt'":             "scenario.txt:3: `execDir`: there is no folder",
		"\nseed = (1 +\n2":                 "scenario.txt:4: this statement has no end",
		"seed = 1.5":                       "scenario.txt:3: expected a whole number",
		"maxExperiments = 'many'":          "scenario.txt:3: expected a whole number",
		"maxExperiments = 0":               "scenario.txt:3: the scenario needs a budget",
		"digits = 99":                      "scenario.txt:3: `digits` must be from 1 to 15",
		"source('scenario.txt')":           "scenario.txt:3: the scenario files source each other",
		"trainInstancesFile = ''":          "scenario.txt:1: there are no instances",
		"testInstancesDir = 'none'":        "scenario.txt:3: `testInstancesDir`: cannot read",
		"testInstancesFile = 'empty.txt'":  "scenario.txt:3: `testInstancesFile`: @/empty.txt is empty",
		"configurationsFile = 'short.txt'": "short.txt:2: 1 values, but the header names 2",
	} {
		if got := loadScenario(t, leastScenario+options, func(*Spec) any { return "no fault" }); !strings.HasPrefix(got, "@/"+want) {
			t.Errorf("%q:\n got %s\nwant %s", options, got, want)
		}
	}
}

func TestAScenarioIsToldFromASpecByNameAndContent(t *testing.T) {
	for _, c := range []struct {
		path, content string
		want          bool
	}{
		{"s.txt", "  maxTime <- 5", true}, {"s", leastScenario, true},
		{"s.txt", "instances: [a]", false}, {"s.yaml", "stdin: |\n  maxTime = 5", false},
	} {
		if got := isScenario(&text.File{Path: c.path, Data: []byte(c.content)}); got != c.want {
			t.Errorf("%s with %q: %v", c.path, c.content, got)
		}
	}
}
