package evidence

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/user"
	"path/filepath"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

// Export writes a replication package as a ZIP file. The notes tell the author what was replaced or left out.
// The report in it is made from the scrubbed store, so it holds nothing private, and a reader gets the same.
func (f *Folder) Export(path string, withInstances bool) (notes []string, err error) {
	dir, err := os.MkdirTemp("", "tabulab-package-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	p := &packer{source: f, dir: dir, scrubber: f.newScrubber()}
	p.Dropped, err = store.In(f.dir).CopyEdited(store.In(dir), p.scrubber)
	if err != nil {
		return nil, err
	}
	p.copy, err = Open(dir, f.catalogue)
	if err != nil {
		return nil, fmt.Errorf("the store cannot be read once its paths and names are replaced: %w", err)
	}
	if len(p.copy.Warnings) > 0 {
		return nil, errors.New("the store has a damaged file, so no package is made; see the warnings")
	}
	err = cmp.Or(reports.New(p.copy.study).Save(dir), p.addSpecs(), p.addRace(), p.addSolutions(),
		p.addInstances(withInstances), p.addManifest(), p.addReadme())
	if err != nil {
		return nil, err
	}
	if p.Dropped > 0 {
		p.notes = append(p.notes, fmt.Sprintf("left out %d damaged or unfinished lines of the store", p.Dropped))
	}
	if _, missing := f.study.Runs(); missing > 0 {
		p.notes = append(p.notes, fmt.Sprintf("%d planned runs have not been made", missing))
	}
	return append(p.scrubber.account(), p.notes...), atomicfile.Write(path, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		return cmp.Or(archive.AddFS(os.DirFS(dir)), archive.Close())
	})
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
	for _, origins := range f.origins {
		for _, program := range origins.Programs {
			specDirs = append(specDirs, program.Dir)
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
	return newScrubber(onlyAbsolute(specDirs), onlyAbsolute(private), names)
}

func onlyAbsolute(paths []string) (absolute []string) {
	for _, path := range paths {
		if filepath.IsAbs(path) {
			absolute = append(absolute, path)
		}
	}
	return absolute
}
