package plan

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

var checkerPlaceholders = []string{"instance", "solution", "objective"}

func programKey(at strict.Path, args []string) string { return fmt.Sprintf("%s %q", at, args) }

// unbuilt reports whether a file may be missing only because the spec's build has not been run.
func (p *Planner) unbuilt() bool { return p.Options.Unbuilt && len(p.Spec.Builds()) > 0 }

// pin reads a command's files once, however many runs use it.
func (p *Planner) pin(at strict.Path, command program.Program, depends []string) (*program.Program, error) {
	key := programKey(at, command.Args)
	if p.programs[key] != nil {
		return p.programs[key], nil
	}
	dir, err := filepath.Abs(p.Spec.Dir)
	if err != nil {
		return nil, err
	}
	files, err := p.dependencies(at, dir, depends)
	if err != nil {
		return nil, err
	}
	command.Dir = dir
	for _, pattern := range depends {
		if ignored, isNegated := strings.CutPrefix(pattern, "!"); isNegated {
			command.Ignored = append(command.Ignored, ignored)
		}
	}
	files = slices.DeleteFunc(files, command.Ignores)
	if err := command.Pin(files); err != nil && !p.unbuilt() {
		return nil, p.doc.Locate(at, err)
	}
	p.programs[key] = &command
	return &command, nil
}

func (p *Planner) dependencies(at strict.Path, dir string, patterns []string) (files []string, err error) {
	for _, pattern := range patterns {
		if strings.HasPrefix(pattern, "!") {
			continue
		}
		matches := spec.MatchFiles(dir, pattern)
		if len(matches) == 0 && !p.unbuilt() {
			return nil, p.doc.Errorf(at, "`%s` in `depends` matches no file", pattern)
		}
		files = append(files, matches...)
	}
	return files, nil
}

// widen adds the guess at the files behind a pinned command, whose arguments have their values in args.
func (p *Planner) widen(at strict.Path, pinned *program.Program, args, depends []string) (*program.Program, error) {
	key := programKey(at.Key("behind"), args)
	if p.programs[key] != nil {
		return p.programs[key], nil
	}
	files, err := p.dependencies(at, pinned.Dir, depends)
	if err != nil {
		return nil, err
	}
	widened, missing, err := p.tracer.Widen(pinned, args, files)
	if err != nil {
		return nil, p.doc.Locate(at, err)
	}
	for i := 0; i < len(missing) && !p.unbuilt(); i++ {
		p.doc.Warnf(at, "`%s` does not exist; a relative path starts from the spec's folder", missing[i])
	}
	p.programs[key] = widened
	return widened, nil
}

// checker has the instance's facts in its arguments, and so in its checksum.
func (p *Planner) checker(facts map[string]string) (*program.Program, error) {
	at := strict.At("checker")
	facts = maps.Clone(facts)
	for _, name := range checkerPlaceholders {
		delete(facts, name)
	}
	known := slices.Concat(checkerPlaceholders, []string{"solution_file", "stem", "run"}, slices.Sorted(maps.Keys(facts)))
	for _, name := range program.Placeholders(p.Spec.Checker.Command) {
		if !slices.Contains(known, name) {
			return nil, p.doc.Errorf(at, "a checker has no placeholder {%s}: %s", name, text.Suggest(name, known))
		}
	}
	args := program.Prefill(p.Spec.Checker.Command, facts)
	pinned, err := p.pin(at, program.Program{Args: args, Grace: 1}, nil)
	if err != nil {
		return nil, err
	}
	// The released checksums take the files of `depends` last.
	checker, err := p.widen(at, pinned, args, p.Spec.Checker.Depends)
	if err != nil {
		return nil, err
	}
	whole, err := p.pin(at.Key("depends"), program.Program{Args: args, Grace: 1}, p.Spec.Checker.Depends)
	if err == nil {
		checker.Files, checker.Checksum, checker.Ignored = whole.Files, whole.Checksum, whole.Ignored
	}
	return checker, err
}
