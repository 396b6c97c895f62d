package observe

import (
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
	Rewritten  []string // of those, the ones that it had read before
	Calls      int      // that were held up
	PeakMemory int64    // of the largest process that ended by itself
	Blind      string   // why something may have been missed
	// Interrupted is when a signal first reached a call that was held up. That call may then have failed, as it never
	// would unobserved: dash takes it for a missing file.
	Interrupted time.Time
}

// Input is a file as the run first found it.
type Input struct {
	Path     string
	Stamp    footprint.Stamp
	Unopened bool // it only looked at it
}

// use is what a system call does with a path.
type use int

const (
	enters use = iota // a folder
	looks             // as Python does at a module that it has compiled, and make at a source
	reads
	executes
	mayWrite // opens it for both, as Fortran does with any file
	appends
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
	rewritten        []string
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
	if footprint.Within(path, j.dir) { // how the spec's folder is reached is no part of a program
		return
	}
	before, known := j.uses[path]
	switch how {
	case enters: // through links, perhaps, of which no later path tells
		j.note(filepath.Dir(path), enters)
	case makes:
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return
		}
	}
	j.uses[path] = max(before, how)
	if how >= writes && before == reads && j.stamps[path] != (footprint.Stamp{}) {
		j.rewritten = append(j.rewritten, path)
	}
	if how >= appends || known && before < appends || isCache(path) {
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
	if j.uses[path] >= appends {
		return true
	}
	for dir := filepath.Dir(path); len(dir) > 1; dir = filepath.Dir(dir) {
		if j.uses[dir] == makes {
			return true
		}
	}
	return false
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
			j.Inputs = append(j.Inputs, Input{path, stamp, j.uses[path] <= looks && !j.system[path]})
		}
	}
	for path, how := range j.uses {
		if how >= appends && !footprint.Within(j.scratch, path) {
			j.Written = append(j.Written, path)
		}
	}
	j.Rewritten = slices.DeleteFunc(j.rewritten, func(path string) bool { // it may have been removed
		now, _ := footprint.StampOf(path)
		return now == footprint.Stamp{}
	})
	return j.Seen
}
