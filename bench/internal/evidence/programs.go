package evidence

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/supervise"
)

// reserved matches the paths of a package's own files.
var reserved = regexp.MustCompile(`^((store|tables|plots|records|solutions)/|` +
	`(README\.md|manifest\.(json|sha256)|report\.(json|html)|runs\.csv|tune\.json|best\.yaml|spec(-\d+)?\.yaml|\.report-files)$)`)

// addPrograms copies what the runs, the planning and the builds have used in and below the spec's folder.
func (p *packer) addPrograms(ctx context.Context) error {
	if !p.WithPrograms {
		return nil
	}
	invocation, _ := store.In(p.source.dir).Invocation()
	if invocation == nil {
		return errors.New("this folder does not say where its spec was; --with-programs needs one more `tabulab run` of it, which repeats no run")
	}
	used := p.usedFiles(invocation)
	sources, err := p.buildInputs(ctx, invocation.Dir)
	if err != nil {
		return err
	}
	for _, path := range sources {
		used[path] += "" // keeps a checksum that is known
	}
	p.programs = map[string]bool{}
	var outside []string
	for _, path := range slices.Sorted(maps.Keys(used)) {
		if footprint.Within(invocation.Dir, path) {
			name, _ := filepath.Rel(invocation.Dir, path) // both are absolute
			err = errors.Join(err, p.addFile(path, filepath.ToSlash(name), used[path]))
		} else if !footprint.IsSystem(invocation.Dir, path) {
			outside = append(outside, path)
		}
	}
	if outside != nil {
		p.notes = append(p.notes, fmt.Sprintf("warning: %d files that the runs used lie outside the spec's folder, and are left out, such as %s",
			len(outside), outside[0]))
	}
	return err
}

// usedFiles maps absolute paths to the checksums that the runs saw, or to "".
func (p *packer) usedFiles(invocation *store.Invocation) map[string]string {
	used, seen := map[string]string{}, map[*footprint.List]bool{}
	for _, path := range invocation.Inputs {
		used[path] = ""
	}
	for _, instance := range distinctInstances(p.source.study, checksumOf) {
		if source, err := p.source.locate(instance); err == nil && footprint.Within(invocation.Dir, source.Path) {
			used[source.Path] = source.SHA256
		}
	}
	for _, section := range p.source.study.Sections {
		for _, variant := range section.Variants() {
			for _, cell := range variant.Cells {
				if section.Algorithms[cell.Algorithm].Stored != "" { // its program is no more
					continue
				}
				for _, id := range cell.RunIDs {
					for _, list := range p.source.runs.FootprintOf(id) {
						p.addList(used, list, seen, invocation.Dir)
					}
				}
			}
		}
	}
	return used
}

func (p *packer) addList(used map[string]string, list *footprint.List, seen map[*footprint.List]bool, specDir string) {
	if seen[list] {
		return
	}
	if seen[list] = true; list.Guessed {
		p.notes = addOnce(p.notes,
			"warning: the files of some runs could not be observed, so all that might matter are included; look through them")
	}
	dir := list.Dir
	if !footprint.Within(specDir, dir) && dir != specDir { // the folder has moved since
		dir = specDir
	}
	for _, file := range list.Files {
		if file.SHA256 != "" && file.Role != footprint.Output {
			used[list.Places(file, dir)[0]] = file.SHA256
		}
	}
}

func (p *packer) addFile(path, name, checksum string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() || err != nil && checksum == "" {
		return nil
	}
	if reserved.MatchString(name) {
		if checksum == "" {
			return nil
		}
		return fmt.Errorf("the runs use %s, and a package has a file of its own in that place; rename it", name)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	now, _ := footprint.Checksum(path) // it has just been read
	if checksum != "" && checksum != now && checksum != footprint.ArchiveChecksum(path) {
		return fmt.Errorf("%s has changed since the runs; run the spec again, or undo the change", path)
	}
	if slices.ContainsFunc(slices.Concat(p.scrubber.private, p.scrubber.secretValues()), func(private string) bool {
		return private != os.TempDir() && strings.Contains(string(content), private)
	}) {
		p.notes = append(p.notes, fmt.Sprintf("warning: %s holds a path of yours or a value of `env`, and is copied as it is", name))
	}
	p.programs[now] = true
	target := filepath.Join(p.dir, name)
	if err := p.write(content, name); err != nil {
		return err
	}
	return errors.Join(os.Chmod(target, info.Mode().Perm()), os.Chtimes(target, time.Time{}, info.ModTime()))
}

// buildInputs runs the builds once more, to see their files. One that has nothing to do only looks at the sources, so the
// headers that those name are added.
func (p *packer) buildInputs(ctx context.Context, specDir string) (paths []string, err error) {
	s := p.copy.publishedSpec()
	if s == nil || len(s.Builds()) == 0 {
		return nil, nil
	}
	supervisor, err := supervise.StartSupervisor()
	if err != nil {
		return nil, err
	}
	defer supervisor.Close()
	for _, build := range s.Builds() {
		within, _ := filepath.Rel(p.dir, build.Spec.Dir) // both are absolute
		request := supervise.Request{Args: build.Args, Dir: filepath.Join(specDir, within), Observe: true,
			Handling: program.Handling{NoTerminal: true, Env: map[string]string{spec.BuildDateVariable: spec.BuildDate()}}}
		if request.Path, err = program.Find(build.Args[0], request.Dir); err != nil {
			return nil, err
		}
		response, err := supervisor.Run(ctx, request, func(time.Duration) {})
		switch {
		case err != nil:
			return nil, err
		case response.Seen.Blind != "":
			p.notes = append(p.notes, "warning: the files of the build could not be observed, so sources may be missing: "+response.Seen.Blind)
		case response.Exit != 0:
			return nil, fmt.Errorf("the build `%s` failed, so its files are not known", shellLine(build.Args...))
		}
		for _, input := range response.Seen.Inputs {
			if footprint.Within(specDir, input.Path) && !footprint.IsResult(p.source.dir, input.Path) {
				paths = withHeaders(paths, input.Path, specDir)
			}
		}
	}
	return paths, nil
}

var (
	cSource  = regexp.MustCompile(`\.(c|cc|cpp|cxx|h|hh|hpp|hxx|cu|inc)$`)
	included = regexp.MustCompile(`(?m)^\s*#\s*include\s*"([^"]+)"`)
)

func withHeaders(paths []string, path, specDir string) []string {
	if slices.Contains(paths, path) || !footprint.Within(specDir, path) {
		return paths
	}
	if paths = append(paths, path); !cSource.MatchString(path) {
		return paths
	}
	content, _ := os.ReadFile(path) // one that is not there names none
	for _, match := range included.FindAllSubmatch(content, -1) {
		for _, dir := range []string{filepath.Dir(path), specDir, filepath.Join(specDir, "include")} {
			paths = withHeaders(paths, filepath.Join(dir, string(match[1])), specDir)
		}
	}
	return paths
}
