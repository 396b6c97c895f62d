package figures

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/study"
)

// Kinds lists every kind of figure.
var Kinds = []kind{
	timeToTargetKind,
	quantilesKind,
	profileKind,
	trajectoryKind,
	scatterKind,
	boxKind,
	criticalDifferenceKind,
	performanceProfileKind,
	sweepKind,
	heatMapKind,
	budgetKind,
	cactusKind,
	convergenceKind,
	runtimeDistributionKind,
	versusKind,
	interactionKind,
	scalingKind,
	speedupKind,
}

type kind = layout.Kind[drawer]

// drawer is a kind of figure, with its keys.
type drawer interface {
	check(c *layout.Check, f study.Figure)
	draw(b *builder)
}

// A kind may also have these methods.
type (
	// drawnByDefault returns the figures that suit a section which names none.
	drawnByDefault interface {
		defaults(source *analysis.Source, all *analysis.Comparison) []study.Figure
	}
	// drawnUnasked reports whether a section gets the figure whatever else it names.
	drawnUnasked interface {
		isDue(source *analysis.Source) bool
	}
	// namesItsFiles has a rule of its own for that.
	namesItsFiles interface {
		fileName(part layout.Part, asked string) string
	}
	// takesManyAlgorithms does not name each, and so is not held to maxAlgorithms.
	takesManyAlgorithms interface{ namesNoAlgorithm() }
)

// maxAlgorithms is the most that a figure can tell apart by name.
const maxAlgorithms = 40

// Output is the figures of a part, the tables that go with them, and what their reader must know.
type Output struct {
	Charts   []chart.Chart
	Tables   []table.Table
	Warnings []string
}

// open returns nil for a kind that this version does not know.
func open(c *layout.Check, f study.Figure) drawer {
	at := slices.IndexFunc(Kinds, func(k kind) bool { return k.Name == string(f.Kind) })
	if at < 0 {
		return nil
	}
	f.Targets = nil // worked out from `target`, and not the key of that name
	return layout.Open(c, Kinds[at], Kinds, layout.KeysOf(f, f.More))
}

// Check checks a section's figures.
func Check(c *layout.Check) {
	for at, f := range c.Figures {
		selects := c.Enter("figures", at, f.Selection)
		c.Style(f.Presentation)
		if f.XRange != nil && (len(f.XRange) != 2 || f.XRange[0] >= f.XRange[1]) {
			c.Faultf("x_range", "`x_range` needs two values, the smaller first")
		}
		if f.FontSize != 0 && (f.FontSize < 4 || f.FontSize > 24) {
			c.Faultf("font_size", "`font_size` must be from 4 to 24 points")
		}
		if f.Columns < 0 || f.Columns > 12 {
			c.Faultf("columns", "`columns` must be from 1 to 12")
		}
		keys := open(c, f)
		if keys != nil && selects {
			keys.check(c, f)
		}
	}
}

// Build draws a part's figures.
func Build(part layout.Part) Output {
	var out Output
	all := chosen(part.Source)
	for at, figure := range all {
		keys := open(new(layout.Check), figure)
		asked := cmp.Or(figure.Name, nameAmong(all[:at], figure))
		if namer, hasRule := keys.(namesItsFiles); hasRule {
			figure.Name = namer.fileName(part, asked)
		} else {
			figure.Name = fileName(part, asked)
		}
		b := newBuilder(part, figure, &out)
		if _, takesAny := keys.(takesManyAlgorithms); !takesAny && len(b.Algorithms) > maxAlgorithms {
			out.Warnings = append(out.Warnings,
				fmt.Sprintf("figure %s is left out: it can show %d algorithms; choose some with `algorithms`", figure.Name, maxAlgorithms))
			continue
		}
		for _, label := range slices.Sorted(maps.Keys(b.Absent)) {
			b.figure.Title = strings.TrimSpace(b.figure.Title + " " + label + " is left out, since " + b.Absent[label] + ".")
		}
		if keys != nil {
			keys.draw(b)
		}
		b.paginate()
	}
	out.warnOfLabels(part.Algorithms)
	return out
}

