package tuning

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/study"
)

// failures counts the failed runs of the race, and the winner's own.
type failures struct {
	Race          int `json:"race"`
	WinnerInRace  int `json:"winner_in_race"`
	WinnerInCheck int `json:"winner_in_check"`
}

func infinite(costs map[int]float64) (count int) {
	for _, cost := range costs {
		if math.IsInf(cost, 1) {
			count++
		}
	}
	return count
}

func (t *Tuned) failures() failures {
	f := failures{Race: -t.rejectedInRace, WinnerInRace: infinite(t.winner.Costs)}
	for _, c := range t.tuner.Candidates {
		f.Race += infinite(c.Costs)
	}
	for _, cell := range t.Study.Sections[0].Cells {
		for _, run := range cell.Runs {
			if cell.Algorithm == 0 && t.scenario.Failed(run) {
				f.WinnerInCheck++
			}
		}
	}
	return f
}

func (c checked) String() string {
	switch c.Verdict {
	case noDefaults:
		return "There are no defaults to check the winner against; " +
			"give each parameter a `default`, or an `initial` configuration."
	case defaultsWon:
		return "The defaults won the race: it found nothing better."
	}
	tally := fmt.Sprintf("by %s, the winner is ahead on %d and behind on %d of %d instances", c.Metric, c.Wins, c.Losses, c.Instances)
	if c.Verdict == tooSmall {
		return fmt.Sprintf("The check is too small to tell whether the winner beats the defaults: %s, and Wilcoxon's test needs at least %d. "+
			"It grows with `max_runs`, and with more `instances` or `test_instances`.", tally, c.needed)
	}
	opening := map[verdict]string{
		winnerBetter:   "The winner is better than the defaults",
		defaultsBetter: "The defaults are better than the winner, so keep them",
		noDifference:   "The defaults are as good as the winner, as far as the check can tell",
	}
	return fmt.Sprintf("%s: %s (Wilcoxon's p = %.2g).", opening[c.Verdict], tally, *c.P)
}

func whatMatters(effects []study.Effect) string {
	var shown []string
	byImportance := func(a, b study.Effect) int { return cmp.Compare(b.Importance, a.Importance) }
	for _, e := range slices.SortedStableFunc(slices.Values(effects), byImportance) {
		if e.Matters {
			shown = append(shown, fmt.Sprintf("%s (%.0f%%, interval %.0f%% to %.0f%%)", e.Parameter, 100*e.Importance,
				100*e.Interval[0], 100*e.Interval[1]))
		}
	}
	switch said := "Shown to matter, by the model's estimate of their importance: " + strings.Join(shown, ", ") + "."; {
	case shown == nil:
		return "Among the parameters, nothing is shown to matter."
	case len(effects) == 1: // it would have 100%
		return "The only parameter, " + effects[0].Parameter + ", is shown to matter."
	case len(shown) < len(effects):
		return said + " No effect is shown of the others."
	default:
		return said
	}
}

// findings is what a user must know before using the winner. Every output states the same ones.
func (t *Tuned) findings(effects []study.Effect) []string {
	sc, f := t.scenario, t.failures()
	said := []string{t.checked.String(), whatMatters(effects)}
	sayIf := func(holds bool, format string, args ...any) {
		if holds {
			said = append(said, fmt.Sprintf(format, args...))
		}
	}
	winnerFailed := f.WinnerInRace+f.WinnerInCheck > 0
	sayIf(winnerFailed, "The winner itself failed in %d of its %d runs in the race, and in %d of its %d in the check.",
		f.WinnerInRace, len(t.winner.Costs), f.WinnerInCheck, t.checked.Instances*sc.checkRepeats)
	sayIf(t.Failed == 0, "No run failed.")
	sayIf(t.Failed > 0, "%d of the race's %d runs failed, and %d of the %d other runs.", f.Race,
		t.tuner.Used, t.Failed-f.Race, t.spent.runs-t.tuner.Used)
	sayIf(t.Failed > 0 && !winnerFailed, "No run of the winner failed in the race or the check.")
	sayIf(t.rejected > 0, "%d runs printed Inf, which rejects their configurations.", t.rejected)
	sayIf(sc.forSpeed() && t.solved == 0,
		"No run of the race solved its instance, so the winner is arbitrary; give more time or an easier target.")
	sayIf(t.capped > 0, "%d runs of the race were capped: they ended unsolved at a shorter limit, which is no failure.", t.capped)
	seen, planned := sc.overlap(sc.holdout[:t.checked.Instances]), max(len(sc.tests), len(sc.holdout))
	sayIf(seen != nil, "The race also trained on %d of the test instances, so the check flatters the winner.", len(seen))
	sayIf(t.checked.Instances < planned, "The budget let the check cover only %d of its %d instances.", t.checked.Instances, planned)
	sayIf(t.spent.maxSeconds > 0 && t.spent.seconds > t.spent.maxSeconds,
		"The runs took %.4g s, which is more than `max_time`: some were longer than expected.", t.spent.seconds)
	sayIf(sc.spec.Tune.MaxRuns == 0 && t.spent.usual()*float64(t.spent.maxRuns) < t.spent.maxSeconds,
		"The runs are so short that `max_time` was cut to %d runs; give `max_runs` too for more.", t.spent.maxRuns)
	sayIf(t.tuner.Widened, "The batches were widened for %d runs at a time, so a machine with another --jobs may find another winner.",
		t.tuner.Workers)
	sayIf(t.pathUnaffordable, "The path from the defaults to the winner was not measured: a tenth of the budget does not pay for it.")
	return said
}
