package output

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
)

// A result may come in a form that is not one JSON line on standard output. Those that cannot be mistaken
// are read. The others are named, if they are better than what counts.

var (
	// progress is what a program prints while it works, without ending the line.
	progress = regexp.MustCompile(`^(?:[^{]*\.\.|[\s.*+=|/\\-]*)\s*`)
	// strayValue finds an objective in any line.
	strayValue = regexp.MustCompile(`["']objective\\?["']\s*:\s*([-+]?[\d.]+(?:[eE][-+]?\d+)?)`)
)

// afterProgress returns a line without the dots or the indent before it.
func afterProgress(text []byte) []byte { return text[len(progress.Find(text)):] }

func (o *Reader) noteStray(l line, objective *float64, cause string) {
	stream := [...]string{Stdout: "output", Stderr: "error"}[l.stream]
	o.drop(objective, fmt.Sprintf("in line %d of standard %s, %.80q, and does not count: %s", l.number, stream, l.text, cause))
}

// noteStrayJSON looks at a line that was not read as a result.
func (o *Reader) noteStrayJSON(l line) {
	if !bytes.Contains(l.text, []byte("objective")) {
		return
	}
	cause := "a result is a JSON object that starts its line"
	if l.stream == Stderr {
		cause = "results go to standard output, unless `parse` reads them"
	}
	for _, match := range strayValue.FindAllSubmatch(l.text, maxMatches) {
		o.noteStray(l, finite(string(match[1])), cause)
	}
}

// noteStrayMatch looks at a line that the patterns did not match.
func (o *Reader) noteStrayMatch(l line) {
	if o.objective == nil || !strings.HasPrefix(o.Patterns.Objective, "^") {
		return
	}
	if rest := afterProgress(l.text); len(rest) < len(l.text) {
		for _, value := range captures(o.objective, rest) {
			o.noteStray(l, finite(value), "the ^ of `parse` asks for the start of a line")
		}
	}
}

// object is JSON that goes over several lines.
type object struct {
	lines []line
	text  []byte
	depth int
}

// add takes a line, and reports whether the object's braces have closed.
func (b *object) add(l line, arrival func(line) Moment) (closed bool) {
	quoted, escaped := false, false
	for _, c := range l.text {
		switch {
		case escaped:
			escaped = false
		case quoted:
			quoted, escaped = c != '"', c == '\\'
		case c == '"':
			quoted = true
		case c == '{':
			b.depth++
		case c == '}':
			b.depth--
		}
	}
	b.text = append(append(b.text, l.text...), '\n')
	if len(b.lines) == 0 || bytes.Contains(l.text, []byte("objective")) {
		l.text, l.arrived = bytes.Clone(l.text), new(arrival(l))
		b.lines = append(b.lines, l)
	}
	return b.depth <= 0
}

// gather reports whether a line of standard output is a part of an object over several lines, and reads that at its end.
func (o *Reader) gather(l line) bool {
	text := bytes.TrimSpace(l.text)
	starts := bytes.HasPrefix(text, []byte("{"))
	if o.open != nil && (l.text[0] == '{' || len(o.open.text) > maxLineBytes || starts && resultKey.Match(text) && json.Valid(text)) {
		o.abandon(false)
	}
	if o.open == nil && (!starts || l.unended || l.overlong || bytes.HasSuffix(text, []byte("}"))) {
		return false
	}
	first := o.open == nil
	if o.open = cmp.Or(o.open, &object{}); !o.open.add(l, o.arrival) {
		return true
	}
	if first { // something follows the object on its line
		o.open = nil
		return false
	}
	if r, _ := decodeJSON(o.open.text, o.sense); r != nil {
		o.take(*r, o.arrival(l), o.open.text)
		o.open = nil
	}
	o.abandon(false)
	return true
}

// abandon gives up on an object that is no report. stopped is whether the program was stopped in the middle of it.
func (o *Reader) abandon(stopped bool) {
	if o.open == nil {
		return
	}
	lines := o.open.lines
	o.open, lines[0].unended = nil, stopped
	o.readJSON(lines[0])
	for _, l := range lines[1:] {
		o.noteStrayJSON(l)
	}
}
