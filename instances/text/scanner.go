package text

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxMagnitude keeps sums and squares of input numbers finite.
const maxMagnitude = 1e100

// Scanner reads a file word by word. Its first error sticks, and later reads return zeros, so a
// reader checks Err once for each record.
type Scanner struct {
	file     *File
	offset   int
	line     int // at offset
	wordLine int // of the last word read
	err      error
}

// Scan starts at the top of the file.
func (f *File) Scan() *Scanner { return &Scanner{file: f, line: 1, wordLine: 1} }

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Line returns the line of the last word read.
func (s *Scanner) Line() int { return s.wordLine }

// Failf records an error at the last word read, unless there is one already.
func (s *Scanner) Failf(format string, args ...any) {
	if s.err == nil {
		s.err = s.file.Errorf(s.wordLine, format, args...)
	}
}

// blankAt returns the byte length of the white space character at offset, or 0.
func (s *Scanner) blankAt(offset int) int {
	if c := s.file.Data[offset]; c <= ' ' {
		return 1
	} else if c < utf8.RuneSelf {
		return 0
	}
	if r, size := utf8.DecodeRune(s.file.Data[offset:]); unicode.IsSpace(r) {
		return size
	}
	return 0
}

// More reports whether another word follows and no error has occurred.
func (s *Scanner) More() bool {
	for s.offset < len(s.file.Data) {
		size := s.blankAt(s.offset)
		if size == 0 {
			return s.err == nil
		}
		if s.file.Data[s.offset] == '\n' {
			s.line++
		}
		s.offset += size
	}
	return false
}

// MoreOnLine reports whether another word follows on the line of the last one.
func (s *Scanner) MoreOnLine() bool { return s.More() && s.line == s.wordLine }

func (s *Scanner) next(what string) []byte {
	if !s.More() {
		s.Failf("the file ends where %s should follow; is it cut short?", what)
		return nil
	}
	start := s.offset
	for s.offset < len(s.file.Data) && s.blankAt(s.offset) == 0 {
		s.offset++
	}
	s.wordLine = s.line
	return s.file.Data[start:s.offset]
}

// Word reads any word; what names it for an error.
func (s *Scanner) Word(what string) string { return string(s.next(what)) }

// Peek returns the next word without reading it, or "" at the end.
func (s *Scanner) Peek() string {
	ahead := *s
	return ahead.Word("")
}

// RestOfLine reads from the next word to the end of its line.
func (s *Scanner) RestOfLine() string {
	if !s.More() {
		return ""
	}
	rest, _, _ := bytes.Cut(s.file.Data[s.offset:], []byte("\n"))
	s.offset += len(rest)
	s.wordLine = s.line
	return strings.TrimSpace(string(rest))
}

// Float reads a finite number.
func (s *Scanner) Float(what string) float64 {
	word := s.next(what)
	if s.err != nil {
		return 0
	}
	v, err := strconv.ParseFloat(string(word), 64)
	switch {
	case err != nil && bytes.ContainsRune(word, ','):
		s.Failf("%s must be a number, not %.40q; write a decimal point, and spaces between values", what, word)
	case err != nil || !(math.Abs(v) <= maxMagnitude):
		s.Failf("%s must be a finite number, not %.40q", what, word)
	default:
		return v
	}
	return 0
}

// NonNegative reads a finite number that is 0 or more.
func (s *Scanner) NonNegative(what string) float64 {
	v := s.Float(what)
	if v < 0 {
		s.Failf("%s must not be negative, but is %s", what, Number(v))
	}
	return v
}

// Int reads a whole number from low to high.
func (s *Scanner) Int(what string, low, high int) int {
	v := s.Float(what)
	if v != math.Trunc(v) || v < float64(low) || v > float64(high) {
		s.Failf("%s must be a whole number from %d to %d, not %s", what, low, high, Number(v))
	}
	if s.err != nil {
		return 0
	}
	return int(v)
}

// Floats reads count numbers with read. Memory grows with what the file holds, not with what it
// claims to hold.
func (s *Scanner) Floats(what string, count int, read func(what string) float64) []float64 {
	values := make([]float64, 0, min(count, len(s.file.Data)-s.offset))
	for len(values) < count && s.err == nil {
		values = append(values, read(what))
	}
	return values
}

// End records an error if any word is left; after names what should have been last.
func (s *Scanner) End(after string) {
	if s.More() {
		s.Failf("unexpected %.40q after %s; do the counts at the top match the data?", s.next(""), after)
	}
}

// Shape returns how many words stand on each of the first lines that are not blank, or nil if one
// of those words is not a number. Formats without keywords are recognised by it.
func (f *File) Shape(lines int) []int {
	var shape []int
	for s := f.Scan(); len(shape) < lines && s.More(); {
		words := 0
		for words == 0 || s.MoreOnLine() {
			// NaN and the like pass here, so that the reader gets to name their line.
			if _, err := strconv.ParseFloat(strings.Replace(s.Word(""), ",", ".", 1), 64); err != nil {
				return nil
			}
			words++
		}
		shape = append(shape, words)
	}
	return shape
}

// Number prints v in full, without an exponent at everyday sizes and without rounding noise.
func Number(v float64) string {
	rounded := Tidy(v)
	if size := math.Abs(rounded); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

// Tidy removes rounding noise, so that 0.1 × 60 is 6. It keeps the 15 digits that Number prints.
func Tidy(v float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 15, 64), 64)
	return rounded
}
