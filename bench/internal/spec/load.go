package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

const (
	version     = 1
	maxIncluded = 200
)

// Load reads a spec file or a built-in experiment, with everything that it includes. Beside an
// error it returns what could be read, if anything, which serves only to find further faults.
func (l Library) Load(reference string) (*Spec, error) {
	file, dir, err := l.open(reference, ".")
	if err != nil {
		return nil, err
	}
	if isScenario(file) {
		return readScenario(file, dir)
	}
	root, err := Decode(file, dir)
	if root == nil {
		return nil, err
	}
	return root, strict.Join(err, l.include(root, root, []string{filepath.Clean(file.Path)}))
}

// open prefers a file in dir to a built-in experiment of the same name.
func (l Library) open(reference, dir string) (*text.File, string, error) {
	path := Resolve(dir, reference)
	info, err := os.Stat(path)
	if source, builtIn := l.Source(reference); builtIn && (err != nil || info.IsDir()) {
		file, err := text.Decode(reference, source)
		return file, dir, err
	}
	if os.IsNotExist(err) && filepath.Ext(reference) == "" {
		return nil, "", fmt.Errorf("`%s` is neither a file nor a built-in experiment: %s", reference, text.Suggest(reference, l.Names()))
	}
	file, err := text.Read(path)
	return file, filepath.Dir(path), err
}

// Resolve returns path as seen from dir.
func Resolve(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// include flattens what from includes into s.Included. chain holds the files that led here.
func (l Library) include(s, from *Spec, chain []string) error {
	var faults []error
	for i, reference := range from.Include {
		at := strict.At("include").Index(i)
		if from.Doc.Sound(at) && from.Doc.Sound(strict.At("dir")) {
			faults = append(faults, l.includeOne(s, from, reference, at, chain))
		}
	}
	return strict.Join(faults...)
}

func (l Library) includeOne(s, from *Spec, reference string, at strict.Path, chain []string) error {
	file, dir, err := l.open(reference, from.Dir)
	if err != nil {
		return from.Doc.Errorf(at, "%v", err)
	}
	if slices.Contains(chain, file.Path) || len(s.Included) >= maxIncluded {
		return from.Doc.Errorf(at, "`%s` includes itself, or more than %d specs are included", reference, maxIncluded)
	}
	part, err := Decode(file, dir)
	if part == nil {
		return err
	}
	if part.Name == s.Name || slices.ContainsFunc(s.Included, func(other *Spec) bool { return other.Name == part.Name }) {
		return from.Doc.Errorf(at, "two specs are named `%s`; include each once, and give each its own `name`", part.Name)
	}
	s.Included = append(s.Included, part)
	return strict.Join(err, part.inherit(from), l.include(s, part, append(chain, file.Path)))
}

// Decode reads one spec without following its includes.
func Decode(file *text.File, dir string) (*Spec, error) { return decodeFile(file, dir, nil) }

func decodeFile(file *text.File, dir string, origins map[int]text.Error) (*Spec, error) {
	s := &Spec{Version: version}
	doc, err := strict.Decode(file, s, kindKeys())
	if doc != nil && s.Version != version {
		return nil, doc.Errorf(strict.At("version"), "this is a spec of version %d, but this tabulab reads version %d", s.Version, version)
	}
	if err != nil {
		return nil, err
	}
	doc.Origins = origins
	if s.Doc, s.Dir = doc, Resolve(dir, s.Dir); s.Name == "" {
		s.Name = strings.TrimSuffix(filepath.Base(file.Path), filepath.Ext(file.Path))
	}
	s.readParameterFiles()
	s.checkReadings()
	s.markVerbatim()
	s.checkInstances()
	return s, s.check()
}

// MatchFiles expands a file, folder or glob. Like a shell, it passes over hidden files.
func MatchFiles(dir, pattern string) []string {
	// Brackets in the folder's own name must not act as a pattern.
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")
	glob := Resolve(literal.Replace(dir), pattern)
	if info, err := os.Stat(Resolve(dir, pattern)); err == nil && info.IsDir() {
		glob = filepath.Join(literal.Replace(Resolve(dir, pattern)), "*")
	} else if err == nil {
		return []string{Resolve(dir, pattern)}
	}
	matches, _ := filepath.Glob(glob)
	return slices.DeleteFunc(matches, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir() || strings.HasPrefix(filepath.Base(path), ".")
	})
}
