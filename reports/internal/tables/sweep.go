package tables

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/words"
	"github.com/tabulab/tabulab/reports/study"
)

// overGrid is the key of the tables that show one metric over a grid.
type overGrid struct {
	Metrics []string `json:"metrics" help:"One metric; the local deviation by default"`
}

func (k overGrid) check(c *layout.Check) {
	if c.Metric("metrics", k.Metrics...); len(k.Metrics) > 1 {
		c.Faultf("metrics", "a table over a grid shows one metric; add a table for each")
	}
}

// metricOn replaces a deviation by the absolute error if any reference is too near 0.
func (k overGrid) metricOn(c *analysis.Comparison) *analysis.Metric {
	metric := analysis.Named(append(k.Metrics, study.LocalDeviation)[0])
	if c.AllUndefined(metric) > 0 {
		return metric.Absolute
	}
	return metric
}

func selected(section *study.Section, t study.Table) (algorithms []study.Algorithm) {
	for _, a := range section.SelectAlgorithms(t.Algorithms) {
		algorithms = append(algorithms, section.Algorithms[a])
	}
	return algorithms
}

// refused stands for a table that the runs do not allow.
func refused(t study.Table, cause error) table.Table {
	out := table.New(t.Name, t.Title, 1, "Term")
	out.Notes = []string{strings.ReplaceAll(fmt.Sprintf("This table is empty, since %v.", cause), "`", "")}
	return out
}

func inSentence(c *analysis.Comparison, metric *analysis.Metric) string {
	title := c.AxisTitle(metric)
	if len(title) > 1 && title[1] >= 'a' { // and not CPU
		title = strings.ToLower(title[:1]) + title[1:]
	}
	return "the " + title
}

func leftOutNotes(c *analysis.Comparison, analysed int) []string {
	return noteIf(analysed < len(c.Instances),
		"The analysis leaves out "+words.Count(len(c.Instances)-analysed, "instance")+" on which a setting failed or has no value.")
}

const sweepOpening = "The best setting is "

// sweepFinding names the best setting of the grids, and the parameters that matter in its own.
func (o testResults) sweepFinding() []string {
	c := o.Comparison
	metric := overGrid{}.metricOn(c)
	if o.Metric != analysis.MeanObjective {
		metric = o.Metric
	}
	all := analysis.NewGrid(c.Algorithms, analysis.AnyGrid)
	var means []analysis.Value
	for _, a := range all.Algorithms {
		means = append(means, c.Summary(metric, a))
	}
	best := bestOf(means, senseOfTotals(c, metric))
	first := slices.Index(best, true)
	if first < 0 || len(all.Names) == 0 {
		return nil
	}
	winner := c.Algorithms[all.Algorithms[first]]
	var settings []string
	label, isOfOtherSweep := "", func(a study.Algorithm) bool { return a.Point != nil && a.Sweep != winner.Sweep }
	for _, s := range winner.Point {
		settings = append(settings, c.NameOf(s.Name)+" = "+c.ValueOf(s.Name, s.Value))
		if !strings.Contains(winner.Label, s.Name+"=") || slices.ContainsFunc(c.Algorithms, isOfOtherSweep) { // it then says more
			label = " (" + c.NameOf(winner.Label) + ")"
		}
	}
	name, unit := nameAndUnit(inSentence(c, metric))
	said := fmt.Sprintf(sweepOpening+"%s%s, where %s is %s%s", strings.Join(settings, ", "), label, name,
		cellsOf(c, metric, nil, means, printer(metric.Format, shownNumbers(means)), senseOfTotals(c, metric))[first].Text, unit)
	if ties := len(slices.DeleteFunc(best, func(is bool) bool { return !is })) - 1; ties > 0 {
		said += ", level with " + words.Count(ties, "other")
	}
	own := analysis.NewGrid(c.Algorithms, func(a study.Algorithm) bool { return a.Sweep == winner.Sweep })
	found, instances, err := c.Effects(own, metric)
	if err != nil {
		return []string{fmt.Sprintf("%s; what matters is not analysed, since %v.", said, err)}
	}
	return append([]string{said + "; " + whatMatters(c, found, own.Names, o.Level) + "."}, leftOutNotes(c, instances)...)
}

func whatMatters(c *analysis.Comparison, found []analysis.Effect, names []string, level float64) string {
	isAlone := len(found) == 1
	found = slices.DeleteFunc(found, func(e analysis.Effect) bool { return !(e.Holm < level) })
	slices.SortStableFunc(found, func(a, b analysis.Effect) int { return cmp.Compare(b.Share, a.Share) })
	var terms []string
	for _, e := range found {
		terms = append(terms, fmt.Sprintf("%s (%.1f%%)", strings.Join(namesOf(c, e.Parameters), " with "), 100*e.Share))
		names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(e.Parameters, name) })
	}
	switch said := "what matters, by its share of the variation, is " + words.List(terms, maxNamed); {
	case terms == nil:
		return "no parameter is shown to matter"
	case isAlone: // its share says nothing
		return namesOf(c, found[0].Parameters)[0] + " is shown to matter"
	case len(names) > 0:
		return said + ", while no effect is shown of " + strings.Join(namesOf(c, names), " or ")
	default:
		return said
	}
}

// addUsualSweepTables adds them where one grid crosses several parameters, and the spec asks for neither.
func (b *builder) addUsualSweepTables() {
	g := analysis.NewGrid(b.Algorithms, analysis.AnyGrid)
	if _, err := g.Crossed(b.Algorithms); err != nil || len(g.Names) < 2 || slices.ContainsFunc(b.Tables, func(t study.Table) bool {
		return t.More[byGridKind.Name] != nil || t.More[effectsKind.Name] != nil
	}) {
		return
	}
	pair, _ := json.Marshal(g.Names[:2])
	for _, t := range []study.Table{
		{Name: "grid", Title: "The grid", More: study.Keys{byGridKind.Name: pair}},
		{Name: "effects", Title: "Effects of the parameters", More: study.Keys{effectsKind.Name: []byte("true")}},
	} {
		b.add(t)
		b.tables[len(b.tables)-1].Detail = true
	}
}
