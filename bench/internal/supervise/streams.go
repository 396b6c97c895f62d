package supervise

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/bench/internal/program"
)

// plumbing connects a program to its watcher.
type plumbing struct {
	child    [3]*os.File // its standard input, output and error
	read     [2]*os.File // the other ends of the last two
	terminal bool
}

// connect gives standard output a terminal where it can, since programs flush each line only then.
// Standard error is not buffered anyway, and a pipe keeps it apart.
func connect(h program.Handling) (*plumbing, error) {
	p := &plumbing{}
	var inErr, outErr, errErr error
	p.child[0], inErr = os.Open(cmp.Or(h.Stdin, os.DevNull))
	if !h.NoTerminal {
		p.read[output.Stdout], p.child[1] = spare.take()
		p.terminal = p.child[1] != nil
	}
	if !p.terminal {
		p.read[output.Stdout], p.child[1], outErr = os.Pipe()
	}
	p.read[output.Stderr], p.child[2], errErr = os.Pipe()
	return p, cmp.Or(inErr, outErr, errErr)
}

// spareTerminal is opened while a program starts, so that the next need not wait for one.
type spareTerminal struct{ read, write *os.File }

func (s *spareTerminal) refill() {
	if s.write == nil {
		s.read, s.write, _ = openTerminal() // without one, a pipe serves
	}
}

func (s *spareTerminal) take() (read, write *os.File) {
	s.refill()
	read, write, *s = s.read, s.write, spareTerminal{}
	return read, write
}

var spare spareTerminal

func closeAll(files []*os.File) {
	for _, file := range files {
		file.Close()
	}
}

// environment asks Python not to buffer its output, since a result counts from when it is read, and
// says that the terminal has no colours.
func (p *plumbing) environment(own map[string]string) []string {
	set := map[string]string{"PYTHONUNBUFFERED": "1"}
	if p.terminal {
		set["TERM"] = "dumb"
	}
	maps.Copy(set, own)
	env := slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		_, replaced := set[name]
		return replaced
	})
	for _, name := range slices.Sorted(maps.Keys(set)) {
		env = append(env, name+"="+set[name])
	}
	return env
}

type chunk struct {
	stream int
	data   []byte // nil at the end of the stream
}

var buffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

// forward passes a stream on until it ends, or until nobody listens.
func forward(stream int, from *os.File, chunks chan<- chunk, done <-chan struct{}) {
	buffer := buffers.Get().(*[32 << 10]byte)
	defer buffers.Put(buffer)
	send := func(data []byte) {
		select {
		case chunks <- chunk{stream, data}:
		case <-done:
		}
	}
	for {
		n, err := from.Read(buffer[:])
		if n > 0 {
			send(slices.Clone(buffer[:n]))
		}
		if err != nil {
			send(nil)
			return
		}
	}
}
