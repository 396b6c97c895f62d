package results

import (
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// findPercentages settles whether the values are gaps in percent from the best-known value, and no objectives.
func (r *reader) findPercentages() error {
	var gaps, others []string
	for _, s := range r.series {
		if s.value == none {
			return nil
		}
		switch named := gapNames.has(r.Header.Cells[s.value]); {
		case r.inPercent(s.value) && (named && (r.best != none || r.sense == instances.Minimize) || r.nearerToZero(s.value)):
			gaps = append(gaps, s.label)
		case r.best != none && (named && r.nearerToZero(s.value) || r.valuesAreTimes()):
			r.File.Warnf(r.Header.Line, "`%s` holds no objectives, so the best-known values are not used", r.Header.Cells[s.value])
			r.best = none
			fallthrough
		default:
			others = append(others, s.label)
		}
	}
	if gaps != nil && others != nil {
		return r.refuse("some columns hold gaps in percent, and others objectives; choose with %s or %s",
			r.offer("only", others...), r.offer("only", gaps...))
	}
	r.inGaps = gaps != nil
	return nil
}

func (r *reader) inPercent(column int) bool {
	return percentNames.has(r.Header.Cells[column]) ||
		slices.ContainsFunc(r.Rows, func(row text.Row) bool { return strings.HasSuffix(unstyled(firstLine(row.Cells[column])), "%") })
}

// nearerToZero reports whether most values of a column lie nearer to 0 than to their best-known value. An accuracy
// in percent does not.
func (r *reader) nearerToZero(column int) bool {
	lead := 0
	for _, row := range r.Rows {
		v, _, _ := r.number(row, column)
		best, _, _ := r.number(row, r.best)
		if math.Abs(v) < math.Abs(v-best) {
			lead++
		} else if math.Abs(v) > math.Abs(v-best) {
			lead--
		}
	}
	return lead > 0
}

// asGaps makes 0 the best-known value of a section of gaps, and lower better. Where the objective is maximised,
// some papers print a shortfall as negative.
func (r *reader) asGaps(section *study.Section) {
	section.GapsOf = r.sense
	for i := range section.Instances {
		section.Instances[i].Sense = instances.Minimize
		section.Instances[i].BestKnown = &instances.Reference{Status: "best-known", Source: section.Name}
	}
	var gaps []*float64
	negative := 0
	for _, cell := range section.Cells {
		for _, run := range cell.Runs {
			if run.Objective != nil && *run.Objective != 0 {
				gaps = append(gaps, run.Objective)
				negative += int(math.Copysign(1, -*run.Objective))
			}
		}
	}
	if r.sense == instances.Maximize && negative > 0 {
		r.File.Warnf(0, "most gaps are negative, so a negative one is taken for a shortfall, and the signs are turned")
		for _, gap := range gaps {
			*gap = -*gap
		}
	}
}
