package figures

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/layout"
)

// Verdicts draws every claim of a report against the budget, if any was judged at several. It
// belongs to no one section, so no spec asks for it.
func Verdicts(judged []claims.Judgement, names layout.Folder) []chart.Chart {
	const claimsPerPage = 48
	var scales []float64
	for _, j := range judged {
		for _, at := range j.ByScale {
			scales = append(scales, at.Scale)
		}
	}
	slices.Sort(scales)
	scales = slices.Compact(scales)
	if len(scales) < 2 {
		return nil
	}
	var pages []chart.Chart
	for page := range slices.Chunk(judged, claimsPerPage) {
		drawn := verdictPage(page, scales)
		drawn.Name = names.Name("claims")
		pages = append(pages, drawn)
	}
	return pages
}

func verdictPage(judged []claims.Judgement, scales []float64) chart.Chart {
	verdicts := []claims.Verdict{claims.Reproduced, claims.NotReproduced, claims.Inconclusive}
	const blueDisc, redSquare, yellowRing = 0, 1, 5
	panel := chart.Panel{X: chart.Axis{Label: "Times the budget"}, LongLabels: true}
	for at, look := range []int{blueDisc, redSquare, yellowRing} {
		panel.Series = append(panel.Series, chart.Series{Label: string(verdicts[at]), Look: look, Mark: chart.Badges})
	}
	for _, scale := range scales {
		panel.X.Categories = append(panel.X.Categories, text.Number(scale))
	}
	data := [][]string{{"experiment", "claim", "scale", "verdict"}}
	for row, j := range judged {
		panel.Y.Categories = slices.Insert(panel.Y.Categories, 0, claimLabel(j))
		for _, at := range j.ByScale {
			series := &panel.Series[slices.Index(verdicts, at.Verdict)]
			series.XY = append(series.XY, [2]float64{float64(slices.Index(scales, at.Scale)), float64(len(judged) - 1 - row)})
			data = append(data, []string{j.Experiment, j.Text, text.Number(at.Scale), string(at.Verdict)})
		}
	}
	caption := "Each claim's verdict at each multiple of the time limits. In brackets: " +
		"the seeds on which it holds alone at the spec's own limits."
	return chart.Chart{Caption: caption, Panels: []chart.Panel{panel}, Data: data}
}

func claimLabel(j claims.Judgement) string {
	const maxLetters = 110 // one line
	label := j.Experiment + ": " + strings.TrimSuffix(j.Text, ".")
	if letters := []rune(label); len(letters) > maxLetters {
		label = string(letters[:maxLetters]) + "…"
	}
	if j.BySeed != nil && j.BySeed.Of > 1 {
		label += fmt.Sprintf(" [%d/%d]", j.BySeed.Held, j.BySeed.Of)
	}
	return label
}
