// Package listing opens the instances that a spec lists, with their names, facts and best-known values.
// It records their faults in the spec's document, and returns those that could be read.
package listing

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers/formula"
)

// Instances opens those of an experiment, or those that a race trains on.
func Instances(s *spec.Spec, c *catalogue.Catalogue) []catalogue.Opened {
	return reader{s, c, map[strict.Path]bool{}}.open(s.Instances, strict.At("instances"))
}

// TestInstances opens those on which a race checks its winner.
func TestInstances(s *spec.Spec, c *catalogue.Catalogue) []catalogue.Opened {
	return reader{s, c, map[strict.Path]bool{}}.open(s.Tune.TestInstances, strict.At("tune", "test_instances"))
}

// OfReading opens those that a reading puts in place of a spec's. Their problem and best-known values are the spec's, also if the
// reading is written in a suite.
func OfReading(s *spec.Spec, reading *spec.Reading, c *catalogue.Catalogue) []catalogue.Opened {
	if !s.Doc.SoundKeys("problem", "sense") {
		return nil
	}
	written, at := *reading.From, reading.At.Key("instances")
	written.Problem, written.Sense = s.Problem, s.Sense
	if s.Problem != catalogue.Custom && slices.ContainsFunc(reading.Instances, func(entry spec.Instances) bool { return entry.Name != nil }) {
		written.Doc.Refuse(at, "an instance without a file needs `problem: custom`, which %s does not have", s.Name)
	}
	all := reader{&written, c, map[strict.Path]bool{}}.openList(reading.Instances, at)
	reader{s, c, map[strict.Path]bool{}}.addReferences(all, written.Doc.Sound(at), false)
	return all
}

func (r reader) open(list []spec.Instances, listAt strict.Path) []catalogue.Opened {
	all := r.openList(list, listAt)
	r.addReferences(all, r.Doc.Sound(listAt) && r.Doc.SoundKeys("problem", "sense"), listAt == strict.At("instances"))
	return all
}

func (r reader) openList(list []spec.Instances, listAt strict.Path) []catalogue.Opened {
	var listed []placed
	for i, entry := range list {
		at := listAt.Index(i)
		r.Doc.Check(at, func() error {
			if !r.Doc.SoundKeys("dir", "problem", "sense") {
				return nil
			}
			opened, err := r.openListed(entry, at)
			for _, instance := range opened {
				listed = append(listed, placed{instance, at})
			}
			return err
		})
	}
	return r.distinguish(listed)
}

// addReferences applies the spec's `best_known`. It must name one of the spec's main list, if that is complete.
func (r reader) addReferences(all []catalogue.Opened, complete, isMain bool) {
	if at := strict.At("best_known"); r.BestKnown != (spec.References{}) && r.Doc.SoundKeys("dir") {
		r.Doc.Check(at, func() error {
			if r.BestKnown.Parse != "" {
				return r.giveBestKnown(spec.Fact{Parse: r.BestKnown.Parse, File: r.BestKnown.File}, at, all)
			}
			return r.readBestKnown(all, complete && isMain)
		})
		if !complete {
			r.Doc.Doubt(at) // targets may lack their values
		}
	}
}

func (r reader) openListed(listed spec.Instances, at strict.Path) ([]catalogue.Opened, error) {
	candidates, err := r.candidates(listed, at)
	if err != nil {
		return nil, err
	}
	candidates, errNarrow := r.narrow(candidates, listed, at)
	points, errGrid := r.Points(listed.Grid, at.Key("grid"))
	if err := strict.Join(errNarrow, errGrid); err != nil {
		return nil, err
	}
	var all []catalogue.Opened
	var faults []error
	causes := map[string]bool{}
	for _, c := range candidates {
		for _, point := range points {
			opened, err := r.openAt(c, listed, at, point)
			if err == nil {
				if err := r.describe(&opened, listed, at); err != nil {
					return all, strict.Join(append(faults, err)...)
				}
				opened.Info.Set = cmp.Or(listed.Group, opened.Info.Set, listed.Set, listed.Path, c.name)
				all = append(all, opened)
				continue
			}
			inFile, located := errors.AsType[*text.Error](err)
			if !located || inFile.Line == 0 { // the entry is at fault, and would be so on its other instances
				return all, strict.Join(append(faults, r.Doc.Locate(at, err))...)
			}
			if !causes[inFile.Cause] {
				causes[inFile.Cause] = true
				faults = append(faults, err)
			}
			break
		}
	}
	if faults != nil {
		return all, strict.Join(faults...)
	}
	if all, err = r.meeting(all, listed, at); err != nil || listed.BestKnown == nil {
		return all, err
	}
	if err = r.giveBestKnown(*listed.BestKnown, at.Key("best_known"), all); err != nil {
		r.Doc.Doubt(strict.At("best_known")) // targets may lack their values
	}
	return all, err
}

