package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// pageSize is the room for a table, in points.
type pageSize struct{ width, height float64 }

// columnWidth is the narrowest of two columns among the usual classes.
const columnWidth = 220.0

// pageSizes returns the style's, or else those of LaTeX's article class with one column and with two, which few are smaller than.
func (t Table) pageSizes() (narrow, wide pageSize) {
	const perMillimetre = 72 / 25.4
	width, height := perMillimetre*float64(t.Style.Page.Width), cmp.Or(perMillimetre*float64(t.Style.Page.Height), 548)
	return pageSize{cmp.Or(width, 345), height}, pageSize{cmp.Or(width, 468), height}
}

// typeSize is a size of type, with the space on either side of a column.
type typeSize struct {
	points, padding float64
	em              float64 // in points; the small sizes of Computer Modern are cut wider
}

func (s typeSize) leading() float64 { return 1.2 * s.points }

// typeSizes are tried in turn. A table that fits none is split, since smaller type is illegible.
var typeSizes = []typeSize{{9, 4, 9.25}, {8, 3, 8.5}, {7, 3.5, 7.98}, {7, 2, 7.98}}

const (
	maxTextEms  = 16.0 // longer text is wrapped
	boldStretch = 1.16
)

// setColumn is a column as it is set: in lines, and with its numbers aligned on their points.
type setColumn struct {
	Column
	header []string
	// The longest fraction and the widest mark of its numbers. The others are padded to match.
	fraction, mark string
	width          float64 // in ems
}

// splitNumber cuts a number before its point.
func splitNumber(cell Cell) (whole, fraction string, isNumber bool) {
	if _, err := strconv.ParseFloat(cell.Text, 64); err != nil || strings.ContainsAny(cell.Text, "eEnN") {
		return cell.Text, "", false
	}
	if point := strings.IndexByte(cell.Text, '.'); point >= 0 {
		return cell.Text[:point], cell.Text[point:], true
	}
	return cell.Text, "", true
}

func minus(number string) string { return strings.ReplaceAll(number, "-", "−") }

func newSetColumn(column Column) setColumn {
	c := setColumn{Column: column}
	wholes := 0.0
	for _, cell := range column.Cells {
		stretch := 1.0
		if cell.Best {
			stretch = boldStretch
		}
		whole, fraction, isNumber := splitNumber(cell)
		if !column.Numeric || !isNumber {
			c.width = max(c.width, stretch*min(ems(minus(cell.Text+cell.Mark)), maxTextEms))
			continue
		}
		wholes = max(wholes, stretch*ems(minus(whole)))
		if len(fraction) > len(c.fraction) {
			c.fraction = "." + strings.Repeat("0", len(fraction)-1)
		}
		if ems(cell.Mark) > ems(c.mark) {
			c.mark = cell.Mark
		}
	}
	c.width = max(c.width, wholes+ems(c.fraction+c.mark))
	for word := range strings.FieldsSeq(column.Header) {
		c.width = max(c.width, min(ems(word), maxTextEms/2))
	}
	const maxHeaderLines = 3
	for len(wrapped(column.Header, c.width)) > maxHeaderLines && c.width < maxTextEms {
		c.width += 0.25
	}
	c.header = wrapped(column.Header, c.width)
	return c
}

// block is columns that stay together, under their group's heading if they have one.
type block struct {
	heading []string
	columns []setColumn
}

func (b block) width(size typeSize) float64 {
	width, heading := 0.0, 0.0
	for _, column := range b.columns {
		width += column.width*size.em + 2*size.padding
	}
	for _, line := range b.heading {
		heading = max(heading, ems(line)*size.em+2*size.padding)
	}
	return max(width, heading)
}

func widthOf(blocks []block, size typeSize) float64 {
	width := -2 * size.padding // there is none at the table's edges
	for _, b := range blocks {
		width += b.width(size)
	}
	return width
}

// blocks cuts a group only if it would not fit beside the stub.
func (t Table) blocks(stub []block, width float64) []block {
	smallest := typeSizes[len(typeSizes)-1]
	var blocks []block
	for _, span := range t.Spans()[len(stub):] {
		var b block
		finish := func() {
			if span.Group != "" {
				b.heading = wrapped(span.Group, max(b.width(smallest)/smallest.em-1, maxTextEms/2))
			}
			blocks, b = append(blocks, b), block{}
		}
		for _, column := range t.Columns[span.First : span.First+span.Count] {
			next := block{columns: []setColumn{newSetColumn(column)}}
			if b.columns != nil && widthOf(append(slices.Clone(stub), b, next), smallest) > width {
				finish()
			}
			b.columns = append(b.columns, next.columns...)
		}
		finish()
	}
	return blocks
}

// setting is a table laid out for one width of text.
type setting struct {
	size         typeSize
	environment  string // table, or table* if it needs both columns
	floats       []float
	fits, turned bool
}

