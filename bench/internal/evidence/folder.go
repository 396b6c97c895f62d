// Package evidence lets a reader reach what a result folder holds: one run, a check of all solutions,
// and a package for a referee.
package evidence

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Folder is a result folder, opened for reading.
type Folder struct {
	Warnings []string // each is of something damaged

	dir       string
	catalogue *catalogue.Catalogue
	study     *study.Study
	runs      *store.Runs
	origins   []plan.Origins
	replanned *replanned
}

// Open reads a result folder.
func Open(dir string, cat *catalogue.Catalogue) (*Folder, error) {
	st, err := store.In(dir).Plan()
	if err != nil {
		return nil, err
	}
	runs, err := store.Read(store.In(dir))
	if err != nil {
		return nil, err
	}
	resume.Attach(st, runs)
	f := &Folder{Warnings: runs.Warnings, dir: dir, catalogue: cat, study: st, runs: runs}
	for _, path := range store.In(dir).OriginFiles() {
		var origins plan.Origins
		content, err := os.ReadFile(path)
		if err != nil || json.Unmarshal(content, &origins) != nil {
			f.Warnings = append(f.Warnings, path+": this list of the experiment's files is damaged")
			continue
		}
		f.origins = append(f.origins, origins)
	}
	return f, nil
}

// PlacedRun is a run at its place in an experiment.
type PlacedRun struct {
	*study.Run
	On         study.Instance
	Label      string
	Experiment string
	Scale      float64
	Reading    string

	task string
}

func (r PlacedRun) String() string {
	if r.Reading != "" {
		return fmt.Sprintf("%s on %s, seed %d, under the reading %s", r.Label, r.On.Name, r.Seed, r.Reading)
	}
	return fmt.Sprintf("%s on %s, seed %d", r.Label, r.On.Name, r.Seed)
}

// placedRuns lists the runs of a study with its runs attached. A run that parts share comes once for each.
func placedRuns(st *study.Study) (all []PlacedRun) {
	for _, section := range st.Sections {
		for _, variant := range section.Variants() {
			for _, cell := range variant.Cells {
				for _, run := range cell.Runs {
					all = append(all, PlacedRun{run, variant.Instances[cell.Instance], section.Algorithms[cell.Algorithm].Label,
						section.Name, variant.Scale, variant.Reading, cell.Task})
				}
			}
		}
	}
	return all
}

func distinct(all []PlacedRun) []PlacedRun {
	seen := map[*study.Run]bool{}
	return slices.DeleteFunc(all, func(r PlacedRun) bool {
		repeat := seen[r.Run]
		seen[r.Run] = true
		return repeat
	})
}

// Query names one run. Experiment may be empty where the rest settles it.
type Query struct {
	Instance, Label, Experiment, Reading string
	Seed                                 int64
	Scale                                float64
}

// Find returns the run that a query names.
func (f *Folder) Find(q Query) (PlacedRun, error) {
	if err := f.checkNames(q); err != nil {
		return PlacedRun{}, err
	}
	var found []PlacedRun
	var seeds, scales, readings []string
	for _, r := range placedRuns(f.study) {
		if r.On.Name != q.Instance || r.Label != q.Label || r.Experiment != cmp.Or(q.Experiment, r.Experiment) {
			continue
		}
		if reading := cmp.Or(r.Reading, study.PlainReading); reading != cmp.Or(q.Reading, study.PlainReading) {
			readings = addOnce(readings, reading)
			continue
		}
		scales = addOnce(scales, text.Number(r.Scale))
		if !instances.Tie(r.Scale, q.Scale) {
			continue
		}
		seeds = addOnce(seeds, strconv.FormatInt(r.Seed, 10))
		if r.Seed == q.Seed {
			found = append(found, r)
		}
	}
	var parts []string
	for _, r := range found {
		parts = append(parts, r.Experiment)
	}
	switch found = distinct(found); {
	case scales == nil && readings != nil:
		return PlacedRun{}, fmt.Errorf("%s on %s has no run of its own under the reading %s; --reading chooses among those that have: %s",
			q.Label, q.Instance, cmp.Or(q.Reading, study.PlainReading), strings.Join(readings, ", "))
	case scales == nil:
		return PlacedRun{}, fmt.Errorf("no run of %s on %s is stored; it has not been made yet, or is not part of the experiment",
			q.Label, q.Instance)
	case seeds == nil:
		return PlacedRun{}, fmt.Errorf("%s on %s has no run at the time scale %s; --scale takes %s", q.Label,
			q.Instance, text.Number(q.Scale), strings.Join(scales, ", "))
	case len(found) == 0:
		return PlacedRun{}, fmt.Errorf("%s on %s has no stored run with seed %d: %s", q.Label, q.Instance, q.Seed, listSeeds(seeds))
	case len(found) > 1:
		return PlacedRun{}, fmt.Errorf("%s stands for different runs in several experiments; choose with --experiment from %s",
			found[0], strings.Join(parts, ", "))
	}
	return found[0], nil
}

