package tables

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// Yardstick is the printed numbers of one metric, across a study, by which its readings are compared.
type Yardstick struct {
	Metric *analysis.Metric
	Parts  []string // the sections that hold them
	Open   []string // those left out, since a reading has other instances for them

	tables []printedTable
}

type printedTable struct {
	section   int
	selection study.Selection
	printed   map[string]map[string]float64
}

// NewYardstick takes the deviation that was printed most often, or else any such metric. It is nil without printed numbers.
// Where a reading replaces the instances, the paper's are not known, and its numbers compare only roughly. Such
// sections count only if there is no other.
func NewYardstick(st *study.Study) *Yardstick {
	var known, rough []printedTable
	for at, section := range st.Sections {
		for _, t := range section.Tables {
			k, isSummary := open(new(layout.Check), t).(summary)
			switch found := (printedTable{at, t.Selection, k.Printed}); {
			case !isSummary || len(k.Printed) == 0:
			case slices.ContainsFunc(section.Readings, func(r study.Reading) bool { return r.OwnInstances }):
				rough = append(rough, found)
			default:
				known = append(known, found)
			}
		}
	}
	if known == nil {
		known, rough = rough, nil
	}
	y := &Yardstick{Metric: commonest(known)}
	if y.Metric == nil {
		return nil
	}
	having := func(tables []printedTable) (kept []printedTable, parts []string) {
		for _, t := range tables {
			if len(t.printed[y.Metric.Name]) > 0 {
				kept, parts = append(kept, t), append(parts, st.Sections[t.section].Name)
			}
		}
		return kept, slices.Compact(parts)
	}
	y.tables, y.Parts = having(known)
	_, y.Open = having(rough)
	return y
}

func commonest(tables []printedTable) *analysis.Metric {
	all, deviations := map[string]int{}, map[string]int{}
	for _, t := range tables {
		for name, printed := range t.printed {
			if all[name] += len(printed); analysis.Named(name).Reference != nil {
				deviations[name] += len(printed)
			}
		}
	}
	if len(all) == 0 {
		return nil
	}
	return analysis.Named(slices.MaxFunc(slices.Sorted(maps.Keys(all)), func(a, b string) int {
		return cmp.Or(cmp.Compare(deviations[a], deviations[b]), cmp.Compare(all[a], all[b]))
	}))
}

// Measure returns the distance of a study's sections, under whichever reading, from the printed numbers. The
// range of the seeds takes time, and so is optional.
func (y *Yardstick) Measure(sources []*analysis.Source, withSeeds bool) Distance {
	all := noDistance
	for _, t := range y.tables {
		c := sources[t.section].Compare(t.selection)
		if c.Count().Missing > 0 {
			return noDistance
		}
		var seeds []*analysis.Comparison
		if withSeeds {
			seeds = seedsBeside(c)
		}
		all.add(distanceOf(c, seeds, y.Metric, t.printed[y.Metric.Name]))
	}
	return all
}

// Nearest returns the readings that together come nearest to the printed numbers, in the median. It tries
// the small sets first, so that a reading which changes nothing stays out. complete is false if there were too many to try all.
func (y *Yardstick) Nearest(st *study.Study, plain Distance, readings []string) (nearest []string, complete bool) {
	const maxSets = 512
	readings = slices.DeleteFunc(slices.Clone(readings), func(name string) bool { return !y.changedBy(st, name) })
	least, sets := plain.Median, [][]string{nil}
	for at := 0; at < len(sets); at++ {
		if at == maxSets {
			return nearest, false
		}
		set := sets[at]
		later := readings
		if len(set) > 0 {
			if d := y.Measure(analysis.Under(st, set...), false); d.Numbers == plain.Numbers && d.Median < least {
				nearest, least = set, d.Median
			}
			later = readings[slices.Index(readings, set[len(set)-1])+1:]
		}
		for _, next := range later {
			if !slices.ContainsFunc(set, func(name string) bool { return analysis.Clash(st, name, next) }) {
				sets = append(sets, append(slices.Clone(set), next))
			}
		}
	}
	return nearest, true
}

func (y *Yardstick) changedBy(st *study.Study, reading string) bool {
	return slices.ContainsFunc(y.tables, func(t printedTable) bool {
		return slices.ContainsFunc(st.Sections[t.section].Readings, func(r study.Reading) bool { return r.Name == reading && len(r.Cells) > 0 })
	})
}
