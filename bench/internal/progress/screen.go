package progress

import (
	"bytes"
	"io"
	"strings"
	"sync"

	"github.com/mattn/go-runewidth"
)

// Screen is a log on a terminal. It breaks lines between words, and counts them, so that a report can take the rest of the screen.
type Screen struct {
	Out     io.Writer
	Columns int

	mu      sync.Mutex
	pending []byte // a line without its end
	lines   int
}

func (s *Screen) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.pending = append(s.pending, p...)
	for {
		line, rest, ended := bytes.Cut(s.pending, []byte("\n"))
		if !ended {
			return len(p), nil
		}
		broken := s.broken(string(line))
		s.pending, s.lines = rest, s.lines+strings.Count(broken, "\n")
		if _, err := io.WriteString(s.Out, broken); err != nil {
			return 0, err
		}
	}
}

func (s *Screen) broken(line string) (lines string) {
	for indent := ""; ; indent = "  " {
		fitting := runewidth.Truncate(line, max(2, s.Columns-len(indent)), "")
		if fitting == line {
			return lines + indent + line + "\n"
		} else if at := strings.LastIndexByte(line[:len(fitting)+1], ' '); at > 0 {
			fitting = line[:at]
		}
		lines, line = lines+indent+fitting+"\n", strings.TrimLeft(line[len(fitting):], " ")
	}
}

// Lines counts those that were written to a Screen. It is 0 for any other writer.
func Lines(log io.Writer) int {
	s, isScreen := log.(*Screen)
	if !isScreen {
		return 0
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.lines
}
