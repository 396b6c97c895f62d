package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

// Term is a main effect or an interaction.
type Term struct {
	Factors []int
	Share   float64 // of the sums of squares of all terms; NaN if nothing varies
	P       float64 // NaN with one block, and where neither the term nor its error varies
}

// Anova is R's aov(y ~ a*b + Error(block/(a*b))), for any number of factors. Each block has a value for each
// combination of the levels, of which the last factor varies fastest. Main effects come first.
func Anova(blocks [][]float64, levels []int) (terms []Term) {
	sizes, values := append([]int{len(blocks)}, levels...), slices.Concat(blocks...)
	noise := 1e-22 * floats.Dot(values, values) // what rounding leaves of an effect that is not there
	squares := func(centred []int) float64 {
		part := slices.Clone(values)
		for axis := range sizes {
			split(part, sizes, axis, slices.Contains(centred, axis-1))
		}
		if sum := floats.Dot(part, part); sum > noise {
			return sum
		}
		return 0
	}
	total := 0.0
	for order := range levels {
		for _, factors := range combin.Combinations(len(levels), order+1) {
			freedom := 1.0
			for _, factor := range factors {
				freedom *= float64(levels[factor] - 1)
			}
			effect, residual := squares(factors), squares(append([]int{-1}, factors...))
			term := Term{Factors: factors, Share: effect, P: math.NaN()}
			if len(blocks) > 1 && effect+residual > 0 { // the upper tail of F, as in ImanDavenport
				term.P = distuv.Beta{Alpha: freedom * float64(len(blocks)-1) / 2, Beta: freedom / 2}.CDF(residual / (effect + residual))
			}
			terms, total = append(terms, term), total+effect
		}
	}
	for at := range terms {
		terms[at].Share /= total
	}
	return terms
}

// split replaces the values of an array by their means along an axis, or by what is left of them.
func split(values []float64, sizes []int, axis int, keepRest bool) {
	stride := 1
	for _, size := range sizes[axis+1:] {
		stride *= size
	}
	for slab := range slices.Chunk(values, stride*sizes[axis]) {
		for first := range stride {
			mean := 0.0
			for at := first; at < len(slab); at += stride {
				mean += slab[at] / float64(sizes[axis])
			}
			for at := first; at < len(slab); at += stride {
				if slab[at] -= mean; !keepRest {
					slab[at] = mean
				}
			}
		}
	}
}
