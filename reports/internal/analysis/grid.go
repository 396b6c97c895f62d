package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// Grid is the parameters that vary among some algorithms.
type Grid struct {
	Names      []string
	Levels     [][]string // by parameter, as they are written
	Algorithms []int
	// Places holds the level of each parameter, for each of Algorithms. It is -1 where one lacks the parameter.
	Places [][]int
}

// NewGrid takes those of the algorithms that come from a grid, and that pass a test.
func NewGrid(algorithms []study.Algorithm, takes func(study.Algorithm) bool) Grid {
	var g Grid
	levels := map[string][]string{}
	for a, algorithm := range algorithms {
		if len(algorithm.Point) == 0 || !takes(algorithm) {
			continue
		}
		g.Algorithms = append(g.Algorithms, a)
		for _, s := range algorithm.Point {
			if levels[s.Name] == nil {
				g.Names = append(g.Names, s.Name)
			}
			if !slices.Contains(levels[s.Name], s.Value) {
				levels[s.Name] = append(levels[s.Name], s.Value)
			}
		}
	}
	g.Names = slices.DeleteFunc(g.Names, func(name string) bool { return len(levels[name]) < 2 })
	for _, name := range g.Names {
		g.Levels = append(g.Levels, levels[name])
	}
	for _, a := range g.Algorithms {
		place := slices.Repeat([]int{-1}, len(g.Names))
		for _, s := range algorithms[a].Point {
			if at := slices.Index(g.Names, s.Name); at >= 0 {
				place[at] = slices.Index(g.Levels[at], s.Value)
			}
		}
		g.Places = append(g.Places, place)
	}
	return g
}

// AnyGrid is the test that takes the algorithms of every grid.
func AnyGrid(study.Algorithm) bool { return true }

// Crossed returns the algorithm of each combination, of which the last parameter varies fastest. It fails with
// the cause unless there is exactly one for each.
func (g Grid) Crossed(algorithms []study.Algorithm) ([]int, error) {
	const maxParameters = 8
	switch {
	case len(g.Names) == 0:
		return nil, fmt.Errorf("no grid varies a parameter")
	case len(g.Names) > maxParameters:
		return nil, fmt.Errorf("%d parameters vary, and %d is the most", len(g.Names), maxParameters)
	}
	byIndex, count := map[int]int{}, 1
	for _, levels := range g.Levels {
		count = min(count*len(levels), math.MaxInt32)
	}
	for at, a := range g.Algorithms {
		index := 0
		for p, level := range g.Places[at] {
			if level < 0 {
				return nil, fmt.Errorf("%s has no `%s`, so that parameter is conditional", algorithms[a].Label, g.Names[p])
			}
			index = index*len(g.Levels[p]) + level
		}
		if other, taken := byIndex[index]; taken {
			return nil, fmt.Errorf("%s and %s have the same values", algorithms[other].Label, algorithms[a].Label)
		}
		byIndex[index] = a
	}
	var crossed []int
	for index := range count {
		a, has := byIndex[index]
		if !has {
			return nil, fmt.Errorf("the grid is incomplete: it lacks %s", g.describe(index))
		}
		crossed = append(crossed, a)
	}
	return crossed, nil
}

func (g Grid) describe(index int) string {
	settings := make([]string, len(g.Names))
	for p, levels := range slices.Backward(g.Levels) {
		settings[p], index = g.Names[p]+" = "+levels[index%len(levels)], index/len(levels)
	}
	return strings.Join(settings, ", ")
}

// Effect is a term of the analysis of variance.
type Effect struct {
	stats.Term
	Name       string // such as a:b
	Parameters []string
	Holm       float64 // P, corrected over the terms
}

// Effects analyses a metric over a crossed grid, with the instance as the block. It leaves out the instances on which
// any of the grid's algorithms has no value, and counts the others.
func (c *Comparison) Effects(g Grid, metric *Metric) (effects []Effect, instances int, err error) {
	crossed, err := g.Crossed(c.Algorithms)
	if err != nil {
		return nil, 0, err
	}
	var blocks [][]float64
	for i := range c.Instances {
		var block []float64
		for _, a := range crossed {
			block = append(block, c.Value(metric, i, a).Number(AsItStands))
		}
		if !slices.ContainsFunc(block, math.IsNaN) {
			blocks = append(blocks, block)
		}
	}
	if blocks == nil {
		return nil, 0, fmt.Errorf("no instance has a value for every setting")
	}
	var levels []int
	for _, own := range g.Levels {
		levels = append(levels, len(own))
	}
	var p []float64
	for _, term := range stats.Anova(blocks, levels) {
		e := Effect{Term: term}
		for _, factor := range term.Factors {
			e.Parameters = append(e.Parameters, g.Names[factor])
		}
		e.Name = strings.Join(e.Parameters, ":")
		if effects, p = append(effects, e), append(p, term.P); math.IsNaN(term.P) {
			p[len(p)-1] = 1
		}
	}
	for at, holm := range stats.Holm(p) {
		effects[at].Holm = max(holm, effects[at].P) // which is NaN where P is
	}
	return effects, len(blocks), nil
}
