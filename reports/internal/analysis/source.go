package analysis

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// Source is a section, indexed for comparisons.
type Source struct {
	*study.Section
	Study *study.Study

	scale     float64
	samples   map[[2]int]Sample // by instance and algorithm, not yet reduced
	studyBest bestValues
	// The same section with other cells. They are made when first asked for, and only for the
	// sections of the study itself.
	bySeed, byScale func() []*Source
}

// bestValues holds the best objective of some runs, by instance key.
type bestValues map[string]float64

func (b bestValues) add(section *study.Section, cells []study.Cell) {
	for _, cell := range cells {
		instance := section.Instances[cell.Instance]
		for _, run := range cell.Runs {
			objective := NewRun(&cell, run).Objective
			if known, seen := b[instance.Key]; objective.Defined() && (!seen || objective.cost(instance.Sense) < instance.Sense.Cost(known)) {
				b[instance.Key] = objective.number
			}
		}
	}
}

// Sources indexes each section of a study.
func Sources(st *study.Study) []*Source {
	seeds := sync.OnceValue(func() [][]*Source { return views(st, cellsBySeed, func(int64) float64 { return 1 }) })
	scales := sync.OnceValue(func() [][]*Source { return views(st, cellsByScale, func(scale float64) float64 { return scale }) })
	var sources []*Source
	best := bestValues{}
	for at, section := range st.Sections {
		source := newSource(st, section, section.Cells, 1, best)
		source.bySeed = func() []*Source { return seeds()[at] }
		source.byScale = func() []*Source { return scales()[at] }
		sources = append(sources, source)
	}
	return sources
}

func newSource(st *study.Study, section *study.Section, cells []study.Cell, scale float64, best bestValues) *Source {
	view := *section
	view.Cells = cells
	none := func() []*Source { return nil }
	source := &Source{Section: &view, Study: st, scale: scale, samples: map[[2]int]Sample{}, studyBest: best, bySeed: none, byScale: none}
	roundings := typedRoundings(cells)
	for i, cell := range cells {
		source.samples[[2]int{cell.Instance, cell.Algorithm}] = newSample(&cells[i], roundings[cell.Algorithm])
	}
	best.add(section, cells)
	return source
}

// views splits each section by a key. The parts with one key form a study of their own, as if only
// they had been run, and so share their best values.
func views[Key cmp.Ordered](st *study.Study, split func(*study.Section) map[Key][]study.Cell, scaleOf func(Key) float64) [][]*Source {
	bySection := make([][]*Source, len(st.Sections))
	best := map[Key]bestValues{}
	for at, section := range st.Sections {
		parts := split(section)
		for _, key := range slices.Sorted(maps.Keys(parts)) {
			if best[key] == nil {
				best[key] = bestValues{}
			}
			bySection[at] = append(bySection[at], newSource(st, section, parts[key], scaleOf(key), best[key]))
		}
	}
	return bySection
}

func cellsByScale(section *study.Section) map[float64][]study.Cell {
	parts := map[float64][]study.Cell{}
	for _, scaled := range section.AtAllScales() {
		parts[scaled.Scale] = scaled.Cells
	}
	return parts
}

// cellsBySeed gives every seed all cells. One that lacks the seed has a run missing.
func cellsBySeed(section *study.Section) map[int64][]study.Cell {
	blank := slices.Clone(section.Cells)
	for i, cell := range blank {
		blank[i].Runs, blank[i].RunIDs = nil, cell.RunIDs[:min(1, len(cell.RunIDs))]
	}
	parts := map[int64][]study.Cell{}
	for i, cell := range section.Cells {
		for at, run := range cell.Runs {
			if parts[run.Seed] == nil {
				parts[run.Seed] = slices.Clone(blank)
			}
			parts[run.Seed][i].Runs = cell.Runs[at : at+1]
		}
	}
	return parts
}

// ScaleNote is empty if the runs had the spec's own budgets.
func ScaleNote(st *study.Study) string {
	var changes []string
	if st.TimeScale != 0 && st.TimeScale != 1 {
		changes = append(changes, "scaled by "+words.Exact(st.TimeScale))
	}
	if st.MaxSeconds > 0 {
		changes = append(changes, "capped at "+words.Exact(st.MaxSeconds)+" s")
	}
	if changes == nil {
		return ""
	}
	return "Time limits were " + strings.Join(changes, " and ") + "."
}
