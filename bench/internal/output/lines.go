package output

import (
	"bytes"
	"regexp"
	"time"
)

const (
	maxLineBytes = 16 << 20
	maxLogBytes  = 4 << 10
)

// The streams of a program.
const (
	Stdout = iota
	Stderr
)

// Moment is when output arrived.
type Moment struct {
	Seconds float64 // by the run's clock
	Late    bool    // too late to count
}

// line is one line of output, without its end.
type line struct {
	text     []byte
	stream   int
	overlong bool
	// unended marks the last line of a program that was stopped, and cut one that may lack a part.
	unended, cut bool
	arrived      *Moment // nil for just now
}

// stream holds the line that has not ended yet.
type stream struct {
	line
	total, lastChunk int // bytes
	lastRead         time.Time
}

// Feed takes the next bytes of a stream. A line ends at a line feed or a carriage return, and
// dates from its last character.
func (o *Reader) Feed(from int, chunk []byte) {
	s := &o.streams[from]
	s.stream, s.lastChunk, s.lastRead = from, len(chunk), time.Now()
	s.total += len(chunk)
	for len(chunk) > 0 {
		end := bytes.IndexAny(chunk, "\n\r")
		piece := chunk
		if end >= 0 {
			piece = chunk[:end]
		}
		room := maxLineBytes - len(s.text)
		s.text = append(s.text, piece[:min(len(piece), room)]...)
		s.overlong = s.overlong || len(piece) > room
		if end < 0 {
			s.arrived = new(o.stamp())
			return
		}
		if len(piece) > 0 {
			s.arrived = nil
		}
		o.endLine(s)
		chunk = chunk[end+1:]
	}
}

// EndStreams reads the last lines that have no end. stopped is when the program was told to stop,
// or zero; killed is whether it then had no chance to finish a line.
func (o *Reader) EndStreams(stopped time.Time, killed bool) {
	const writing = 20 * time.Millisecond // a program that wrote this recently may have been about to go on
	for i := range o.streams {
		s := &o.streams[i]
		s.unended = !stopped.IsZero()
		s.cut = s.unended && (s.endsOnFullBuffer() || killed && stopped.Sub(s.lastRead) < writing)
		o.endLine(s)
	}
}

// endsOnFullBuffer reports whether the last write looks like that of a full buffer, which can end
// in the middle of a number.
func (s *stream) endsOnFullBuffer() bool {
	const block, libstdcxxBlock = 512, 8191
	return s.total%block == 0 || s.total%libstdcxxBlock == 0 || s.lastChunk >= 2*block
}

func (o *Reader) endLine(s *stream) {
	l := s.line
	if !o.seeEscapes {
		l.text = plain(l.text)
	}
	if len(l.text) > 0 && !o.read(l) {
		o.keep(l)
	}
	s.line = line{text: s.text[:0], stream: s.stream}
}

var (
	// decoration is colour, erasing to the line's end, a window title or a choice of character set.
	decoration = regexp.MustCompile(`\x1b(\[[0-?]*[mK]|\][^\a\x1b]*(\a|\x1b\\)|[()][0-~])`)
	movement   = regexp.MustCompile(`\x1b\[[0-?]*[ -/]*[@-~]|\x1b[78]|\x08+`)
)

// plain removes a terminal's codes. A move of the cursor parts what stands on its two sides.
func plain(text []byte) []byte {
	if bytes.IndexByte(text, '\x1b') < 0 && bytes.IndexByte(text, '\b') < 0 {
		return text
	}
	return bytes.TrimSpace(movement.ReplaceAll(decoration.ReplaceAll(text, nil), []byte(" ")))
}

func (o *Reader) keep(l line) {
	text := l.text[max(0, len(l.text)-maxLogBytes):]
	if l.stream == Stdout && bytes.ContainsAny(text, "0123456789") {
		o.Figures = string(text)
	}
	o.log = append(append(o.log, text...), '\n')
	if len(o.log) > 4*maxLogBytes {
		o.log = append(o.log[:0], o.log[len(o.log)-maxLogBytes:]...)
	}
}
