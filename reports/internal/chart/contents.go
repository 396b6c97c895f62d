package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tabulab/tabulab/reports/stats"
)

// visible returns the points that the axes can show.
func (p Panel) visible(s Series) [][2]float64 {
	return slices.DeleteFunc(slices.Clone(s.XY), func(point [2]float64) bool { return !p.X.shows(point[0]) || !p.Y.shows(point[1]) })
}

// Hidden counts the values that a logarithmic axis cannot show.
func (p Panel) Hidden() int {
	hidden := 0
	for _, s := range p.Series {
		if s.Mark != Guide {
			hidden += len(s.XY) - len(p.visible(s))
		}
	}
	for _, box := range p.Boxes {
		hidden += len(slices.DeleteFunc(slices.Clone(box.Values), p.X.shows))
	}
	return hidden
}

// contents is the plot.Plotter for what lies between the axes.
type contents struct {
	Panel
	text text.Style
}

// placer turns data into a place on the canvas.
type placer func(x, y float64) vg.Point

func (d contents) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	place := func(x, y float64) vg.Point {
		return vg.Point{X: toX(min(max(x, p.X.Min), p.X.Max)), Y: toY(y)}
	}
	if d.Heat == nil && !d.Map {
		d.drawGrid(&c, p, place)
	}
	for _, s := range d.Series {
		d.drawBand(&c, s, p.Y.Min, p.Y.Max, place)
	}
	for _, s := range d.Series {
		d.drawSeries(&c, s, place)
	}
	for row, box := range d.Boxes {
		drawBox(&c, box, float64(row), place)
	}
	if d.Heat != nil {
		d.drawHeat(&c, place)
	}
}

func (d contents) drawGrid(c *draw.Canvas, p *plot.Plot, place placer) {
	line := draw.LineStyle{Color: lightGrey, Width: 0.3}
	for _, tick := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		if !tick.IsMinor() {
			c.StrokeLines(line, []vg.Point{place(tick.Value, p.Y.Min), place(tick.Value, p.Y.Max)})
		}
	}
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		if !tick.IsMinor() && d.Y.Categories == nil {
			c.StrokeLines(line, []vg.Point{place(p.X.Min, tick.Value), place(p.X.Max, tick.Value)})
		}
	}
}

// drawBand cuts a band off at the edges of the y axis.
func (d contents) drawBand(c *draw.Canvas, s Series, bottom, top float64, place placer) {
	band := slices.DeleteFunc(slices.Clone(s.Band), func(step [3]float64) bool {
		return !d.X.shows(step[0]) || math.IsInf(step[2]-step[1], 0)
	})
	var lower, upper []vg.Point
	for at := 1; at < len(band); at++ {
		low, high := min(max(band[at-1][1], bottom), top), min(max(band[at-1][2], bottom), top)
		lower = append(lower, place(band[at-1][0], low), place(band[at][0], low))
		upper = append(upper, place(band[at-1][0], high), place(band[at][0], high))
	}
	if lower == nil {
		return
	}
	slices.Reverse(upper)
	tint := color.NRGBAModel.Convert(colourOf(s.Look)).(color.NRGBA)
	tint.A = 45
	c.FillPolygon(tint, append(lower, upper...))
	c.SetColor(color.Black) // a canvas keeps its transparency otherwise
}

func (d contents) drawSeries(c *draw.Canvas, s Series, place placer) {
	const markerSpacing vg.Length = 24
	var points, path []vg.Point
	for _, xy := range d.visible(s) {
		point := place(xy[0], xy[1])
		if s.Mark == Steps && len(path) > 0 {
			path = append(path, vg.Point{X: point.X, Y: path[len(path)-1].Y})
		}
		points, path = append(points, point), append(path, point)
	}
	if s.Mark.joins() && len(path) > 1 {
		c.StrokeLines(lineOf(s), path)
	}
	var marked vg.Point
	for at, point := range points {
		step := point.Sub(marked)
		switch {
		case s.Mark == Guide || s.Mark == Unmarked:
		case s.Mark == AtMost:
			drawArrow(c, s.Look, point, vg.Point{X: -1})
			drawMarker(c, s.Look, point, markerRadius)
		case s.Mark == Specks:
			drawMarker(c, s.Look, point, 0.8)
		case s.Mark == Badges:
			drawMarker(c, s.Look, point, 1.6*markerRadius)
		case s.Mark == AtLeast:
			drawArrow(c, s.Look, point, vg.Point{Y: 1})
			fallthrough
		case s.Mark == Points:
			drawMarker(c, s.Look, point, 0.75*markerRadius)
		case s.Mark == Dotted || at == 0 || at == len(points)-1 || step.Dot(step) > markerSpacing*markerSpacing:
			drawMarker(c, s.Look, point, markerRadius)
			marked = point
		}
	}
}

// drawBox draws the quartiles, whiskers to the last values within 1.5 times their distance, and
// the values beyond.
func drawBox(c *draw.Canvas, box Box, row float64, place placer) {
	const halfHeight = 0.3
	if len(box.Values) == 0 {
		return
	}
	q1, median, q3 := stats.Quantile(box.Values, 0.25), stats.Quantile(box.Values, 0.5), stats.Quantile(box.Values, 0.75)
	low, high := q1, q3
	for _, v := range box.Values {
		if v < q1-1.5*(q3-q1) || v > q3+1.5*(q3-q1) {
			drawMarker(c, box.Look, place(v, row), 0.75*markerRadius)
		} else {
			low, high = min(low, v), max(high, v)
		}
	}
	line := draw.LineStyle{Color: colourOf(box.Look), Width: 0.7}
	upright := func(x, half float64) []vg.Point { return []vg.Point{place(x, row-half), place(x, row+half)} }
	c.StrokeLines(line, []vg.Point{place(low, row), place(high, row)}, upright(low, halfHeight/2), upright(high, halfHeight/2))
	body := vg.Rectangle{Min: place(q1, row-halfHeight), Max: place(q3, row+halfHeight)}
	fillRectangle(c, color.Gray{Y: 240}, body)
	c.SetLineStyle(line)
	c.Stroke(body.Path())
	line.Width *= 2
	c.StrokeLines(line, upright(median, halfHeight))
}
