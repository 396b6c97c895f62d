package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// currentFile names the plan that reports use.
const currentFile = "current"

// turnsFile lists the plans in the order of their use. One that comes back, as after a revert, is listed again.
const turnsFile = "turns"

type storedPlan struct {
	Format int          `json:"format"`
	Specs  []string     `json:"specs"` // files in the store
	Study  *study.Study `json:"study"`
	// Merged holds the specs of the folders that a merged plan is made from.
	Merged     []string    `json:"merged,omitempty"`
	Invocation *Invocation `json:"invocation,omitempty"`
}

// Invocation is what it takes, beside the specs, to make a plan again. The study has the time scale and the cap.
type Invocation struct {
	Dir    string   `json:"dir"`              // where the spec's paths start
	Inputs []string `json:"inputs,omitempty"` // the files that planning has read, beside specs and instances
	// These are the command line's changes.
	Seeds      int           `json:"seeds,omitempty"`
	Clock      solvers.Clock `json:"clock,omitempty"`
	TimeScales []float64     `json:"time_scales,omitempty"`
	Readings   []string      `json:"readings,omitzero"`
}

// keep stores content under a name made from it, so that nothing else is ever replaced.
func (s Store) keep(prefix, extension string, content []byte) (string, error) {
	sum := sha256.Sum256(content)
	name := fmt.Sprintf("%s-%x%s", prefix, sum[:6], extension)
	if stored, err := os.ReadFile(s.Path(name)); err == nil && bytes.Equal(stored, content) {
		return name, nil
	}
	return name, atomicfile.WriteBytes(s.Path(name), content)
}

// isKept reports whether keep made this name for JSON with that prefix.
func isKept(name, prefix string) bool {
	return strings.HasPrefix(name, prefix+"-") && strings.HasSuffix(name, ".json")
}

// SavePlan stores a study and the specs that it came from, and makes it the current one.
func (s Store) SavePlan(st *study.Study, specs ...*text.File) error {
	return s.SaveInvoked(st, nil, specs...)
}

// SaveInvoked is SavePlan for a plan whose invocation is known.
func (s Store) SaveInvoked(st *study.Study, invocation *Invocation, specs ...*text.File) error {
	return s.makeCurrent(s.keepPlan(storedPlan{Study: st, Invocation: invocation}, specs))
}

// SaveMerged is SavePlan for the merged plans of some stores, whose files this one has a copy of.
func (s Store) SaveMerged(st *study.Study, sources []Store) error {
	plan, seen := storedPlan{Study: st}, map[string]bool{}
	for _, source := range sources {
		if paths := source.SpecFiles(); len(paths) > 0 && !seen[filepath.Base(paths[0])] {
			seen[filepath.Base(paths[0])] = true
			for _, path := range paths {
				plan.Merged = append(plan.Merged, filepath.Base(path))
			}
		}
	}
	return s.makeCurrent(s.keepPlan(plan, nil))
}

func (s Store) makeCurrent(name string, err error) error {
	if err != nil {
		return err
	}
	return atomicfile.WriteBytes(s.Path(currentFile), []byte(name+"\n"))
}

// KeepPlan stores them beside the current one, and returns the plan's name.
func (s Store) KeepPlan(st *study.Study, specs ...*text.File) (string, error) {
	return s.keepPlan(storedPlan{Study: st}, specs)
}

func (s Store) keepPlan(plan storedPlan, specs []*text.File) (string, error) {
	plan.Format = Format
	for _, spec := range specs {
		name, err := s.keep("spec", ".yaml", spec.Data)
		if err != nil {
			return "", err
		}
		plan.Specs = append(plan.Specs, name)
	}
	content, err := json.Marshal(plan)
	if err != nil {
		return "", err
	}
	name, err := s.keep("plan", ".json", content)
	if turns := s.turns(); err == nil && (len(turns) == 0 || turns[len(turns)-1] != name) {
		err = atomicfile.WriteBytes(s.Path(turnsFile), []byte(strings.Join(append(turns, name), "\n")+"\n"))
	}
	return name, err
}