func (r reader) openAt(c candidate, listed spec.Instances, at strict.Path, point []spec.Assignment) (catalogue.Opened, error) {
	if c.open == nil {
		return r.openNamed(c.name, point), nil
	}
	options, err := r.options(listed, at, point, c.name)
	if err != nil {
		return catalogue.Opened{}, err
	}
	return c.open(options)
}

func (r reader) options(listed spec.Instances, at strict.Path, point []spec.Assignment, instance string) (instances.Options, error) {
	given := slices.Clone(point)
	for _, name := range r.Doc.Keys(at.Key("options")) {
		if _, both := listed.Grid[name]; both {
			return nil, r.Doc.Errorf(at.Key("options").Key(name), "`%s` is in both `options` and `grid`; keep one", name)
		}
		if value, found := r.For(listed.Options[name], name, at.Key("options").Key(name), instance); found {
			given = append(given, value)
		}
	}
	options := instances.Options{}
	for _, a := range given {
		value, err := formula.Eval(a.Text, nil)
		if err != nil {
			return nil, r.Doc.Errorf(a.At, "the option `%s` must be a number, not `%s`", a.Name, a.Text)
		}
		options[a.Name] = value
	}
	return options, nil
}

func (r reader) candidates(listed spec.Instances, at strict.Path) ([]candidate, error) {
	var candidates []candidate
	for _, name := range listed.Name {
		candidates = append(candidates, candidate{name: name})
	}
	if candidates != nil {
		return candidates, nil
	}
	if (listed.Set == "") == (listed.Path == "") {
		return nil, r.Doc.Errorf(at, "an entry of `instances` needs either `set` or `path`, or a `name` if it has no file")
	}
	pattern := cmp.Or(listed.Path, listed.Set)
	paths := spec.MatchFiles(r.Dir, pattern)
	slices.SortFunc(paths, naturalOrder)
	// A set's name wins over a folder's, but a file's name wins over a member's.
	if set, found := r.catalogue.Find(listed.Set); found && r.Problem != catalogue.Custom && (set.Name == listed.Set || len(paths) == 0) {
		for _, member := range set.Members {
			candidates = append(candidates, candidate{member.Name, func(options instances.Options) (catalogue.Opened, error) {
				return r.catalogue.OpenMember(set, member, options)
			}})
		}
		return candidates, nil
	}
	if len(paths) == 0 && listed.Set != "" && !strings.ContainsAny(pattern, `*?[/\.`) {
		return nil, r.Doc.Errorf(at, "`%s` is neither a set nor a file: %s", pattern, text.Suggest(pattern, r.catalogue.SetNames()))
	}
	if len(paths) == 0 {
		return nil, r.Doc.Errorf(at, "`%s` matches no file; paths start from the spec's folder, %s", pattern, r.Dir)
	}
	for _, path := range paths {
		candidates = append(candidates, candidate{catalogue.Stem(path), func(options instances.Options) (catalogue.Opened, error) {
			if r.Problem == catalogue.Custom {
				return catalogue.OpenCustom(path, r.Sense, options)
			}
			return r.catalogue.OpenFile(path, r.Problem, options)
		}})
	}
	return candidates, nil
}
