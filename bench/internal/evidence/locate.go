package evidence

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// copiesDir is where a package keeps instances.
const copiesDir = "instances"

// replanned is what the stored specs stand for today. It serves stores without origins, and moved ones.
type replanned struct {
	sources []catalogue.Source
	tasks   []*plan.Task
}

// specDirs are the folders where the spec may now be: here, or at or above the results.
func (f *Folder) specDirs() (dirs []string) {
	for _, dir := range []string{".", f.dir, filepath.Join(f.dir, ".."), filepath.Join(f.dir, "..", "..")} {
		if absolute, err := filepath.Abs(dir); err == nil {
			dirs = addOnce(dirs, absolute)
		}
	}
	return dirs
}

// replan passes over faults, since most of the folders that it tries are the wrong ones.
func (f *Folder) replan() *replanned {
	if f.replanned != nil {
		return f.replanned
	}
	f.replanned = &replanned{}
	for _, path := range store.In(f.dir).SpecFiles() {
		file, err := text.Read(path)
		if err != nil {
			continue
		}
		for _, dir := range f.specDirs() {
			s, _ := spec.Decode(file, dir)
			if s == nil {
				break
			}
			for _, opened := range listing.Instances(s, f.catalogue) {
				f.replanned.sources = append(f.replanned.sources, opened.Source)
			}
			whole, err := plan.Build(s, f.catalogue, plan.Options{Seeds: 1})
			if err != nil {
				continue
			}
			for _, job := range whole.Jobs {
				f.replanned.tasks = append(f.replanned.tasks, job.Task)
			}
			break
		}
	}
	return f.replanned
}

// checksumOf returns that of an instance's file, or "" if it has none.
func checksumOf(instance study.Instance) string {
	const digits = 64
	rest := strings.TrimPrefix(instance.Key, instance.Problem+":")
	if len(rest) < digits || strings.Trim(rest[:digits], "0123456789abcdef") != "" {
		return ""
	}
	return rest[:digits]
}

// changedError is an instance's file with other content than the runs had.
type changedError struct{ now catalogue.Source }

func (e changedError) Error() string {
	return e.now.Path + " has changed: its checksum is not that of the instance that was run"
}

// locate finds a file with the very content that an instance had. Beside an error it returns what is known.
func (f *Folder) locate(instance study.Instance) (catalogue.Source, error) {
	source := catalogue.Source{Name: instance.Name, Problem: instance.Problem, Sense: instance.Sense,
		Options: instance.Options, SHA256: checksumOf(instance)}
	if source.SHA256 == "" {
		_, source.Function, _ = strings.Cut(instance.Key, ":"+string(instance.Sense)+":")
		for _, origins := range f.origins {
			if known, isKnown := origins.SourceOf(instance.Key); isKnown {
				source.Function = known.Function
			}
		}
		return source, nil
	}
	stem := strings.TrimSuffix(instance.Name, source.DescribeOptions())
	var paths []string
	for _, origins := range f.origins {
		known, _ := origins.SourceOf(instance.Key)
		stem = cmp.Or(known.Member, stem)
		if known.Path != "" {
			paths = append(paths, known.Path)
		}
	}
	for _, set := range f.catalogue.Sets() {
		for _, member := range set.Members {
			if member.Name != stem && member.SHA256 != source.SHA256 {
				continue
			}
			opened, err := f.catalogue.OpenMember(set, member, instance.Options)
			if err == nil && opened.Source.SHA256 == source.SHA256 {
				source.Path, source.Member = opened.Source.Path, opened.Source.Member
				return source, nil
			}
		}
	}
	stems := []string{filepath.Base(stem), catalogue.Stem(stem)}
	for _, path := range paths {
		stems = append(stems, catalogue.Stem(path))
	}
	var changed error
	for _, candidates := range []func() []string{
		func() []string { return paths },
		func() []string { return filesNamed(filepath.Join(f.dir, copiesDir), stems) },
		func() []string { return filesNamed(f.catalogue.DataDir, stems) },
		func() []string { return f.replan().pathsOf(instance) },
	} {
		for _, path := range candidates() {
			now := source
			now.Path, _ = filepath.Abs(path)
			var err error
			now.SHA256, err = footprint.Checksum(path)
			if err == nil && now.SHA256 == source.SHA256 {
				return now, nil
			}
			if err == nil && changed == nil {
				changed = changedError{now}
			}
		}
	}
	source.Path = cmp.Or(paths...)
	if changed != nil {
		return source, changed
	}
	if set, found := f.catalogue.Find(stem); found {
		return source, fmt.Errorf("the file of %s was not found; get it with `tabulab instances fetch %s`, or name its folder with --data",
			instance.Name, set.Name)
	}
	return source, fmt.Errorf("the file of %s was not found; name its folder with --data, or work in the spec's folder", instance.Name)
}

func (r *replanned) pathsOf(instance study.Instance) (paths []string) {
	for _, source := range r.sources {
		if source.Key() == instance.Key || source.Name == instance.Name {
			paths = append(paths, source.Path)
		}
	}
	return paths
}

