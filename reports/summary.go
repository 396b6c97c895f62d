package reports

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

// addTables adds the main summary, the spec's tables, and one by instance if the spec has none.
func (r *Report) addTables(p *part) {
	tables := []study.Table{{Name: study.MainTable}}
	for _, t := range p.Tables {
		if t.Name == study.MainTable {
			tables[0] = t
		} else {
			tables = append(tables, t)
		}
	}
	tables[0].Title = cmp.Or(tables[0].Title, p.Title, p.Name)
	for _, t := range tables {
		if t.Title == "" {
			t.Title = strings.ReplaceAll(t.Name, "-", " ")
		}
		if t.Name == study.MainTable && p.prefix != "" {
			t.Name = ""
		}
		for _, g := range p.groups(t) {
			grouped := t
			if grouped.Name = r.name("tables", p.prefix, t.Name, g.name); g.name != "" {
				grouped.Title += ", " + g.name
			}
			if c := p.CompareOn(t.Selection, g.instances); t.PerInstance {
				p.Blocks = append(p.Blocks, block{Table: instanceTable(c, grouped)})
			} else {
				r.addSummary(p, c, grouped)
			}
		}
	}
	if !slices.ContainsFunc(tables, func(t study.Table) bool { return t.PerInstance }) {
		t := study.Table{Name: r.name("tables", p.prefix, "instances"), Title: "Objective by instance"}
		p.Blocks = append(p.Blocks, block{Table: instanceTable(p.Compare(t.Selection), t), Detail: true})
	}
}

type group struct {
	name      string
	order     float64
	instances []int
}

func (p *part) groups(t study.Table) []group {
	var groups []group
	for _, i := range p.SelectInstances(t.Instances) {
		var g group
		switch fact, known := p.Instances[i].Facts[t.GroupBy]; {
		case t.GroupBy == "set":
			g.name = p.Instances[i].Set
		case known:
			g.name, g.order = t.GroupBy+" = "+text.Number(fact), fact
		case t.GroupBy != "":
			g.name = "no " + t.GroupBy
		}
		at := slices.IndexFunc(groups, func(other group) bool { return other.name == g.name })
		if at < 0 {
			at, groups = len(groups), append(groups, g)
		}
		groups[at].instances = append(groups[at].instances, i)
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(a.order, b.order) })
	return groups
}

func summaries(c *analysis.Comparison, metric string) []float64 {
	values := make([]float64, len(c.Algorithms))
	for a := range values {
		values[a] = c.Summary(metric, a)
	}
	return values
}

// summaryMetrics returns the table's metrics: those it names or has printed figures for, or else
// the usual ones that are defined.
func summaryMetrics(c *analysis.Comparison, t study.Table) []string {
	usual := []string{study.MeanObjective, study.BestCount, study.LocalDeviation, study.StudyDeviation, study.GlobalDeviation, study.Score, study.MeanRank, study.TimeToBest}
	metrics := slices.Clone(t.Metrics)
	for _, metric := range slices.Concat(usual, slices.Sorted(maps.Keys(t.Printed))) {
		if t.Printed[metric] != nil && !slices.Contains(metrics, metric) {
			metrics = append(metrics, metric)
		}
	}
	if metrics != nil {
		return metrics
	}
	return slices.DeleteFunc(usual, func(metric string) bool {
		return metric == study.StudyDeviation || !slices.ContainsFunc(summaries(c, metric), func(v float64) bool { return !math.IsNaN(v) })
	})
}

func decimalsFor(metric string, values []float64) int {
	whole := !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) && !math.IsNaN(v) })
	switch {
	case metric == study.MeanRank:
		return 2
	case analysis.IsDeviation(metric) || metric == study.TimeToBest || metric == study.CPUSeconds || strings.HasPrefix(metric, "correlation"):
		return min(table.Decimals(values, 2), 6)
	case whole || metric == study.Iterations:
		return 0
	}
	return table.Decimals(values, 5)
}

func labels(c *analysis.Comparison) []string {
	var labels []string
	for _, algorithm := range c.Algorithms {
		labels = append(labels, algorithm.Label)
	}
	return labels
}

func (r *Report) addSummary(p *part, c *analysis.Comparison, t study.Table) {
	metrics := summaryMetrics(c, t)
	out := table.Table{Name: t.Name, Title: t.Title, Columns: []table.Column{table.Words("Algorithm", labels(c))}}
	out.Columns[0].Key = "algorithm"
	for _, metric := range metrics {
		values := summaries(c, metric)
		sense := c.Sense(metric)
		if c.Undefined(metric) > 0 {
			sense = "" // means over different instances have no best
		}
		column := table.Numbers(analysis.Title(metric), values, decimalsFor(metric, values), sense)
		column.Key = metric
		out.Columns = append(out.Columns, column)
		if printed := t.Printed[metric]; printed != nil {
			out.Columns = append(out.Columns, printedColumn(c, metric, printed))
		}
	}
	out.Notes = r.summaryNotes(c, metrics)
	if p.MaxSeconds > 0 {
		out.Notes = append(out.Notes, "The spec capped each run at "+text.Number(p.MaxSeconds)+" s.")
	}
	if t.Printed != nil {
		out.Notes = append(out.Notes, "Each Paper column holds the printed figures for the column to its left.")
	}
	pairs := c.Pairs(t.Wilcoxon == "normal")
	p.Blocks = append(p.Blocks, block{Table: out, Findings: findings(c, pairs), Detail: t.GroupBy != "" && p.prefix != ""})
	if len(pairs) > 0 {
		const maxPrinted = 15
		tests := pairTable(c, pairs, t)
		tests.Name = r.name("tables", t.Name, "wilcoxon")
		p.Blocks = append(p.Blocks, block{Table: tests, Detail: len(pairs) > maxPrinted || t.GroupBy != "" || p.prefix != ""})
	}
	r.summaries = append(r.summaries, newSummaryJSON(c, t, metrics, pairs, out.Notes))
}

