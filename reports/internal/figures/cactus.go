package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

var cactusKind = kind{Name: "cactus", Help: "The instances solved within a time", Keys: cactus{}}

type cactus struct{ overEffort }

func (cactus) defaults(_ *analysis.Source, all *analysis.Comparison) []study.Figure {
	if all.Count().Optimal == 0 {
		return nil
	}
	return []study.Figure{{Kind: "cactus"}}
}

func (k cactus) draw(b *builder) {
	b.caption = fmt.Sprintf("Cactus plot: how many of %d instances each algorithm solves within the effort on the y axis. "+
		"Seeds count in shares.", len(b.Ranked))
	b.header, b.failures = []string{"algorithm", "solved", string(k.effort())}, countAsMiss
	panel := chart.Panel{X: chart.Axis{Label: "Instances solved", Whole: true, Include: []float64{0, float64(len(b.Ranked))}},
		Y: k.axis(b, 0, "")}
	for a := range b.Algorithms {
		s, solved := b.series(a, chart.Line), 0.0
		b.heed(a, b.Standing(a)&^analysis.Stopped)
		for _, hit := range k.hits(b, a) {
			solved += hit.share
			s.XY = append(s.XY, [2]float64{solved, max(hit.effort, least(k.effort()))})
			b.record(analysis.Measured, []string{s.Label}, solved, hit.effort)
		}
		panel.Series = append(panel.Series, s)
	}
	b.add(panel)
}

// solvedRun counts for its share of an instance.
type solvedRun struct{ effort, share float64 }

func (k cactus) hits(b *builder, a int) []solvedRun {
	var hits []solvedRun
	for _, i := range b.Ranked {
		runs := b.Samples[i][a].Runs
		for _, run := range runs {
			if attempt := k.effort().ToSolve(run, b.Instances[i].Sense); attempt.Hit && !math.IsNaN(attempt.Time) {
				hits = append(hits, solvedRun{attempt.Time, 1 / float64(len(runs))})
			}
		}
	}
	slices.SortStableFunc(hits, func(x, y solvedRun) int { return cmp.Compare(x.effort, y.effort) })
	return hits
}
