package evidence

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"text/template"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports"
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
	programs     map[string]bool // the checksums of the files that addPrograms has copied
	readmeFacts
}

type readmeFacts struct {
	Name, Version, Example  string
	Copied, Absent, Dropped int
	Extras
	HasSolutions  bool
	Withheld      []string // the names under env
	Builds        []string
	Earlier       []string // the labels of stored versions
	Rerun, RunAll string
}

func (p *packer) write(content []byte, name ...string) error {
	return atomicfile.WriteBytes(filepath.Join(p.dir, filepath.Join(name...)), content)
}

// addStore copies the current plan, its specs and its runs. The trials of a race are in no plan, and come along with its account.
func (p *packer) addStore() error {
	source, target := store.In(p.source.dir), store.In(p.dir)
	specs, err := p.publishSpecs()
	if err != nil {
		return err
	}
	kept := map[string]bool{} // whether a run belongs to the current plan, by the IDs of all plans
	_, errRace := os.Stat(filepath.Join(p.source.dir, "tune.json"))
	for _, earlier := range source.Plans() {
		earlier.Attach(p.source.runs.ByID)
		for _, r := range placedRuns(earlier.Study) {
			kept[r.ID] = errRace == nil && earlier.Tuning != nil
		}
	}
	for _, r := range placedRuns(p.source.study) {
		kept[r.ID] = true
	}
	origins, err := json.Marshal(p.currentOrigins())
	if err != nil {
		return err
	}
	p.Dropped, err = source.CopyExtract(target, store.Extract{JSON: p.scrubber.JSON, Specs: specs, Keeps: func(run *study.Run) bool {
		isCurrent, isPlanned := kept[run.ID]
		return isCurrent || !isPlanned && errRace == nil
	}})
	for at, content := range specs {
		err = cmp.Or(err, p.write(content, specName(at)))
	}
	return cmp.Or(err, target.SaveOrigins(p.scrubber.JSON(origins)))
}

// currentOrigins leaves out those of earlier plans.
func (p *packer) currentOrigins() plan.Origins {
	current := plan.OriginsOf(nil)
	for _, r := range placedRuns(p.source.study) {
		checksums := []string{r.Program}
		for _, origins := range p.source.origins {
			if source, known := origins.SourceOf(r.On.Key); known {
				current.Instances[source.Key()] = source
			}
			if checker := origins.Checkers[r.task]; checker != "" {
				current.Checkers[r.task], checksums = checker, append(checksums, checker)
			}
		}
		for _, checksum := range checksums {
			if current.Programs[checksum] != nil {
				continue
			} else if stored := p.source.storedProgram(checksum); stored != nil {
				program := *stored
				program.Handling.Env, program.Behind = maps.Clone(program.Handling.Env), nil
				maps.DeleteFunc(program.Handling.Env, p.withholds)
				current.Programs[checksum] = &program
			}
		}
	}
	return current
}

func (p *packer) addReport() error {
	report := reports.New(p.copy.study)
	_, err := os.Stat(filepath.Join(p.source.dir, tracesFile))
	report.Traces = err == nil
	return report.Save(p.dir)
}

const tracesFile = "traces.csv"

// addRace adds what tune writes beside its report.
func (p *packer) addRace() error {
	for name, scrub := range map[string]func([]byte) []byte{
		"tune.json": p.scrubber.JSON,
		"best.yaml": p.publishWinner,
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
		p.HasSolutions = true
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
func (p *packer) addInstances() error {
	for _, instance := range distinctInstances(p.source.study, checksumOf) {
		source, err := p.source.locate(instance)
		switch {
		case err == nil && source.Path == "", p.programs[source.SHA256]:
			continue
		case !p.WithInstances:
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

func (p *packer) addReadme() error {
	p.Name, p.Version = p.copy.study.Name, runner.Version()
	if all := placedRuns(p.copy.study); len(all) > 0 {
		r := all[0]
		p.Example = shellLine("tabulab", "show", "--experiment", r.Experiment, "--", ".", r.On.Name, r.Label, strconv.FormatInt(r.Seed, 10))
		p.Rerun = strings.Replace(p.Example, "show", "show --rerun", 1)
	}
	if s := p.copy.publishedSpec(); s != nil {
		for _, build := range s.Builds() {
			line := shellLine(build.Args...)
			if dir, _ := filepath.Rel(p.dir, build.Spec.Dir); dir != "." {
				line = "(cd " + shellLine(dir) + " && " + line + ")"
			}
			p.Builds = append(p.Builds, line)
		}
	}
	p.RunAll = p.copy.runLine()
	for _, section := range p.copy.study.Sections {
		for _, algorithm := range section.Algorithms {
			if algorithm.Stored != "" {
				p.Earlier = addOnce(p.Earlier, algorithm.Label)
			}
		}
	}
	return atomicfile.Write(filepath.Join(p.dir, "README.md"), func(w io.Writer) error {
		return template.Must(template.New("").Parse(readme)).Execute(w, p.readmeFacts)
	})
}
