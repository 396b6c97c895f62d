package chart

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tabulab/tabulab/reports/study"
)

const (
	columnWidth             = 84 * vg.Millimeter // of a two-column journal
	pageWidth               = 174 * vg.Millimeter
	margin        vg.Length = 4
	swatchWidth   vg.Length = 22
	minAxesHeight vg.Length = 60
)

// layout places the panels in a grid, and the legend below them, where it covers no data.
type layout struct {
	*Chart
	text                text.Style
	width, height       vg.Length
	columns             int
	panelWidth          vg.Length
	heading, axesHeight vg.Length // of every panel
	legend              []legendEntry
	legendWidth         vg.Length
	footnote            string // what holds for all panels
}

type legendEntry struct {
	Series
	at vg.Point // from the legend's top left corner, downwards
}

func (c *Chart) layout() *layout {
	c = c.presented()
	page := c.Presentation.Page
	l := &layout{Chart: c, text: textStyle(c.Style), width: vg.Length(c.Style.Width) * vg.Millimeter}
	l.columns = min(len(c.Panels), 3)
	if len(c.Panels) == 4 {
		l.columns = 2
	}
	widest := cmp.Or(l.width, vg.Length(page.Width)*vg.Millimeter, pageWidth)
	l.columns = min(l.columns, max(1, int(widest/(52*vg.Millimeter))))
	l.columns = min(cmp.Or(c.Style.Columns, l.columns), len(c.Panels))
	if l.width == 0 && l.columns == 1 && !c.Panels[0].Map && !c.Panels[0].LongLabels {
		l.width = min(columnWidth, widest)
	}
	l.width = cmp.Or(l.width, widest)
	l.panelWidth = l.width/vg.Length(l.columns) - 2*margin
	c.Panels, l.footnote = splitNotes(c.Panels)
	l.footnote = wrap(l.footnote, smaller(l.text), l.width-2*margin)
	for _, panel := range c.Panels {
		title, note := l.headingOf(panel)
		l.heading = max(l.heading, heightOf(title, l.text)+heightOf(note, smaller(l.text)))
		l.axesHeight = max(l.axesHeight, l.naturalHeight(panel))
	}
	rows := vg.Length((len(c.Panels) + l.columns - 1) / l.columns)
	footHeight := l.placeLegend() + heightOf(l.footnote, smaller(l.text))
	within := func(height study.Length) vg.Length {
		return max(minAxesHeight, (vg.Length(height)*vg.Millimeter-footHeight)/rows-l.heading-2*margin)
	}
	const besideCaption = 0.85
	if c.Style.Height > 0 {
		l.axesHeight = within(c.Style.Height)
	} else if page.Height > 0 {
		l.axesHeight = min(l.axesHeight, within(besideCaption*page.Height))
	}
	l.height = rows*(l.heading+l.axesHeight+2*margin) + footHeight
	return l
}

func (l *layout) headingOf(panel Panel) (title, note string) {
	return wrap(panel.Title, l.text, l.panelWidth), wrap(panel.Note, smaller(l.text), l.panelWidth)
}

func (l *layout) rowLabels(panel Panel) (labels []string, rowHeight vg.Length) {
	room, gap := 0.4*l.panelWidth, l.text.Font.Size
	if panel.LongLabels {
		room, gap = min(0.8*l.panelWidth, l.panelWidth-1.25*gap*vg.Length(len(panel.X.Categories)+1)), gap/2
	}
	for _, name := range panel.Y.Categories {
		labels = append(labels, wrap(name, smaller(l.text), room))
		rowHeight = max(rowHeight, heightOf(labels[len(labels)-1], smaller(l.text))+gap)
	}
	return labels, rowHeight
}

func (l *layout) naturalHeight(panel Panel) vg.Length {
	switch labels, rowHeight := l.rowLabels(panel); {
	case panel.Ranks != nil:
		return l.newRankDiagram(panel.Ranks).height()
	case labels != nil:
		var upright vg.Length
		for at := 0; panel.X.Upright && at < len(panel.X.Categories); at++ {
			upright = max(upright, smaller(l.text).Width(panel.X.Categories[at]))
		}
		return max(minAxesHeight+l.text.Font.Size*3, rowHeight*vg.Length(len(labels))+4*l.text.Font.Size) + upright
	}
	return max(0.72*l.panelWidth, 15*l.text.Font.Size)
}

