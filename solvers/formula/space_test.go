package formula

import (
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
)

var (
	testNames     = []string{"mode", "var.k", "level", "off", "s", "x", "flag"}
	testVariables = []Variable{
		{Choices: []string{"a", "b"}}, {Min: -2, Max: 9}, {Choices: []string{"2", "10", "0.50"}}, {Min: 1, Max: 4},
		{Min: -5, Max: 5}, {Min: 0, Max: 1}, {Choices: []string{"true", "false"}},
	}
	testPoint = []string{"a", "5", "2", "", "-3", "0.1", "true"}
)

func testScope(name string) (Variable, error) {
	at := slices.Index(testNames, name)
	if at < 0 {
		return Variable{}, errors.New("no such parameter")
	}
	v := testVariables[at]
	v.Value = func(c []string) (string, bool) { return c[at], c[at] != "" }
	return v, nil
}

func expectConditions(t *testing.T, d Dialect, wanted map[string]bool) {
	t.Helper()
	for source, want := range wanted {
		if holds, err := d.Condition(source, testScope); err != nil || holds(testPoint) != want {
			t.Errorf("%s is not %v: %v", source, want, err)
		}
	}
}

// The verdicts are R's isTRUE, with mode <- "a"; var.k <- 5; level <- "2"; off <- NA; s <- -3; x <- 0.1.
func TestConditionsThatBothDialectsReadAsRDoes(t *testing.T) {
	for _, d := range []Dialect{Spec, R} {
		expectConditions(t, d, map[string]bool{
			`mode == "a" & var.k > 4.5`: true, `mode != 'a' || var.k <= 4`: false, `!mode %in% c("b") & var.k == 5`: true,
			`!var.k == 5 | level == 2`: true, `!(mode == "a" & var.k < 5)`: true, `level %in% c(1, 3)`: false,
			`var.k %in% 1:5`: true, `var.k %in% 9:5`: true, `var.k %in% 6:1e9`: false, `var.k %in% (1:4+1)`: true, `level %in% 1:3`: true,
			`off > 1`: false, `!(off > 1)`: false, `off != 1`: false, `off > 1 | mode == "a"`: true, `!(off > 1 & mode == "b")`: true,
			`!(off %in% c(1, 2))`: true, `is.na(off) & !is.na(mode)`: true, `as.numeric(level) * 2 > var.k %% 3L`: true,
			`2 * var.k %% 3 == 4`: true, `s %% 2 == 1`: true, `s %/% 2 == -2`: true, `max(1:var.k, 2) == 5`: true,
		})
	}
}

func TestWhereTheDialectsDiffer(t *testing.T) {
	for source, inR := range map[string]bool{`round(var.k / 2) == 2`: true, `x + 0.2 == 0.3`: false, `level < 10`: false} {
		expectConditions(t, R, map[string]bool{source: inR})
		expectConditions(t, Spec, map[string]bool{source: !inR})
	}
}

func TestTheWordsOfASpec(t *testing.T) {
	expectConditions(t, Spec, map[string]bool{
		`mode in ['a', 'b'] and not var.k > 5`: true, `var.k + 1 in [6]`: true, `mode not in ['a']`: false, `off not in [1]`: true,
		`1 < var.k < 5`: false, `1 < var.k <= 5`: true, `flag`: true, `not flag or flag == FALSE`: false, `level == 2.0`: true,
		`s % 2 == -1`: true, "`var.k` == '5'": true, `off in [off]`: false,
	})
}

func TestSlipsAreRefused(t *testing.T) {
	for source, cause := range map[string]string{
		`mode = 'a'`: "written `==`", `mode == 'c'`: "is never `c`", `mode in ['a', 'c']`: "is never `c`", `mode > 1`: "can be `a`",
		`var.k == 'a'`: "`a` is no number", `var.k + 1`: "a condition is needed", `(var.k > 1`: "no complete expression",
		`var.k == 1:2`: "a list can stand only", `f(var.k) > 1`: "no `f` of 1", `other > 1`: "no such parameter",
		`var.k in (1:1e6) + 1`: "more than 100000 values", `var.k $ 2`: "`$` has no meaning", ``: "no complete expression",
	} {
		if _, err := Spec.Condition(source, testScope); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v, want %q", source, err, cause)
		}
	}
}

func TestBoundsEncloseEveryValue(t *testing.T) {
	for source, want := range map[string][2]float64{
		"var.k": {-2, 9}, "var.k^2": {0, 81}, "10 - off*level": {-30, 9.5}, "min(var.k, 5, 7)": {-2, 5}, "ceiling(off / 3)": {1, 2},
		"s %% 3": {0, 3}, "s %% -3": {-3, 0}, "s % 3": {-3, 3},
	} {
		bound, err := R.Bound(source, testScope)
		if err != nil || [2]float64{bound.Min, bound.Max} != want {
			t.Errorf("%s is from %v to %v, not %v: %v", source, bound.Min, bound.Max, want, err)
		}
	}
	for _, source := range []string{"1 / s", "s > 1", "1:3", "mode"} {
		if _, err := R.Bound(source, testScope); err == nil {
			t.Errorf("%s is taken for a bound", source)
		}
	}
}

// testdata/expressions.R draws the expressions, and R evaluates them.
func TestRandomExpressionsHaveTheValuesOfR(t *testing.T) {
	content, err := os.ReadFile("testdata/expressions.tsv")
	if err != nil || len(content) == 0 {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(content)) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		source, want, point := fields[0], wordOf(fields[1], quoted).number, fields[2:]
		root, _, err := parse(source)
		if err != nil {
			t.Errorf("%s: %v", source, err)
			continue
		}
		compiled, err := compiler{R, Scope(testScope).term}.compile(root)
		if err != nil {
			t.Errorf("%s: %v", source, err)
		} else if got := compiled.number(point); !instances.Tie(1+got, 1+want) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Errorf("%s at %q is %v, and %v in R", source, point, got, want)
		}
	}
}

func FuzzCondition(f *testing.F) {
	f.Add(`!mode %in% c("b") & min(1:var.k) %% 2 == -s^2 | is.na(off)`)
	f.Fuzz(func(t *testing.T, source string) {
		holds, err := R.Condition(source, testScope)
		opposite, errOpposite := R.Condition("!("+source+")", testScope)
		if err == nil && errOpposite == nil && holds(testPoint) && opposite(testPoint) {
			t.Error("both it and its negation hold")
		}
	})
}