func (f *Folder) checkNames(q Query) error {
	var parts, names, labels, quoted []string
	for _, section := range f.study.Sections {
		parts = append(parts, section.Name)
		if section.Name != cmp.Or(q.Experiment, section.Name) {
			continue
		}
		for _, variant := range section.Variants() {
			for _, instance := range variant.Instances {
				names = addOnce(names, instance.Name)
			}
		}
		for _, algorithm := range section.Algorithms {
			if algorithm.Quoted {
				quoted = append(quoted, algorithm.Label)
			} else {
				labels = addOnce(labels, algorithm.Label)
			}
		}
	}
	switch {
	case q.Experiment != "" && !slices.Contains(parts, q.Experiment):
		return fmt.Errorf("%s has no experiment `%s`: %s", f.dir, q.Experiment, text.Suggest(q.Experiment, parts))
	case !slices.Contains(names, q.Instance):
		return fmt.Errorf("%s has no instance `%s`: %s", f.dir, q.Instance, text.Suggest(q.Instance, names))
	case slices.Contains(labels, q.Label):
		return nil
	case slices.Contains(quoted, q.Label):
		return fmt.Errorf("the results of `%s` are quoted from the literature, and have no runs", q.Label)
	}
	return fmt.Errorf("%s has no algorithm `%s`: %s", f.dir, q.Label, text.Suggest(q.Label, labels))
}

func addOnce(list []string, item string) []string {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

func listSeeds(seeds []string) string {
	const maxListed = 12
	if len(seeds) > maxListed {
		seeds = slices.Concat(seeds[:maxListed-1], []string{"…", seeds[len(seeds)-1]})
	}
	return "choose from " + strings.Join(seeds, ", ")
}

// Files returns those that a run was seen to use, and whether they are only a guess.
func (f *Folder) Files(r PlacedRun) (files []footprint.File, guessed bool) {
	used := f.runs.Footprint(r.Run)
	files = slices.DeleteFunc(slices.Collect(used.Files()), func(file footprint.File) bool { return file.SHA256 == "" })
	slices.SortFunc(files, func(a, b footprint.File) int { // those of the spec's folder first
		if filepath.IsAbs(a.Path) == filepath.IsAbs(b.Path) {
			return footprint.Compare(a, b)
		} else if filepath.IsAbs(a.Path) {
			return 1
		}
		return -1
	})
	return files, used.Guessed()
}

// changes names the files that a run used, and that are no longer the same in its program's folder.
func (f *Folder) changes(r PlacedRun, p *program.Program) (notes []string) {
	var disk footprint.Ledger
	for _, list := range f.runs.Footprint(r.Run) {
		for _, file := range list.Files {
			if now := disk.Present(list, file, p.Dir); now.SHA256 != file.SHA256 && file.Role == "" {
				notes = append(notes, now.Path+" has changed since the run")
			}
		}
	}
	return notes
}
