package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/words"
)

var convergenceKind = kind{Name: "convergence", Help: "The deviation from the best over time, averaged over all instances, on log axes",
	Keys: convergence{}}

type convergence struct{ overEffort }

func (k convergence) draw(b *builder) {
	aggregate, yardstick := b.curveAggregate(), b.Yardstick()
	covered := slices.DeleteFunc(slices.Clone(b.Ranked), func(i int) bool { return !b.HasResult(i) })
	reference := "the best run"
	if slices.ContainsFunc(covered, func(i int) bool { return b.Instances[i].BestKnown != nil }) {
		reference = "the best-known value, or from the best run if that is better"
	}
	b.caption = fmt.Sprintf("The distance from %s: the %s of the seeds and their middle half, averaged over %s. "+
		"A curve begins when it has a value on every instance.", reference, aggregate, words.Count(len(covered), "instance"))
	b.noteFailures()
	if left := len(b.Instances) - len(covered); left > 0 {
		b.warnf("it leaves out %s with a gap, or on which every run failed", words.Count(left, "instance"))
	}
	b.header = []string{"algorithm", string(k.effort()), "distance", "lower_quartile", "upper_quartile"}
	panel := chart.Panel{X: k.axis(b, 0, ""), Y: chart.Axis{Label: yardstick.Title(), Log: true}}
	panel.X.Log = true
	var absent []string
	for a := range b.Algorithms {
		var courses []analysis.Course
		for _, i := range covered {
			courses = append(courses, b.Course(i, a, k.effort()))
		}
		b.heed(a, b.Standing(a)&(analysis.Stopped|analysis.Cut))
		s := b.series(a, chart.Steps)
		for _, x := range sampled(courses...) {
			mean, standing := analysis.Quartiles{}, analysis.Measured
			for at, i := range covered {
				spread, n := courses[at].At(x, aggregate), float64(len(covered))
				standing |= courses[at].Standing(x)
				mean.Centre += yardstick.Distance(i, spread.Centre) / n
				mean.Low += yardstick.Distance(i, spread.Low) / n
				mean.High += yardstick.Distance(i, spread.High) / n
			}
			if len(courses) > 0 {

				b.addStep(&s, standing, []string{s.Label}, max(x, least(k.effort())), mean)
			}
		}
		if s.XY == nil {
			absent = append(absent, s.Label)
		} else {
			panel.Series = append(panel.Series, s)
		}
	}
	if absent != nil {
		panel.Note = "Without a trace on some instance: " + strings.Join(absent, ", ")
	}
	b.add(panel)
}
