// Package observe sees which files the processes of a run use. On Linux a seccomp filter holds up each
// system call that names a file until this process has noted the name; all other calls go by.
package observe

import (
	"bytes"
	"debug/elf"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

// Seen is what the processes of one run did with files. All paths are absolute.
type Seen struct {
	Inputs     []Input // executed, read or looked for, and not written
	Written    []string
	Calls      int    // that were held up
	PeakMemory int64  // of the largest process that ended by itself
	Blind      string // why something may have been missed
	// Interrupted is when a signal first reached a call that was held up. That call may then have failed, as it never
	// would unobserved: dash takes it for a missing file.
	Interrupted time.Time
}

// Input is a file as the run first found it.
type Input struct {
	Path  string
	Stamp footprint.Stamp
}

// use is what a system call does with a path.
type use int

const (
	reads use = iota // or only looks at it, as Python does at a module that it has compiled, and make at a source
	executes
	mayWrite // opens it for both, as Fortran does with any file
	writes
	makes // a folder, or a new name for one
)

// journal collects the uses of one run.
type journal struct {
	Seen
	dir, resolvedDir string // the spec's folder, and the same without links
	scratch          string
	stamps           map[string]footprint.Stamp
	system           map[string]bool
	uses             map[string]use // the last of the list that applies
}

func newJournal(dir, scratch string) *journal {
	resolved, _ := filepath.EvalSymlinks(dir)
	j := &journal{dir: dir, resolvedDir: resolved, stamps: map[string]footprint.Stamp{}, system: map[string]bool{}, uses: map[string]use{}}
	if scratch != "" {
		j.scratch, _ = filepath.EvalSymlinks(scratch)
		j.uses[scratch], j.uses[j.scratch] = makes, makes
	}
	return j
}

// clean gives a path one spelling, and keeps its links, since one that is bent changes the program.
func (j *journal) clean(path string) string {
	if at := strings.LastIndex(path, "/../"); at >= 0 { // the parent of a link is that of its target
		if resolved, err := filepath.EvalSymlinks(path[:at+len("/..")]); err == nil {
			path = resolved + path[at+len("/.."):]
		}
	}
	path = filepath.Clean(path)
	if j.resolvedDir != j.dir && footprint.Within(j.resolvedDir, path) {
		return filepath.Join(j.dir, path[len(j.resolvedDir):])
	}
	return path
}

// note records a use before it happens.
func (j *journal) note(path string, how use) {
	path = j.clean(path)
	if footprint.IsSystem(j.dir, path) {
		j.system[path] = j.system[path] || how == executes
		return
	}
	before, known := j.uses[path]
	if how == makes {
		if info, err := os.Lstat(path); err == nil && info.IsDir() {
			return
		}
	}
	j.uses[path] = max(before, how)
	if how >= writes || known && before < writes || isCache(path) {
		return
	}
	if j.isOwn(path) { // but it may be a link to what is not
		if target, err := filepath.EvalSymlinks(path); err == nil && j.clean(target) != path {
			j.note(target, how)
		}
	} else if stamp, isOther := footprint.StampOf(path); !isOther {
		j.stamps[path] = stamp
	}
}

// isOwn reports whether the run wrote a path, or made a folder above it.
func (j *journal) isOwn(path string) bool {
	if j.uses[path] >= writes {
		return true
	}
	for dir := filepath.Dir(path); len(dir) > 1; dir = filepath.Dir(dir) {
		if j.uses[dir] == makes {
			return true
		}
	}
	return false
}

// isCache is true for what Python compiles from a source, which counts in its place, and for the notes that
// Java's machines keep of each other.
func isCache(path string) bool {
	folder := filepath.Base(filepath.Dir(path))
	return folder == "__pycache__" || strings.HasPrefix(folder, "hsperfdata_")
}

// isOutdatedCache is true for a compiled module that Python would take for current, although its source was edited
// afterwards: it compares whole seconds.
func isOutdatedCache(path string) bool {
	folder, name := filepath.Split(path)
	module, _, _ := strings.Cut(name, ".")
	if !strings.HasSuffix(folder, "/__pycache__/") || !strings.HasSuffix(name, ".pyc") {
		return false
	}
	cache, _ := footprint.StampOf(path)
	source, _ := footprint.StampOf(strings.TrimSuffix(folder, "__pycache__/") + module + ".py")
	return source.Modified > cache.Modified && source.Modified/1e9 == cache.Modified/1e9
}

// close sorts the uses into inputs and outputs, once the run has ended.
func (j *journal) close(system *systemFiles) Seen {
	for _, path := range slices.Collect(maps.Keys(j.stamps)) {
		if j.uses[path] == executes {
			j.noteInterpreter(path, system.inspect(path, j))
		}
	}
	for _, path := range slices.Collect(maps.Keys(j.system)) {
		if j.system[path] && system.isFile(path) {
			j.noteInterpreter(path, system.inspect(path, j))
		}
	}
	for path, executed := range j.system {
		// A solver may be installed like any other program, or be linked from among them.
		isSolver := executed && filepath.Base(filepath.Dir(path)) == "bin" && !footprint.IsEveryday(filepath.Base(path))
		if target := system.target(path); target != "" && (isSolver || !footprint.IsSystem(j.dir, target)) {
			j.stamps[path], _ = footprint.StampOf(path)
		}
	}
	for path, stamp := range j.stamps {
		if j.uses[path] == mayWrite {
			if now, _ := footprint.StampOf(path); now != stamp {
				j.uses[path] = writes
			}
		}
		// Programs try names in the temporary folder until one is free.
		isTrial := stamp == footprint.Stamp{} && filepath.Dir(path) == filepath.Clean(os.TempDir()) && !footprint.Within(j.dir, path)
		if !j.isOwn(path) && !isTrial {
			j.Inputs = append(j.Inputs, Input{path, stamp})
		}
	}
	for path, how := range j.uses {
		if how >= writes && !footprint.Within(j.scratch, path) {
			j.Written = append(j.Written, path)
		}
	}
	return j.Seen
}

// noteInterpreter adds what the kernel loads for a script without any system call.
func (j *journal) noteInterpreter(path string, start []byte) {
	line, _, _ := bytes.Cut(start, []byte("\n"))
	if line, isScript := bytes.CutPrefix(line, []byte("#!")); isScript {
		if words := strings.Fields(string(line)); len(words) > 0 && filepath.IsAbs(words[0]) {
			j.note(words[0], executes)
		}
	}
	if bytes.HasPrefix(start, []byte(elf.ELFMAG+string(rune(elf.ELFCLASS32)))) {
		j.Blind = fmt.Sprintf("%s is a 32-bit program", path)
	}
}

// systemFiles remembers what does not change from run to run.
type systemFiles struct {
	unprivileged bool // the filter keeps programs from gaining rights
	targets      map[string]string
	starts       map[string][]byte
}

// target returns the regular file that a path leads to, or "".
func (s *systemFiles) target(path string) string {
	isLive := func(dir string) bool { return footprint.Within(dir, path) }
	if slices.ContainsFunc([]string{"/proc", "/sys", "/dev"}, isLive) {
		return ""
	}
	target, known := s.targets[path]
	if !known {
		if stamp, _ := footprint.StampOf(path); stamp != (footprint.Stamp{}) {
			target, _ = filepath.EvalSymlinks(path)
		}
		s.targets[path] = target
	}
	return target
}

func (s *systemFiles) isFile(path string) bool { return s.target(path) != "" }

// inspect returns the start of a file that was executed.
func (s *systemFiles) inspect(path string, j *journal) []byte {
	if s.unprivileged {
		if info, err := os.Stat(path); err == nil && info.Mode()&(fs.ModeSetuid|fs.ModeSetgid) != 0 {
			j.Blind = fmt.Sprintf("%s needs rights that an observed program cannot gain", path)
		}
	}
	start, known := s.starts[path]
	if !known {
		start = footprint.Start(path, 256)
		s.starts[path] = start
	}
	return start
}
