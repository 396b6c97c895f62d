package chart

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawHeat shades from light (low) to dark (high), and prints each value where it fits. A cell
// with a word has no shade, and is crossed out.
func (d contents) drawHeat(c *draw.Canvas, place placer) {
	low, high, _ := d.HeatRange()
	for row, cells := range d.Heat {
		for column, cell := range cells {
			x, y := float64(column), float64(row)
			box := vg.Rectangle{Min: place(x-0.5, y-0.5), Max: place(x+0.5, y+0.5)}
			style, label := aligned(d.text, text.XCenter, text.YCenter), cell.Instead
			if !math.IsNaN(cell.Value) {
				share := 0.0
				if high > low {
					share = (cell.Value - low) / (high - low)
				}
				blend := func(light, dark float64) uint8 { return uint8(light + share*(dark-light)) }
				fillRectangle(c, color.RGBA{blend(240, 8), blend(246, 62), blend(252, 120), 255}, box)
				if label = strconv.FormatFloat(cell.Value, 'f', d.HeatDecimals, 64); share > 0.55 {
					style.Color = color.White
				}
			} else if label != "" {
				cross := draw.LineStyle{Color: color.Gray{Y: 190}, Width: 0.5}
				c.StrokeLines(cross, []vg.Point{box.Min, box.Max}, []vg.Point{place(x-0.5, y+0.5), place(x+0.5, y-0.5)})
			}
			if label != "" && style.Width(label) < box.Size().X {
				c.FillText(style, place(x, y), label)
			}
		}
	}
}

// HeatRange returns the least and the greatest value of the heat map, if it has any.
func (p Panel) HeatRange() (low, high float64, defined bool) {
	for _, cell := range slices.Concat(p.Heat...) {
		if v := cell.Value; !math.IsNaN(v) && defined {
			low, high = min(low, v), max(high, v)
		} else if !math.IsNaN(v) {
			low, high, defined = v, v, true
		}
	}
	return low, high, defined
}
