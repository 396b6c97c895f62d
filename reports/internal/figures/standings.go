package figures

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
)

// What a figure can make of a failed run.
const (
	leftOut     = "Left out where runs failed"
	countAsMiss = "Failed runs count as misses"
	rankLast    = "Ranked last where runs failed"
)

// heed makes the next panel name the standing of what it shows of an algorithm.
func (b *builder) heed(a int, standing analysis.Standing) { b.heeded[a] |= standing }

// number is how a value enters a figure. It is NaN after a failure or for a gap.
func (b *builder) number(a int, v analysis.Value) float64 {
	b.heed(a, v.Standing)
	return v.Number(analysis.AsItStands)
}

// withRemarks adds to a note the standings that were heeded since the last panel.
func (b *builder) withRemarks(note string) string {
	const maxNamed = 3
	said := []string{note}
	for _, remark := range []struct {
		standing analysis.Standing
		text     string
	}{
		{analysis.Failed, cmp.Or(b.failures, leftOut)},
		{analysis.Stopped, "Stopped at the budget's target, and unknown beyond it"},
		{analysis.Cut, "Cut short by a cap on time"},
		{analysis.Quoted, "Quoted from the literature"},
	} {
		var labels []string
		for a, label := range b.Names() {
			if b.heeded[a].Is(remark.standing) {
				labels = append(labels, label)
			}
		}
		if labels != nil {
			said = append(said, remark.text+": "+words.List(labels, maxNamed))
		}
	}
	clear(b.heeded)
	return strings.TrimPrefix(strings.Join(said, ". "), ". ")
}

// csv has a last column for the standing, if any row has one to remark on.
func (b *builder) csv(rows []row) [][]string {
	remarked := slices.ContainsFunc(slices.Concat(b.data...), func(r row) bool { return r.standing != analysis.Measured })
	data := [][]string{b.header}
	if remarked {
		data[0] = append(slices.Clone(b.header), "standing")
	}
	for _, r := range rows {
		if remarked {
			r.cells = append(r.cells, strings.Join(r.standing.Words(), " "))
		}
		data = append(data, r.cells)
	}
	return data
}
