package footprint

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"sync"
)

// Ledger remembers each file as this process first saw it, so that all runs of an experiment go by one
// version. Its zero value is ready, and safe for concurrent use.
type Ledger struct {
	mutex   sync.Mutex
	first   map[string]state
	writers map[string]int // how many runs wrote each path
}

type state struct {
	checksum string
	stamps   []Stamp // with which it has had that content, since a file may be only touched
}

// ChangedError is a file that is no longer as the experiment found it.
type ChangedError struct{ Path string }

func (e ChangedError) Error() string {
	return e.Path + " changed during the experiment, and results of two versions must not mix; run the command again"
}

func read(path string) state {
	stamp, _ := StampOf(path)
	s := state{stamps: []Stamp{stamp}}
	if stamp == (Stamp{}) {
		return s
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		target, _ := os.Readlink(path)
		s.checksum = fmt.Sprintf("%x", sha256.Sum256([]byte(target)))
		return s
	}
	if s.checksum = ArchiveChecksum(path); s.checksum != "" {
		return s
	}
	var err error
	if s.checksum, err = Checksum(path); err != nil { // a program may be allowed to run it, or to see that it is there
		s.checksum = fmt.Sprint("unreadable-", stamp.Size, "-", stamp.Modified)
	}
	return s
}

func (l *Ledger) firstState(path string) state {
	if l.first == nil {
		l.first = map[string]state{}
	}
	first, known := l.first[path]
	if !known {
		first = read(path)
		l.first[path] = first
	}
	return first
}

// File returns a file as it was first seen.
func (l *Ledger) File(path string) File {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return File{Path: path, SHA256: l.firstState(path).checksum}
}

// Present returns a file of a list as it was first seen, now that the list's folder is dir. Of the places
// where it may be, one with other content than the list's comes first.
func (l *Ledger) Present(list *List, file File, dir string) File {
	var found File
	for i, path := range list.Places(file, dir) {
		now := l.File(path)
		if i == 0 || now.SHA256 != "" && (found.SHA256 == "" || found.SHA256 == file.SHA256) {
			found = now
		}
	}
	found.Role = file.Role
	return found
}

// NoteWritten records the paths that one run wrote.
func (l *Ledger) NoteWritten(paths []string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.writers == nil {
		l.writers = map[string]int{}
	}
	for _, path := range paths {
		l.writers[path]++
		delete(l.first, path)
	}
}

// WasWritten reports whether a run has written a path.
func (l *Ledger) WasWritten(path string) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.writers[path] > 0
}

// Confirm returns a file that a run saw with that stamp. What one other run has written is an input like
// any other, such as a table that it computed; what runs keep writing is none.
func (l *Ledger) Confirm(path string, seen Stamp) (file File, isInput bool, err error) {
	now, _ := StampOf(path)
	l.mutex.Lock()
	defer l.mutex.Unlock()
	writers := l.writers[path]
	if writers > 1 || writers == 1 && now != seen {
		return File{}, false, nil
	}
	first := l.firstState(path)
	if !slices.Contains(first.stamps, now) && read(path).checksum == first.checksum {
		first.stamps = append(first.stamps, now)
		l.first[path] = first
	}
	if !slices.Contains(first.stamps, now) || !slices.Contains(first.stamps, seen) {
		return File{}, false, ChangedError{path}
	}
	return File{Path: path, SHA256: first.checksum}, true, nil
}
