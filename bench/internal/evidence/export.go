package evidence

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

// Extras are what a package holds only on request.
type Extras struct{ WithInstances, WithPrograms, WithEnv bool }

// Export writes a replication package as a ZIP file. The notes tell the author what was replaced or left out.
// The report in it is made from the scrubbed store, so it holds nothing private, and a reader gets the same.
func (f *Folder) Export(ctx context.Context, path string, extras Extras) (notes []string, err error) {
	dir, err := os.MkdirTemp("", "tabulab-package-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	p := &packer{source: f, dir: dir, scrubber: f.newScrubber()}
	p.Extras = extras
	if err := p.addStore(); err != nil {
		return nil, err
	}
	p.copy, err = Open(dir, f.catalogue)
	if err != nil {
		return nil, fmt.Errorf("the store cannot be read once its paths and names are replaced: %w", err)
	}
	if len(p.copy.Warnings) > 0 {
		return nil, errors.New("the store has a damaged file, so no package is made; see the warnings")
	}
	for _, add := range []func() error{
		func() error { return p.addPrograms(ctx) }, p.addReport, p.addRace, p.addSolutions, p.addInstances, p.addReadme, p.addManifest,
	} {
		if err := add(); err != nil {
			return nil, err
		}
	}
	return append(p.scrubber.account(), p.remarks()...), atomicfile.Write(path, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		return cmp.Or(archive.AddFS(os.DirFS(dir)), archive.Close())
	})
}

func (p *packer) remarks() []string {
	notes := p.notes
	if p.Withheld != nil {
		notes = append(notes, "left out the values of "+strings.Join(p.Withheld, ", ")+" under `env`; --with-env keeps them")
	}
	for _, label := range slices.Sorted(maps.Keys(p.scrubber.labels)) {
		if s := p.source.newScrubber(); s.withoutNames(s.withoutPaths(label, false), commonNames) != label {
			notes = append(notes, fmt.Sprintf("warning: the label `%s` seems to hold a path or a name, and is kept as it is", label))
		}
	}
	if p.Dropped > 0 {
		notes = append(notes, fmt.Sprintf("left out %d damaged or unfinished lines of the store", p.Dropped))
	}
	if _, missing := p.source.study.Runs(); missing > 0 {
		notes = append(notes, fmt.Sprintf("%d planned runs have not been made", missing))
	}
	return notes
}

func (f *Folder) newScrubber() *scrubber {
	home, _ := os.UserHomeDir()
	private := []string{home, os.TempDir()}
	for _, dir := range []string{".", f.dir, f.catalogue.DataDir} {
		absolute, _ := filepath.Abs(dir)
		resolved, _ := filepath.EvalSymlinks(absolute)
		private = append(private, absolute, resolved)
	}
	var specDirs []string
	if invocation, _ := store.In(f.dir).Invocation(); invocation != nil {
		specDirs = append(specDirs, invocation.Dir)
	}
	for _, origins := range f.origins {
		for _, program := range origins.Programs {
			if len(specDirs) == 0 || !footprint.Within(specDirs[0], program.Dir) { // that of an included spec keeps its place
				specDirs = append(specDirs, program.Dir)
			}
		}
		for _, source := range origins.Instances {
			private = append(private, filepath.Dir(source.Path))
		}
	}
	names := map[string]string{}
	host, _ := os.Hostname()
	short, _, _ := strings.Cut(host, ".")
	for _, name := range []string{host, short} {
		names[strings.ToLower(name)] = "HOST"
	}
	users := []string{os.Getenv("USER"), os.Getenv("LOGNAME"), os.Getenv("USERNAME")}
	if current, err := user.Current(); err == nil {
		users = append(users, current.Username)
	}
	for _, name := range users {
		names[strings.ToLower(name)] = "USER"
	}
	s := newScrubber(onlyAbsolute(specDirs), onlyAbsolute(private), names)
	for _, section := range f.study.Sections {
		for _, algorithm := range section.Algorithms {
			s.labels[algorithm.Label] = true
		}
	}
	return s
}

func onlyAbsolute(paths []string) (absolute []string) {
	for _, path := range paths {
		if filepath.IsAbs(path) {
			absolute = append(absolute, path)
		}
	}
	return absolute
}
