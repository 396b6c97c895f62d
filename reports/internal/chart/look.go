package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colours are those of Okabe and Ito, less the yellow. There are 7 of them, 5 dash patterns and
// 8 markers, so that 280 looks differ, and 40 differ in grey.
var (
	colours = []color.RGBA{
		{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 0, 0, 255}, {0, 158, 115, 255},
		{204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255},
	}
	dashes  = [][]vg.Length{nil, {4, 1.5}, {1, 1.3}, {5, 1.3, 1, 1.3}, {2.5, 2.5}}
	markers = []marker{
		{corners: 16, size: 0.95}, {corners: 4, turn: 0.5, size: 1.2, hollow: true},
		{corners: 3, size: 1.3}, {corners: 4, size: 1.3, hollow: true},
		{corners: 4, turn: 0.5, size: 1.2}, {corners: 16, size: 1, hollow: true}, {corners: 4, size: 1.3},
		{corners: 3, turn: 0.5, size: 1.3, hollow: true},
	}
	grey      = color.Gray{Y: 110}
	lightGrey = color.Gray{Y: 228}
)

const markerRadius vg.Length = 1.9

// marker is a regular polygon.
type marker struct {
	corners    int
	turn, size float64
	hollow     bool
}

func colourOf(look int) color.Color {
	if look == Neutral {
		return grey
	}
	return colours[look%len(colours)]
}

func lineOf(s Series) draw.LineStyle {
	switch {
	case s.Look == Neutral:
		return draw.LineStyle{Color: grey, Width: 0.5, Dashes: dashes[1]}
	case s.Mark == Guide:
		return draw.LineStyle{Color: colourOf(s.Look), Width: 0.4}
	}
	return draw.LineStyle{Color: colourOf(s.Look), Width: 0.9, Dashes: dashes[s.Look%len(dashes)]}
}

func drawMarker(c *draw.Canvas, look int, at vg.Point, radius vg.Length) {
	m := markers[max(look, 0)%len(markers)]
	var path vg.Path
	for corner := range m.corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(corner) + m.turn) / float64(m.corners))
		point := at.Add(vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(radius * vg.Length(m.size)))
		if corner == 0 {
			path.Move(point)
		} else {
			path.Line(point)
		}
	}
	path.Close()
	if m.hollow && radius >= 1 {
		c.SetColor(color.White)
		c.Fill(path)
		c.SetLineStyle(draw.LineStyle{Color: colourOf(look), Width: 0.6})
		c.Stroke(path)
		return
	}
	c.SetColor(colourOf(look))
	c.Fill(path)
}

func fillRectangle(c *draw.Canvas, fill color.Color, r vg.Rectangle) {
	c.SetColor(fill)
	c.Fill(r.Path())
}

func rectangle(x0, y0, x1, y1 vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}
}

// drawArrow takes a direction of length 1.
func drawArrow(c *draw.Canvas, look int, from, direction vg.Point) {
	tip, across := from.Add(direction.Scale(6.5)), vg.Point{X: direction.Y, Y: direction.X}.Scale(1.5)
	neck := tip.Sub(direction.Scale(2.5))
	c.StrokeLines(draw.LineStyle{Color: colourOf(look), Width: 0.5},
		[]vg.Point{from, tip}, []vg.Point{neck.Add(across), tip, neck.Sub(across)})
}