func filesNamed(dir string, stems []string) (paths []string) {
	if dir == "" {
		return nil
	}
	// The separator makes it follow a folder that is a link. What cannot be read is not found.
	_ = filepath.WalkDir(dir+string(filepath.Separator), func(path string, opened fs.DirEntry, err error) error {
		if err == nil && !opened.IsDir() && slices.Contains(stems, catalogue.Stem(path)) {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// storedProgram prefers, of the places where a program has been, one that is still there.
func (f *Folder) storedProgram(checksum string) (found *program.Program) {
	for _, origins := range f.origins {
		program := origins.Programs[checksum]
		if program == nil {
			continue
		}
		if _, err := os.Stat(program.Dir); err == nil || found == nil {
			found = program
		}
	}
	return found
}

// program returns an external run's program as it was planned, or else as the spec has it today.
func (f *Folder) program(r PlacedRun) (program *program.Program, notes []string, err error) {
	if program := f.storedProgram(r.Program); program != nil {
		return program, nil, nil
	}
	const derived = "this store does not say where the program was, so the command is worked out from the stored spec"
	for _, task := range f.replan().tasks {
		switch {
		case task.Program == nil:
		case slices.Contains([]string{task.Program.Checksum, task.Program.Wide, task.Program.Narrow}, r.Program):
			return task.Program, []string{derived}, nil
		case task.Solver == r.Solver && (program == nil || task.Label == r.Label):
			program = task.Program
		}
	}
	if program == nil {
		return nil, nil, fmt.Errorf("this store has only the pattern of the command, `%s`; work in the spec's folder to have it filled in",
			r.Solver)
	}
	return program, []string{derived, "the program has changed since the run"}, nil
}

// checker returns nil for a run that no checker has judged.
func (f *Folder) checker(r PlacedRun) (checker *program.Program, notes []string, err error) {
	if r.On.Problem != catalogue.Custom {
		return nil, nil, nil
	}
	for _, origins := range f.origins {
		if checker := f.storedProgram(origins.Checkers[r.task]); checker != nil {
			return checker, nil, nil
		}
	}
	if !r.Verified && r.Status == study.OK {
		return nil, nil, nil
	}
	for _, task := range f.replan().tasks {
		if task.Checker != nil && task.Instance.Name == r.On.Name {
			return task.Checker, []string{"this store has no checksum of the checker, so it is the one that the stored spec names today"}, nil
		}
	}
	if r.Verified {
		return nil, nil, errors.New("this store does not say where the checker was; work in the spec's folder")
	}
	return nil, nil, nil
}

// present pins a program to its files as they are now, and says which have changed.
func (f *Folder) present(stored *program.Program) (*program.Program, []string, error) {
	dirs := f.specDirs()
	if filepath.IsAbs(stored.Dir) {
		dirs = slices.Insert(dirs, 0, stored.Dir)
	}
	var firstErr error
	for _, dir := range dirs {
		program, notes, err := presentIn(dir, *stored)
		if err == nil {
			return program, notes, nil
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return nil, nil, firstErr
}

func presentIn(dir string, stored program.Program) (_ *program.Program, notes []string, err error) {
	if _, err := os.Stat(dir); err != nil {
		return nil, nil, err
	}
	present := stored
	present.Dir, present.Files = dir, nil
	for _, file := range stored.Files {
		path := file.Path
		rest, isBeside := strings.CutPrefix(path, stored.Dir+string(filepath.Separator))
		if isBeside {
			path = filepath.Join(dir, rest)
		}
		if file.Path == stored.Path {
			if _, err := os.Stat(path); err != nil && !isBeside {
				path, _ = exec.LookPath(filepath.Base(path))
			}
			present.Path = path
		}
		now, err := footprint.Checksum(path)
		switch {
		case err != nil && (isBeside || file.Path == stored.Path):
			return nil, nil, fmt.Errorf("%s, a part of `%s`, was not found; work in a folder that has it", file.Path, strings.Join(stored.Args, " "))
		case err != nil:
			notes = append(notes, file.Path+", a part of the program, was not found")
			continue
		case now != file.SHA256:
			notes = append(notes, path+" has changed since the run")
		}
		present.Files = append(present.Files, footprint.File{Path: path, SHA256: now})
	}
	return &present, notes, nil
}

// presentChecker is checker and present in one.
func (f *Folder) presentChecker(r PlacedRun) (*program.Program, []string, error) {
	checker, notes, err := f.checker(r)
	if checker == nil {
		return nil, nil, err
	}
	checker, changes, err := f.present(checker)
	return checker, append(notes, changes...), err
}

func (r PlacedRun) job(source catalogue.Source) plan.Job {
	return plan.Job{Seed: r.Seed, ID: r.ID, Task: &plan.Task{
		Instance: source, Label: r.Label, Solver: r.Solver, Revision: r.Revision, Params: r.Params,
		Budget: r.Budget, Facts: r.On.Facts, Given: r.On.Given,
	}}
}
