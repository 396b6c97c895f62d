package figures

import (
	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// OfTimes draws a figure of times to a target that come without runs. limit is 0 if there was none.
func OfTimes(labels []string, timings []analysis.Timing, limit float64, figure study.Figure, withData bool) (Output, []study.Fault) {
	section := &study.Section{Layout: study.Layout{Figures: []study.Figure{figure}}}
	for _, label := range labels {
		section.Algorithms = append(section.Algorithms, study.Algorithm{Label: label})
	}
	check := &layout.Check{Section: section, HasTarget: true}
	if Check(check); check.Faults != nil {
		return Output{}, check.Faults
	}
	var out Output
	part := layout.Part{Source: analysis.Sources(&study.Study{Sections: []*study.Section{section}})[0],
		TableNames: layout.Folder{}, FigureNames: layout.Folder{}}
	b := newBuilder(part, figure, &out)
	b.given = &goal{instance: figure.Title, limit: limit, axis: chart.Axis{Label: "Time to target (s)"}, timings: timings}
	b.withData = withData
	open(check, figure).draw(b)
	b.paginate()
	for _, warning := range check.Warnings {
		out.Warnings = append(out.Warnings, warning.Cause)
	}
	out.warnOfLabels(section.Algorithms)
	return out, nil
}
