package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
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

// checkLiterature warns of quoted values for instances that the spec lacks. They may be typing
// errors, or be left from a longer list.
func (p *Planner) checkLiterature(configs []Config, names []string) {
	for _, config := range configs {
		at := config.at.Key("literature")
		if config.table != nil {
			p.checkNames(config, names)
			continue
		}
		for _, name := range p.doc.Keys(at) {
			if !slices.Contains(names, name) {
				p.doc.Warnf(at.Key(name), "`%s` is not among the instances: %s", name, text.Suggest(name, names))
			}
		}
	}
}

func (p *Planner) checkNames(config Config, names []string) {
	unused, unquoted := config.table.unmatched(names)
	at, file := config.at.Key("literature"), config.entry.Table.File
	switch {
	case len(unused) == len(config.table.rows):
		p.doc.Refuse(at, "no name in %s matches an instance: it has %s, and the spec has %s", file, listed(unused), listed(unquoted))
	case unused != nil:
		p.doc.Warnf(at, "%d of the names in %s match no instance: %s", len(unused), file, listed(unused))
		fallthrough
	default:
		if unquoted != nil {
			p.doc.Warnf(at, "%s has no row for %d of the instances: %s", file, len(unquoted), listed(unquoted))
		}
	}
}

func listed(names []string) string {
	const most = 10
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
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
