package chart

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image/png"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/tabulab/tabulab/instances/text"
)

const dotsPerInch = 300

// Render draws the chart as png, pdf or svg, or writes its data as csv.
func (c *Chart) Render(format string) ([]byte, error) {
	var out bytes.Buffer
	switch strings.ToLower(format) {
	case "png":
		return c.layout().png()
	case "pdf":
		return c.layout().pdf()
	case "svg":
		return c.layout().svg()
	case "csv":
		err := text.WriteCSV(&out, c.Data)
		return out.Bytes(), err
	}
	return nil, fmt.Errorf("cannot draw a `%s` file; use png, pdf or svg", format)
}

func (l *layout) png() ([]byte, error) {
	canvas := vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(dotsPerInch))
	l.draw(canvas)
	var out bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&out, canvas.Image()); err != nil {
		return nil, err
	}
	// The encoder records no resolution, and journals check it, so a pHYs chunk goes after the header.
	const headerEnd, metres = 8 + 25, 1
	perMetre := uint32(math.Round(dotsPerInch / 0.0254))
	chunk := binary.BigEndian.AppendUint32([]byte("\x00\x00\x00\x09pHYs"), perMetre)
	chunk = append(binary.BigEndian.AppendUint32(chunk, perMetre), metres)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return slices.Insert(out.Bytes(), headerEnd, chunk...), nil
}

// svgCanvas notes the width of each text.
type svgCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, s string) {
	c.widths = append(c.widths, face.Width(s))
	c.Canvas.FillString(face, at, s)
}

var svgFontFamily = regexp.MustCompile(`\tstyle="font-family:[^;]*;`)

// svg names fonts of equal metrics and fixes each text's width, so that the layout holds for a viewer
// that lacks the font.
func (l *layout) svg() ([]byte, error) {
	canvas := &svgCanvas{Canvas: vgsvg.New(l.width, l.height)}
	l.draw(canvas)
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return svgFontFamily.ReplaceAllFunc(out.Bytes(), func([]byte) []byte {
		width := canvas.widths[0]
		canvas.widths = canvas.widths[1:]
		return fmt.Appendf(nil, `textLength="%.2f" lengthAdjust="spacingAndGlyphs" style="font-family:%s;`,
			width, typefaces[string(l.text.Font.Typeface)].fallback)
	}), err
}
