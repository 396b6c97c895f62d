package radar

import (
	"math"
	"slices"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/radar"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/internal/testbed"
)

func TestMain(m *testing.M) { testbed.Main(m) }

func caseOf(instance instances.Instance) testbed.Case {
	return testbed.Case{Sense: radar.Problem().Sense, Solvers: Solvers(), Instance: instance}
}

func pattern(l *levels, improving bool) (used []int) {
	for level, more := l.next(); more; level, more = l.next() {
		if used = append(used, level+1); improving {
			l.improved()
		}
	}
	return used
}

func TestLevelPatterns(t *testing.T) {
	papers := []int{1, 1, 2, 3, 1, 1, 2, 3, 1, 1}
	for _, c := range []struct{ got, want []int }{
		{pattern(newLevels([]int{2, 3, 10}, 1), false), papers},
		{pattern(newLevels([]int{2, 3, 10}, 0.4), true), papers},
		{pattern(newLevels([]int{5, 20}, 0.4), false), []int{1, 1, 2, 1, 1, 2, 1, 1}}, // u is 2 and 8
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

func TestCubesCoverTheirPointsUntilTheListIsFull(t *testing.T) {
	c := newCubes(1, 2, 2)
	for _, centre := range [][]float64{{0, 0}, {5, 5}, {9, 9}} {
		c.add(centre)
	}
	if !c.cover([]float64{4, 6}) || c.cover([]float64{5, 6.1}) || c.cover([]float64{0, 0}) {
		t.Error("wrong cover")
	}
}

func TestGradientsAgreeWithDifferencesOfTheEvaluator(t *testing.T) {
	const h = 1e-6
	f, x, gradient := newFunctions(5), []float64{0.3, 1.9, 4.4, 2.5, 6}, make([]float64, 5)
	_, active := f.at(x)
	f.addGradient(active, 1)
	f.takeGradient(gradient)
	here, _ := radar.Instance{N: 5}.Evaluate(x)
	for k := range x {
		moved := slices.Clone(x)
		moved[k] += h
		if there, _ := (radar.Instance{N: 5}).Evaluate(moved); math.Abs((there-here)/h-gradient[k]) > 1e-4 {
			t.Errorf("entry %d is %v, want %v", k, gradient[k], (there-here)/h)
		}
	}
}

func TestTheMinimaThatSLSQPFinds(t *testing.T) {
	caseOf(radar.Instance{N: 5}).Reaches(t, 0.33709, 1e-5, "ts-descent", 5000)
	caseOf(radar.Instance{N: 10}).Reaches(t, 0.40671, 2e-4, "ts-descent", 50_000)
	caseOf(radar.Instance{N: 5}).Run(t, "ts", solvers.Budget{Iterations: 2000}, 1)
}
