package spec

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/experiments"
)

// Library holds the built-in experiments. Its zero value has tabulab's own.
type Library struct {
	own map[string][]byte // a program's, by name; they hide tabulab's of the same name
}

// NewLibrary adds the YAML files of a file system, from any folder, each under its name without the extension.
func NewLibrary(files fs.FS) (Library, error) {
	library := Library{own: map[string][]byte{}}
	if files == nil {
		return library, nil
	}
	paths := map[string]string{}
	err := fs.WalkDir(files, ".", func(file string, entry fs.DirEntry, err error) error {
		extension := path.Ext(file)
		if err != nil || entry.IsDir() || extension != ".yaml" && extension != ".yml" {
			return err
		}
		name := strings.TrimSuffix(entry.Name(), extension)
		if paths[name] != "" {
			return fmt.Errorf("%s and %s are both named `%s`; rename one", paths[name], file, name)
		}
		paths[name] = file
		library.own[name], err = fs.ReadFile(files, file)
		return err
	})
	return library, err
}

// Names lists the experiments, a program's own first.
func (l Library) Names() []string {
	names := slices.Sorted(maps.Keys(l.own))
	for _, name := range experiments.Names() {
		if _, hidden := l.own[name]; !hidden {
			names = append(names, name)
		}
	}
	return names
}

// Source returns an experiment's spec.
func (l Library) Source(name string) ([]byte, bool) {
	if source, found := l.own[name]; found {
		return source, true
	}
	return experiments.Source(name)
}
