package formula

import (
	"math"
	"testing"
)

var facts = map[string]float64{"n": 49, "p": 4}

func TestValuesWorkedByHand(t *testing.T) {
	for source, want := range map[string]float64{"sqrt(n)": 7, "n/p": 12.25, "7/2": 3.5, "-2^2 + 1e1": 6,
		"max(1, floor(n/100))": 1, "log2(p) * (n % 5)": 8} {
		if got, err := Eval(source, facts); got != want {
			t.Errorf("%s gives %v, %v; want %v", source, got, err, want)
		}
	}
	for _, source := range []string{"", "1/0", "sqrt(-1)", "m", "'a'", "len('a')", "map(1..9, #)", "n > 1",
		"n//4", "n /* half */ / 2", "n # 4", "n | sqrt()", "n & 1", "n >> 1", "1..9", "1; 2", "n ?? 2", "1,000", "n 4"} {
		if got, err := Eval(source, facts); err == nil {
			t.Errorf("%s gives %v", source, got)
		}
	}
}

func FuzzEval(f *testing.F) {
	f.Add("min(n/4, 1.5e2) ^ -p")
	f.Fuzz(func(t *testing.T, source string) {
		if v, _ := Eval(source, facts); math.IsNaN(v) || math.IsInf(v, 0) {
			t.Errorf("got %v", v)
		}
	})
}
