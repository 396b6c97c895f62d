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
	number   int
	overlong bool
	// unended marks the last line of a program that was stopped, and cut one that may lack a part.
	unended, cut bool
	arrived      *Moment // nil for just now
}

// stream holds the line that has not ended yet.
type stream struct {
	line
	total, lastChunk int // bytes
	feeds            int // of lines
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
		if o.endLine(s); chunk[end] == '\n' {
			s.feeds++
		}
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
	o.abandon(!stopped.IsZero())
}

// endsOnFullBuffer reports whether the last write looks like that of a full buffer, which can end
// in the middle of a number.
func (s *stream) endsOnFullBuffer() bool {
	const block, libstdcxxBlock = 512, 8191
	return s.total%block == 0 || s.total%libstdcxxBlock == 0 || s.lastChunk >= 2*block
}

func (o *Reader) endLine(s *stream) {
	l := s.line
	if l.number = s.feeds + 1; !o.seeEscapes {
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

// NoNumber matches what a computation prints when it has gone wrong.
var NoNumber = regexp.MustCompile(`(?i)\b(nan|inf(inity)?)\b`)

func (o *Reader) keep(l line) {
	text := l.text[max(0, len(l.text)-maxLogBytes):]
	if l.stream == Stdout && (bytes.ContainsAny(text, "0123456789") || NoNumber.Match(text)) {
		o.Figures = string(text)
	}
	o.log = append(append(o.log, text...), '\n')
	if len(o.log) > 4*maxLogBytes {
		o.log = append(o.log[:0], o.log[len(o.log)-maxLogBytes:]...)
	}
}

const cutWarning = "its last line may have been cut short when it was stopped, and does not count"

func (o *Reader) arrival(l line) Moment {
	if l.arrived != nil {
		return *l.arrived
	}
	return o.stamp()
}

// read reports whether the line was a JSON result that counts, and so need not be logged.
func (o *Reader) read(l line) bool {
	switch {
	case o.usesPatterns():
		o.readByPatterns(l)
	case l.stream != Stdout:
		o.noteStrayJSON(l)
	case !o.gather(l):
		return o.readJSON(l)
	}
	return false
}

func (o *Reader) readByPatterns(l line) {
	reports := o.match(l.text)
	if reports == nil {
		o.noteStrayMatch(l)
	}
	for _, r := range reports {
		if !l.cut {
			o.take(r, o.arrival(l), l.text)
		} else if r.objective != nil && o.improves(*r.objective) {
			o.warn(cutLine, cutWarning)
		}
	}
}

func (o *Reader) readJSON(l line) bool {
	r, err := decodeJSON(l.text, o.sense)
	if r == nil && err == nil && bytes.IndexByte(l.text, '{') > 0 {
		r, _ = decodeJSON(afterProgress(l.text), o.sense)
	}
	switch {
	case r != nil:
		return o.take(*r, o.arrival(l), l.text) && r.objective != nil
	case err == nil:
		o.noteStrayJSON(l)
	case o.arrival(l).Late || o.settled():
	case l.overlong:
		o.refuse(l.text, "it is longer than 16 MiB")
	case l.unended:
		o.warn(cutLine, cutWarning)
	default:
		o.refuse(l.text, err.Error())
	}
	return false
}
