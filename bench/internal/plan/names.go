package plan

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/strict"
)

// listedEntry is an instance with its place in the spec.
type listedEntry struct {
	catalogue.Entry
	at strict.Path
}

// distinguish drops instances that are listed twice, and gives those whose names collide longer ones.
func (p *Planner) distinguish(listed []listedEntry) ([]catalogue.Entry, error) {
	listed = withoutRepeats(listed)
	namesakes := map[string][]*listedEntry{}
	for i := range listed {
		name := listed[i].Info.Name
		namesakes[name] = append(namesakes[name], &listed[i])
	}
	taken := func(name string) bool { return namesakes[name] != nil }
	for _, group := range namesakes {
		if len(group) > 1 {
			lengthenNames(group, taken)
		}
	}
	var entries []catalogue.Entry
	var faults []error
	named, byKey := map[string]bool{}, map[string]string{}
	for _, entry := range listed {
		name, twin := entry.Info.Name, byKey[entry.Info.Key]
		if named[name] {
			faults = append(faults, p.errorf(entry.at, "two different instances are named `%s`; rename one of them", name))
			continue
		}
		named[name], byKey[entry.Info.Key] = true, name
		if twin != "" && entry.Source.Problem == catalogue.Custom {
			entry.Info.Key += ":" + name // only the program knows what a name means
		} else if twin != "" {
			p.warnf(entry.at, "%s has the same content as %s, so the tests count one instance twice", name, twin)
		}
		entries = append(entries, entry.Entry)
		p.Warnings = append(p.Warnings, entry.Warnings...)
	}
	return entries, strict.Join(faults...)
}

// withoutRepeats keeps the first of those with one name and content. Custom files must also be one file.
func withoutRepeats(listed []listedEntry) []listedEntry {
	seen := map[[3]string]bool{}
	return slices.DeleteFunc(listed, func(entry listedEntry) bool {
		key := [3]string{entry.Info.Name, entry.Info.Key}
		if entry.Source.Problem == catalogue.Custom {
			key[2] = entry.Source.Path
		}
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

// lengthenNames takes the first way of naming that tells all of a group apart, if there is one.
func lengthenNames(group []*listedEntry, taken func(name string) bool) {
	const maxFolders = 32
	for _, withFacts := range []bool{false, true} {
		for folders := range maxFolders {
			for _, withExtension := range []bool{false, true} {
				var names []string
				for _, entry := range group {
					names = append(names, longerName(entry.Entry, folders, withExtension, withFacts))
				}
				distinct := len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
				if distinct && !slices.ContainsFunc(names, func(name string) bool { return name != group[0].Info.Name && taken(name) }) {
					rename(group, names)
					return
				}
			}
		}
	}
}

func rename(group []*listedEntry, names []string) {
	copies := map[string]int{}
	for _, entry := range group {
		copies[entry.Source.Key()]++
	}
	for i, entry := range group {
		entry.Source.Twin = entry.Source.Path != "" && copies[entry.Source.Key()] > 1
		entry.Rename(names[i])
	}
}

func longerName(entry catalogue.Entry, folders int, withExtension, withFacts bool) string {
	source, name := entry.Source, entry.Info.Name
	if source.Path != "" {
		parts := strings.Split(strings.TrimPrefix(filepath.ToSlash(source.Path), "/"), "/")
		name = strings.Join(parts[max(0, len(parts)-1-folders):], "/")
		if !withExtension {
			name = strings.TrimSuffix(name, filepath.Ext(name))
		}
		name += source.DescribeOptions()
	}
	if withFacts {
		return cmp.Or(source.Function, name) + describeFacts(entry.Info.Given)
	}
	return name
}