// float is some columns of some rows.
type float struct {
	blocks     []block
	first, end int
}

// fitOrTurn turns a table only if the style asks for that, and it would be split otherwise.
func (t Table) fitOrTurn(page pageSize) setting {
	s := t.fit(page)
	if !IsOn(t.Style.Turn) || s.fits && !slices.ContainsFunc(s.floats[1:], float.isFirst) {
		return s
	}
	s = t.fit(pageSize{0.98 * page.height, page.width})
	s.turned, s.environment = true, "table*"
	return s
}

func (f float) isFirst() bool { return f.first == 0 }

// fit takes the largest type that needs no more floats than the smallest does. Each float begins
// with the stub, which is the columns of text that name a row.
func (t Table) fit(page pageSize) setting {
	var stub []block
	naming := t.namingColumns()
	for at, column := range t.Columns {
		share := 0.6
		if at < naming { // without it, no row could be told from the next
			share = 0.85
		}
		next := block{columns: []setColumn{newSetColumn(column)}}
		if column.Numeric || stub != nil && widthOf(append(slices.Clone(stub), next), typeSizes[len(typeSizes)-1]) > share*min(page.width, 345) {
			break
		}
		stub = append(stub, next)
	}
	blocks := t.blocks(stub, page.width)
	best := t.set(stub, blocks, typeSizes[0], page)
	for _, size := range typeSizes[1:] {
		if smaller := t.set(stub, blocks, size, page); len(smaller.floats) < len(best.floats) || !best.fits {
			best = smaller
		}
	}
	return best
}

// namingColumns counts the first columns that it takes to tell the rows apart.
func (t Table) namingColumns() int {
	names := make([]string, len(t.Columns[0].Cells))
	for at, column := range t.Columns {
		for row, cell := range column.Cells {
			names[row] += "\x00" + cell.Text
		}
		if len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names) {
			return at + 1
		}
	}
	return 1
}

func (t Table) set(stub, blocks []block, size typeSize, page pageSize) setting {
	const step = 5
	textWidth := page.width
	parts := split(stub, blocks, size, textWidth)
	for room := textWidth - step; room > 0 && len(split(stub, blocks, size, room)) == len(parts); room -= step {
		parts = split(stub, blocks, size, room) // narrower parts are more alike
	}
	widest := 0.0
	for _, part := range parts {
		widest = max(widest, widthOf(part, size))
	}
	s, lineWidth := setting{size: size, environment: "table", fits: widest <= textWidth}, min(columnWidth, textWidth)
	if widest > columnWidth || len(parts) > 1 {
		s.environment, lineWidth = "table*", textWidth
	}
	for at, part := range parts {
		notes := ""
		if at == len(parts)-1 {
			notes = strings.Join(t.Notes, " ")
		}
		for _, rows := range t.pages(part, notes, size, pageSize{lineWidth, page.height}) {
			s.floats = append(s.floats, float{part, rows[0], rows[1]})
		}
	}
	return s
}

func split(stub, blocks []block, size typeSize, room float64) [][]block {
	parts := [][]block{slices.Clone(stub)}
	for _, b := range blocks {
		last := parts[len(parts)-1]
		if len(last) > len(stub) && widthOf(append(slices.Clone(last), b), size) > room {
			parts = append(parts, append(slices.Clone(stub), b))
		} else {
			parts[len(parts)-1] = append(last, b)
		}
	}
	return parts
}

// pages cuts the rows into ranges of like height that each fit a page beside caption and notes.
func (t Table) pages(part []block, notes string, size typeSize, page pageSize) [][2]int {
	const rules, captionEm, captionLeading = 44, 11, 14
	lines := func(text string, em float64) float64 { return math.Ceil(1.15 * (ems(text) + 10) * em / page.width) }
	headerLines := 0
	heights := make([]float64, len(t.Columns[0].Cells))
	for _, b := range part {
		for _, column := range b.columns {
			headerLines = max(headerLines, len(b.heading)+len(column.header))
			for row, cell := range column.Cells {
				heights[row] = max(heights[row], size.leading()*float64(len(column.lines(cell))))
			}
		}
	}
	for row := range heights {
		if t.Kind(row) == Subtotal {
			heights[row] += size.leading() // its rules
		}
	}
	room := page.height - rules - captionLeading*lines(t.Title, captionEm) - size.leading()*(float64(headerLines)+lines(notes, size.em))
	room = max(room, page.height/4)
	total := floats.Sum(heights)
	share := total / math.Ceil(total/room)
	pages, used := [][2]int{{0, 0}}, 0.0
	for row, height := range heights {
		if used >= share || used+height > room {
			pages, used = append(pages, [2]int{row, row}), 0
		}
		pages[len(pages)-1][1]++
		used += height
	}
	return pages
}
