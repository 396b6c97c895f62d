package evidence

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"text/template"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
)

//go:embed readme.md.tmpl
var readme string

// packer fills the folder that becomes a package.
type packer struct {
	source, copy *Folder
	dir          string
	scrubber     *scrubber
	notes        []string
	readmeFacts
}

type readmeFacts struct {
	Name, Version, Example  string
	Copied, Absent, Dropped int
}

func (p *packer) write(content []byte, name ...string) error {
	return atomicfile.WriteBytes(filepath.Join(p.dir, filepath.Join(name...)), content)
}

func (p *packer) addSpecs() error {
	for at, path := range store.In(p.dir).SpecFiles() {
		content, err := os.ReadFile(path)
		if err != nil {
			return fmt.Errorf("the store lacks its spec, %s", filepath.Base(path))
		}
		name := "spec.yaml"
		if at > 0 {
			name = fmt.Sprintf("spec-%d.yaml", at+1)
		}
		if err := p.write(content, name); err != nil {
			return err
		}
	}
	return nil
}

// addRace adds what tune writes beside its report.
func (p *packer) addRace() error {
	for name, scrub := range map[string]func([]byte) []byte{
		"tune.json": p.scrubber.JSON,
		"best.yaml": func(content []byte) []byte { return []byte(p.scrubber.Text(string(content))) },
	} {
		content, err := os.ReadFile(filepath.Join(p.source.dir, name))
		if err == nil {
			err = p.write(scrub(content), name)
		}
		if err != nil && !os.IsNotExist(err) {
			return err
		}
	}
	return nil
}

func (p *packer) addSolutions() error {
	for _, r := range distinct(placedRuns(p.copy.study)) {
		detail, err := r.Detail()
		if err != nil {
			return err
		}
		if r.Status != study.OK || detail.Solution == nil {
			continue
		}
		content, err := json.Marshal(struct {
			Options   instances.Options `json:"options,omitempty"`
			Objective *float64          `json:"objective"`
			Solution  json.RawMessage   `json:"solution"`
		}{r.On.Options, r.Objective, detail.Solution})
		if err != nil {
			return err
		}
		name := fmt.Sprintf("%s-seed%d-%.8s.json", atomicfile.SafeName(r.Label), r.Seed, atomicfile.SafeName(r.ID))
		if err := p.write(append(content, '\n'), "solutions", atomicfile.SafeName(r.On.Name), name); err != nil {
			return err
		}
	}
	return nil
}

func distinctInstances(st *study.Study, identity func(study.Instance) string) (all []study.Instance) {
	seen := map[string]bool{}
	for _, section := range st.Sections {
		for _, variant := range section.Variants() {
			for _, instance := range variant.Instances {
				if !seen[identity(instance)] {
					seen[identity(instance)] = true
					all = append(all, instance)
				}
			}
		}
	}
	return all
}

// addInstances takes every file for a third party's, since nothing tells whose it is.
func (p *packer) addInstances(wanted bool) error {
	for _, instance := range distinctInstances(p.source.study, checksumOf) {
		source, err := p.source.locate(instance)
		switch {
		case err == nil && source.Path == "":
			continue
		case !wanted:
			p.Absent++
			continue
		case err != nil:
			return err
		}
		content, err := os.ReadFile(source.Path)
		if err != nil {
			return err
		}
		name := p.scrubber.Text(filepath.Base(source.Path))
		if p.source.newScrubber().Text(string(content)) != string(content) {
			p.notes = append(p.notes, fmt.Sprintf("warning: the instance %s seems to hold a path or a name, and is copied as it is, "+
				"to keep its checksum", name))
		}
		if err := p.write(content, copiesDir, source.SHA256[:12], name); err != nil {
			return err
		}
		p.Copied++
	}
	if p.Absent > 0 {
		p.notes = append(p.notes, fmt.Sprintf("left out %d instance files, which verify needs; "+
			"--with-instances adds them, if you may pass them on", p.Absent))
	}
	return nil
}

type manifest struct {
	ExportedBy string             `json:"exported_by"`
	Versions   []string           `json:"versions"` // that made the runs
	Machines   []string           `json:"machines"`
	Instances  []manifestInstance `json:"instances"`
	Programs   []manifestProgram  `json:"programs,omitempty"`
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
	m := manifest{ExportedBy: runner.Version()}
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
	content, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return p.write(append(content, '\n'), "manifest.json")
}

func (p *packer) addReadme() error {
	p.Name, p.Version = p.copy.study.Name, runner.Version()
	if all := placedRuns(p.copy.study); len(all) > 0 {
		r := all[0]
		p.Example = shellLine("tabulab", "show", "--experiment", r.Experiment, "--", ".", r.On.Name, r.Label, strconv.FormatInt(r.Seed, 10))
	}
	return atomicfile.Write(filepath.Join(p.dir, "README.md"), func(w io.Writer) error {
		return template.Must(template.New("").Parse(readme)).Execute(w, p.readmeFacts)
	})
}
