package chart

import (
	"strings"
	"testing"
)

func TestTicksAreWrittenForPrint(t *testing.T) {
	for v, want := range map[float64]string{1e-5: "10^−5", 3e-5: "3×10^−5", 0.001: "0.001", -2.5: "−2.5", 1.25e9: "1.25×10^9"} {
		if got := strings.Replace(tickLabel(v, false), exponentMark, "^", 1); got != want || Unprintable(got) != "" {
			t.Errorf("%v is %q, and the fonts lack %q", v, got, Unprintable(got))
		}
	}
}
