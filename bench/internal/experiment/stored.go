package experiment

import (
	"slices"

	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/bench/internal/versions"
	"github.com/tabulab/tabulab/reports/study"
)

// present sets a matched plan beside the versions in its store.
func (p *planned) present(matcher *resume.Matcher) *versions.Present {
	return versions.NewPresent(p.study, p.whole, store.In(p.Dir).Plans(), matcher)
}

// fillStored gives each `stored` algorithm its runs.
func (l *Lab) fillStored(p *planned, matcher *resume.Matcher) error {
	var present *versions.Present
	var faults []error
	for _, s := range append([]*spec.Spec{p.spec}, p.spec.Included...) {
		at := slices.IndexFunc(p.study.Sections, func(section *study.Section) bool { return section.Name == s.Name })
		if at < 0 {
			continue
		}
		section := p.study.Sections[at]
		for a, algorithm := range section.Algorithms {
			if algorithm.Stored == "" {
				continue
			}
			if present == nil {
				present = p.present(matcher)
			}
			entry := slices.IndexFunc(s.Algorithms, func(entry spec.Algorithm) bool { return entry.Stored == algorithm.Stored })
			place := strict.At("algorithms").Index(entry).Key("stored")
			if warning, err := present.Fill(section, a); err != nil {
				faults = append(faults, s.Doc.Locate(place, err))
			} else if warning != "" {
				l.Warn(s.Doc.Errorf(place, "%s", warning).Error())
			}
		}
	}
	return strict.Join(faults...)
}

// Versions returns those of each label in a result folder.
func (l *Lab) Versions(dir string) (versions.History, error) {
	results := store.In(dir)
	plans := results.Plans()
	if _, err := results.Plan(); err != nil && plans == nil {
		return nil, err
	}
	stored, err := store.Read(results)
	if err != nil {
		return nil, err
	}
	l.Warn(stored.Warnings...)
	return versions.Read(plans, stored), nil
}
