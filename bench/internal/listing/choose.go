package listing

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// meeting keeps the instances that meet their entry's condition, and of those the first few.
func (r reader) meeting(all []catalogue.Opened, listed spec.Instances, at strict.Path) ([]catalogue.Opened, error) {
	if listed.Where == "" {
		return all, nil
	}
	var section study.Section
	references := map[string]*reference{}
	if r.BestKnown.File != "" && r.BestKnown.Parse == "" {
		var err error
		if references, err = readReferences(spec.Resolve(r.Dir, r.BestKnown.File)); err != nil {
			return nil, err
		}
	}
	for _, opened := range all {
		cmp.Or(rowOf(references, opened), references[filepath.Base(opened.Source.Path)], &reference{}).addFacts(&opened.Info)
		section.Instances = append(section.Instances, opened.Info)
	}
	selected, err := section.Select(study.Selection{Where: listed.Where})
	if err != nil {
		return nil, r.Doc.Errorf(at.Key("where"), "`where`: %v", err)
	} else if len(selected) == 0 {
		return nil, r.Doc.Errorf(at.Key("where"), "no instance here meets `%s`", listed.Where)
	}
	var kept [][]catalogue.Opened // the points of a grid count as one
	for _, i := range selected {
		origin := func(o catalogue.Opened) string { return o.Source.Path + o.Source.Member + o.Source.Function }
		if len(kept) == 0 || origin(kept[len(kept)-1][0]) != origin(all[i]) {
			kept = append(kept, nil)
		}
		kept[len(kept)-1] = append(kept[len(kept)-1], all[i])
	}
	kept, err = first(r, kept, listed, at)
	return slices.Concat(kept...), err
}

func first[T any](r reader, all []T, listed spec.Instances, at strict.Path) ([]T, error) {
	if !slices.Contains(r.Doc.Keys(at), "first") {
		return all, nil
	}
	if listed.First < 1 || listed.First > len(all) {
		return nil, r.Doc.Errorf(at.Key("first"), "`first` must be from 1 to %d, the number of instances here", len(all))
	}
	return all[:listed.First], nil
}

func (r reader) narrow(candidates []candidate, listed spec.Instances, at strict.Path) ([]candidate, error) {
	var names []string
	for _, c := range candidates {
		names = append(names, c.name)
	}
	var faults []error
	for i, pattern := range listed.Only {
		if !slices.ContainsFunc(names, func(name string) bool { return study.Match(pattern, name) }) {
			faults = append(faults, r.Doc.Errorf(at.Key("only").Index(i), "`%s` matches no instance here: %s",
				pattern, text.Suggest(pattern, names)))
		}
	}
	if faults != nil {
		return nil, strict.Join(faults...)
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool {
		return len(listed.Only) > 0 && !slices.ContainsFunc(listed.Only, func(pattern string) bool { return study.Match(pattern, c.name) })
	})
	if listed.Where != "" { // which needs them opened
		return candidates, nil
	}
	return first(r, candidates, listed, at)
}

var digits = regexp.MustCompile(`\d+`)

// naturalOrder compares paths folder by folder, and the numbers in them by their value: g9, g120, g1000.
func naturalOrder(a, b string) int {
	key := func(path string) string {
		return digits.ReplaceAllStringFunc(strings.ReplaceAll(filepath.ToSlash(path), "/", "\x00"), func(number string) string {
			number = strings.TrimLeft(number, "0")
			return fmt.Sprintf("%03d%s", len(number), number)
		})
	}
	return cmp.Or(strings.Compare(key(a), key(b)), strings.Compare(a, b))
}

// candidate is an instance that has been named but not yet read.
type candidate struct {
	name string
	open func(instances.Options) (catalogue.Opened, error) // nil if it has no file
}
