package knapsack

import (
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxProblems, maxItems, maxResources = 10_000, 100_000, 1000

// The layouts of a single problem, numbered like OR-Library's files. They hold equally many numbers,
// so only the line breaks tell them apart.
const (
	unclear = iota
	mknap1  // n, m, the optimum, profits, weights, capacities; mknapcb has the same
	mknap2  // m, n, profits, capacities, weights, the optimum
)

func recognise(f *text.File) bool {
	if hasTitles(f) {
		return true
	}
	// Three points in two clusters, for cccp, have as many numbers as a knapsack of that size.
	return slices.Equal(f.Shape(2), []int{1, 3}) || holdsOneProblem(f) && !slices.Equal(f.Shape(5), []int{2, 4, 4, 4})
}

func counts(s *text.Scanner) (first, second int) {
	return s.Int("a count", 1, maxItems), s.Int("a count", 1, maxItems)
}

// holdsOneProblem reports whether the file has just the numbers that its first two call for. No
// handover file does: n + n² is never n + m + nm.
func holdsOneProblem(f *text.File) bool {
	s := f.Scan()
	a, b := counts(s)
	for left := 1 + a + b + a*b; left > 0 && s.Err() == nil; left-- {
		s.Word("")
	}
	return s.Err() == nil && !s.More()
}

// endsLine reports whether a line ends after so many words.
func endsLine(f *text.File, words int) bool {
	s := f.Scan()
	for range words {
		s.Word("")
	}
	return !s.MoreOnLine()
}

func layoutOf(f *text.File) int {
	a, b := counts(f.Scan())
	switch {
	case endsLine(f, 1):
		return unclear
	case !endsLine(f, 2) && endsLine(f, 3):
		return mknap1
	case !endsLine(f, 2):
		return unclear
	case b > 1 && endsLine(f, 3): // this may be an optimum on a line of its own
		return unclear
	case !endsLine(f, 2+b) && (endsLine(f, 2+a) || endsLine(f, 3+a)): // the first count seems to be n
		return unclear
	}
	return mknap2
}

func read(f *text.File, options instances.Options) (instances.Instance, error) {
	all, err := readAll(f, options)
	if err != nil {
		return nil, err
	}
	count := len(all)
	if _, chosen := options["index"]; !chosen && count > 1 {
		return nil, f.Errorf(1, "the file holds %d problems; choose one with --set index=1, or in a spec with `grid: {index: {from: 1, to: %d}}`",
			count, count)
	}
	index, err := options.Int("index", 1, 1, count)
	if err != nil {
		return nil, err
	}
	return all[index-1], nil
}

func readAll(f *text.File, options instances.Options) ([]*Instance, error) {
	if hasTitles(f) {
		return readTitled(f)
	}
	if _, chosen := options["layout"]; chosen {
		layout, err := options.Int("layout", mknap1, mknap1, mknap2)
		if err != nil {
			return nil, err
		}
		return readSingle(f, layout)
	}
	all, err := readCollection(f)
	if err == nil || slices.Equal(f.Shape(2), []int{1, 3}) {
		return all, err
	}
	if layout := layoutOf(f); layout != unclear {
		return readSingle(f, layout)
	}
	if holdsOneProblem(f) {
		return nil, f.Errorf(1, "the lines do not show which layout this knapsack has; say --set layout=1 for `n m optimum`, profits, "+
			"weights, capacities, or --set layout=2 for `m n`, profits, capacities, weights, optimum")
	}
	return nil, err
}

func readCollection(f *text.File) (all []*Instance, err error) {
	s := f.Scan()
	count := s.Int("the number of problems", 1, maxProblems)
	for len(all) < count && s.Err() == nil {
		all = append(all, scanMknap1(s))
	}
	s.End("the last problem")
	return all, s.Err()
}

func readSingle(f *text.File, layout int) ([]*Instance, error) {
	s, scan := f.Scan(), scanMknap1
	if layout == mknap2 {
		scan = scanMknap2
	}
	in := scan(s)
	s.End("the problem")
	return []*Instance{in}, s.Err()
}

func scanMknap1(s *text.Scanner) *Instance {
	n, m := s.Int("the number of items", 1, maxItems), s.Int("the number of resources", 1, maxResources)
	s.Float("the optimum")
	in := &Instance{Profits: s.Floats("a profit", n, s.NonNegative)}
	in.Weights = scanWeights(s, n, m)
	in.Capacities = s.Floats("a capacity", m, s.NonNegative)
	return in
}

func scanMknap2(s *text.Scanner) *Instance {
	m, n := s.Int("the number of resources", 1, maxResources), s.Int("the number of items", 1, maxItems)
	in := &Instance{Profits: s.Floats("a profit", n, s.NonNegative)}
	in.Capacities = s.Floats("a capacity", m, s.NonNegative)
	in.Weights = scanWeights(s, n, m)
	s.Float("the optimum")
	return in
}

func scanWeights(s *text.Scanner, n, m int) (weights [][]float64) {
	for len(weights) < m && s.Err() == nil {
		weights = append(weights, s.Floats("a weight", n, s.NonNegative))
	}
	return weights
}
