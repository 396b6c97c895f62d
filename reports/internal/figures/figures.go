// Package figures decides what each kind of figure shows.
package figures

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/study"
)

const (
	panelsPerPage = 12
	maxPages      = 12
	// MaxAlgorithms is the most that a figure can tell apart by name.
	MaxAlgorithms = 40
)

// builder collects the panels and data of one figure.
type builder struct {
	*analysis.Comparison
	figure   study.Figure
	section  *study.Section
	caption  string
	header   []string
	panels   []chart.Panel
	data     [][][]string // by panel
	pending  [][]string
	warnings []string
}

// Build returns a figure's pages, and what its reader should be warned of.
func Build(source *analysis.Source, figure study.Figure) ([]chart.Chart, []string) {
	b := &builder{Comparison: source.Compare(figure.Selection), figure: figure, section: source.Section}
	if figure.Kind != study.Sweep && figure.Kind != study.HeatMap && len(b.Algorithms) > MaxAlgorithms {
		return nil, []string{fmt.Sprintf("figure %s is left out: it can show %d algorithms; choose some with `algorithms`", figure.Name, MaxAlgorithms)}
	}
	draw := map[study.FigureKind]func(){
		study.TimeToTarget: b.timeToTarget, study.QQ: b.quantiles, study.Profile: b.profiles, study.Trajectory: b.trajectories,
		study.Scatter: b.scatter, study.Box: b.boxes, study.CriticalDifference: b.criticalDifference,
		study.PerformanceProfile: b.performanceProfile, study.Sweep: b.sweep, study.HeatMap: b.heatMap,
	}[figure.Kind]
	if draw != nil {
		draw()
	}
	if len(b.panels) == 0 {
		b.warnf("it is left out, since no stored run has data for it")
	}
	if len(b.panels) > panelsPerPage*maxPages {
		b.warnf("it shows its first %d panels; choose others with `instances`", panelsPerPage*maxPages)
		b.panels = b.panels[:panelsPerPage*maxPages]
	}
	var pages []chart.Chart
	for panels := range slices.Chunk(b.panels, panelsPerPage) {
		first := len(pages) * panelsPerPage
		page := chart.Chart{Name: figure.Name, Caption: strings.TrimSpace(figure.Title + " " + b.caption), Style: figure.Style, Panels: panels}
		page.Data = slices.Concat([][]string{b.header}, slices.Concat(b.data[first:first+len(panels)]...))
		if len(b.panels) > panelsPerPage {
			page.Name += fmt.Sprint("-", len(pages)+1)
		}
		pages = append(pages, page)
	}
	return pages, slices.Compact(b.warnings)
}

func (b *builder) warnf(format string, args ...any) {
	b.warnings = append(b.warnings, "figure "+b.figure.Name+": "+fmt.Sprintf(format, args...))
}

// record adds a row of data, of names and then numbers, to the next panel.
func (b *builder) record(names []string, values ...float64) {
	row := slices.Clone(names)
	for _, v := range values {
		row = append(row, strings.Replace(text.Number(v), "NaN", "", 1))
	}
	b.pending = append(b.pending, row)
}

// add applies the spec's style to a panel, and keeps it if it has any data.
func (b *builder) add(panel chart.Panel) {
	if b.pending == nil {
		return
	}
	style := b.figure.Style
	panel.X.Label, panel.Y.Label = cmp.Or(style.XLabel, panel.X.Label), cmp.Or(style.YLabel, panel.Y.Label)
	if style.LogX != nil {
		panel.X.Log = *style.LogX && panel.X.Categories == nil
	}
	panel.Y.Log = style.LogY && panel.Y.Categories == nil
	if r := b.figure.XRange; r != nil && panel.X.Categories == nil {
		panel.X.Include = r
		for i, s := range panel.Series {
			panel.Series[i].XY = slices.DeleteFunc(s.XY, func(point [2]float64) bool { return point[0] < r[0] || point[0] > r[1] })
		}
	}
	if hidden := panel.Hidden(); hidden > 0 {
		panel.Note = strings.TrimSpace(fmt.Sprintf("%s (%d values ≤ 0 are off the log axis)", panel.Note, hidden))
	}
	b.panels, b.data, b.pending = append(b.panels, panel), append(b.data, b.pending), nil
}

// series starts an algorithm's series. It looks the same in every figure of its section.
func (b *builder) series(a int, mark chart.Mark) chart.Series {
	label := b.Algorithms[a].Label
	return chart.Series{Label: label, Look: b.section.AlgorithmIndex(label), Mark: mark}
}

func (b *builder) metric() string { return cmp.Or(b.figure.Metric, study.LocalDeviation) }

// axisTitle spells out what table headers shorten.
func axisTitle(metric string) string {
	return strings.NewReplacer("dev.", "deviation", "Dev.", "Deviation").Replace(analysis.Title(metric))
}

// timeTitle names the clock that an instance's runs were timed by.
func (b *builder) timeTitle(i int) string {
	for _, e := range b.Entries[i] {
		if len(e.Runs) > 0 && e.Runs[0].Budget.WallClock {
			return "Wall-clock time"
		}
	}
	return "CPU time"
}