// placeLegend flows the entries in rows, and returns their height.
func (l *layout) placeLegend() vg.Length {
	const gap = 8
	var at vg.Point
	var rowHeight vg.Length
	room := l.width - 2*margin
	var seen []string
	for _, panel := range l.Panels {
		for _, s := range panel.Series {
			if s.Label == "" || slices.Contains(seen, s.Label) {
				continue
			}
			seen = append(seen, s.Label)
			s.Label = wrap(s.Label, l.text, room-swatchWidth)
			width := swatchWidth + l.text.Width(s.Label)
			if at.X > 0 && at.X+width > room {
				at, rowHeight = vg.Point{Y: at.Y + rowHeight}, 0
			}
			l.legend, rowHeight = append(l.legend, legendEntry{s, at}), max(rowHeight, l.text.Height(s.Label)+1)
			if at.X += width + gap; at.Y == 0 {
				l.legendWidth = at.X - gap
			} else {
				l.legendWidth = room
			}
		}
	}
	if l.legend == nil {
		return 0
	}
	return at.Y + rowHeight + margin
}

func (l *layout) draw(canvas vg.Canvas) {
	c := draw.NewCanvas(canvas, l.width, l.height)
	fillRectangle(&c, color.White, c.Rectangle)
	top := l.height
	for at, panel := range l.Panels {
		left := vg.Length(at%l.columns)*(l.panelWidth+2*margin) + margin
		title, note := l.headingOf(panel)
		centre := left + l.panelWidth/2
		c.FillText(aligned(l.text, text.XCenter, text.YTop), vg.Point{X: centre, Y: top - margin/2}, title)
		c.FillText(aligned(smaller(l.text), text.XCenter, text.YTop), vg.Point{X: centre, Y: top - margin/2 - heightOf(title, l.text)}, note)
		axesTop := top - margin - l.heading
		area := draw.Canvas{Canvas: canvas, Rectangle: rectangle(left, axesTop-l.axesHeight, left+l.panelWidth, axesTop)}
		if panel.Ranks != nil {
			l.newRankDiagram(panel.Ranks).draw(&area)
		} else {
			l.drawAxes(area, panel)
		}
		if at%l.columns == l.columns-1 || at == len(l.Panels)-1 {
			top = area.Min.Y - margin
		}
	}
	for _, entry := range l.legend {
		x, y := (l.width-l.legendWidth)/2+entry.at.X, top-entry.at.Y
		middle := y - 0.65*l.text.Font.Size
		if entry.Mark.joins() {
			c.StrokeLine2(lineOf(entry.Series), x, middle, x+swatchWidth-4, middle)
		}
		if entry.Mark != Guide {
			drawMarker(&c, entry.Look, vg.Point{X: x + swatchWidth/2 - 2, Y: middle}, markerRadius)
		}
		c.FillText(aligned(l.text, text.XLeft, text.YTop), vg.Point{X: x + swatchWidth, Y: y}, entry.Label)
	}
	c.FillText(aligned(smaller(l.text), text.XCenter, text.YBottom), vg.Point{X: l.width / 2, Y: margin / 2}, l.footnote)
}

func (l *layout) drawAxes(area draw.Canvas, panel Panel) {
	var xs, ys []float64
	for _, s := range panel.Series {
		for _, point := range panel.visible(s) {
			xs, ys = append(xs, point[0]), append(ys, point[1])
		}
		for _, step := range s.Band {
			if panel.X.shows(step[0]) {
				ys = append(ys, step[1], step[2])
			}
		}
	}
	for _, box := range panel.Boxes {
		xs = append(xs, box.Values...)
	}
	panel.Y.Categories, _ = l.rowLabels(panel)
	size := area.Size().Sub(vg.Point{X: 4.5 * l.text.Font.Size, Y: 3 * l.text.Font.Size})
	if panel.Y.Categories != nil {
		size.X *= 0.75
	}
	p := plot.New()
	p.BackgroundColor = nil
	p.Add(contents{panel, smaller(l.text)})
	setUp := func(x0, x1, y0, y1 float64) {
		panel.X.apply(&p.X, x0, x1, l.text, size.X, true)
		panel.Y.apply(&p.Y, y0, y1, l.text, size.Y, false)
	}
	x0, x1 := panel.X.span(xs)
	y0, y1 := panel.Y.span(ys)
	setUp(x0, x1, y0, y1)
	for round := 0; panel.Map && round < 2; round++ { // new ticks change the room a little
		room := p.DataCanvas(area).Size()
		scale := max((x1-x0)/float64(room.X), (y1-y0)/float64(room.Y))
		halfX, halfY := scale*float64(room.X)/2, scale*float64(room.Y)/2
		setUp((x0+x1)/2-halfX, (x0+x1)/2+halfX, (y0+y1)/2-halfY, (y0+y1)/2+halfY)
	}
	p.Draw(area)
}
