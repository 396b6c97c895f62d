package plan

import (
	"cmp"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/legacy/scripts"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/solvers"
)

const maxRuns = 2_000_000

// Options are the command line's changes to a spec.
type Options struct {
	TimeScale float64 // 0 means 1
	MaxTime   spec.Seconds
	// These replace the settings of every spec, unless they are zero.
	Clock      solvers.Clock
	Seeds      int
	TimeScales spec.Scales
	Readings   spec.ReadingNames
	Unbuilt    bool // the builds are not run, as in a dry run
}

// Planner works out the runs of one spec, leaving aside what it includes.
type Planner struct {
	Spec      *spec.Spec
	Catalogue *catalogue.Catalogue
	Options   Options

	doc      *strict.Document
	clock    solvers.Budget              // without any limit
	programs map[string]*program.Program // by place and arguments
	tracer   scripts.Tracer
}

// NewPlanner checks the command line's choice of a clock; loading has checked the spec's own.
func NewPlanner(s *spec.Spec, c *catalogue.Catalogue, options Options) *Planner {
	if options.Clock == solvers.WorkClock && s.Clock != solvers.WorkClock && s.WorkRate == nil && s.Doc.SoundKeys("work_rate") {
		s.Doc.Refuse(strict.At("clock"), "--clock work needs `clock: work` and a `work_rate` in the spec")
	}
	// Without a rate the spec is at fault, and any serves to find its other faults.
	clock := solvers.Budget{}.On(cmp.Or(options.Clock, s.Clock), *cmp.Or(s.WorkRate, new(1.0)))
	return &Planner{Spec: s, Catalogue: c, Options: options, doc: s.Doc, clock: clock, programs: map[string]*program.Program{}}
}

func (p *Planner) seeds() []int64 {
	if p.Options.Seeds > 0 {
		return spec.FirstSeeds(p.Options.Seeds)
	}
	return p.Spec.Seeds.List
}

// scales returns the multiples of the time limits: 1, and then the others as they rise.
func (p *Planner) scales() []float64 {
	scales := p.Options.TimeScales
	if scales == nil && p.doc.SoundKeys("time_scales") {
		scales = p.Spec.TimeScales
	}
	others := slices.DeleteFunc(slices.Sorted(slices.Values(scales)), func(scale float64) bool { return scale == 1 })
	return append([]float64{1}, others...)
}
