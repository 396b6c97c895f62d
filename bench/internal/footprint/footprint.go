package footprint

import (
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// List is the files that runs used. The paths of those in Dir start there, so that the folder can move.
type List struct {
	Dir     string `json:"dir"`
	Guessed bool   `json:"guessed,omitempty"` // they could not be observed, so these are all that might matter
	Files   []File `json:"files"`
}

// NewList takes files with absolute paths, and keeps one for each path.
func NewList(dir string, guessed bool, files []File) *List {
	l := &List{Dir: dir, Guessed: guessed, Files: make([]File, len(files))}
	for i, file := range files {
		if Within(dir, file.Path) {
			file.Path = filepath.ToSlash(strings.TrimLeft(file.Path[len(dir):], `/\`))
		}
		if !utf8.ValidString(file.Path) || strings.HasPrefix(file.Path, `"`) { // JSON would lose its bytes
			file.Path = strconv.Quote(file.Path)
		}
		l.Files[i] = file
	}
	slices.SortStableFunc(l.Files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	l.Files = slices.CompactFunc(l.Files, func(a, b File) bool { return a.Path == b.Path })
	return l
}

// Places returns where a file of the list may be, now that its folder is dir. A file outside the folder
// may have been moved or copied with it, or have stayed.
func (l *List) Places(file File, dir string) []string {
	if strings.HasPrefix(file.Path, `"`) {
		file.Path, _ = strconv.Unquote(file.Path)
	}
	if !filepath.IsAbs(file.Path) {
		return []string{filepath.Join(dir, file.Path)}
	}
	if relative, err := filepath.Rel(l.Dir, file.Path); err == nil && filepath.Join(dir, relative) != file.Path {
		return []string{filepath.Join(dir, relative), file.Path}
	}
	return []string{file.Path}
}

// Footprint is the files of one run: a list that it shares with others, and perhaps one of its own.
// It is empty if they are not known.
type Footprint []*List

// Guessed reports whether the files could not be observed.
func (f Footprint) Guessed() bool { return len(f) > 0 && f[0].Guessed }

// Files visits them all.
func (f Footprint) Files() iter.Seq[File] {
	return func(yield func(File) bool) {
		for _, list := range f {
			if slices.ContainsFunc(list.Files, func(file File) bool { return !yield(file) }) {
				return
			}
		}
	}
}

// Version is what several runs agree on: one checksum for each path. Its zero value knows no file.
type Version struct {
	checksums map[string]string
	added     map[*List]bool
}

// Conflict returns a path that a run saw with other content, or "". A guess at data is too weak to tell.
func (v *Version) Conflict(f Footprint) string {
	for _, list := range f {
		if v.added[list] {
			continue
		}
		for _, file := range list.Files {
			if checksum, known := v.checksums[file.Path]; known && file.Role == "" && checksum != file.SHA256 {
				return file.Path
			}
		}
	}
	return ""
}

// Add takes in a run's files, unless it returns a Conflict.
func (v *Version) Add(f Footprint) (conflict string) {
	if conflict := v.Conflict(f); conflict != "" || len(f) == 0 {
		return conflict
	}
	if v.added == nil {
		v.checksums, v.added = map[string]string{}, map[*List]bool{}
	}
	for _, list := range f {
		for at := 0; !v.added[list] && at < len(list.Files); at++ {
			if file := list.Files[at]; file.Role == "" {
				v.checksums[file.Path] = file.SHA256
			}
		}
		v.added[list] = true
	}
	return ""
}

// Differences lists the paths that both know, with other content.
func (v *Version) Differences(other *Version) (paths []string) {
	for path, checksum := range v.checksums {
		if theirs, known := other.checksums[path]; known && theirs != checksum {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}
