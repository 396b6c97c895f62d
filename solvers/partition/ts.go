// Package partition solves the target-weight partition by the tabu search of Glover's Section 2.
package partition

import (
	"fmt"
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
		Name: "ts", Revision: 2, Summary: "tabu search over swaps, with weights as attributes", Iteration: "one move", Solve: solve,
		Evaluation: "a move or swap of distinct weights, or an element placed at the start",
		Params: append([]solvers.Param{
			tabu.Tenure("tenure", "7", "iterations for which a weight may not return to a set"),
			{Name: "exchange", Kind: solvers.Int, Min: 1, Max: 2, Default: "min(2, max(1, 150/n))",
				Help: "the most elements that a swap sends each way; the paper has 1"},
		}, tabu.Params(solvers.Values{"diversify": "2", "patience": "50"})...),
	}}
}

// null is the weight class of the paper's null element, which makes a swap a plain move.
const null = -1

// maxPaired bounds the elements whose pairs are all kept.
const maxPaired = 2000

// bundle is what a swap sends one way: two weight classes, of which the second or both may be null.
type bundle struct {
	classes [2]int32
	weight  float64
}

// overlaps reports whether a swap of the two would send a weight both ways, or nothing at all.
func (b *bundle) overlaps(other *bundle) bool {
	q, r := &b.classes, &other.classes
	return q[0] == r[0] || q[0] != null && q[0] == r[1] || q[1] != null && (q[1] == r[0] || q[1] == r[1])
}

// swap sends bundle q of set i to set j, and bundle r of set j back.
type swap struct{ i, q, j, r int }

// sets knows elements only by their weight, so equivalent moves are one move.
type sets struct {
	*partition.Instance
	weights []float64 // the distinct ones, by class
	classOf []int
	setOf   []int
	count   []int32 // by attribute
	held    [][]int // by set: the classes that it has
	excess  []float64
	cost    float64

	paired  bool       // whether a bundle may hold two elements
	bundles [][]bundle // by set
}

func solve(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	in := instance.(*partition.Instance)
	paired := params.Int("exchange") == 2
	if paired && len(in.Weights) > maxPaired {
		return fmt.Errorf("`exchange: 2` takes at most %d elements; set it to 1", maxPaired)
	}
	s := newSets(run, in, paired)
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
func newSets(run *solvers.Run, in *partition.Instance, paired bool) *sets {
	n, p := len(in.Weights), len(in.Targets)
	s := &sets{Instance: in, weights: slices.Compact(slices.Sorted(slices.Values(in.Weights))),
		held: make([][]int, p), excess: make([]float64, p)}
	s.count = make([]int32, p*len(s.weights))
	for _, weight := range in.Weights {
		q, _ := slices.BinarySearch(s.weights, weight)
		set := run.Rand.IntN(p)
		s.classOf, s.setOf = append(s.classOf, q), append(s.setOf, set)
		s.adjust(set, q, 1)
	}
	s.paired, s.bundles = paired, make([][]bundle, p)
	for set := range s.bundles {
		s.gather(set)
	}
	run.Count(int64(n))
	s.measure()
	return s
}

// attribute is the paper's pair (i, w).
func (s *sets) attribute(set, class int) int { return set*len(s.weights) + class }

// gather lists the bundles that a set can send.
func (s *sets) gather(set int) {
	bundles := append(s.bundles[set][:0], bundle{classes: [2]int32{null, null}})
	held := s.held[set]
	for at, q := range held {
		bundles = append(bundles, bundle{[2]int32{int32(q), null}, s.weights[q]})
		if !s.paired {
			continue
		}
		for _, r := range held[at:] {
			if r != q || s.count[s.attribute(set, q)] > 1 {
				bundles = append(bundles, bundle{[2]int32{int32(q), int32(r)}, s.weights[q] + s.weights[r]})
			}
		}
	}
	s.bundles[set] = bundles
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
	s.cost = floats.Norm(s.excess, 1)
}

func (s *sets) Cost() float64 { return s.cost }

// change is that in cost when a net weight goes from one set to another, given their excesses.
func change(from, to, net float64) float64 {
	return math.Abs(from-net) + math.Abs(to+net) - math.Abs(from) - math.Abs(to)
}

// Moves leaves out the deficient ones, which send a weight both ways.
func (s *sets) Moves(search *tabu.Search[swap]) {
	for i, own := range s.bundles {
		long := len(s.setOf) > 200 || len(own) > 200
		for q := range own {
			if !search.Sampled() || long && search.Expired() {
				continue
			}
			sent := &own[q]
			for j := i + 1; j < len(s.bundles); j++ {
				from, to, theirs := s.excess[i], s.excess[j], s.bundles[j]
				for r := range theirs {
					if !sent.overlaps(&theirs[r]) {
						search.Consider(swap{i, q, j, r}, change(from, to, sent.weight-theirs[r].weight))
					}
				}
			}
		}
	}
}

// eachLeg visits every weight that a swap moves.
func (s *sets) eachLeg(m swap, visit func(class, from, to int)) {
	for _, way := range [2]swap{m, {m.j, m.r, m.i, m.q}} {
		for _, class := range s.bundles[way.i][way.q].classes {
			if class != null {
				visit(int(class), way.i, way.j)
			}
		}
	}
}

func (s *sets) Describe(m swap, e *tabu.Effect) {
	e.Cost = s.cost + change(s.excess[m.i], s.excess[m.j], s.bundles[m.i][m.q].weight-s.bundles[m.j][m.r].weight)
	s.eachLeg(m, func(class, from, to int) {
		e.BlockedBy(0, s.attribute(to, class))
		e.Forbids(0, s.attribute(from, class))
		e.Brings(s.attribute(to, class))
		e.Removes(s.attribute(from, class))
	})
}

func (s *sets) Apply(m swap) {
	s.eachLeg(m, func(class, from, to int) {
		for element, set := range s.setOf {
			if set == from && s.classOf[element] == class {
				s.setOf[element] = to
				s.adjust(from, class, -1)
				s.adjust(to, class, 1)
				break
			}
		}
	})
	s.gather(m.i)
	s.gather(m.j)
	s.measure()
}

func (s *sets) Elements(pairs []int) []int {
	for set, held := range s.held {
		for _, class := range held {
			pairs = append(pairs, s.attribute(set, class))
		}
	}
	return pairs
}
