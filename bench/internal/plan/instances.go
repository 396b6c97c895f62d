package plan

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/formula"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// candidate is an instance that has been named but not yet read.
type candidate struct {
	name string
	open func(instances.Options) (catalogue.Entry, error) // nil if it has no file
}

// Entries reads the spec's instances. Beside its faults, it returns those that could be read.
func (p *Planner) Entries() ([]catalogue.Entry, error) {
	return p.entriesOf(p.Spec.Instances, strict.At("instances"), true)
}

// TestEntries reads the test instances of a race.
func (p *Planner) TestEntries() ([]catalogue.Entry, error) {
	return p.entriesOf(p.Spec.Tune.TestInstances, strict.At("tune", "test_instances"), false)
}

func (p *Planner) entriesOf(list []spec.Instances, listAt strict.Path, isMain bool) ([]catalogue.Entry, error) {
	var all []listedEntry
	var faults []error
	for i, listed := range list {
		at := listAt.Index(i)
		if !p.Spec.Doc.Sound(at) || !p.sound("dir", "problem", "sense") {
			continue
		}
		opened, err := p.openListed(listed, at)
		if err != nil {
			faults = append(faults, err)
		}
		for _, entry := range opened {
			all = append(all, listedEntry{entry, at})
		}
	}
	entries, err := p.distinguish(all)
	if err != nil {
		faults = append(faults, err)
	}
	if p.sound("dir", "best_known") {
		complete := isMain && faults == nil && p.sound("instances", "problem", "sense")
		faults = append(faults, p.readBestKnown(entries, complete))
	}
	if err := strict.Join(faults...); err != nil && p.Spec.BestKnown != "" {
		p.Spec.Doc.Doubt(strict.At("best_known")) // targets may lack their values
	}
	return entries, strict.Join(faults...)
}

func (p *Planner) openListed(listed spec.Instances, at strict.Path) ([]catalogue.Entry, error) {
	candidates, err := p.candidates(listed, at)
	if err != nil {
		return nil, err
	}
	candidates, errNarrow := p.narrow(candidates, listed, at)
	points, errGrid := p.Spec.Points(listed.Grid, at.Key("grid"))
	if err := strict.Join(errNarrow, errGrid); err != nil {
		return nil, err
	}
	var entries []catalogue.Entry
	var faults []error
	causes := map[string]bool{}
	for _, c := range candidates {
		for _, point := range points {
			entry, err := p.openAt(c, listed, at, point)
			if err == nil {
				if err := p.describe(&entry, listed, at); err != nil {
					return entries, strict.Join(append(faults, err)...)
				}
				entry.Info.Set = cmp.Or(listed.Group, entry.Info.Set, listed.Set, listed.Path, c.name)
				entries = append(entries, entry)
				continue
			}
			inFile := onALine(err)
			if inFile == nil { // the entry is at fault, and would be so on its other instances
				return entries, strict.Join(append(faults, p.locate(at, err))...)
			}
			if !causes[inFile.Cause] {
				causes[inFile.Cause] = true
				faults = append(faults, err)
			}
			break
		}
	}
	return entries, strict.Join(faults...)
}

func (p *Planner) openAt(c candidate, listed spec.Instances, at strict.Path, point []spec.Assignment) (catalogue.Entry, error) {
	if c.open == nil {
		return p.openNamed(c.name, point), nil
	}
	options, err := p.options(listed, at, point, c.name)
	if err != nil {
		return catalogue.Entry{}, err
	}
	return c.open(options)
}

func (p *Planner) options(listed spec.Instances, at strict.Path, point []spec.Assignment, instance string) (instances.Options, error) {
	given := slices.Clone(point)
	for _, name := range p.Spec.Doc.Keys(at.Key("options")) {
		if _, both := listed.Grid[name]; both {
			return nil, p.errorf(at.Key("options").Key(name), "`%s` is in both `options` and `grid`; keep one", name)
		}
		if value, found := p.Spec.For(listed.Options[name], name, at.Key("options").Key(name), instance); found {
			given = append(given, value)
		}
	}
	options := instances.Options{}
	for _, a := range given {
		value, err := formula.Eval(a.Text, nil)
		if err != nil {
			return nil, p.errorf(a.At, "the option `%s` must be a number, not `%s`", a.Name, a.Text)
		}
		options[a.Name] = value
	}
	return options, nil
}

