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

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/solvers"
)

// Program is a command with placeholders, pinned to the content of its files.
type Program struct {
	Args     []string        `json:"args"`
	Dir      string          `json:"dir"`  // absolute
	Path     string          `json:"path"` // of the executable
	Files    []File          `json:"files"`
	Patterns output.Patterns `json:"patterns"`
	Memory   int64           `json:"memory,omitempty"` // bytes
	Grace    float64         `json:"grace"`            // seconds
	Handling Handling        `json:"handling,omitzero"`
	// Checksum covers all of the above that can change a result, and no path.
	Checksum string `json:"checksum"`
	// Behind are those of Files that scripts.Tracer added, and Narrow is the checksum without them.
	Behind []File `json:"-"`
	Narrow string `json:"-"`
}

// File is a part of a program.
type File struct{ Path, SHA256 string }

// ScriptTypes are the arguments that count as part of the program. Not every file does, since an
// argument may name a log that the program itself writes.
var ScriptTypes = strings.Fields(".py .pyz .jar .class .r .jl .sh .bash .rb .pl .js .mjs .ts .m .lua .awk .dll .exe .go .java .ps1 .bat")

// scriptIn returns the script that an argument names, alone or as in --model=FILE.
func scriptIn(dir, arg string) (path string, found bool) {
	if path = arg; strings.HasPrefix(arg, "-") {
		_, path, _ = strings.Cut(arg, "=")
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	info, err := os.Stat(path)
	return path, err == nil && info.Mode().IsRegular() &&
		(info.Mode()&0o100 != 0 || slices.Contains(ScriptTypes, strings.ToLower(filepath.Ext(path))))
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
	name := p.Args[0]
	beside := filepath.Join(p.Dir, name)
	if strings.ContainsAny(name, `/\`) && !filepath.IsAbs(name) {
		name = beside
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return explainLookup(p.Args[0], beside, err)
	}
	p.Path = path
	paths := []string{path}
	for _, arg := range p.Args[1:] {
		if script, found := scriptIn(p.Dir, arg); found {
			paths = append(paths, script)
		}
	}
	sum := sha256.New()
	for _, path := range append(paths, depends...) {
		content, err := FileChecksum(path)
		if err != nil {
			return err
		}
		p.Files = append(p.Files, File{path, content})
		fmt.Fprintln(sum, content)
	}
	err = json.NewEncoder(sum).Encode(struct {
		Args     []string
		Patterns output.Patterns
		Memory   int64
		Handling Handling `json:",omitzero"`
	}{p.Args, p.Patterns, p.Memory, p.Handling})
	p.Checksum = hex.EncodeToString(sum.Sum(nil))
	return err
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

// FileChecksum returns the SHA-256 of a file of any size.
func FileChecksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, f)
	return hex.EncodeToString(sum.Sum(nil)), err
}