func printedColumn(c *analysis.Comparison, metric string, printed map[string]float64) table.Column {
	var values []float64
	decimals := 0
	for _, algorithm := range c.Algorithms {
		v, given := printed[algorithm.Label]
		if !given {
			v = math.NaN()
		}
		_, fraction, _ := strings.Cut(text.Number(v), ".")
		values, decimals = append(values, v), max(decimals, len(fraction))
	}
	column := table.Numbers("Paper", values, decimals, c.Sense(metric))
	column.Key = metric + "_paper"
	return column
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// summaryNotes says what the figures rest on, and what they leave out.
func (r *Report) summaryNotes(c *analysis.Comparison, metrics []string) []string {
	counts := c.Count()
	basis := count(len(c.Instances), "instance")
	if c.Synthetic() && slices.ContainsFunc(c.Instances, func(i study.Instance) bool { return !i.Synthetic }) {
		basis += " (some synthetic)"
	} else if c.Synthetic() {
		basis += " (synthetic)"
	}
	if seeds := c.Seeds(); seeds != "" {
		basis += "; the " + seeds
	}
	if slices.Contains(metrics, study.Score) {
		basis += fmt.Sprintf("; the worst possible Score is %d", len(c.Ranked)*(len(c.Algorithms)-1))
	}
	notes := []string{strings.TrimSpace(basis + ". " + r.scaleNote())}
	if len(c.Common) == 0 {
		notes = append(notes, "No instance has a value for every algorithm, so there are no means. The table by instance has all values, and a table's `algorithms` can leave some out.")
	} else if len(c.Common) < len(c.Instances) {
		notes = append(notes, fmt.Sprintf("Means, deviations and Wilcoxon's test use the %d on which every algorithm has a value; counts and ranks use the %d without a gap.", len(c.Common), len(c.Ranked)))
	}
	if counts.Failed > 0 {
		notes = append(notes, count(counts.Failed, "run")+" failed; a cell with a failed seed ranks last.")
	}
	if counts.Missing > 0 {
		notes = append(notes, "Not made yet: "+count(counts.Missing, "run")+".")
	}
	if counts.AtTarget > 0 {
		notes = append(notes, count(counts.AtTarget, "run")+" stopped at the target, so compare times to target rather than objectives.")
	}
	if counts.Unverified > 0 {
		notes = append(notes, "Not verified by any evaluator: "+count(counts.Unverified, "result")+".")
	}
	if c.MixedSenses() {
		notes = append(notes, "Some instances are minimised and others maximised, so the mean objective has no meaning.")
	}
	for _, metric := range metrics {
		if analysis.IsDeviation(metric) {
			notes = append(notes, deviationNotes(c, metric)...)
		}
	}
	return notes
}

func deviationNotes(c *analysis.Comparison, metric string) (notes []string) {
	referenced, undefined := 0, c.Undefined(metric)
	for _, i := range c.Common {
		if !math.IsNaN(c.Reference(metric, i)) {
			referenced++
		}
	}
	if metric == study.StudyDeviation {
		notes = append(notes, "Study dev. is from the best of all runs in this report.")
	}
	if referenced < len(c.Common) {
		notes = append(notes, fmt.Sprintf("%s covers the %d of %d instances that have such a reference.", analysis.Title(metric), referenced, len(c.Common)))
	}
	if undefined > 0 {
		notes = append(notes, fmt.Sprintf("%s leaves out %s: the deviation from a reference of 0 is undefined. That flatters an algorithm that misses the 0, so go by Score or the mean rank.", analysis.Title(metric), count(undefined, "value")))
	}
	return notes
}

// scaleNote is empty if the runs had the spec's own budgets.
func (r *Report) scaleNote() string {
	var changes []string
	if scale := r.study.TimeScale; scale != 0 && scale != 1 {
		changes = append(changes, "scaled by "+text.Number(scale))
	}
	if r.study.MaxSeconds > 0 {
		changes = append(changes, "capped at "+text.Number(r.study.MaxSeconds)+" s")
	}
	if changes == nil {
		return ""
	}
	return "Time limits were " + strings.Join(changes, " and ") + "."
}
