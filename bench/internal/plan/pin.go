package plan

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/legacy/scripts"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
)

var checkerPlaceholders = []string{"instance", "solution", "objective"}

func programKey(at strict.Path, args []string) string { return fmt.Sprintf("%s %q", at, args) }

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
	if err := command.Pin(files); err != nil {
		return nil, p.doc.Locate(at, err)
	}
	p.programs[key] = &command
	return &command, nil
}

func (p *Planner) dependencies(at strict.Path, dir string, patterns []string) (files []string, err error) {
	for _, pattern := range patterns {
		matches := spec.MatchFiles(dir, pattern)
		if len(matches) == 0 {
			return nil, p.doc.Errorf(at, "`%s` in `depends` matches no file", pattern)
		}
		files = append(files, matches...)
	}
	return files, nil
}

// widen adds the files behind a pinned command, whose arguments have their values in args.
func (p *Planner) widen(at strict.Path, pinned *program.Program, args, depends []string) (*program.Program, error) {
	key := programKey(at.Key("behind"), args)
	if p.programs[key] != nil {
		return p.programs[key], nil
	}
	files, err := p.dependencies(at, pinned.Dir, depends)
	if err != nil {
		return nil, err
	}
	widened, err := p.tracer.Widen(pinned, args, files)
	if err != nil {
		return nil, p.doc.Locate(at, err)
	}
	for _, word := range widened.Missing {
		p.doc.Warnf(at, "`%s` does not exist; a relative path starts from the spec's folder", word)
	}
	if widened.Cut {
		p.doc.Warnf(at, "only the first %d files behind this command are watched for changes; list those that matter in `depends`",
			scripts.MaxBehind)
	}
	p.programs[key] = widened.Program
	return widened.Program, nil
}

// checker has the instance's facts in its arguments, and so in its checksum.
func (p *Planner) checker(facts map[string]string) (*program.Program, error) {
	at := strict.At("checker")
	facts = maps.Clone(facts)
	for _, name := range checkerPlaceholders {
		delete(facts, name)
	}
	known := slices.Concat(checkerPlaceholders, slices.Sorted(maps.Keys(facts)))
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
	return p.widen(at, pinned, args, p.Spec.Checker.Depends)
}
