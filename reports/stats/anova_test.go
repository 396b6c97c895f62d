package stats

import (
	"fmt"
	"math"
	"testing"
)

// R, with d <- expand.grid(c=factor(1:2), b=factor(1:3), a=factor(1:2), i=factor(1:3)) and k <- 0:35:
// aov(y ~ a*b*c + Error(i/(a*b*c))) for y = (7*k*k) %% 11 + 3*a + b*c. Its sums of squares are these 36ths.
func TestAnovaAgainstR(t *testing.T) {
	for _, offset := range []float64{0, 1e6} {
		blocks := make([][]float64, 3)
		for k := range 36 {
			a, b, c := k/6%2+1, k/2%3+1, k%2+1
			blocks[k/12] = append(blocks[k/12], offset+float64(7*k*k%11+3*a+b*c))
		}
		var factors [][]int
		var squares, p []float64
		for _, term := range Anova(blocks, []int{2, 3, 2}) {
			factors, squares, p = append(factors, term.Factors), append(squares, 6251*term.Share), append(p, term.P)
		}
		if got := fmt.Sprint(factors); got != "[[0] [1] [2] [0 1] [0 2] [1 2] [0 1 2]]" {
			t.Errorf("the terms are %s", got)
		}
		expect(t, "sums of squares", 1e-8, squares, 1369, 2054, 1225, 602, 625, 134, 242)
		expect(t, "p", 1e-8, p, 0.0849541713654, 0.101162856322, 0.1147038912,
			0.44591733306, 0.654076556287, 0.810535802863, 0.840277777778)
	}
}

// By hand: only the first factor has an effect, and the same in each block.
func TestAnovaWithoutNoise(t *testing.T) {
	for want, blocks := range map[string][][]float64{
		"[{[0] 1 0} {[1] 0 NaN} {[0 1] 0 NaN}]":         {{0.1, 0.1, 0.4, 0.4}, {0.7, 0.7, 1, 1}},
		"[{[0] 1 NaN} {[1] 0 NaN} {[0 1] 0 NaN}]":       {{0.1, 0.1, 0.4, 0.4}},
		"[{[0] NaN NaN} {[1] NaN NaN} {[0 1] NaN NaN}]": {{0.1, 0.1, 0.1, 0.1}, {0.7, 0.7, 0.7, 0.7}},
	} {
		if got := fmt.Sprint(Anova(blocks, []int{2, 2})); got != want {
			t.Errorf("%v gives %s, want %s", blocks, got, want)
		}
	}
}

// R: confint(lm(y ~ x), level = 1 - level).
func TestFitLineAgainstR(t *testing.T) {
	x, y := []float64{1, 2, 4, 7, 9}, []float64{2.1, 2.9, 6.2, 8.1, 12.5}
	for level, want := range map[float64][2]float64{0.05: {0.80451830450, 1.6565436424}, 0.1: {0.915502048624, 1.54555989828}} {
		line, _ := FitLine(x, y, level)
		expect(t, "the line", 1e-9, []float64{line.Intercept, line.Slope, line.Low, line.High},
			0.699557522124, 1.230530973451, want[0], want[1])
	}
	if line, ok := FitLine([]float64{1, 3}, []float64{1, 5}, 0.05); !ok || line.Slope != 2 || !math.IsNaN(line.Low) {
		t.Errorf("two points give %v, %v", line, ok)
	}
	for _, x := range [][]float64{nil, {2, 2, 2}} {
		if line, ok := FitLine(x, x, 0.05); ok || !math.IsNaN(line.Slope) {
			t.Errorf("%v gives %v", x, line)
		}
	}
}
