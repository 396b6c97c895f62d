// Package plan turns a spec into the runs that it asks for, in one pass. Each setting is judged where it
// is used, and its first fault is recorded in the spec's document, so every fault is found before any
// run starts.
package plan

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// Plan is the runs of a spec and the shape of its report.
type Plan struct {
	Study    *study.Study
	Jobs     []Job // without repeats; scale 1 and then the others as they rise, each instance by instance
	Warnings []string

	jobsAt map[float64][]Job // by time scale, while the plan is built
	runs   int               // in jobsAt
}

// Build plans a spec and all that it includes. Its error lists every fault that it can judge.
func Build(root *spec.Spec, cat *catalogue.Catalogue, options Options) (*Plan, error) {
	plan := &Plan{jobsAt: map[float64][]Job{}, Study: &study.Study{
		Name: root.Name, Title: root.Title, Description: root.Description,
		TimeScale: options.TimeScale, MaxSeconds: float64(options.MaxTime),
	}}
	var faults []error
	for _, s := range append([]*spec.Spec{root}, root.Included...) {
		if len(s.Algorithms) > 0 || len(s.Include) == 0 {
			NewPlanner(s, cat, options).addSection(plan)
		}
		faults = append(faults, s.Doc.Faults())
		plan.Warnings = append(plan.Warnings, s.Doc.Warnings()...)
	}
	if err := strict.Join(faults...); err != nil {
		return nil, err
	}
	plan.orderJobs()
	return plan, nil
}

// orderJobs puts scale 1 first, so that an interrupted experiment has its tables as early as it can.
func (plan *Plan) orderJobs() {
	plan.Jobs = plan.jobsAt[1]
	delete(plan.jobsAt, 1)
	for _, scale := range slices.Sorted(maps.Keys(plan.jobsAt)) {
		plan.Jobs = append(plan.Jobs, plan.jobsAt[scale]...)
	}
	plan.jobsAt = nil
	planned := make(map[string]bool, len(plan.Jobs))
	plan.Jobs = slices.DeleteFunc(plan.Jobs, func(job Job) bool {
		repeat := planned[job.ID]
		planned[job.ID] = true
		return repeat
	})
}

func (p *Planner) addSection(plan *Plan) {
	s := p.Spec
	configs, opened := p.configs(), listing.Instances(s, p.Catalogue)
	section := &study.Section{Name: s.Name, Title: s.Title, Description: s.Description, MaxSeconds: float64(s.MaxTime), Layout: s.Layout}
	for _, config := range configs {
		section.Algorithms = append(section.Algorithms, config.Algorithm)
		if len(opened) == 0 {
			p.checkSolverName(config)
		}
	}
	for _, instance := range opened {
		section.Instances = append(section.Instances, instance.Info)
	}
	incomplete := map[string]bool{
		"algorithms": len(configs) == 0 || !p.doc.SoundKeys("algorithms"),
		"instances":  !p.doc.SoundKeys("instances", "dir", "problem", "sense", "best_known"),
		"budget":     !p.doc.SoundKeys("budget", "algorithms"),
	}
	if p.fits(plan.runs, len(configs), len(opened)) {
		p.addCells(plan, section, configs, opened)
	}
	for _, config := range configs { // labels are made from the values of a grid
		incomplete["algorithms"] = incomplete["algorithms"] || !p.doc.Sound(config.at.Key("grid"))
	}
	p.finishLayout(section, incomplete)
	if p.doc.Faults() == nil {
		p.checkLiterature(section)
		p.checkPatterns(section)
	}
	plan.Study.Sections = append(plan.Study.Sections, section)
}

// fits refuses a section that would take the plan past its limit.
func (p *Planner) fits(planned, algorithms, instances int) bool {
	seeds, scales := max(1, len(p.seeds())), len(p.scales())
	runs := planned + algorithms*instances*seeds*scales
	factors := fmt.Sprintf("%d algorithms × %d instances × %d seeds", algorithms, instances, seeds)
	if scales > 1 {
		factors += fmt.Sprintf(" × %d time scales", scales)
	}
	if runs > maxRuns {
		p.doc.Refuse(strict.At("algorithms"), "%s make %d runs, more than the limit of %d for a plan", factors, runs, maxRuns)
	}
	return runs <= maxRuns
}

func (p *Planner) addCells(plan *Plan, section *study.Section, configs []Config, opened []catalogue.Opened) {
	seeds := p.seeds()
	for _, scale := range p.scales() {
		var cells []study.Cell
		for i, instance := range opened {
			for a, config := range configs {
				cell, jobs := study.Cell{Instance: i, Algorithm: a}, []Job(nil)
				if value, printed := config.entry.Literature[instance.Info.Name]; printed {
					cell.Quoted = &value
				} else if task := p.task(scale, config, instance); task != nil {
					cell, jobs = task.Cell(i, a, seeds)
				}
				cells = append(cells, cell)
				plan.jobsAt[scale], plan.runs = append(plan.jobsAt[scale], jobs...), plan.runs+len(jobs)
			}
		}
		if scale == 1 {
			section.Cells = cells
		} else {
			section.Scaled = append(section.Scaled, study.Scaled{Scale: scale, Cells: cells})
		}
	}
}
