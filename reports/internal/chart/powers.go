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

// base is the type of a power's base. The exponent has that of the other ticks, so that no type is smaller than theirs.
func base(f font.Font) font.Font {
	f.Size /= smallerBy
	return f
}

func (p powers) Box(label string, f font.Font) (width, height, depth vg.Length) {
	digits, exponent, isPower := strings.Cut(label, exponentMark)
	if width, height, depth = p.Handler.Box(digits, f); !isPower {
		return width, height, depth
	}
	width, _, _ = p.Handler.Box(digits, base(f))
	extra, _, _ := p.Handler.Box(exponent, f)
	return width + extra, height, depth
}

func (p powers) Draw(c vg.Canvas, label string, style text.Style, at vg.Point) {
	digits, exponent, isPower := strings.Cut(label, exponentMark)
	if !isPower {
		p.Handler.Draw(c, label, style, at)
		return
	}
	at.X += vg.Length(style.XAlign) * style.Width(label)
	style.XAlign = text.XLeft
	larger := style
	larger.Font = base(style.Font)
	p.Handler.Draw(c, digits, larger, at)
	lift := style.Font.Size * (0.4 + 0.14*vg.Length(style.YAlign)) // smaller type hangs higher from a top anchor
	p.Handler.Draw(c, exponent, style, at.Add(vg.Point{X: larger.Width(digits), Y: lift}))
}
