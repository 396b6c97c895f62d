package chart

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas is a vg.Canvas that embeds a Unicode font. The PDF back end of gonum/plot writes UTF-8
// into a one-byte font, which garbles α, ± and é. This one draws what charts use: straight paths
// and text.
type pdfCanvas struct {
	doc    *fpdf.Fpdf
	height float64
}

func (l *layout) pdf() ([]byte, error) {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: l.width.Points(), Ht: l.height.Points()}})
	doc.SetCreationDate(time.Unix(0, 0).UTC()) // equal data gives equal files
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	doc.SetCatalogSort(true)
	doc.AddUTF8FontFromBytes("text", "", slices.Clone(typefaces[string(l.text.Font.Typeface)].ttf)) // it writes into its font
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	l.draw(&pdfCanvas{doc: doc, height: l.height.Points()})
	var out bytes.Buffer
	err := doc.Output(&out)
	return out.Bytes(), err
}

func (c *pdfCanvas) SetLineWidth(width vg.Length) { c.doc.SetLineWidth(width.Points()) }

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	var points []float64
	for _, length := range pattern {
		points = append(points, length.Points())
	}
	c.doc.SetDashPattern(points, offset.Points())
}

func (c *pdfCanvas) SetColor(colour color.Color) {
	rgba := color.NRGBAModel.Convert(colour).(color.NRGBA)
	if alpha, _ := c.doc.GetAlpha(); alpha != float64(rgba.A)/255 {
		c.doc.SetAlpha(float64(rgba.A)/255, "Normal")
	}
	r, g, b := int(rgba.R), int(rgba.G), int(rgba.B)
	c.doc.SetDrawColor(r, g, b)
	c.doc.SetFillColor(r, g, b)
	c.doc.SetTextColor(r, g, b)
}

func (c *pdfCanvas) Push() { c.doc.TransformBegin() }
func (c *pdfCanvas) Pop()  { c.doc.TransformEnd() }

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.doc.Transform(fpdf.TransformMatrix{A: cos, B: sin, C: -sin, D: cos})
}

func (c *pdfCanvas) Translate(by vg.Point) {
	c.doc.Transform(fpdf.TransformMatrix{A: 1, D: 1, E: by.X.Points(), F: by.Y.Points()})
}

func (c *pdfCanvas) Scale(x, y float64) { c.doc.Transform(fpdf.TransformMatrix{A: x, D: y}) }

func (c *pdfCanvas) Stroke(path vg.Path) { c.paint(path, "D") }
func (c *pdfCanvas) Fill(path vg.Path)   { c.paint(path, "F") }

func (c *pdfCanvas) paint(path vg.Path, operation string) {
	for _, part := range path {
		switch x, y := part.Pos.X.Points(), c.height-part.Pos.Y.Points(); part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(x, y)
		case vg.LineComp:
			c.doc.LineTo(x, y)
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.SetErrorf("curves are not supported")
		}
	}
	c.doc.DrawPath(operation)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	c.doc.SetFont("text", "", face.Font.Size.Points())
	c.doc.Text(at.X.Points(), c.height-at.Y.Points(), strings.Map(func(r rune) rune {
		if !hasGlyph(face, r) {
			return '□'
		}
		return r
	}, s))
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) { c.doc.SetErrorf("images are not supported") }
