// Package radar defines spread-spectrum radar polyphase code design, as in Section 4 of Čangalović et
// al. A solution is n phase differences from 0 to 2π.
package radar

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxPhases = 200

// Instance is nothing but a size.
type Instance struct{ N int }

// Facts returns n.
func (in Instance) Facts() map[string]float64 { return map[string]float64{"n": float64(in.N)} }

// Evaluate returns the largest of the ±φ. In φ₂ᵢ the inner sum starts at |2i − j| + 1, as in the later
// literature: the paper prints |2i − j − 1| + 1, which does not give its Table 6.
func (in Instance) Evaluate(x instances.Solution) (largest float64, err error) {
	if len(x) != in.N {
		return 0, fmt.Errorf("the solution has %d entries, but the instance needs %d", len(x), in.N)
	}
	for k, v := range x {
		if !(v >= 0 && v <= 2*math.Pi*(1+1e-9)) {
			err = instances.Infeasible(fmt.Sprintf("entry %d is %v, outside 0 to 2π", k, v))
		}
	}
	cosine := func(before, last int) float64 {
		sum := 0.0
		for _, v := range x[max(before, -before):last] {
			sum += v
		}
		return math.Cos(sum)
	}
	for i := 1; i <= in.N; i++ {
		odd, even := 0.0, 0.5
		for j := i; j <= in.N; j++ {
			if odd += cosine(2*i-j-1, j); j > i {
				even += cosine(2*i-j, j)
			}
		}
		if largest = max(largest, math.Abs(odd)); i < in.N {
			largest = max(largest, math.Abs(even))
		}
	}
	return largest, err
}

// Problem describes polyphase code design. Its files hold the word `radar` and n.
func Problem() instances.Problem {
	set := instances.Set{Name: "radar", Summary: "n = 5, 10, 15 and 20; needs no file"}
	for _, n := range []float64{5, 10, 15, 20} {
		member := instances.Member{Name: fmt.Sprint("radar-", n), Generator: &generator, Sizes: instances.Options{"n": n}}
		if value := map[float64]float64{5: 0.3391, 10: 0.4615, 15: 0.4383}[n]; value > 0 {
			member.Published = &instances.Reference{Value: value, Status: "published", Source: "Čangalović et al., Table 6; better values exist"}
		}
		if n == 15 {
			member.Published.Status, member.Published.Source = "unconfirmed", "Čangalović et al., Table 6; "+
				"below anything that multi-start BFGS finds"
		}
		set.Members = append(set.Members, member)
	}
	return instances.Problem{
		Name: "radar", Summary: "radar polyphase code design", Sense: instances.Minimize, Read: read,
		Recognise:  func(f *text.File) bool { return strings.EqualFold(f.Scan().Peek(), "radar") },
		Generators: []instances.Generator{generator}, Sets: []instances.Set{set},
	}
}

func read(f *text.File, _ instances.Options) (instances.Instance, error) {
	s := f.Scan()
	if word := s.Word("the word `radar`"); !strings.EqualFold(word, "radar") {
		s.Failf("expected the word `radar`, found %.40q", word)
	}
	in := Instance{s.Int("the number of phases", 2, maxPhases)}
	s.End("the number of phases")
	return in, s.Err()
}

var generator = instances.Generator{
	Name: "radar", Summary: "the one instance of size n", Defaults: instances.Options{"n": 10},
	Write: func(w io.Writer, _ *rand.Rand, options instances.Options) error {
		n, err := options.Int("n", 0, 2, maxPhases)
		if err == nil {
			_, err = fmt.Fprintln(w, "radar", n)
		}
		return err
	},
}
