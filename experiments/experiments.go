package experiments

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed */*.yaml
var files embed.FS

func paths() []string {
	matches, _ := fs.Glob(files, "*/*.yaml") // fails only on a malformed pattern
	return matches
}

func nameOf(file string) string { return strings.TrimSuffix(path.Base(file), ".yaml") }

// Names lists the experiments.
func Names() []string {
	var names []string
	for _, file := range paths() {
		names = append(names, nameOf(file))
	}
	return names
}

// Source returns an experiment's spec.
func Source(name string) ([]byte, bool) {
	for _, file := range paths() {
		if nameOf(file) == name {
			source, err := files.ReadFile(file)
			return source, err == nil
		}
	}
	return nil, false
}
