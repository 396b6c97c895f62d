package chart

import (
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// exponentMark precedes the exponent of a tick label. It is of private use, so no name holds it.
const exponentMark = "\ue000"

// powers sets tick labels with a raised exponent, since the fonts lack most superscripts.
type powers struct{ text.Handler }

func raised(f font.Font) font.Font {
	f.Size *= 0.8
	return f
}

func (p powers) Box(label string, f font.Font) (width, height, depth vg.Length) {
	base, exponent, _ := strings.Cut(label, exponentMark)
	width, height, depth = p.Handler.Box(base, f)
	extra, _, _ := p.Handler.Box(exponent, raised(f))
	return width + extra, height, depth
}

func (p powers) Draw(c vg.Canvas, label string, style text.Style, at vg.Point) {
	base, exponent, isPower := strings.Cut(label, exponentMark)
	if !isPower {
		p.Handler.Draw(c, label, style, at)
		return
	}
	at.X += vg.Length(style.XAlign) * style.Width(label)
	style.XAlign = text.XLeft
	p.Handler.Draw(c, base, style, at)
	lift := style.Font.Size * (0.35 + 0.2*vg.Length(style.YAlign)) // smaller type hangs higher from a top anchor
	at = at.Add(vg.Point{X: style.Width(base), Y: lift})
	style.Font = raised(style.Font)
	p.Handler.Draw(c, exponent, style, at)
}
