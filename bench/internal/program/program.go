// Package program says what a command is: its placeholders, its files and its identity.
package program

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/solvers"
)

// Program is a command with placeholders, pinned to the content of its files.
type Program struct {
	Args     []string         `json:"args"`
	Dir      string           `json:"dir"`  // absolute
	Path     string           `json:"path"` // of the executable
	Files    []footprint.File `json:"files"`
	Patterns output.Patterns  `json:"patterns"`
	Memory   int64            `json:"memory,omitempty"` // bytes
	Grace    float64          `json:"grace"`            // seconds
	Handling Handling         `json:"handling,omitzero"`
	// Checksum covers all of the above that can change a result, and no path.
	Checksum string `json:"checksum"`
	// Ignored are patterns for the files that do not count, although its runs use them.
	Ignored []string `json:"ignored,omitempty"`
	// Behind are the files that its scripts seem to lead to. They serve where runs cannot be observed.
	Behind []string `json:"behind,omitempty"`
	// Narrow and Wide are its checksums in the first two releases. The second covers Behind.
	Narrow, Wide string `json:"-"`
}

// scriptIn returns the script that an argument names, alone or as in --model=FILE. Not every file counts,
// since an argument may name a log that the program itself writes.
func scriptIn(dir, arg string) (path string, found bool) {
	if path = arg; strings.HasPrefix(arg, "-") {
		_, path, _ = strings.Cut(arg, "=")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	info, err := os.Stat(path)
	return path, err == nil && info.Mode().IsRegular() &&
		(info.Mode()&0o100 != 0 || footprint.HasType(path, footprint.ScriptTypes))
}

// ChooseFiles fills in the parameters that choose the executable or a script, so that Pin finds them.
func ChooseFiles(args []string, dir string, params solvers.Values) []string {
	chosen := slices.Clone(args)
	for at, template := range args {
		arg := expand(template, func(name string) string { return cmp.Or(string(params[name]), "{"+name+"}") })
		if arg == template {
			continue
		}
		if _, isScript := scriptIn(dir, arg); isScript || at == 0 {
			chosen[at] = arg
		}
	}
	return chosen
}

// Pin finds the executable, and reads the files that the program consists of: the executable, the
// scripts among its arguments, and those of depends.
func (p *Program) Pin(depends []string) error {
	path, err := Find(p.Args[0], p.Dir)
	if err != nil {
		return err
	}
	p.Path = path
	paths := []string{path}
	for _, arg := range p.Args[1:] {
		if script, found := scriptIn(p.Dir, arg); found {
			paths = append(paths, script)
		}
	}
	sum, narrow := sha256.New(), sha256.New()
	for _, path := range append(paths, depends...) {
		content, err := footprint.Checksum(path)
		if err != nil {
			return err
		}
		p.Files = append(p.Files, footprint.File{Path: path, SHA256: content})
		fmt.Fprintln(sum, cmp.Or(footprint.ArchiveChecksum(path), content))
		fmt.Fprintln(narrow, content)
	}
	err = json.NewEncoder(io.MultiWriter(sum, narrow)).Encode(struct {
		Args     []string
		Patterns output.Patterns
		Memory   int64
		Handling Handling `json:",omitzero"`
	}{p.Args, p.Patterns, p.Memory, p.Handling})
	p.Checksum, p.Narrow = hex.EncodeToString(sum.Sum(nil)), hex.EncodeToString(narrow.Sum(nil))
	return err
}

// Find returns the executable that a command's first word names, as seen from dir.
func Find(name, dir string) (string, error) {
	beside, written := filepath.Join(dir, name), name
	if strings.ContainsAny(name, `/\`) && !filepath.IsAbs(name) {
		name = beside
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return "", explainLookup(written, beside, err)
	}
	return path, nil
}

func explainLookup(name, beside string, err error) error {
	_, statErr := os.Stat(beside)
	switch {
	case errors.Is(err, os.ErrPermission):
		return fmt.Errorf("`%s` is not executable; use chmod +x, or name its interpreter first", name)
	case statErr == nil:
		return fmt.Errorf("`%s` is not on the PATH; for the file beside the spec, write ./%s", name, name)
	case strings.Contains(name, " "):
		return fmt.Errorf("cannot find the program `%s`; no shell splits it, so write a list such as [./solver, \"{instance}\"]", name)
	}
	return fmt.Errorf("cannot find the program `%s`; a relative path starts from the spec's folder", name)
}
