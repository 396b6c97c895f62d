package analysis

import (
	"slices"

	"github.com/tabulab/tabulab/reports/study"
)

// ShareReferences makes comparisons of one section measure their local and study deviations from
// the best of them all, so that those can stand on one axis.
func ShareReferences(comparisons []*Comparison) {
	best := bestValues{}
	for _, section := range comparisons[0].source.Study.Sections {
		for _, cells := range cellsByScale(section) {
			best.add(section, cells)
		}
	}
	local := slices.Clone(comparisons[0].localBest)
	for _, c := range comparisons {
		for i, own := range c.localBest {
			if c.Instances[i].Sense.Better(own, local[i]) {
				local[i] = own
			}
		}
	}
	for _, c := range comparisons {
		source := *c.source
		source.studyBest = best
		c.source, c.localBest = &source, local
	}
}

// BySeed repeats the comparison on each seed alone.
func (c *Comparison) BySeed() []*Comparison { return c.repeat(c.source.bySeed()) }

// ByScale repeats the comparison at each multiple of the time limits, in rising order. It includes
// scale 1.
func (c *Comparison) ByScale() []*Comparison { return c.repeat(c.source.byScale()) }

// Scale is the multiple of the spec's time limits that the runs had.
func (c *Comparison) Scale() float64 { return c.source.scale }

func (c *Comparison) repeat(sources []*Source) []*Comparison {
	var repeats []*Comparison
	for _, source := range sources {
		repeats = append(repeats, source.CompareOn(c.selection, c.indices))
	}
	return repeats
}

// Reaggregated returns the comparison with its seeds reduced in another way.
func (c *Comparison) Reaggregated(aggregate study.Aggregate) *Comparison {
	selection := c.selection
	selection.Aggregate = aggregate
	return c.source.compare(selection, c.indices, c.withAllQuoted)
}

// Narrowed returns the comparison on the instances that its means cover.
func (c *Comparison) Narrowed() *Comparison {
	var indices []int
	for _, i := range c.Common {
		indices = append(indices, c.indices[i])
	}
	return c.source.CompareOn(c.selection, indices)
}
