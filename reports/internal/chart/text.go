package chart

import (
	"cmp"
	"image/color"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/tabulab/tabulab/reports/study"
)

// typeface is an embedded font, with the common fonts of the same metrics for SVG viewers.
type typeface struct {
	ttf      []byte
	fallback string
}

var typefaces = map[string]typeface{
	"sans":  {liberationsansregular.TTF, "'Liberation Sans',Arial,Helvetica,sans-serif"},
	"serif": {liberationserifregular.TTF, "'Liberation Serif','Times New Roman',Times,serif"},
	"mono":  {liberationmonoregular.TTF, "'Liberation Mono','Courier New',monospace"},
}

var fonts = sync.OnceValue(func() *font.Cache {
	var collection font.Collection
	for name, face := range typefaces {
		parsed, err := opentype.Parse(face.ttf)
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		collection = append(collection, font.Face{Font: font.Font{Typeface: font.Typeface(name)}, Face: parsed})
	}
	return font.NewCache(collection)
})

func textStyle(style study.Style) text.Style {
	return text.Style{
		Color: color.Black, Handler: scripts{text.Plain{Fonts: fonts()}},
		Font: font.Font{Typeface: font.Typeface(cmp.Or(style.Font, "sans")), Size: vg.Length(cmp.Or(style.FontSize, 8))},
	}
}

func aligned(style text.Style, x text.XAlignment, y text.YAlignment) text.Style {
	style.XAlign, style.YAlign = x, y
	return style
}

// smallerBy makes 7 pt of the usual 8.
const smallerBy = 0.875

func smaller(style text.Style) text.Style {
	style.Font.Size *= smallerBy
	return style
}

// wrap breaks text into lines of at most the width, inside a word if it must.
func wrap(s string, style text.Style, width vg.Length) string {
	var lines []string
	line := ""
	for _, word := range strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }) {
		if line != "" && style.Width(line+" "+word) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines, line = append(lines, line), ""
		}
		for _, r := range word {
			if line != "" && style.Width(line+string(r)) > width {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return strings.Join(append(lines, line), "\n")
}

func heightOf(s string, style text.Style) vg.Length {
	if s == "" {
		return 0
	}
	return style.Height(s)
}

func hasGlyph(face font.Face, r rune) bool {
	index, err := face.Face.GlyphIndex(nil, r)
	return err == nil && index != 0
}

// Unprintable returns the characters of s that the figures' fonts lack.
func Unprintable(s string) string {
	face := fonts().Lookup(textStyle(study.Style{}).Font, 1)
	return strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII || hasGlyph(face, r) {
			return -1
		}
		return r
	}, s)
}
