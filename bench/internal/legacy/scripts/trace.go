// Package scripts guesses the files behind a command by reading its scripts. The identities of released
// runs depend on what it finds, so its rules must not change.
package scripts

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/program"
)

const (
	// maxBehind is the most files that are followed behind one command.
	maxBehind      = 200
	maxScriptBytes = 1 << 20
)

var (
	inputTypes = strings.Fields(".cfg .conf .ini .toml .yaml .yml .json .txt .dat .csv .xml .prm .set .lp .mps .cnf")

	outputName = regexp.MustCompile(`(?i)log|out|result|sol(ution|\b)|trace|stat|tmp`)
)

// Tracer finds the files behind commands by reading them, and runs nothing. It reads each file once.
type Tracer struct {
	checksums map[string]string
	contents  map[string][]byte
}

// Widen gives a pinned program the scripts and binaries that its command leads to, and its Wide checksum, which
// covers those and the files of depends. args have the parameters filled in. missing are the words of the command
// that look like files, and are none.
func (t *Tracer) Widen(p *program.Program, args, depends []string) (_ *program.Program, missing []string, err error) {
	if t.checksums == nil {
		t.checksums, t.contents = map[string]string{}, map[string][]byte{}
	}
	s := &search{tracer: t, dirs: []string{p.Dir}, variables: map[string]string{}, written: map[string]bool{}}
	for _, file := range p.Files {
		s.add(file.Path)
	}
	pinned := len(s.found)
	s.command(args, p.Dir)
	missing = s.missing
	for next := 0; next < min(len(s.found), pinned+maxBehind); next++ {
		s.script(s.found[next])
	}
	behind := slices.DeleteFunc(s.found[pinned:], func(path string) bool { return s.written[path] })
	wide := *p
	wide.Behind, wide.Wide = slices.Concat(behind[:min(len(behind), maxBehind)], depends), p.Narrow
	sum := sha256.New()
	fmt.Fprintln(sum, p.Narrow)
	for _, path := range wide.Behind {
		if t.checksums[path] == "" {
			if t.checksums[path], err = footprint.Checksum(path); err != nil {
				return nil, nil, err
			}
		}
		fmt.Fprintln(sum, t.checksums[path])
		wide.Wide = hex.EncodeToString(sum.Sum(nil))
	}
	return &wide, missing, nil
}

// start returns the start of a regular file, or nil.
func (t *Tracer) start(path string) []byte {
	content, known := t.contents[path]
	if !known {
		content = footprint.Start(path, maxScriptBytes)
		t.contents[path] = content
	}
	return content
}

func (t *Tracer) isCode(path string) bool {
	content := t.start(path)
	return content != nil && footprint.IsCode(path, content)
}

// search is the state of one Widen.
type search struct {
	tracer         *Tracer
	found, missing []string
	dirs           []string // that the program may work in
	searchPath     []string // folders that it adds to the PATH
	variables      map[string]string
	written        map[string]bool
}

func (s *search) add(path string) {
	if !slices.Contains(s.found, path) {
		s.found = append(s.found, path)
	}
}

// places lists where a word may point, in a script whose folder is home.
func (s *search) places(word, home string) (paths []string) {
	if filepath.IsAbs(word) {
		return []string{filepath.Clean(word)}
	}
	for _, dir := range append(slices.Clone(s.dirs), home) {
		paths = append(paths, filepath.Join(dir, word))
	}
	return paths
}

// file adds the code that a word names, and reports whether there is any.
func (s *search) file(word, home string) (found bool) {
	for _, path := range s.places(word, home) {
		if s.tracer.isCode(path) {
			s.add(path)
			found = true
		}
	}
	return found
}

// program adds what a word runs in a command's first place, and reports whether it runs anything.
func (s *search) program(word, home string) bool {
	if strings.Contains(word, "/") {
		return s.text(word, home)
	}
	for _, dir := range s.searchPath {
		if s.file(filepath.Join(dir, word), home) {
			return true
		}
	}
	path, err := exec.LookPath(word)
	if err == nil && !(isSystem(path) && footprint.IsEveryday(word)) && s.tracer.start(path) != nil {
		s.add(path)
	}
	return err == nil
}