func (p *Planner) candidates(listed spec.Instances, at strict.Path) ([]candidate, error) {
	var candidates []candidate
	for _, name := range listed.Name {
		candidates = append(candidates, candidate{name: name})
	}
	if candidates != nil {
		return candidates, nil
	}
	if (listed.Set == "") == (listed.Path == "") {
		return nil, p.errorf(at, "an entry of `instances` needs either `set` or `path`, or a `name` if it has no file")
	}
	pattern := cmp.Or(listed.Path, listed.Set)
	paths := matchFiles(p.Spec.Dir, pattern)
	// A set's name wins over a folder's, but a file's name wins over a member's.
	if set, found := p.Catalogue.Find(listed.Set); found && p.Spec.Problem != catalogue.Custom && (set.Name == listed.Set || len(paths) == 0) {
		for _, member := range set.Members {
			candidates = append(candidates, candidate{member.Name, func(options instances.Options) (catalogue.Entry, error) {
				return p.Catalogue.OpenMember(set, member, options)
			}})
		}
		return candidates, nil
	}
	if len(paths) == 0 && listed.Set != "" && !strings.ContainsAny(pattern, `*?[/\.`) {
		return nil, p.errorf(at, "`%s` is neither a set nor a file: %s", pattern, text.Suggest(pattern, p.Catalogue.SetNames()))
	}
	if len(paths) == 0 {
		return nil, p.errorf(at, "`%s` matches no file; paths start from the spec's folder, %s", pattern, p.Spec.Dir)
	}
	for _, path := range paths {
		candidates = append(candidates, candidate{catalogue.Stem(path), func(options instances.Options) (catalogue.Entry, error) {
			if p.Spec.Problem == catalogue.Custom {
				return catalogue.OpenCustom(path, p.Spec.Sense, options)
			}
			return p.Catalogue.OpenFile(path, p.Spec.Problem, options)
		}})
	}
	return candidates, nil
}

// matchFiles expands a file, folder or glob. Like a shell, it passes over hidden files.
func matchFiles(dir, pattern string) []string {
	// Brackets in the folder's own name must not act as a pattern.
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")
	glob := spec.Resolve(literal.Replace(dir), pattern)
	if info, err := os.Stat(spec.Resolve(dir, pattern)); err == nil && info.IsDir() {
		glob = filepath.Join(literal.Replace(spec.Resolve(dir, pattern)), "*")
	} else if err == nil {
		return []string{spec.Resolve(dir, pattern)}
	}
	matches, _ := filepath.Glob(glob)
	return slices.DeleteFunc(matches, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir() || strings.HasPrefix(filepath.Base(path), ".")
	})
}

func (p *Planner) narrow(candidates []candidate, listed spec.Instances, at strict.Path) ([]candidate, error) {
	var names []string
	for _, c := range candidates {
		names = append(names, c.name)
	}
	var faults []error
	for i, pattern := range listed.Only {
		if !slices.ContainsFunc(names, func(name string) bool { return study.Match(pattern, name) }) {
			faults = append(faults, p.errorf(at.Key("only").Index(i), "`%s` matches no instance here: %s", pattern, text.Suggest(pattern, names)))
		}
	}
	if faults != nil {
		return nil, strict.Join(faults...)
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool {
		return len(listed.Only) > 0 && !slices.ContainsFunc(listed.Only, func(pattern string) bool { return study.Match(pattern, c.name) })
	})
	if !slices.Contains(p.Spec.Doc.Keys(at), "first") {
		return candidates, nil
	}
	if listed.First < 1 || listed.First > len(candidates) {
		return nil, p.errorf(at.Key("first"), "`first` must be from 1 to %d, the number of instances here", len(candidates))
	}
	return candidates[:listed.First], nil
}
