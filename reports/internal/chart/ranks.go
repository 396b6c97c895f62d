package chart

import (
	"fmt"
	"image/color"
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
	groups                [][2]int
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
	for first, reached := 0, 0; first < len(r.Means); first++ {
		last := first
		for last+1 < len(r.Means) && r.Means[last+1]-r.Means[first] < r.Difference {
			last++
		}
		if last > first && last > reached {
			d.groups, reached = append(d.groups, [2]int{first, last}), last
		}
	}
	return d
}

func (d rankDiagram) axisDepth() vg.Length { return 4 * d.text.Font.Size }

func (d rankDiagram) height() vg.Length {
	return d.axisDepth() + groupSpacing*vg.Length(len(d.groups)+1) + d.rowHeight*vg.Length((len(d.labels)+1)/2)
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
	ruler, end := axis+2.2*d.text.Font.Size, min(x(1+d.Difference), c.Max.X)
	c.StrokeLine2(thin, left, ruler, end, ruler)
	c.StrokeLine2(thin, left, ruler-1.5, left, ruler+1.5)
	if end < c.Max.X {
		c.StrokeLine2(thin, end, ruler-1.5, end, ruler+1.5)
	}
	c.FillText(above, vg.Point{X: (left + end) / 2, Y: ruler + 2}, fmt.Sprintf("CD = %.2f", d.Difference))
	firstRow := axis - groupSpacing*vg.Length(len(d.groups)+1) - d.rowHeight/2
	for at, label := range d.labels {
		row, edge, side, gap := at, left-3, text.XRight, vg.Length(-2)
		if at >= (k+1)/2 {
			row, edge, side, gap = k-1-at, right+3, text.XLeft, 2
		}
		y := firstRow - d.rowHeight*vg.Length(row)
		c.StrokeLines(thin, []vg.Point{{X: x(d.Means[at]), Y: axis}, {X: x(d.Means[at]), Y: y}, {X: edge, Y: y}})
		c.FillText(aligned(d.text, side, text.YCenter), vg.Point{X: edge + gap, Y: y}, label)
	}
	for at, group := range d.groups {
		y := axis - groupSpacing*vg.Length(at+1)
		c.StrokeLine2(draw.LineStyle{Color: colourOf(0), Width: 2}, x(d.Means[group[0]])-2, y, x(d.Means[group[1]])+2, y)
	}
}
