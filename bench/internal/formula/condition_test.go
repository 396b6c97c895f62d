package formula

import (
	"slices"
	"testing"
)

var testNames = []string{"mode", "var.k", "level", "off"}

func bind(t *testing.T, source string) (*Expression, []Variable) {
	t.Helper()
	e, err := Parse(source, R)
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	var variables []Variable
	for _, name := range e.Names {
		at := slices.Index(testNames, name)
		v := []Variable{{Choices: []string{"a", "b"}}, {Min: -2, Max: 9}, {Choices: []string{"1", "2"}}, {Min: 1, Max: 4}}[at]
		v.Value = func(c []string) (string, bool) { return c[at], c[at] != "" }
		variables = append(variables, v)
	}
	return e, variables
}

// The verdicts are R's isTRUE, with mode <- "a"; var.k <- 5; level <- "2"; off <- NA.
func TestConditionsAgreeWithR(t *testing.T) {
	for source, want := range map[string]bool{
		`mode == "a" & var.k > 4.5`:           true,
		`mode != 'a' || var.k <= 4`:           false,
		`!mode %in% c("b") & var.k == 5`:      true,
		`!var.k == 5 | level == 2`:            true,
		`!(mode == "a" & var.k < 5)`:          true,
		`level %in% c(1, 3)`:                  false,
		`var.k %in% 1:5`:                      true,
		`off > 1`:                             false,
		`!(off > 1)`:                          false,
		`off != 1`:                            false,
		`off > 1 | mode == "a"`:               true,
		`!(off %in% c(1, 2))`:                 true,
		`is.na(off) & !is.na(mode)`:           true,
		`round(var.k / 2) == 2`:               true,
		`as.numeric(level) * 2 > var.k %% 3L`: true,
	} {
		e, variables := bind(t, source)
		holds, err := e.Condition(variables)
		if err != nil || holds([]string{"a", "5", "2", ""}) != want {
			t.Errorf("%s is not %v: %v", source, want, err)
		}
	}
}

func TestBoundsEncloseEveryValue(t *testing.T) {
	for source, want := range map[string][2]float64{
		"var.k": {-2, 9}, "var.k^2": {0, 81}, "10 - off*level": {2, 9}, "min(var.k, 5, 7)": {-2, 5}, "ceiling(off / 3)": {1, 2},
	} {
		e, variables := bind(t, source)
		bound, err := e.Bound(variables)
		if err != nil || [2]float64{bound.Min, bound.Max} != want {
			t.Errorf("%s is from %v to %v, not %v: %v", source, bound.Min, bound.Max, want, err)
		}
	}
}
