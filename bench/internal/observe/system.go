package observe

import (
	"bytes"
	"debug/elf"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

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
