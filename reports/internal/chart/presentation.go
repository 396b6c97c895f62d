package chart

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/tabulab/tabulab/reports/internal/words"
)

// HidesNotes reports whether the panels' notes stay out of the image.
func (c *Chart) HidesNotes() bool { return c.Presentation.Notes != nil && !*c.Presentation.Notes }

// HasMath reports whether $…$ is mathematics.
func (c *Chart) HasMath() bool { return c.Presentation.Math != nil && *c.Presentation.Math }

// IsWide reports whether it needs both columns of a page.
func (c *Chart) IsWide() bool { return c.layout().width > columnWidth+1 }

// Notes returns those of the panels as one text.
func (c *Chart) Notes() string {
	var notes []string
	panels, shared := splitNotes(c.Panels)
	for _, panel := range append(panels, Panel{Note: shared}) {
		if panel.Note != "" && len(c.Panels) > 1 && panel.Title != "" {
			notes = append(notes, panel.Title+": "+panel.Note+".")
		} else if panel.Note != "" {
			notes = append(notes, strings.ToUpper(panel.Note[:1])+panel.Note[1:]+".")
		}
	}
	return strings.Join(slices.Compact(notes), " ")
}

// splitNotes takes the sentences that end the note of each of several panels out of a copy of them, so that they are said once.
func splitNotes(panels []Panel) (rest []Panel, shared string) {
	if rest = slices.Clone(panels); len(rest) < 2 {
		return rest, ""
	}
	sentences := strings.Split(rest[0].Note, ". ")
	for from := range sentences {
		shared = strings.Join(sentences[from:], ". ")
		if slices.ContainsFunc(rest, func(p Panel) bool { return !strings.HasSuffix(". "+p.Note, ". "+shared) }) {
			continue
		}
		for at := range rest {
			rest[at].Note = strings.TrimSuffix(strings.TrimSuffix(rest[at].Note, shared), ". ")
		}
		return rest, shared
	}
	return rest, ""
}

// presented returns a copy with the texts that are drawn.
func (c *Chart) presented() *Chart {
	shown := *c
	shown.Panels = slices.Clone(c.Panels)
	convert := func(texts ...*string) {
		for at := 0; c.HasMath() && at < len(texts); at++ {
			*texts[at] = words.ScriptedMath(*texts[at])
		}
	}
	convertAll := func(list *[]string) {
		*list = slices.Clone(*list)
		for at := range *list {
			convert(&(*list)[at])
		}
	}
	for at := range shown.Panels {
		panel := &shown.Panels[at]
		if c.HidesNotes() {
			panel.Note = ""
		}
		convert(&panel.Title, &panel.Note, &panel.X.Label, &panel.Y.Label)
		convertAll(&panel.X.Categories)
		convertAll(&panel.Y.Categories)
		panel.Series = slices.Clone(panel.Series)
		for s := range panel.Series {
			convert(&panel.Series[s].Label)
		}
		if panel.Ranks != nil {
			panel.Ranks = new(*panel.Ranks)
			convertAll(&panel.Ranks.Labels)
		}
	}
	return &shown
}

// scripts sets text with the raised and lowered parts that words.ScriptedMath has marked.
type scripts struct{ text.Handler }

// stretch is text of one size on one level.
type stretch struct {
	text string
	font font.Font
	lift vg.Length
}

func stretchesOf(line string, f font.Font) []stretch {
	all := []stretch{{font: f}}
	for _, r := range line {
		if lift, isMark := map[string]vg.Length{words.Raised: 0.36, words.Lowered: -0.18, words.Level: 0}[string(r)]; isMark {
			if all = append(all, stretch{font: f, lift: lift * f.Size}); lift != 0 {
				all[len(all)-1].font.Size *= 0.75
			}
		} else {
			all[len(all)-1].text += string(r)
		}
	}
	return all
}

func hasScripts(s string) bool { return strings.ContainsAny(s, words.Raised+words.Lowered+words.Level) }

func (s scripts) Box(line string, f font.Font) (width, height, depth vg.Length) {
	if width, height, depth = s.Handler.Box(line, f); !hasScripts(line) {
		return width, height, depth
	}
	width = 0
	for _, part := range stretchesOf(line, f) {
		own, _, _ := s.Handler.Box(part.text, part.font)
		width += own
	}
	return width, height, depth
}

func (s scripts) Draw(c vg.Canvas, label string, style text.Style, at vg.Point) {
	if !hasScripts(label) {
		s.Handler.Draw(c, label, style, at)
		return
	}
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Rotate(style.Rotation)
	c.SetColor(style.Color)
	lines := s.Lines(label)
	bottom := style.Height(label)*vg.Length(style.YAlign) - s.Extents(style.Font).Ascent // as text.Plain places it
	for row, line := range lines {
		pen := vg.Point{X: vg.Length(style.XAlign) * style.Width(line), Y: bottom + vg.Length(len(lines)-row)*style.Font.Size}
		for _, part := range stretchesOf(line, style.Font) {
			face := s.Cache().Lookup(part.font, part.font.Size)
			if part.text != "" {
				c.FillString(face, pen.Add(vg.Point{Y: part.lift}), part.text)
			}
			pen.X += face.Width(part.text)
		}
	}
}
