// Package plan turns a spec into the runs that it asks for, in one pass. Each setting is judged where it
// is used, and its first fault is recorded in the spec's document, so every fault is found before any
// run starts.
package plan

import (
	"cmp"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Plan is the runs of a spec and the shape of its report.
type Plan struct {
	Study    *study.Study
	Jobs     []Job // without repeats; scale 1, the others as they rise, and the readings, each instance by instance
	Warnings []string
}

// Build plans a spec and all that it includes. Its error lists every fault that it can judge.
func Build(root *spec.Spec, cat *catalogue.Catalogue, options Options) (*Plan, error) {
	plan := &Plan{Study: &study.Study{
		Name: root.Name, Title: root.Title, Description: root.Description,
		TimeScale: options.TimeScale, MaxSeconds: float64(options.MaxTime),
	}}
	specs, q := append([]*spec.Spec{root}, root.Included...), &queue{byScale: map[float64][]Job{}}
	uses := map[*spec.Reading]*readingUse{}
	for _, s := range specs {
		if !s.IsSuite() {
			plan.Study.Sections = append(plan.Study.Sections, NewPlanner(s, cat, options).section(q, uses))
		}
	}
	var faults []error
	for _, s := range specs {
		for i, r := range s.Readings {
			if use := uses[&s.Readings[i]]; use != nil && s.Doc.SoundKeys("include") {
				use.check(&r, options.Readings.Has(r.Name))
			}
		}
		faults = append(faults, s.Doc.Faults())
		plan.Warnings = append(plan.Warnings, s.Doc.Warnings()...)
	}
	if err := cmp.Or(strict.Join(faults...), checkChosen(options.Readings, specs)); err != nil {
		return nil, err
	}
	plan.Jobs = q.ordered()
	return plan, nil
}

func (p *Planner) section(q *queue, uses map[*spec.Reading]*readingUse) *study.Section {
	s := p.Spec
	configs, opened := p.configs(), listing.Instances(s, p.Catalogue)
	section := &study.Section{Name: s.Name, Title: s.Title, Description: s.Description, MaxSeconds: float64(s.MaxTime), Layout: s.Layout}
	for a := range configs {
		if len(opened) == 0 {
			p.checkSolverName(configs[a])
		} else if configs[a].entry.Table != nil {
			p.readTable(&configs[a], opened[0].Info.Sense)
		}
		section.Algorithms = append(section.Algorithms, configs[a].Algorithm)
	}
	for _, instance := range opened {
		section.Instances = append(section.Instances, instance.Info)
	}
	incomplete := map[string]bool{
		"algorithms": len(configs) == 0 || !p.doc.SoundKeys("algorithms"),
		"instances":  !p.doc.SoundKeys("instances", "dir", "problem", "sense", "best_known"),
		"budget":     !p.doc.SoundKeys("budget", "algorithms"),
	}
	p.addCells(q, section, configs, opened)
	for _, config := range configs { // labels are made from the values of a grid
		incomplete["algorithms"] = incomplete["algorithms"] || !p.doc.Sound(config.at.Key("grid"))
	}
	p.finishLayout(section, incomplete)
	for _, r := range s.AllReadings() {
		uses[r] = cmp.Or(uses[r], &readingUse{matched: map[string]bool{}})
		uses[r].doubtful = uses[r].doubtful || incomplete["algorithms"]
		section.Readings = append(section.Readings, p.reading(q, r, uses[r], section, configs, opened))
	}
	if names := instanceNames(section); p.doc.Faults() == nil && names != nil {
		p.checkLiterature(configs, names)
		p.checkPatterns(names)
	}
	return section
}
