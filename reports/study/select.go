package study

import (
	"path"
	"slices"
)

// Match reports whether a name is the pattern, or fits it as a glob.
func Match(pattern, name string) bool {
	fits, _ := path.Match(pattern, name)
	return pattern == name || fits
}

// SelectAlgorithms returns the indices of the labels that the patterns match, in their order.
func (s *Section) SelectAlgorithms(patterns []string) []int {
	return pick(len(s.Algorithms), patterns, func(pattern string, i int) bool {
		if exact := s.AlgorithmIndex(pattern); exact >= 0 {
			return i == exact
		}
		return Match(pattern, s.Algorithms[i].Label)
	})
}

// SelectInstances returns the indices of the instances whose name or set the patterns match.
func (s *Section) SelectInstances(patterns []string) []int {
	return pick(len(s.Instances), patterns, func(pattern string, i int) bool {
		return Match(pattern, s.Instances[i].Name) || pattern == s.Instances[i].Set
	})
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
