package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

// verdictGrid has a row for each claim of a report. It belongs to no one section, so no spec asks for it.
type verdictGrid struct {
	name, caption string
	x             chart.Axis
	column        string // in the data
	// verdicts returns those that a claim has, by category of x.
	verdicts func(claims.Judgement) map[string]claims.Verdict
}

// ByScale draws the claims against the budget, if any was judged at several.
func ByScale(judged []claims.Judgement, names layout.Folder) []chart.Chart {
	var scales []float64
	for _, j := range judged {
		for _, at := range j.ByScale {
			scales = append(scales, at.Scale)
		}
	}
	grid := verdictGrid{name: "claims", x: chart.Axis{Label: "Times the budget"}, column: "scale",
		caption: "Each claim's verdict at each multiple of the time limits. In brackets: " +
			"the seeds on which it holds alone at the usual limits."}
	for _, scale := range slices.Compact(slices.Sorted(slices.Values(scales))) {
		grid.x.Categories = append(grid.x.Categories, text.Number(scale))
	}
	grid.verdicts = func(j claims.Judgement) map[string]claims.Verdict {
		verdicts := map[string]claims.Verdict{}
		for _, at := range j.ByScale {
			verdicts[text.Number(at.Scale)] = at.Verdict
		}
		return verdicts
	}
	return grid.draw(judged, names)
}

// ByReading draws the claims against the plain reading and those that were run, if any was.
func ByReading(judged []claims.Judgement, readings []string, names layout.Folder) []chart.Chart {
	grid := verdictGrid{name: "readings", column: "reading",
		x: chart.Axis{Label: "Reading", Categories: append([]string{study.PlainReading}, readings...), Upright: true},
		caption: "Each claim's verdict under the plain reading, and under each other that touches it. In brackets: " +
			"the seeds on which it holds alone under the plain reading."}
	grid.verdicts = func(j claims.Judgement) map[string]claims.Verdict {
		verdicts := map[string]claims.Verdict{study.PlainReading: j.Verdict}
		for _, under := range j.ByReading {
			verdicts[under.Reading] = under.Verdict
		}
		return verdicts
	}
	return grid.draw(judged, names)
}

func (g verdictGrid) draw(judged []claims.Judgement, names layout.Folder) (pages []chart.Chart) {
	const claimsPerPage, columnsPerPage = 48, 20
	if len(g.x.Categories) < 2 {
		return nil
	}
	for rows := range slices.Chunk(judged, claimsPerPage) {
		for columns := range slices.Chunk(g.x.Categories, columnsPerPage) {
			page := g.page(rows, columns)
			page.Name = names.Name(g.name)
			pages = append(pages, page)
		}
	}
	return pages
}

func (g verdictGrid) page(judged []claims.Judgement, columns []string) chart.Chart {
	const blueDisc, redSquare, yellowRing = 0, 1, 5
	panel := chart.Panel{X: g.x, LongLabels: true}
	panel.X.Categories = columns
	for at, look := range []int{blueDisc, redSquare, yellowRing} {
		panel.Series = append(panel.Series, chart.Series{Label: string(claims.Verdicts[at]), Look: look, Mark: chart.Badges})
	}
	data := [][]string{{"experiment", "claim", g.column, "verdict"}}
	for row, j := range judged {
		panel.Y.Categories = slices.Insert(panel.Y.Categories, 0, claimLabel(j))
		verdicts := g.verdicts(j)
		for x, column := range columns {
			if verdict, has := verdicts[column]; has {
				series := &panel.Series[slices.Index(claims.Verdicts, verdict)]
				series.XY = append(series.XY, [2]float64{float64(x), float64(len(judged) - 1 - row)})
				data = append(data, []string{j.Experiment, j.Text, column, string(verdict)})
			}
		}
	}
	return chart.Chart{Caption: g.caption, Panels: []chart.Panel{panel}, Data: data}
}

func claimLabel(j claims.Judgement) string {
	const maxLetters = 110
	label := j.Experiment + ": " + strings.TrimSuffix(j.Text, ".")
	if letters := []rune(label); len(letters) > maxLetters {
		label = string(letters[:maxLetters]) + "…"
	}
	if j.Fitted {
		label += " (fitted)"
	}
	if j.BySeed != nil && j.BySeed.Of > 1 {
		label += fmt.Sprintf(" [%d/%d]", j.BySeed.Held, j.BySeed.Of)
	}
	return label
}