func (out *Output) warnOfLabels(algorithms []study.Algorithm) {
	for _, algorithm := range algorithms {
		if lacking := chart.Unprintable(algorithm.Label); lacking != "" && out.Charts != nil {
			out.Warnings = append(out.Warnings,
				fmt.Sprintf("the fonts of the PNG and PDF figures lack the characters %s of the label %s", lacking, algorithm.Label))
		}
	}
}

// nameAmong names a figure by its kind. After another of that kind, it adds its title, or the
// values of the keys that set it apart.
func nameAmong(earlier []study.Figure, f study.Figure) string {
	at := slices.IndexFunc(earlier, func(other study.Figure) bool { return other.Kind == f.Kind && other.Name == "" })
	if at < 0 {
		return string(f.Kind)
	}
	if f.Title != "" {
		return string(f.Kind) + "-" + strings.ToLower(f.Title)
	}
	name := string(f.Kind)
	own, others := layout.KeysOf(f, f.More), layout.KeysOf(earlier[at], earlier[at].More)
	for _, key := range slices.Sorted(maps.Keys(own)) {
		switch value := string(own[key]); {
		case value == string(others[key]) || key == "targets":
		case value == "true":
			name += "-" + key
		default:
			name += "-" + strings.NewReplacer(`"`, "", "[", "", "]", "").Replace(value)
		}
	}
	return name
}

func fileName(part layout.Part, asked string) string {
	if strings.HasSuffix(part.Prefix, "-"+asked) {
		asked = ""
	}
	return part.FigureNames.Name(part.Prefix, asked)
}

// chosen returns the spec's figures, or suitable ones if it names none, and those that are due anyway.
func chosen(source *analysis.Source) []study.Figure {
	figures := slices.Clone(source.Figures)
	for _, k := range Kinds {
		asked := slices.ContainsFunc(figures, func(f study.Figure) bool { return string(f.Kind) == k.Name })
		if d, can := k.Keys.(drawnUnasked); can && !asked && d.isDue(source) {
			figures = append(figures, study.Figure{Kind: study.FigureKind(k.Name)})
		}
	}
	if source.Figures != nil {
		return figures
	}
	all := source.Compare(study.Selection{})
	for _, k := range Kinds {
		if s, suits := k.Keys.(drawnByDefault); suits && slices.ContainsFunc(all.Common, all.HasResult) {
			figures = append(figures, s.defaults(source, all)...)
		}
	}
	return figures
}

// measured is the key of the figures that show a metric.
type measured struct {
	Metric string `json:"metric" help:"What is measured; the local deviation by default"`
}

var onLocalDeviation = measured{Metric: study.LocalDeviation}

func (k measured) check(c *layout.Check, _ study.Figure) { c.Metric("metric", k.Metric) }

func (k measured) metric() *analysis.Metric { return analysis.Named(k.Metric) }

// metricFor replaces a deviation by the absolute error if any reference is too near 0.
func (k measured) metricFor(b *builder) *analysis.Metric { return k.metricAcross(b, b.Comparison) }

// metricAcross is metricFor for a figure of several comparisons.
func (k measured) metricAcross(b *builder, comparisons ...*analysis.Comparison) *analysis.Metric {
	metric := k.metric()
	if slices.ContainsFunc(comparisons, func(c *analysis.Comparison) bool { return c.AllUndefined(metric) > 0 }) {
		b.warnf("it shows the absolute error, since a reference is too near 0 for a percentage")
		return metric.Absolute
	}
	return metric
}

// ifRivals suggests a kind of figure where there are several algorithms on several instances.
func ifRivals(all *analysis.Comparison, kind study.FigureKind) []study.Figure {
	if k := len(all.Algorithms); len(all.Common) > 1 && k > 1 && k <= maxAlgorithms {
		return []study.Figure{{Kind: kind}}
	}
	return nil
}
