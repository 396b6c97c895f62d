package study

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers/formula"
)

// Match reports whether a name is the pattern, or fits it as a glob.
func Match(pattern, name string) bool {
	fits, _ := path.Match(pattern, name)
	return pattern == name || fits
}

// SelectAlgorithms returns the indices of the labels that the patterns match, in their order. A label is no path, so
// TS* also matches TS(n/4).
func (s *Section) SelectAlgorithms(patterns []string) []int {
	flat := func(name string) string { return strings.ReplaceAll(name, "/", "\x00") }
	return pick(len(s.Algorithms), patterns, func(pattern string, i int) bool {
		if exact := s.AlgorithmIndex(pattern); exact >= 0 {
			return i == exact
		}
		return Match(flat(pattern), flat(s.Algorithms[i].Label))
	})
}

// SelectInstances returns the indices of the instances whose name or set the patterns match.
func (s *Section) SelectInstances(patterns []string) []int {
	return pick(len(s.Instances), patterns, func(pattern string, i int) bool {
		return Match(pattern, s.Instances[i].Name) || pattern == s.Instances[i].Set
	})
}

// Select returns the indices of the instances that a selection names, and whose facts meet its condition. One
// that lacks a fact of the condition is an error, beside which the others are still returned.
func (s *Section) Select(selection Selection) ([]int, error) {
	named := s.SelectInstances(selection.Instances)
	if selection.Where == "" {
		return named, nil
	}
	var current Instance
	var lacking error
	holds, err := formula.Spec.Condition(selection.Where, func(fact string) (formula.Variable, error) {
		variable := formula.Variable{Min: math.Inf(-1), Max: math.Inf(1), Value: func([]string) (string, bool) { return current.fact(fact) }}
		hasWords := false
		for _, i := range named {
			instance := s.Instances[i]
			value, has := instance.fact(fact)
			if !has && lacking == nil {
				_, cause := formula.Eval(fact, instance.Facts) // which says how to give it one
				lacking = fmt.Errorf("on %s: %w; a word goes in quotes, as \"%s\"", instance.Name, cause, fact)
			}
			_, isNumber := instance.Facts[fact]
			variable.Choices, hasWords = append(variable.Choices, value), hasWords || has && !isNumber
		}
		if variable.Choices = slices.Compact(slices.Sorted(slices.Values(variable.Choices))); !hasWords {
			variable.Choices = nil
		}
		return variable, nil
	})
	if err != nil {
		return nil, cmp.Or(lacking, err)
	}
	return slices.DeleteFunc(named, func(i int) bool {
		current = s.Instances[i]
		return !holds(nil)
	}), lacking
}

func (i Instance) fact(name string) (written string, has bool) {
	if number, isNumber := i.Facts[name]; isNumber {
		return text.Number(number), true
	}
	written, has = i.Given[name]
	return written, has
}

// AlgorithmIndex finds a label, or returns -1.
func (s *Section) AlgorithmIndex(label string) int {
	return slices.IndexFunc(s.Algorithms, func(a Algorithm) bool { return a.Label == label })
}

func pick(count int, patterns []string, matches func(pattern string, i int) bool) []int {
	var picked []int
	taken := make([]bool, count)
	for p := range max(1, len(patterns)) {
		for i := range count {
			if !taken[i] && (len(patterns) == 0 || matches(patterns[p], i)) {
				taken[i], picked = true, append(picked, i)
			}
		}
	}
	return picked
}

// Varied lists the grid parameters of some algorithms.
func (s *Section) Varied(algorithms []int) []string {
	var names []string
	for _, a := range algorithms {
		for _, setting := range s.Algorithms[a].Point {
			if !slices.Contains(names, setting.Name) {
				names = append(names, setting.Name)
			}
		}
	}
	return names
}

// Target evaluates a formula over the facts and the best-known value, which only targets may see.
func (instance Instance) Target(written string) (float64, error) {
	variables := map[string]float64{}
	maps.Copy(variables, instance.Facts)
	if instance.BestKnown != nil {
		variables["best_known"] = instance.BestKnown.Value
	}
	return formula.Eval(written, variables)
}
