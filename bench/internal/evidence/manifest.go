package evidence

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// A package's manifest has the checksum of each other file, and sealFile has the manifest's.
const manifestFile, sealFile = "manifest.json", "manifest.sha256"

const platform = runtime.GOOS + "/" + runtime.GOARCH

type manifest struct {
	ExportedBy string             `json:"exported_by"`
	Versions   []string           `json:"versions"` // that made the runs
	Machines   []string           `json:"machines"`
	Instances  []manifestInstance `json:"instances"`
	Programs   []manifestProgram  `json:"programs,omitempty"`
	Platform   string             `json:"platform,omitempty"` // of the export
	Withheld   []string           `json:"withheld_env,omitempty"`
	Files      map[string]string  `json:"files,omitempty"` // SHA-256 by path; earlier releases list none
}

type manifestInstance struct {
	Name   string `json:"name"`
	Set    string `json:"set,omitempty"`
	Credit string `json:"credit,omitempty"`
	SHA256 string `json:"sha256,omitempty"`
}

type manifestProgram struct {
	Command  string           `json:"command"`
	Checksum string           `json:"checksum"`
	Files    []footprint.File `json:"files,omitempty"` // older stores do not list them
}

func (p *packer) addManifest() error {
	m := manifest{ExportedBy: runner.Version(), Platform: platform, Withheld: p.Withheld}
	for _, instance := range distinctInstances(p.copy.study, func(i study.Instance) string { return i.Name + i.Key }) {
		m.Instances = append(m.Instances, manifestInstance{instance.Name, instance.Set, instance.Credit, checksumOf(instance)})
	}
	listed := map[string]bool{"": true}
	list := func(command, checksum string) {
		if listed[checksum] {
			return
		}
		listed[checksum] = true
		entry := manifestProgram{Command: command, Checksum: checksum}
		if program := p.copy.storedProgram(checksum); program != nil {
			entry.Command, entry.Files = shellLine(program.Args...), program.Files
		}
		m.Programs = append(m.Programs, entry)
	}
	for _, r := range placedRuns(p.copy.study) {
		m.Versions = addOnce(m.Versions, r.Version)
		m.Machines = addOnce(m.Machines, r.Machine)
		list(r.Solver, r.Program)
		for _, origins := range p.copy.origins {
			list("checker", origins.Checkers[r.task])
		}
	}
	var err error
	if m.Files, err = checksums(p.dir); err != nil {
		return err
	}
	content, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	content = append(content, '\n')
	return cmp.Or(p.write(content, manifestFile), p.write(seal(content), sealFile))
}

// seal is in the form that sha256sum checks.
func seal(manifest []byte) []byte {
	return []byte(text.Checksum(manifest) + "  " + manifestFile + "\n")
}

// checksums returns that of each file in and below a folder.
func checksums(dir string) (map[string]string, error) {
	sums := map[string]string{}
	return sums, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			sums[name], err = footprint.Checksum(filepath.Join(dir, name))
		}
		return err
	})
}