// text adds a file of any type, since it is run or sourced.
func (s *search) text(word, home string) (found bool) {
	for _, path := range s.places(word, home) {
		if s.tracer.start(path) != nil {
			if !(isSystem(path) && footprint.IsEveryday(filepath.Base(path))) {
				s.add(path)
			}
			found = true
		}
	}
	return found
}

func isSystem(path string) bool {
	return slices.Contains([]string{"/bin", "/usr/bin", "/sbin", "/usr/sbin"}, filepath.Dir(path))
}

var fileWord = regexp.MustCompile(`^[\pL\d_./][\pL\d_./+-]*$`)

// noteMissing records a word that looks like a script or an input, and is no file.
func (s *search) noteMissing(word, home string) {
	isInput := footprint.HasType(word, footprint.ScriptTypes, footprint.CodeTypes) ||
		(footprint.HasType(word, inputTypes) || strings.HasPrefix(word, "./")) && !outputName.MatchString(filepath.Base(word))
	exists := slices.ContainsFunc(s.places(word, home), func(path string) bool {
		_, err := os.Stat(path)
		return err == nil || s.written[path]
	})
	if isInput && !exists && fileWord.MatchString(word) {
		s.missing = append(s.missing, word)
	}
}

var (
	shellStart = regexp.MustCompile(`^#!.*\b(ba|da|z|k)?sh\b`)
	quoted     = regexp.MustCompile(`"([^"\n]*)"|'([^'\n]*)'`)
	startsOne  = regexp.MustCompile(`subprocess|system2?\(|[pP]open|exec[lv]|spawn|\b(run|call|check_output|check_call)\(`)
	writesOne  = regexp.MustCompile(`open\(.*["'](>|[wax]b?\+?["'])|write_(text|bytes)`)
	imports    = regexp.MustCompile(`^\s*(?:from\s+([\w.]+)\s+)?import\s+\(?([\w., ]+)`)
)

// script follows what a file of text names. The system's own scripts are not followed.
func (s *search) script(path string) {
	content, home := s.tracer.start(path), filepath.Dir(path)
	if isSystem(path) || s.written[path] || bytes.IndexByte(content, 0) >= 0 || footprint.HasType(path, footprint.CodeTypes, inputTypes) {
		return
	}
	if target, err := filepath.EvalSymlinks(path); err == nil && !slices.Contains(s.dirs, home) {
		home = filepath.Dir(target)
	}
	isOther := footprint.HasType(path, footprint.ScriptTypes) || bytes.HasPrefix(content, []byte("#!"))
	if shellStart.Match(content) || footprint.HasType(path, []string{".sh", ".bash"}) || !isOther {
		s.shell(string(content), home)
	} else {
		s.source(string(content), home)
	}
}

// source follows the strings and Python imports of any language but the shell's.
func (s *search) source(code, home string) {
	for line := range strings.Lines(code) {
		if trimmed := strings.TrimSpace(line); strings.HasPrefix(trimmed, "#") || strings.HasPrefix(trimmed, "//") {
			continue
		}
		if match := imports.FindStringSubmatch(line); match != nil {
			s.module(match[1], home)
			for name := range strings.SplitSeq(match[2], ",") {
				name, _, _ = strings.Cut(strings.TrimSpace(name), " ")
				s.module(match[1]+"."+name, home)
			}
		}
		var words []string
		for _, match := range quoted.FindAllStringSubmatch(line, -1) {
			words = append(words, match[1]+match[2])
		}
		if startsOne.MatchString(line) {
			s.shell(strings.Join(words, " "), home)
		}
		for _, word := range words {
			if writesOne.MatchString(line) {
				s.noteWritten(word, home)
			} else if !s.file(word, home) {
				s.file(strings.TrimPrefix(word, "/"), home) // as in here + "/solver"
			}
		}
	}
}

// module adds a Python module that lies with the program.
func (s *search) module(name, home string) {
	if path := strings.ReplaceAll(strings.Trim(name, "."), ".", "/"); path != "" {
		for _, ending := range []string{".py", "/__init__.py", "/__main__.py"} {
			s.file(path+ending, home)
		}
	}
}

func (s *search) noteWritten(word, home string) {
	for _, path := range s.places(word, home) {
		s.written[path] = true
	}
}
