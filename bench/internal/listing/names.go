package listing

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/strict"
)

// maxFolders is the most that a name takes in.
const maxFolders = 32

// placed is an instance with its place in the spec.
type placed struct {
	catalogue.Opened
	at strict.Path
}

// distinguish drops instances that are listed twice, and gives those whose names collide longer ones.
func (r reader) distinguish(listed []placed) []catalogue.Opened {
	listed = withoutRepeats(listed)
	namesakes := map[string][]*placed{}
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
	var all []catalogue.Opened

	named, byKey := map[string]bool{}, map[string]string{}
	for _, opened := range listed {
		name, twin := opened.Info.Name, byKey[opened.Info.Key]
		if named[name] {
			r.Doc.Refuse(opened.at, "two different instances are named `%s`; rename one of them", name)
			continue
		}
		named[name], byKey[opened.Info.Key] = true, name
		if twin != "" && opened.Source.Problem == catalogue.Custom {
			opened.Info.Key += ":" + name // only the program knows what a name means
		} else if twin != "" {
			r.Doc.Warnf(opened.at, "%s has the same content as %s, so the tests count one instance twice", name, twin)
		}
		all = append(all, opened.Opened)
		r.Doc.Warn(opened.Warnings...)
	}
	return all
}

// withoutRepeats keeps the first of those with one name and content. Custom files must also be one file.
func withoutRepeats(listed []placed) []placed {
	seen := map[[3]string]bool{}
	return slices.DeleteFunc(listed, func(opened placed) bool {
		key := [3]string{opened.Info.Name, opened.Info.Key}
		if opened.Source.Problem == catalogue.Custom {
			key[2] = opened.Source.Path
		}
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

// lengthenNames takes the first way of naming that tells all of a group apart, if there is one.
func lengthenNames(group []*placed, taken func(name string) bool) {

	for _, withFacts := range []bool{false, true} {
		for folders := range maxFolders {
			for _, withExtension := range []bool{false, true} {
				var names []string
				for _, opened := range group {
					names = append(names, longerName(opened.Opened, folders, withExtension, withFacts))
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

func rename(group []*placed, names []string) {
	copies := map[string]int{}
	for _, opened := range group {
		copies[opened.Source.Key()]++
	}
	for i, opened := range group {
		opened.Source.Twin = opened.Source.Path != "" && copies[opened.Source.Key()] > 1
		opened.Rename(names[i])
	}
}

func longerName(opened catalogue.Opened, folders int, withExtension, withFacts bool) string {
	source, name := opened.Source, opened.Info.Name
	if source.Path != "" {
		parts := strings.Split(strings.TrimPrefix(filepath.ToSlash(source.Path), "/"), "/")
		name = strings.Join(parts[max(0, len(parts)-1-folders):], "/")
		if !withExtension {
			name = strings.TrimSuffix(name, filepath.Ext(name))
		}
		name += source.DescribeOptions()
	}
	if withFacts {
		return cmp.Or(source.Function, name) + describeFacts(opened.Info.Given)
	}
	return name
}
