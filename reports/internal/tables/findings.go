package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// maxNamed is the most algorithms or pairs that a sentence names.
const maxNamed = 6

// findings puts the tests in plain words.
func (o testResults) findings() []string {
	said := o.sweepFinding()
	if o.Metric != analysis.MeanObjective && len(o.pairs) > 0 {
		said = append(said, "The tests are on "+o.Subject()+".")
	}
	said = append(said, o.levelNotes()...)
	if o.friedman != nil {
		said = append(said, o.friedmanFinding())
	}
	if len(o.pairs) == 0 {
		return said
	}
	said = append(said, o.leaderFinding())
	said = append(said, o.againstTheMeans()...)
	separates := slices.ContainsFunc(o.pairs, func(pair analysis.Pair) bool { return pair.Winner() >= 0 })
	if o.friedman != nil && separates != (o.friedman.P < o.Level) && o.powerWarnings() == nil {
		said = append(said, "The two tests ask different questions: "+
			"Friedman's counts only who is ahead, over all algorithms at once, while Wilcoxon's weighs the differences of one pair.")
	}
	if o.Metric == analysis.MeanObjective && o.Count().Stopped > 0 {
		said = append(said, "These tests are on objectives that the target cut short, so they do not show which algorithm is better.")
	}
	return append(said, o.warnings()...)
}

const differencesAdvice = "`differences` chooses between the two."

func (o testResults) warnings() (said []string) {
	for _, view := range o.otherView {
		said = append(said, view+" "+differencesAdvice)
	}
	return append(said, o.powerWarnings()...)
}

func (o testResults) friedmanFinding() string {
	found := "finds no difference"
	if o.friedman.P < o.Level {
		found = "finds that the algorithms differ"
	}
	said := fmt.Sprintf("Friedman's test %s (χ² = %.2f, %s", found, o.friedman.Statistic, words.PClause(o.friedman.P))
	if _, p := o.friedman.ImanDavenport(); !math.IsNaN(p) {
		said += "; Iman–Davenport " + words.PClause(p)
	}
	return fmt.Sprintf("%s). Nemenyi's critical difference is %.2f.", said, o.friedman.NemenyiDifferenceAt(o.Level))
}

func (o testResults) powerWarnings() []string {
	needed, most := o.PairsNeeded(max(1, len(o.pairs))), 0
	for _, pair := range o.pairs {
		most = max(most, pair.Instances)
	}
	if len(o.Algorithms) < 2 || most >= needed {
		return nil
	}
	warning := fmt.Sprintf("Too few instances: with %d, Wilcoxon's exact test cannot reach significance after Holm's correction; "+
		"it needs at least %d.", most, needed)
	if len(o.Ranked) < o.PairsNeeded(1) {
		warning += " Friedman's p is only a rough approximation with so few."
	}
	return []string{warning}
}

// leaderFinding compares the control, or else the leader, with the others.
func (o testResults) leaderFinding() string {
	subject := o.Index(o.Control)
	opening := "The control is %s."
	switch {
	case subject >= 0:
	case o.friedman == nil:
		return "No instance has a result of every algorithm, so there are no ranks; the pairs are tested one by one."
	default:
		subject, opening = o.Leader(), "No algorithm has a better mean rank than %s."
	}
	var beaten, level, ahead []string
	for _, pair := range o.pairs {
		if pair.A != subject && pair.B != subject {
			continue
		}
		switch label := o.Name(pair.A + pair.B - subject); pair.Winner() {
		case -1:
			level = append(level, label)
		case subject:
			beaten = append(beaten, label)
		default:
			ahead = append(ahead, label)
		}
	}
	var clauses []string
	for at, others := range [][]string{beaten, ahead, level} {
		if len(others) > maxNamed {
			others = []string{words.Count(len(others), "other")}
		}
		if others != nil {
			clauses = append(clauses, []string{"better than ", "worse than ", "not shown to differ from "}[at]+strings.Join(others, ", "))
		}
	}
	return fmt.Sprintf(opening+" By Wilcoxon's test with Holm's correction, it is %s.",
		o.Name(subject), strings.Join(clauses, "; and "))
}

// againstTheMeans names the significant pairs whose means lean the other way.
func (o testResults) againstTheMeans() []string {
	metric := o.Metric
	if metric == analysis.MeanObjective && (o.Differences == study.Relative || o.MixedSenses()) {
		metric = analysis.LocalDeviation
	}
	summaries, sense := o.Summaries(metric), o.Sense(metric)
	means, narrowed := shownNumbers(summaries), len(o.Common) < len(o.Instances) || o.Unshared
	var cases []string
	for _, pair := range o.pairs {
		winner := pair.Winner()
		if loser := pair.A + pair.B - winner; winner >= 0 && sense.Better(means[loser], means[winner]) && len(cases) < maxNamed {
			cases = append(cases, o.Name(winner)+" over "+o.Name(loser))
			narrowed = narrowed || summaries[winner].Is(analysis.Failed) || summaries[loser].Is(analysis.Failed)
		}
	}
	if cases == nil {
		return nil
	}
	why := "A mean follows a few large differences, and the test follows most instances."
	if narrowed {
		why = "The means leave out instances that the test covers, so go by the test."
	}
	return []string{"The test favours " + strings.Join(cases, ", ") + ", against the means. " + why}
}

// disagreements names the pairs on which absolute and relative differences give different answers.
func (o testResults) disagreements() []string {
	other := o.OtherView()
	var cases []string
	for at, pair := range other.Pairs() {
		winner := pair.Winner()
		switch {
		case winner == o.pairs[at].Winner():
		case winner < 0:
			cases = append(cases, fmt.Sprintf("%s and %s are not shown to differ (Holm %s)", o.Name(pair.A),
				o.Name(pair.B), words.PClause(pair.Holm)))
		default:
			cases = append(cases, fmt.Sprintf("%s is better than %s (Holm %s)", o.Name(winner),
				o.Name(pair.A+pair.B-winner), words.PClause(pair.Holm)))
		}
	}
	if cases == nil {
		return nil
	}
	if more := len(cases) - maxNamed; more > 0 {
		cases = append(cases[:maxNamed], "and the answer changes for "+words.Count(more, "more pair"))
	}
	return []string{fmt.Sprintf("Absolute and relative differences disagree. On %s differences, %s. "+
		"Absolute ones give more weight to instances with large values.",
		other.Differences, strings.Join(cases, "; "))}
}