func (s Store) turns() []string {
	content, _ := os.ReadFile(s.Path(turnsFile)) // an earlier release kept none
	return strings.Fields(string(content))
}

// CheckFormat refuses a store whose current plan a newer tabulab wrote.
func (s Store) CheckFormat() error {
	path, content, err := s.currentPlan()
	var version struct{ Format int }
	if err == nil && json.Unmarshal(content, &version) == nil && version.Format > Format {
		return fmt.Errorf("%s: %w", path, newerError{version.Format})
	}
	return nil
}

func (s Store) currentPlan() (path string, content []byte, err error) {
	name, err := os.ReadFile(s.Path(currentFile))
	if err != nil {
		return "", nil, err
	}
	path = s.Path(filepath.Base(strings.TrimSpace(string(name))))
	content, err = os.ReadFile(path)
	return path, content, err
}

// Plan returns the current study, without its runs.
func (s Store) Plan() (*study.Study, error) {
	if err := s.CheckFormat(); err != nil {
		return nil, err
	}
	path, content, err := s.currentPlan()
	if path == "" && (os.IsNotExist(err) || errors.Is(err, syscall.ENOTDIR)) {
		return nil, fmt.Errorf("%s holds no results of tabulab; give the folder that `tabulab run SPEC` made, by default results/NAME",
			filepath.Dir(s.dir))
	}
	var plan storedPlan
	if err == nil {
		err = json.Unmarshal(content, &plan)
	}
	if err == nil {
		err = plan.Study.Check()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: the stored plan is damaged (%w); run the spec again, which keeps the stored runs", path, err)
	}
	return plan.Study, nil
}

// HasPlan reports whether there is a current plan, sound or not.
func (s Store) HasPlan() bool {
	_, err := os.Stat(s.Path(currentFile))
	return err == nil
}

// UsedPlan is a study that was once planned.
type UsedPlan struct {
	*study.Study
	Turn int // higher for a later use, and 0 if that is not known
}

// Plans returns every study that was ever planned here and can still be read.
func (s Store) Plans() (studies []UsedPlan) {
	turnOf := map[string]int{}
	for at, name := range s.turns() {
		turnOf[name] = at + 1
	}
	files, _ := os.ReadDir(s.dir)
	for _, file := range files {
		if !isKept(file.Name(), "plan") {
			continue
		}
		var plan storedPlan
		content, err := os.ReadFile(s.Path(file.Name()))
		if err == nil && json.Unmarshal(content, &plan) == nil && plan.Study.Check() == nil {
			studies = append(studies, UsedPlan{plan.Study, turnOf[file.Name()]})
		}
	}
	return studies
}

// CopyFrom adds the runs, plans and specs of another store.
func (s Store) CopyFrom(other Store) error {
	files, err := os.ReadDir(other.dir)
	if err != nil {
		return err
	}
	for _, file := range files {
		info, err := file.Info()
		if err != nil {
			return err
		}
		// Files only grow, so of two with one name the longer holds all of the shorter.
		held, err := os.Stat(s.Path(file.Name()))
		if file.IsDir() || file.Name() == currentFile || file.Name()[0] == '.' || err == nil && held.Size() >= info.Size() {
			continue
		}
		err = atomicfile.Write(s.Path(file.Name()), func(w io.Writer) error {
			f, err := os.Open(other.Path(file.Name()))
			if err != nil {
				return err
			}
			defer f.Close()
			_, err = io.Copy(w, f)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// RaceWidth returns the runs at a time with which the race of a spec began, so that it resumes as it was on any machine.
func (s Store) RaceWidth(spec []byte, workers int) (int, error) {
	path := s.Path(fmt.Sprintf("race-%.6x", sha256.Sum256(spec)))
	if content, err := os.ReadFile(path); err == nil {
		if first, err := strconv.Atoi(strings.TrimSpace(string(content))); err == nil && first > 0 {
			return first, nil
		}
	}
	return workers, atomicfile.WriteBytes(path, fmt.Appendln(nil, workers))
}
