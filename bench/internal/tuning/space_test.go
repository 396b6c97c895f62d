package tuning_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/reports/study"
)

// R: with a <- 1:9 and s <- -5:5, the conditions hold for a in 2 5 8, for odd s, and for a in 2 to 5.
func TestAParameterFileMeansWhatItDoesInR(t *testing.T) {
	source := custom(3, `{command: [./idle, "{switches}"], space: conditions.txt}`, "max_runs: 80")
	plain, cutOff := regexp.MustCompile(`tiny=0\.0000\d{1,6}\b`), false
	o := race(t, source, func(job plan.Job) study.Run {
		args, v := job.Command("")[1:], map[string]float64{}
		for _, arg := range args {
			name, value, _ := strings.Cut(arg, "=")
			v[name], _ = strconv.ParseFloat(value, 64)
		}
		a := v["a"]
		active := [3]bool{v["c1"] == 1, v["c2"] == 1, v["c3"] == 1}
		if active != [3]bool{a == 2 || a == 5 || a == 8, int(v["s"])%2 != 0, a >= 2 && a <= 5} || v["lo"] < math.Trunc(a/2) ||
			v["lo"] > 5 ||
			!slices.ContainsFunc(args, plain.MatchString) {
			t.Errorf("the program gets %s", args)
		}
		cutOff = cutOff || v["lo"] < a/2
		return scored(v["lo"] - a/2)
	})
	if _, best := o.saved(t); !cutOff || !plain.MatchString(best) {
		t.Errorf("lo was below a/2: %v; best.yaml is\n%s", cutOff, best)
	}
}

// docs/own-solver.md: all but the numbers of a parameter file's ranges arrive as written.
func TestOnlyAParameterFilesRangesAreRespelt(t *testing.T) {
	for algorithm, want := range map[string]string{
		`{command: [./idle, "{switches}"], space: edges.txt}`:            `word=1e-07 blank=$`,
		`{command: [./idle, "{k}"], space: {k: {min: 1e-9, max: 9e-9}}}`: `e-09$`,
	} {
		got := strings.Join(race(t, custom(2, algorithm, "max_runs: 12"), byK).jobs[0].Command(""), " ")
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s is called as %s", algorithm, got)
		}
	}
}

