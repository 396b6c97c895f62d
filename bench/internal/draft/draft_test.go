package draft

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/supervise"
	"github.com/tabulab/tabulab/instances"
)

// Expected values are read off the outputs by hand.

func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == supervise.Command {
		if supervise.Serve(context.Background(), os.Stdin, os.Stdout) != nil {
			os.Exit(1)
		}
		return
	}
	m.Run()
}

func TestTheObjectiveIsFoundByItsName(t *testing.T) {
	for log, want := range map[string]string{ // its values, and the names that are passed over
		"Best cost: 1234.500000\nTime: 0.01 s":                   "[1234.5] [Time]",
		"iter    10 obj   55.20\niter    20 obj   44.10":         "[55.2 44.1] [iter]",
		`{"iter":1,"best_cost":10.5,"time":0.1}`:                 "[10.5] [iter time]",
		"Objective value = -1.234560e+05":                        "[-123456] []",
		"Makespan=930\r\n":                                       "[930] []",
		"length: 977km":                                          "[977] []",
		"cost: inf\ncost: 12":                                    "[12] []",
		"Initial cost: 100\nFinal cost: 80":                      "[80] [Initial cost]",
		"best 80 found at iteration 12":                          "[80] [found at iteration]",
		"Best objective 9.77e+02, best bound 9.7e+02, gap 0.7\n": "[977] [best bound gap]",
		"c comment\no 12\no 9\ns OPTIMUM FOUND":                  "[12 9] []",
		"value 3\ncost 977\n5":                                   "[977] [value a number alone on its line]",
		"nodes 3\n977":                                           "[977] [nodes]",
	} {
		if c, err := readObjective(log); err != nil || fmt.Sprint(c.values, c.others) != want {
			t.Errorf("%q gives %v %v, %v; want %s", log, c.values, c.others, err, want)
		}
	}
}

func TestADoubtfulOutputIsRefusedWithTheChoices(t *testing.T) {
	for log, want := range map[string]string{
		"":                                    "has no number",
		"iter best time\n1 100 0.1":           "has no number",
		"Time cost: 0.5":                      `:|--objective '\bTime cost\s*:\s*(\S+)'   # 0.5|The`,
		"seed 1\nno solution found":           `:|--objective '\bseed\s+(\S+)'   # 1|The`,
		"time 1\nweight 7":                    `:|--objective '\btime\s+(\S+)'   # 1|  --objective '\bweight\s+(\S+)'   # 7|The`,
		"time 1\ncost=5\ncost=4\nprofit 7":    `:|--objective '\bcost\s*=\s*(\S+)'   # 4|  --objective '\bprofit\s+(\S+)'   # 7|The`,
		"a 1, b 2, c 3, d 4, e 5, g 6, h 7\n": "# 6|The",
	} {
		_, err := readObjective(log)
		if got := strings.NewReplacer(":\n  ", ":|", "\n", "|").Replace(fmt.Sprint(err)); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", log, got, want)
		}
	}
}

func TestTheSenseNeedsThreeValuesThatGoOneWay(t *testing.T) {
	for want, cases := range map[instances.Sense][][]float64{
		instances.Minimize: {{9, 8, 7}, {-1, -1, -2, -3}},
		instances.Maximize: {{1, 8, 8, 9}},
		"":                 {nil, {9, 8}, {9, 9, 8, 8}, {9, 7, 8}},
	} {
		for _, values := range cases {
			if got := senseOf(values); got != want {
				t.Errorf("%v gives %q, want %q", values, got, want)
			}
		}
	}
}

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o777); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheCommandGetsItsInstanceAndLabel(t *testing.T) {
	inFolderWith(t, map[string]string{"a.txt": "", "b.txt": "", "tabu.py": "", "my solver": ""})
	for given, want := range map[string]string{
		"solve":                       "solve: solve|{instance}",
		"solve|-i|./b.txt|-v":         "solve: solve|-i|{instance}|-v",
		"solve|{stem}.in":             "solve: solve|{stem}.in",
		"python3 tabu.py a.txt":       "tabu: python3|tabu.py|{instance}",
		os.Args[0] + "|tabu.py|.":     "tabu: " + os.Args[0] + "|tabu.py|.|{instance}",
		"./my solver":                 "my solver: ./my solver|{instance}",
		"no such|--in={instance}":     "no such: no such|--in={instance}",
		"./my solver|tabu.py|a.txt|b": "my solver: ./my solver|tabu.py|{instance}|b",
	} {
		d := Draft{Command: strings.Split(given, "|"), Instances: []string{"*.txt"}}
		if d.placeInstance(); d.label()+": "+strings.Join(d.Command, "|") != want {
			t.Errorf("%s became %s: %q, want %s", given, d.label(), d.Command, want)
		}
	}
}

func TestATrial(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs sh")
	}
	inFolderWith(t, map[string]string{"a.txt": "7"})
	for _, c := range []struct {
		script, pattern string
		sense           instances.Sense
		want            []string // in the log, the spec or the error
	}{
		{`echo "{\"objective\": $(cat $1)}"`, "", "maximize", []string{"objective 7 from its output", "sense: maximize", "\"]\n    # To"}},
		{"echo cost -9 time 1 >&2", "", "minimize",
			[]string{"objective -9 from the line `cost -9 time 1`", "passed over time;", "no {seed}", "seeds: 1", "version: 1\nproblem"}},
		{"echo cost 9; echo cost 8; echo cost 7 # {seed}", "", "", []string{"`cost 7`\nits values", "sense: minimize", "seeds: 5"}},
		{`echo "it's 5, not 6"`, `it's (\d+)`, "minimize", []string{"objective 5 from", `parse: {objective: 'it''s (\d+)'}`}},
		{`echo '{"objective": 1}'`, "", "", []string{"add --minimize or --maximize"}},
		{"echo cost 9", `profit (\d+)`, "minimize", []string{"the trial on a failed (bad-output"}},
		{"seq 9; exit 3", "", "minimize", []string{"the trial on a failed (crashed", "ended with:\n  2\n  3\n"}},
		{"true", "", "minimize", []string{"has no number", "it printed nothing"}},
		{"echo {nothing}", "", "minimize", []string{"error: unknown placeholder {nothing}"}},
	} {
		d := Draft{Command: []string{"sh", "-c", c.script, "sh"}, Instances: []string{"a.txt"}, Sense: c.sense, Pattern: c.pattern}
		d.Time, d.Dir = 30, "."
		var log strings.Builder
		written, err := d.Try(t.Context(), new(catalogue.Catalogue), &log)
		for _, want := range c.want {
			if got := fmt.Sprint(log.String(), string(written), "error: ", err); !strings.Contains(got, want) {
				t.Errorf("%s: %q is not in\n%s", c.script, want, got)
			}
		}
	}
}
