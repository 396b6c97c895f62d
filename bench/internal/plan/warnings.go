package plan

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// instanceNames lists those of every reading too. It is nil if one that was left out may have others.
func instanceNames(section *study.Section) (names []string) {
	if slices.ContainsFunc(section.Readings, func(r study.Reading) bool { return r.LeftOut && r.OwnInstances }) {
		return nil
	}
	for _, variant := range section.Variants() {
		for _, instance := range variant.Instances {
			names = append(names, instance.Name)
		}
	}
	return names
}

// checkPatterns warns of each key under by_instance that fits no instance, since the default would
// hide a typing error.
func (p *Planner) checkPatterns(names []string) {
	groups := []strict.Path{strict.At("budget")}
	for i := range p.Spec.Algorithms {
		groups = append(groups, strict.At("algorithms").Index(i).Key("budget"), strict.At("algorithms").Index(i).Key("params"))
	}
	for _, group := range groups {
		checkByInstance(p.doc, group, names)
	}
}

func checkByInstance(doc *strict.Document, group strict.Path, names []string) {
	for _, name := range doc.Keys(group) {
		table := group.Key(name).Key("by_instance")
		for _, pattern := range doc.Keys(table) {
			if !slices.ContainsFunc(names, func(name string) bool { return spec.Fits(pattern, name) }) {
				doc.Warnf(table.Key(pattern), "`%s` matches no instance, such as `%s`", pattern, names[0])
			}
		}
	}
}
