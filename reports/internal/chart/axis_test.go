package chart

import (
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/tabulab/tabulab/reports/study"
)

func TestLabelsOfAShortLogAxisDoNotOverlap(t *testing.T) {
	style := textStyle(study.Style{})
	for _, length := range []vg.Length{110, 190} {
		for high := 0.001; high < 0.1; high *= 1.1 {
			const low = 0.00058
			axis := plot.New().X
			Axis{Log: true}.apply(&axis, low, high, style, length, true)
			ticks := labelled(axis.Tick.Marker.Ticks(low, high))
			for at := 1; at < len(ticks); at++ {
				apart := length * vg.Length(axis.Norm(ticks[at].Value)-axis.Norm(ticks[at-1].Value))
				if 2*apart < axis.Tick.Label.Width(ticks[at].Label+ticks[at-1].Label) {
					t.Errorf("up to %.4f in %v pt: %s and %s overlap", high, length, ticks[at-1].Label, ticks[at].Label)
				}
			}
			if len(ticks) < 2 {
				t.Errorf("up to %.4f: only %v", high, ticks)
			}
		}
	}
}

func TestTicksAreWrittenForPrint(t *testing.T) {
	for v, want := range map[float64]string{1e-5: "10^−5", 3e-5: "3×10^−5", 0.001: "0.001", -2.5: "−2.5", 1.25e9: "1.25×10^9"} {
		if got := strings.Replace(tickLabel(v, false), exponentMark, "^", 1); got != want || Unprintable(got) != "" {
			t.Errorf("%v is %q, and the fonts lack %q", v, got, Unprintable(got))
		}
	}
}
