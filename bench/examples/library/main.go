// Command library is tabulab with one more problem: split numbers into two sets of nearly equal sum.
package main

import (
	"bytes"
	"math"

	"github.com/tabulab/tabulab/bench"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// numbers is an instance. A solution says for each number whether it is in set 0 or set 1.
type numbers []float64

func read(file *text.File, _ instances.Options) (instances.Instance, error) {
	var in numbers
	s := file.Scan()
	s.Word("the word `numbers`")
	for s.More() || len(in) == 0 && s.Err() == nil {
		in = append(in, s.Float("a number"))
	}
	return in, s.Err()
}

func (in numbers) Facts() map[string]float64 { return map[string]float64{"n": float64(len(in))} }

func (in numbers) Evaluate(solution instances.Solution) (float64, error) {
	sets, err := solution.Indices(len(in), 2)
	var sums [2]float64
	for i, set := range sets {
		sums[set] += in[i]
	}
	return math.Abs(sums[0] - sums[1]), err
}

// walk moves random numbers across, and takes a worse split with the probability `noise`.
func walk(run *solvers.Run, instance instances.Instance, params solvers.Values) error {
	in, noise := instance.(numbers), params.Real("noise")
	sets, difference := make([]int, len(in)), 0.0
	for _, v := range in {
		difference += v
	}
	for run.Next() {
		i := run.Rand.IntN(len(in))
		next := difference + float64(4*sets[i]-2)*in[i]
		if math.Abs(next) < math.Abs(difference) || run.Rand.Float64() < noise {
			sets[i], difference = 1-sets[i], next
		}
		run.Offer(math.Abs(difference), sets)
	}
	return nil
}

func main() {
	bench.Main(solvers.Family{
		Problem: instances.Problem{
			Name: "split", Summary: "two sets of equal sum", Sense: instances.Minimize, Read: read,
			Recognise: func(file *text.File) bool { return bytes.HasPrefix(file.Data, []byte("numbers")) },
		},
		Solvers: []solvers.Solver{{
			Name: "walk", Summary: "a noisy descent", Iteration: "one try", Solve: walk,
			Params: []solvers.Param{{Name: "noise", Kind: solvers.Real, Max: 1, Default: "0.1", Help: "the chance to take a worse split"}},
		}},
	})
}
