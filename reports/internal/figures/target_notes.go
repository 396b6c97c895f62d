package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/internal/words"
)

const stoppedAdvice = "some runs stopped at the budget's easier target, and are unknown beyond it; remove that target to see them go on"

// level is that of the figure's bands and intervals.
func (b *builder) level() float64 { return b.part.Level.OrUsual() }

// timingNotes go under the tables of times to a target.
func (b *builder) timingNotes() []string {
	if failed := b.Count().Failed; failed > 0 {
		return append(tables.RunNotes(b.Comparison), words.Count(failed, "run")+" failed. "+countAsMiss+".")
	}
	return tables.RunNotes(b.Comparison)
}

func (b *builder) stoppedNotes() []string {
	if stopped := b.Count().Stopped; stopped > 0 {
		return []string{words.Count(stopped, "run") + " stopped at the budget's target, and show nothing beyond it."}
	}
	return nil
}

// cautions says, without full stops, what limits the reading of some goals.
func (b *builder) cautions(goals ...goal) (said []string) {
	const fewestRuns = 30 // the 95% band of fewer is over half as high as the plot
	if slices.ContainsFunc(goals, func(g goal) bool { return g.fromRuns }) {
		said = append(said, "The target was chosen from these same runs")
	}
	runs, margin := fewestRuns, 0.0
	for _, g := range goals {
		for _, t := range g.timings {
			if len(t.Times) < runs {
				runs, margin = len(t.Times), t.Margin(b.level())
			}
		}
	}
	if runs < fewestRuns {
		said = append(said, fmt.Sprintf("Too few runs to read closely: with %d, a curve may be off by %.2f", runs, min(1, margin)))
	}
	return said
}

// describe states the target and the misses, and heeds the runs that ended before they could hit.
func (b *builder) describe(g goal) string {
	var targets, misses, said []string
	runs, missed, stopped := 0, 0, 0
	for _, t := range g.timings {
		targets = append(targets, words.Short(t.Target))
		runs, missed, stopped = runs+len(t.Times), missed+t.Missed, stopped+t.Stopped
		if t.Missed > 0 {
			misses = append(misses, fmt.Sprintf("%d/%d\u00a0by\u00a0%s", t.Missed, len(t.Times), b.Name(t.Algorithm)))
		}
		for _, standing := range slices.Compact(slices.Clone(t.Standings)) {
			b.heed(t.Algorithm, standing)
		}
	}
	switch {
	case g.limit > 0:
		said = append(said, "limit "+words.Exact(g.limit)+"\u00a0s")
	case strings.HasSuffix(g.written, "%"):
		said = append(said, "target "+targets[0]+" (gap\u00a0"+g.written+")")
	case !math.IsNaN(g.timings[0].Target):
		said = append(said, "target "+strings.Join(slices.Compact(targets), ", "))
	}
	if stopped > 0 {
		b.warnf(stoppedAdvice)
		said = append(said, fmt.Sprintf("a curve ends at the first of the %s that stopped before", words.Count(stopped, "run")))
	}
	switch {
	case missed == runs:
		said = append(said, "no run reached it")
	case misses != nil:
		said = append(said, "missed "+strings.Join(misses, ", "))
	case stopped == 0:
		said = append(said, "none missed")
	}
	return strings.Join(said, "; ")
}

// describeOdds is empty unless the goal has two algorithms that compare.
func (b *builder) describeOdds(g goal) string {
	if len(g.timings) != 2 || g.timings[0].HitShare()+g.timings[1].HitShare() == 0 {
		return ""
	}
	odds := g.timings[0].Against(g.timings[1], b.level())
	if math.IsNaN(odds.Probability) {
		return ""
	}
	said := fmt.Sprintf("P(%s is faster) = %s [%s, %s]", b.Name(g.timings[0].Algorithm),
		words.Chance(odds.Probability), words.Chance(odds.Interval[0]), words.Chance(odds.Interval[1]))
	return "; " + strings.NewReplacer(") = >", ")\u00a0>", ") = <", ")\u00a0<", " ", "\u00a0").Replace(said)
}

// sentences joins those that are not empty, for a panel's note.
func sentences(all ...string) string {
	all = slices.DeleteFunc(all, func(s string) bool { return s == "" })
	for at := 1; at < len(all); at++ {
		if rest, isTarget := strings.CutPrefix(all[at], "target "); isTarget { // a label keeps its case
			all[at] = "Target " + rest
		}
	}
	return strings.Join(all, ". ")
}
