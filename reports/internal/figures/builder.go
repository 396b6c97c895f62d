package figures

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/internal/table"
	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	panelsPerPage = 12
	maxPages      = 12
)

// builder collects the panels and data of one figure.
type builder struct {
	*analysis.Comparison
	figure         study.Figure
	part           layout.Part
	out            *Output
	title, caption string
	failures       string // what it makes of them; leftOut unless it says otherwise
	header         []string
	panels         []chart.Panel
	data           [][]row // by panel
	pending        []row
	heeded         map[int]analysis.Standing // of what the next panel shows, by algorithm
	// given replaces the runs by bare times. Their rows are only kept if withData, since they may be millions.
	given    *goal
	withData bool
}

func newBuilder(part layout.Part, figure study.Figure, out *Output) *builder {
	return &builder{Comparison: part.Styled(figure.Presentation).Compare(figure.Selection),
		figure: figure, title: figure.Title, part: part, out: out, heeded: map[int]analysis.Standing{}}
}

// row is a row of a figure's CSV.
type row struct {
	cells    []string
	standing analysis.Standing
}

// paginate adds the panels to the output, as one chart for each page.
func (b *builder) paginate() {
	if len(b.panels) == 0 {
		b.warnf("it is left out, since no stored run has data for it")
	}
	if len(b.panels) > panelsPerPage*maxPages {
		b.warnf("it shows its first %d panels; choose others with `instances`", panelsPerPage*maxPages)
		b.panels = b.panels[:panelsPerPage*maxPages]
	}
	for first := 0; first < len(b.panels); first += panelsPerPage {
		end := min(first+panelsPerPage, len(b.panels))
		page := chart.Chart{Name: b.figure.Name, Title: b.title, Caption: strings.TrimSpace(b.figure.Title + " " + b.caption),
			Style: b.figure.Style, Presentation: b.Style(), Panels: b.panels[first:end]}
		page.Data = b.csv(slices.Concat(b.data[first:end]...))
		if len(b.panels) > panelsPerPage {
			page.Name += fmt.Sprint("-page", first/panelsPerPage+1)
		}
		b.part.FigureNames.Reserve(page.Name)
		b.out.Charts = append(b.out.Charts, page)
	}
}

func (b *builder) warnf(format string, args ...any) {
	b.out.Warnings = append(b.out.Warnings, "figure "+b.figure.Name+": "+fmt.Sprintf(format, args...))
}

// record adds a row of data, of names and then numbers, to the next panel.
func (b *builder) record(standing analysis.Standing, names []string, values ...float64) {
	if b.given != nil && !b.withData && b.pending != nil {
		return
	}
	cells := slices.Clone(names)
	for _, v := range values {
		cells = append(cells, strings.TrimPrefix(strings.Replace(text.Number(v), "NaN", "", 1), "+"))
	}
	if b.failures != "" { // the numbers then count them
		standing &^= analysis.Failed
	}
	b.pending = append(b.pending, row{cells, standing &^ (analysis.Quoted | analysis.Missing)})
}

// add applies the spec's style to a panel, and keeps it if it has any data.
func (b *builder) add(panel chart.Panel) {
	if panel.Note = b.withRemarks(panel.Note); b.pending == nil {
		return
	}
	b.rename(&panel)
	style := b.figure.Style
	panel.X.Label, panel.Y.Label = cmp.Or(style.XLabel, panel.X.Label), cmp.Or(style.YLabel, panel.Y.Label)
	if style.LogX != nil {
		panel.X.Log = *style.LogX && panel.X.Categories == nil
	}
	panel.Y.Log = (panel.Y.Log || style.LogY) && panel.Y.Categories == nil
	if r := b.figure.XRange; r != nil && panel.X.Categories == nil {
		panel.X.Include = r
		panel.Clip(r[0], r[1])
	}
	if hidden := panel.Hidden(); hidden > 0 {
		panel.Note = strings.TrimSpace(fmt.Sprintf("%s (%d values ≤ 0 are off the log axis)", panel.Note, hidden))
	}
	b.panels, b.data, b.pending = append(b.panels, panel), append(b.data, b.pending), nil
}

// rename gives the labels, parameters and instances of a panel the names that the style has for them.
func (b *builder) rename(panel *chart.Panel) {
	panel.Title, panel.Series = b.NameOf(panel.Title), slices.Clone(panel.Series)
	for at, s := range panel.Series {
		panel.Series[at].Label = b.NameOf(s.Label)
	}
	for _, axis := range []*chart.Axis{&panel.X, &panel.Y} {
		axis.Categories = slices.Clone(axis.Categories)
		for at, category := range axis.Categories {
			axis.Categories[at] = b.NameOf(b.ValueOf(axis.Label, category))
		}
		axis.Label = b.NameOf(axis.Label)
	}
	for at := 0; panel.Ranks != nil && at < len(panel.Ranks.Labels); at++ {
		panel.Ranks.Labels[at] = b.NameOf(panel.Ranks.Labels[at])
	}
}

// addTable gives a table the figure's style.
func (b *builder) addTable(t table.Table) {
	tables.Dress(&t, b.Comparison)
	b.out.Tables = append(b.out.Tables, t)
}

// leftOut says which instances a metric's means leave out for all algorithms. It is empty if none.
func (b *builder) leftOut(over analysis.Aggregation) string {
	switch {
	case over != analysis.MeanOfCommon:
		return ""
	case b.Unshared:
		return "Each algorithm covers its own instances, so they do not compare"
	case len(b.Common) < len(b.Instances):
		return fmt.Sprintf("Leaves out %d of %d instances, with a gap", len(b.Instances)-len(b.Common), len(b.Instances))
	}
	return ""
}

// series starts an algorithm's series. It looks the same in every figure of its section.
func (b *builder) series(a int, mark chart.Mark) chart.Series {
	label := b.Algorithms[a].Label
	return chart.Series{Label: label, Look: b.part.AlgorithmIndex(label), Mark: mark}
}
