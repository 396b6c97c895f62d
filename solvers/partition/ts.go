// Package partition solves the target-weight partition by the tabu search of Glover's Section 2.
package partition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/partition"
	"github.com/tabulab/tabulab/solvers"
	"github.com/tabulab/tabulab/solvers/tabu"
)

// Solvers returns the tabu search.
func Solvers() []solvers.Solver {
	return []solvers.Solver{{
		Name: "ts", Revision: 1, Summary: "tabu search over swaps, with weights as attributes", Iteration: "one move", Solve: solve,
		Evaluation: "a move or swap of distinct weights, or an element placed at the start",
		Params: append([]solvers.Param{tabu.Tenure("tenure", "7", "iterations for which a weight may not return to a set")},
			tabu.Params(solvers.Values{"diversify": "2", "temperature": "0.3", "patience": "50"})...),
	}}
}

// null is the weight class of the paper's null element, which makes a swap a plain move.
const null = -1

// swap sends a weight of class q from set i to set j, and one of class r back.
type swap struct{ i, q, j, r int }

// sets knows elements only by their weight, so equivalent moves are one move.
type sets struct {
	*partition.Instance
	weights []float64 // the distinct ones, by class
	classOf []int
	setOf   []int
	count   []int32 // by attribute
	held    [][]int // by set: null, and the classes that it has
	excess  []float64
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	in := instance.(*partition.Instance)
	s := newSets(run, in)
	run.Offer(s.Cost(), s.setOf)
	search := tabu.New(s, run.Rand, tabu.SettingsOf(params), len(s.count), params.Int("tenure"))
	search.CountFor(run)
	// No partition can do better than the difference of the totals.
	for bound := math.Abs(floats.Sum(in.Weights) - floats.Sum(in.Targets)); !instances.Tie(s.Cost(), bound) && run.Next(); {
		search.Step()
		run.Offer(s.Cost(), s.setOf)
	}
	return nil
}

// newSets starts from a random assignment.
func newSets(run *solvers.Run, in *partition.Instance) *sets {
	n, p := len(in.Weights), len(in.Targets)
	s := &sets{Instance: in, weights: slices.Compact(slices.Sorted(slices.Values(in.Weights))), held: make([][]int, p), excess: make([]float64, p)}
	s.count = make([]int32, p*len(s.weights))
	for i := range s.held {
		s.held[i] = append(make([]int, 0, min(n, 1000)+1), null)
	}
	for _, weight := range in.Weights {
		q, _ := slices.BinarySearch(s.weights, weight)
		set := run.Rand.IntN(p)
		s.classOf, s.setOf = append(s.classOf, q), append(s.setOf, set)
		s.adjust(set, q, 1)
	}
	run.Count(int64(n))
	s.measure()
	return s
}

// attribute is the paper's pair (i, w).
func (s *sets) attribute(set, class int) int { return set*len(s.weights) + class }

func (s *sets) weight(class int) float64 {
	if class == null {
		return 0
	}
	return s.weights[class]
}

func (s *sets) adjust(set, class int, by int32) {
	count := &s.count[s.attribute(set, class)]
	if *count += by; *count == 0 {
		s.held[set] = slices.DeleteFunc(s.held[set], func(held int) bool { return held == class })
	} else if *count == by {
		s.held[set] = append(s.held[set], class)
	}
}

// measure sums afresh, which costs less than the scan of the moves and never drifts.
func (s *sets) measure() {
	floats.ScaleTo(s.excess, -1, s.Targets)
	for element, set := range s.setOf {
		s.excess[set] += s.Weights[element]
	}
}

func (s *sets) Cost() float64 { return floats.Norm(s.excess, 1) }

func (s *sets) delta(m swap) float64 {
	net, from, to := s.weight(m.q)-s.weight(m.r), s.excess[m.i], s.excess[m.j]
	return math.Abs(from-net) + math.Abs(to+net) - math.Abs(from) - math.Abs(to)
}

func (s *sets) Moves(search *tabu.Search[swap]) {
	long := len(s.setOf) > 200
	sampled := func() bool { return search.Sampled() && !(long && search.Expired()) }
	s.eachMove(sampled, func(m swap) { search.Consider(m, s.delta(m)) })
}

// eachMove leaves out the deficient ones: swaps of equal weights, which change nothing.
func (s *sets) eachMove(sampled func() bool, visit func(swap)) {
	for i := range s.held {
		for _, q := range s.held[i] {
			if !sampled() {
				continue
			}
			for j := i + 1; j < len(s.held); j++ {
				for _, r := range s.held[j] {
					if m := (swap{i, q, j, r}); s.weight(q) != s.weight(r) {
						visit(m)
					}
				}
			}
		}
	}
}

func (s *sets) Describe(m swap, e *tabu.Effect) {
	e.Cost = s.Cost() + s.delta(m)
	for _, leg := range [2]swap{m, {m.j, m.r, m.i, m.q}} {
		if leg.q != null {
			e.BlockedBy(0, s.attribute(leg.j, leg.q))
			e.Forbids(0, s.attribute(leg.i, leg.q))
			e.Brings(s.attribute(leg.j, leg.q))
			e.Removes(s.attribute(leg.i, leg.q))
		}
	}
}

func (s *sets) Apply(m swap) {
	for _, leg := range [2]swap{m, {m.j, m.r, m.i, m.q}} {
		for element, set := range s.setOf {
			if set == leg.i && s.classOf[element] == leg.q {
				s.setOf[element] = leg.j
				s.adjust(leg.i, leg.q, -1)
				s.adjust(leg.j, leg.q, 1)
				break
			}
		}
	}
	s.measure()
}

func (s *sets) Elements(pairs []int) []int {
	for set, held := range s.held {
		for _, class := range held[1:] {
			pairs = append(pairs, s.attribute(set, class))
		}
	}
	return pairs
}
