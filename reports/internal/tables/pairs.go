package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/stats"
	"github.com/tabulab/tabulab/reports/study"
)

// tested is the keys of the tables that show tests.
type tested struct {
	Wilcoxon string      `json:"wilcoxon" enum:"exact,normal" help:"normal is the uncorrected approximation that older papers print"`
	Control  string      `json:"control" help:"A label: test it against each other one, and correct over those pairs only"`
	Level    study.Level `json:"level" help:"Overrides the spec's level"`
	layout.Differencing
}

func (k tested) check(c *layout.Check, t study.Table) {
	if k.Control != "" && c.Label("control", k.Control) {
		c.Selects(t.Selection, k.Control)
	}
}

func (k tested) method() analysis.Method {
	return analysis.Method{Differences: k.Differences, Normal: k.Wilcoxon == "normal", Control: k.Control, Level: float64(k.Level)}
}

// testResults is the tests of one table, made once for all that shows them.
type testResults struct {
	*analysis.Tests
	friedman *analysis.Friedman
	pairs    []analysis.Pair
	shifts   []analysis.Shift // by pair
	// otherView says where the other kind of difference gives another answer.
	otherView []string
}

func newTestResults(tests *analysis.Tests) testResults {
	o := testResults{Tests: tests, friedman: tests.Friedman(), pairs: tests.Pairs()}
	o.shifts = analysis.EachPair(o.pairs, tests.Shift)
	o.otherView = o.disagreements()
	return o
}

func (o testResults) table(title string) table.Table {
	out := table.Table{Role: table.PairTests, Title: "Wilcoxon signed-rank tests: " + title, Columns: []table.Column{
		{Header: "A", Key: "a"}, {Header: "B", Key: "b"}, {Header: "Wins", Key: "wins", Numeric: true},
		{Header: "Losses", Key: "losses", Numeric: true},
		{Header: "p", Key: "p_value", Numeric: true}, {Header: "Holm p", Key: "p_holm", Numeric: true},
		{Header: "Effect", Key: "effect", Numeric: true},
		{Header: "Estimate", Key: "estimate", Numeric: true}, {Header: words.Percent(1-o.Level) + " interval", Key: "interval", Numeric: true},
	}}
	var estimates []float64
	for _, shift := range o.shifts {
		estimates = append(estimates, shift.Estimate)
	}
	decimals := decimalsFor(analysis.Spread, estimates)
	for at, pair := range o.pairs {
		holm, shift := table.PValueAt(pair.Holm, o.Level), o.shifts[at]
		holm.Best = pair.Winner() >= 0
		out.Append(table.Cell{Text: o.Algorithms[pair.A].Label}, table.Cell{Text: o.Algorithms[pair.B].Label},
			table.Number(float64(pair.Wins), 0), table.Number(float64(pair.Losses), 0), table.PValueAt(pair.P, o.Level), holm,
			table.Number(pair.Effect, 2), table.Signed(shift.Estimate, decimals), table.Interval(shift.Low, shift.High, decimals))
	}
	out.Notes = slices.Concat(o.pairNotes(), o.levelNotes(), o.otherView, sourceNotes(o.Comparison), RunNotes(o.Comparison),
		stoppedNotes(o.Comparison, o.Metric))
	out.Advice = noteIf(o.otherView != nil, differencesAdvice)
	return out
}

// subjectInWords names what is tested without its key.
func (o testResults) subjectInWords() string {
	return strings.Replace(o.Subject(), o.Metric.Name, inSentence(o.Comparison, o.Metric), 1)
}

func (o testResults) pairNotes() []string {
	unit := "in the values' unit"
	if o.Differences == study.Relative {
		unit = "in percent of the better value"
	}
	notes := []string{
		fmt.Sprintf("The tests are on %s differences of %s. Wins, losses and the effect (rank-biserial correlation) are A's.",
			o.Differences, o.subjectInWords()),
		"The estimate (Hodges–Lehmann, without ties) is by how much A is worse, " + unit +
			". Its interval belongs to p before Holm's correction.",
	}
	if o.Count().Failed > 0 && o.Metric.Basis != analysis.OnAttempts {
		notes = append(notes, "A failure is a loss by an infinite amount, and two failures tie.")
	}
	if slices.ContainsFunc(o.pairs, func(pair analysis.Pair) bool { return pair.Instances < len(o.Instances) }) {
		notes = append(notes, "Each pair is tested on the instances on which neither has a gap.")
	}
	if o.Normal {
		notes = append(notes, "The p-values are from the normal approximation without continuity correction.")
	}
	if centre := o.Centre(); centre >= 0 && o.Control != "" {
		notes = append(notes, "Only the pairs of the control, "+o.Name(centre)+", are tested, and Holm's correction is over those.")
	} else if centre >= 0 {
		notes = append(notes, "With so many algorithms, only the leader's pairs are tested, and Holm's correction is over those.")
	}
	return notes
}

func (o testResults) levelNotes() []string {
	return noteIf(o.Level != stats.Level && len(o.pairs) > 0, "The level of the tests is "+words.Percent(o.Level)+".")
}
