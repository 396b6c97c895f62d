package evidence

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/runner"
)

// PackageAudit is what a check of a package has found, beside that of its solutions.
type PackageAudit struct {
	Checked    []string `json:"checked"`
	Unchecked  []string `json:"unchecked"`
	Mismatches []string `json:"mismatches"`

	dir      string
	manifest manifest
	changed  map[string]bool // files without the manifest's checksum, whose verdict waits for the report
}

func (a *PackageAudit) mismatchf(format string, args ...any) {
	a.Mismatches = append(a.Mismatches, fmt.Sprintf(format, args...))
}

// isSameTabulab reports whether this program must make the very bytes that the exporting one did.
func (a *PackageAudit) isSameTabulab() bool {
	return a.manifest.ExportedBy == runner.Version() && a.manifest.Platform == platform
}

// CheckFiles compares a package with its manifest. It returns nil for a folder that is no package.
func CheckFiles(dir string) *PackageAudit {
	read := func(name string) []byte {
		content, _ := os.ReadFile(filepath.Join(dir, name)) // what is missing is empty
		return content
	}
	content, sealed := read(manifestFile), read(sealFile)
	if sealed == nil && !bytes.Contains(content, []byte(`"exported_by"`)) &&
		!bytes.HasPrefix(read("README.md"), []byte("# Replication package")) {
		return nil
	}
	a := &PackageAudit{Checked: []string{}, Unchecked: []string{}, Mismatches: []string{}, dir: dir, changed: map[string]bool{}}
	switch err := json.Unmarshal(content, &a.manifest); {
	case err != nil:
		a.mismatchf("%s is missing or damaged", manifestFile)
	case sealed == nil && a.manifest.Files == nil && !bytes.Contains(read("README.md"), []byte("SHA-256 of each file,")):
		a.Unchecked = append(a.Unchecked, "the files' checksums, which the release that made this package did not list")
	case !bytes.Equal(sealed, seal(content)):
		a.mismatchf("%s does not have the checksum that %s gives", manifestFile, sealFile)
	}
	for _, name := range slices.Sorted(maps.Keys(a.manifest.Files)) {
		if !filepath.IsLocal(name) {
			a.mismatchf("the manifest lists %s, which lies outside the package", name)
		} else if sum, err := footprint.Checksum(filepath.Join(dir, name)); err != nil {
			a.mismatchf("%s is missing", name)
		} else if sum != a.manifest.Files[name] {
			a.changed[name] = true
		}
	}
	for _, name := range a.filesIn("store") {
		if _, listed := a.manifest.Files[name]; !listed && a.manifest.Files != nil {
			a.mismatchf("%s is not in the manifest", name)
		}
	}
	return a
}

// filesIn leaves out hidden files, such as locks.
func (a *PackageAudit) filesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(filepath.Join(a.dir, folder)) // a package need not have it
	for _, entry := range entries {
		if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, folder+"/"+entry.Name())
		}
	}
	return names
}

// Finish names the changed files that no report has accounted for.
func (a *PackageAudit) Finish() {
	for _, name := range slices.Sorted(maps.Keys(a.changed)) {
		a.mismatchf("%s does not have the manifest's checksum", name)
	}
	if a.manifest.Files != nil {
		a.Checked = slices.Insert(a.Checked, 0, fmt.Sprintf("%d files against the manifest", len(a.manifest.Files)))
	}
	a.Unchecked = append(a.Unchecked, "times, traces, and that the programs made these runs; only repeating a run shows that")
}
