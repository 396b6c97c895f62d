package reports

import (
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/chart"
)

// Draw writes a sketch as PNG, PDF or SVG, or its points as CSV, as the path's extension says.
func Draw(path string, sketch instances.Sketch) error {
	panel := chart.Panel{Title: sketch.Title, X: chart.Axis{Label: sketch.XLabel}, Y: chart.Axis{Label: sketch.YLabel}, Map: sketch.ToScale}
	c := chart.Chart{Data: [][]string{{"stroke", "label", "x", "y"}}}
	for at, stroke := range sketch.Strokes {
		mark := map[[2]bool]chart.Mark{{true, true}: chart.Dotted, {true, false}: chart.Guide,
			{false, true}: chart.Points, {false, false}: chart.Specks}
		panel.Series = append(panel.Series,
			chart.Series{Label: stroke.Label, Look: stroke.Colour, Mark: mark[[2]bool{stroke.Joined, stroke.Bold}], XY: stroke.Points})
		for _, point := range stroke.Points {
			c.Data = append(c.Data, []string{strconv.Itoa(at), stroke.Label, text.Number(point[0]), text.Number(point[1])})
		}
	}
	c.Panels = []chart.Panel{panel}
	content, err := c.Render(strings.TrimPrefix(filepath.Ext(path), "."))
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(path, content)
}
