// Package partition defines the target-weight partition of Glover's Section 2: elements go into sets
// so that the sets' weights miss their targets least. A solution gives each element's 0-based set.
package partition

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxElements, maxSets = 100_000, 1000

// Instance is weights and targets.
type Instance struct{ Targets, Weights []float64 }

// Facts returns n, and the number of sets as p.
func (in *Instance) Facts() map[string]float64 {
	return map[string]float64{"n": float64(len(in.Weights)), "p": float64(len(in.Targets))}
}

// Evaluate adds up how far each set's weight is from its target.
func (in *Instance) Evaluate(solution instances.Solution) (float64, error) {
	sets, err := solution.Indices(len(in.Weights), len(in.Targets))
	if err != nil {
		return 0, err
	}
	loads, deviation := make([]instances.Sum, len(in.Targets)), 0.0
	for i, set := range sets {
		loads[set].Add(in.Weights[i])
	}
	for set, target := range in.Targets {
		deviation += math.Abs(loads[set].Value() - target)
	}
	return deviation, nil
}

// Problem describes the partition problem. Its files hold the word `partition`, the numbers of
// elements and of sets, the targets, and the weights.
func Problem() instances.Problem {
	return instances.Problem{
		Name: "partition", Summary: "partition into sets with target weights", Sense: instances.Minimize, Read: read,
		Recognise:  func(f *text.File) bool { return strings.EqualFold(f.Scan().Peek(), "partition") },
		Generators: []instances.Generator{generator},
		Sets:       []instances.Set{instances.SyntheticSet("partition", "generated, n = 40, p = 8, with an optimum of 0", &generator, 10, nil)},
	}
}

func read(f *text.File, _ instances.Options) (instances.Instance, error) {
	s := f.Scan()
	if word := s.Word("the word `partition`"); !strings.EqualFold(word, "partition") {
		s.Failf("expected the word `partition`, found %.40q", word)
	}
	n, p := s.Int("the number of elements", 1, maxElements), s.Int("the number of sets", 1, maxSets)
	in := &Instance{Targets: s.Floats("a target", p, s.NonNegative), Weights: s.Floats("a weight", n, s.NonNegative)}
	s.End("the last weight")
	return in, s.Err()
}

var generator = instances.Generator{
	Name: "partition", Summary: "weights from 1 to `weight`, and targets that one partition meets exactly",
	Defaults: instances.Options{"n": 40, "p": 8, "weight": 1000}, Write: generate,
}

func generate(w io.Writer, random *rand.Rand, options instances.Options) error {
	n, errN := options.Int("n", 0, 1, maxElements)
	p, errP := options.Int("p", 0, 1, maxSets)
	heaviest, errWeight := options.Int("weight", 0, 1, 1_000_000_000)
	if err := cmp.Or(errN, errP, errWeight); err != nil {
		return err
	}
	targets, weights := make([]int64, p), make([]int64, n)
	for i := range weights {
		weights[i] = 1 + random.Int64N(int64(heaviest))
		targets[random.IntN(p)] += weights[i]
	}
	_, err := fmt.Fprintf(w, "partition %d %d\n%s\n%s\n", n, p, strings.Trim(fmt.Sprint(targets), "[]"),
		strings.Trim(fmt.Sprint(weights), "[]"))
	return err
}
