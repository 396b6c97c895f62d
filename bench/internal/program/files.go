package program

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/footprint"
)

// Ignores reports whether a file, or a folder above it, fits one of Ignored. A pattern without a folder fits in any.
func (p *Program) Ignores(path string) bool {
	for ; len(p.Ignored) > 0 && path != filepath.Dir(path) && path != p.Dir; path = filepath.Dir(path) {
		relative, _ := filepath.Rel(p.Dir, path)
		for _, pattern := range p.Ignored {
			for _, spelling := range []string{path, relative, filepath.Base(path)} {
				if fits, _ := filepath.Match(filepath.Clean(pattern), spelling); fits {
					return true
				}
			}
		}
	}
	return false
}

// Guess returns every file that the program might use, where that cannot be observed: its own, those behind it, and
// those in the folders of the spec, of its scripts and of its environment. cut is whether there were too many.
func (p *Program) Guess(ledger *footprint.Ledger) (files []footprint.File, cut bool) {
	folders := []string{p.Dir}
	for _, path := range p.Behind {
		files = append(files, footprint.File{Path: path})
	}
	files = append(files, p.Files...)
	for _, file := range files {
		if footprint.HasType(file.Path, footprint.ScriptTypes) {
			folders = append(folders, filepath.Dir(file.Path))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(p.Handling.Env)) {
		for _, folder := range filepath.SplitList(p.Handling.Env[name]) {
			if !filepath.IsAbs(folder) {
				folder = filepath.Join(p.Dir, folder)
			}
			folders = append(folders, folder)
		}
	}
	nearby, cut := footprint.Nearby(slices.DeleteFunc(folders, func(folder string) bool {
		return footprint.IsSystem(p.Dir, folder) || folder == os.TempDir() && folder != p.Dir
	}))
	files = slices.DeleteFunc(append(files, nearby...), func(file footprint.File) bool { return p.Ignores(file.Path) })
	for i, file := range files {
		files[i].SHA256 = ledger.File(file.Path).SHA256
	}
	return files, cut
}