// The rules are those of docs/spaces.md. An empty fault means that the spec is sound.
func TestSpacesAreJudged(t *testing.T) {
	const (
		x     = "x: {min: 1, max: 9, type: int}, "
		three = x + "k: {min: x / 2, max: x * 0.9, type: int, when: x > 2}, m: {values: [a, b], default: a}"
	)
	builtIn := func(keys string) string {
		return "instances: [{set: synthetic-db, first: 2}]\nbudget: {stall: 1}\ntune: {max_runs: 50}\n" +
			"algorithms: [{solver: own, " + keys + "}]"
	}
	space := func(space string) string { return custom(2, over(space), "max_runs: 50") }
	tune := func(keys string) string { return custom(2, over(three), "max_runs: 50, "+keys) }
	edges := func(initial string) string {
		return custom(2, "{command: [./idle], space: edges.txt}", "max_runs: 50, initial: ["+initial+"]")
	}
	for _, c := range [][2]string{
		{space("k: {min: 2, max: 2}"), "must be below its `max`"},
		{space("k: {min: 3, max: 2}"), "must be below its `max`"},
		{space("k: {min: -1e308, max: 1e308}"), "must be below its `max`"},
		{space(x + "k: {min: x, max: 1}"), ""},
		{space("k: {min: x / 4, max: 5, log: true}, x: {min: 1, max: 2}"), ""},
		{space("k: {min: 0, max: 2, log: true}"), "needs a `min` above 0"},
		{space("k: {min: 1}"), "needs either `values`, or"},
		{space("k: {max: 1}"), "needs either `values`, or"},
		{space("k: {values: [1], max: 1}"), "needs either `values`, or"},
		{space("k: {min: 1, max: 2, type: ordinal}"), "needs either `values`, or"},
		{space("k: {values: [1], digits: 1}"), "applies to a range"},
		{space("k: {min: 1, max: 2, digits: 0}"), "is from 1 to 15"},
		{space("k: {min: 1, max: 2, digits: 16}"), "is from 1 to 15"},
		{space("k: {min: 1, max: 2, digits: 1, type: int}"), "is from 1 to 15"},
		{space("k: {min: 0.25, max: 2, digits: 1}"), "more than 1 decimals"},
		{space("k: {min: 0.25, max: 2, digits: 2}"), ""},
		{space("k: {min: 0.5, max: 2, type: int}"), "must be whole"},
		{space("k: {values: ['', a]}"), "cannot try an empty value of `k`"},
		{space("k: {min: j, max: 5}, j: {min: 1, max: k}"), "k needs j needs k"},
		{space("k: {values: [1], when: {x: 3}}, " + x), ""},
		{space("k: {values: [1], when: {x: 10}}, " + x), "from 1 to 9, not `10`"},
		{space("k: {values: [1], when: {x: 1.5}}, " + x), "takes whole numbers"},
		{space("k: {values: [1], when: {j: 1}}, j: {min: 0, max: 2}"), "`j` is a real number"},
		{space("k: {values: [1], when: {j: c}}, j: {values: [a, b]}"), "`j` is never `c`"},
		{space("k: {values: [1], when: j > 1}"), "there is no parameter `j`"},
		{custom(1, twoValues, "max_runs: 50"), "at least two instances"},
		{custom(1, twoValues, "max_runs: 50, test_instances: [{name: g, facts: {i: 1}}]"), ""},
		{custom(2, twoValues, "max_runs: 11"), "12"},
		{custom(2, twoValues, "max_runs: 12"), ""},
		{custom(2, "{command: [./idle]}", "max_runs: 50"), "nothing to tune"},
		{tune("test_instances: []"), "`test_instances` is empty"},
		{tune("forbidden: [y > 1]"), "there is no parameter `y`"},
		{tune("initial: [{x: 5, k: 3}, {x: 5, k: 4, m: b}, {x: 2, k: NA}]"), ""},
		{custom(2, over("k: {values: [1, 2]}, j: {values: [1], when: {k: 2}}, "+x), "max_runs: 50, initial: [{k: 2, x: '3.0'}]"), ""},
		{tune("initial: [{x: 5, k: 2}]"), "from 3 to 4, not `2`"},
		{tune("initial: [{x: 5, k: 5}]"), "from 3 to 4, not `5`"},
		{tune("initial: [{x: 2, k: 1}]"), "`k` is inactive"},
		{tune("initial: [{x: 5}]"), "`k` needs a value"},
		{tune("initial: [{x: 1}], forbidden: [m == 'a']"), "forbidden by `m == 'a'`"},
		{custom(2, "{label: A, command: [./idle], grid: {y: [1]}}, "+over(three), "max_runs: 50, forbidden: [x > z]"),
			"`z`: did you mean `k`"},
		{edges("{a: 7, lo: 1, blank: ''}, {a: 7, lo: 7}"), ""},
		{edges("{a: 2, lo: 0}"), "from 1 to 2, not `0`"},
		{edges("{a: 8, lo: 2}"), "forbidden by `a == 8`"},
		{builtIn("space: {k: {min: 1, max: 10}}"), "not 10"},
		{builtIn("space: {k: {min: 1, max: 9, when: mode == 'a'}}"), ""},
		{builtIn("space: {k: {min: 1, max: size}}"), "`size` may differ by instance"},
		{builtIn("space: {k: {min: 1, max: size}}, params: {size: 5}"), ""},
		{builtIn("space: {k: {min: 1, max: size}}, params: {size: {default: 5, by_instance: {a: 1}}}"), "`size` may differ by instance"},
		{strings.Replace(builtIn("grid: {k: [1]}"), "50", "50, initial: [{mode: b}]", 1), "`mode` is not tuned, and stays at a"},
		{strings.Replace(builtIn("grid: {k: [1]}"), "50", "50, initial: [{mode: a}]", 1), ""},
		{strings.Replace(builtIn("grid: {k: [1]}"), "50", "50, metric: par10", 1), "needs a `time`"},
	} {
		if _, err := scenario(c[0]); (err == nil) != (c[1] == "") || !strings.Contains(fmt.Sprint(err), c[1]) {
			t.Errorf("%s\ngives %v; want %q", c[0], err, c[1])
		}
	}
}
