package chart

import (
	"fmt"
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// rankDiagram is Demšar's critical-difference diagram: an axis of mean ranks, the better half of
// the labels to its left and the rest to its right, and a bar over each group that the test does not
// tell apart.
type rankDiagram struct {
	*Ranks
	text                  text.Style
	labels                []string
	labelWidth, rowHeight vg.Length
}

const groupSpacing vg.Length = 4

func (l *layout) newRankDiagram(r *Ranks) rankDiagram {
	d := rankDiagram{Ranks: r, text: smaller(l.text)}
	for at, label := range r.Labels {
		label = wrap(fmt.Sprintf("%s (%.2f)", label, r.Means[at]), d.text, 0.3*l.panelWidth)
		d.labels = append(d.labels, label)
		d.labelWidth, d.rowHeight = max(d.labelWidth, d.text.Width(label)+6), max(d.rowHeight, d.text.Height(label)+3)
	}
	return d
}

func (d rankDiagram) axisDepth() vg.Length {
	if d.Difference == 0 {
		return 2 * d.text.Font.Size
	}
	return 4 * d.text.Font.Size
}

func (d rankDiagram) height() vg.Length {
	return d.axisDepth() + groupSpacing*vg.Length(len(d.Groups)+1) + d.rowHeight*vg.Length((len(d.labels)+1)/2)
}

func (d rankDiagram) draw(c *draw.Canvas) {
	k := len(d.labels)
	left, right, axis := c.Min.X+d.labelWidth, c.Max.X-d.labelWidth, c.Max.Y-d.axisDepth()
	x := func(rank float64) vg.Length { return left + (right-left)*vg.Length((rank-1)/float64(k-1)) }
	thin, above := draw.LineStyle{Color: color.Black, Width: 0.5}, aligned(d.text, text.XCenter, text.YBottom)
	c.StrokeLine2(thin, left, axis, right, axis)
	stride := 1 + int(vg.Length(k)*1.5*d.text.Font.Size/(right-left))
	for rank := 1; rank <= k; rank += stride {
		c.StrokeLine2(thin, x(float64(rank)), axis, x(float64(rank)), axis+2.5)
		c.FillText(above, vg.Point{X: x(float64(rank)), Y: axis + 3}, strconv.Itoa(rank))
	}
	if d.Difference > 0 {
		d.drawRuler(c, thin, left, min(x(1+d.Difference), c.Max.X), axis+2.2*d.text.Font.Size)
	}
	stems := d.stems(x)
	firstRow := axis - groupSpacing*vg.Length(len(d.Groups)+1) - d.rowHeight/2
	for at, label := range d.labels {
		row, edge, side, gap := at, min(left, stems[0])-3, text.XRight, vg.Length(-2)
		if at >= (k+1)/2 {
			row, edge, side, gap = k-1-at, max(right, stems[k-1])+3, text.XLeft, 2
		}
		y := firstRow - d.rowHeight*vg.Length(row)
		path := []vg.Point{{X: x(d.Means[at]), Y: axis}, {X: stems[at], Y: axis - 0.75*groupSpacing}, {X: stems[at], Y: y}, {X: edge, Y: y}}
		if stems[at] == path[0].X {
			path = slices.Delete(path, 1, 2)
		}
		c.StrokeLines(thin, path)
		c.FillText(aligned(d.text, side, text.YCenter), vg.Point{X: edge + gap, Y: y}, label)
	}
	for at, group := range d.Groups {
		y, from, to := axis-groupSpacing*vg.Length(at+1), stems[group.First], stems[group.Last]
		line := draw.LineStyle{Color: colourOf(0), Width: 1.4}
		if group.EndsOnly {
			line.Width, line.Dashes = 0.4, []vg.Length{1, 1.5}
		}
		c.StrokeLine2(line, from, y, to, y)
		for place := group.First; place <= group.Last; place++ {
			if !group.EndsOnly || place == group.First || place == group.Last {
				drawMarker(c, 0, vg.Point{X: stems[place], Y: y}, 1.4)
			}
		}
	}
}

func (d rankDiagram) drawRuler(c *draw.Canvas, line draw.LineStyle, left, end, y vg.Length) {
	c.StrokeLine2(line, left, y, end, y)
	c.StrokeLine2(line, left, y-1.5, left, y+1.5)
	if end < c.Max.X {
		c.StrokeLine2(line, end, y-1.5, end, y+1.5)
	}
	c.FillText(aligned(d.text, text.XCenter, text.YBottom), vg.Point{X: (left + end) / 2, Y: y + 2}, fmt.Sprintf("CD = %.2f", d.Difference))
}

// stems places the upright line of each label at its mean rank. Those that would touch move apart
// about their middle, so that a bar shows at which one it ends.
func (d rankDiagram) stems(x func(rank float64) vg.Length) []vg.Length {
	k := len(d.Means)
	apart := min(5, (x(float64(k))-x(1))/vg.Length(k))
	pushedRight, pushedLeft := make([]vg.Length, k), make([]vg.Length, k)
	for at := range k {
		back := k - 1 - at
		pushedRight[at], pushedLeft[back] = x(d.Means[at]), x(d.Means[back])
		if at > 0 {
			pushedRight[at], pushedLeft[back] = max(pushedRight[at], pushedRight[at-1]+apart), min(pushedLeft[back], pushedLeft[back+1]-apart)
		}
	}
	for at := range k {
		pushedRight[at] = (pushedRight[at] + pushedLeft[at]) / 2
	}
	return pushedRight
}
