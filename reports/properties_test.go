package reports

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// grid holds objectives by instance and algorithm: NaN is a gap, and +Inf a failure.
type grid [][]float64

func randomGrid(random *rand.Rand) grid {
	g := make(grid, 3+random.IntN(70))
	algorithms, steps := 3+random.IntN(4), []float64{2, 1e6}[random.IntN(2)]
	for i := range g {
		scale := math.Pow10(random.IntN(3))
		for a := range algorithms {
			v := scale * math.Round(steps*(5+random.NormFloat64()+0.3*float64(a))) / steps
			if odd := random.IntN(30); odd < 2 {
				v = []float64{math.NaN(), math.Inf(1)}[odd]
			}
			g[i] = append(g[i], v)
		}
	}
	return g
}

// study takes the first algorithms only, and negates the values if it maximises.
func (g grid) study(algorithms int, sense instances.Sense, differences study.Differences) *study.Study {
	section := &study.Section{Layout: study.Layout{Differences: differences, Figures: []study.Figure{{Kind: study.CriticalDifference}}}}
	for a := range algorithms {
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: string(rune('A' + a))})
	}
	for i, row := range g {
		section.Instances = append(section.Instances, study.Instance{Name: fmt.Sprint(i), Key: fmt.Sprint(i), Sense: sense})
		for a, v := range row[:algorithms] {
			run := &study.Run{Status: study.OK, Objective: new(sense.Cost(v))}
			if math.IsInf(v, 1) {
				run = &study.Run{Status: study.Crashed}
			}
			if !math.IsNaN(v) {
				section.Cells = append(section.Cells, study.Cell{Instance: i, Algorithm: a, Runs: []*study.Run{run}})
			}
		}
	}
	return &study.Study{Sections: []*study.Section{section}}
}

// pairTests prints what each pair's test found, by the pair's labels.
func pairTests(st *study.Study) map[string]string {
	found := map[string]string{}
	for _, pair := range New(st).document.Summaries[0].Wilcoxon {
		found[pair.A+pair.B] = fmt.Sprint(pair.P, pair.Effect, pair.Estimate, pair.Interval)
	}
	return found
}

func forRandomGrids(t *testing.T, check func(g grid, differences study.Differences) error) {
	for seed := range uint64(60) {
		g := randomGrid(rand.New(rand.NewPCG(seed, 1)))
		if err := check(g, []study.Differences{study.Absolute, study.Relative}[seed%2]); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestAPairDependsOnNeitherAThirdAlgorithmNorTheSenseNorTheOrderOfRows(t *testing.T) {
	forRandomGrids(t, func(g grid, differences study.Differences) error {
		k := len(g[0])
		all, reversed := pairTests(g.study(k, instances.Minimize, differences)), slices.Clone(g)
		slices.Reverse(reversed)
		for change, other := range map[string]*study.Study{
			"one algorithm less": g.study(k-1, instances.Minimize, differences),
			"negating":           g.study(k, instances.Maximize, differences),
			"another row order":  reversed.study(k, instances.Minimize, differences),
		} {
			for pair, found := range pairTests(other) {
				if found != all[pair] {
					return fmt.Errorf("%s turns %s from %s to %s", change, pair, all[pair], found)
				}
			}
		}
		return nil
	})
}

func TestIntervalAndDiagramAgreeWithTheTest(t *testing.T) {
	forRandomGrids(t, func(g grid, differences study.Differences) error {
		d := New(g.study(len(g[0]), instances.Minimize, differences)).document
		groups := map[string][]string{}
		for _, drawn := range d.Charts() {
			for _, row := range drawn.Data[1:] {
				groups[row[0]] = strings.Fields(row[3])
			}
		}
		for _, pair := range d.Summaries[0].Wilcoxon {
			low, high := float64(pair.Interval[0]), float64(pair.Interval[1])
			atBoundary := min(math.Abs(low), math.Abs(high)) < 1e-9
			if excludes := low > 0 || high < 0; excludes != (pair.P < stats.Level) && !atBoundary {
				return fmt.Errorf("p is %v beside [%v, %v]", pair.P, low, high)
			}
			joined := slices.ContainsFunc(groups[pair.A], func(group string) bool { return slices.Contains(groups[pair.B], group) })
			if len(groups) > 0 && joined == (pair.Holm < stats.Level) {
				return fmt.Errorf("%s and %s have Holm's p %v, and the groups %v", pair.A, pair.B, pair.Holm, groups)
			}
		}
		return nil
	})
}
