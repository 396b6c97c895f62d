// Package plan turns a spec into the runs that it asks for. Every fault in the input is found here,
// before any run starts.
package plan

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

const maxRuns = 2_000_000

// Options are the command line's changes to a spec.
type Options struct {
	TimeScale float64 // 0 means 1
	MaxTime   spec.Seconds
	// These replace the settings of every spec, unless they are zero.
	Clock      spec.Clock
	Seeds      int
	TimeScales spec.Scales
}

// Plan is the runs of a spec and the shape of its report.
type Plan struct {
	Study    *study.Study
	Jobs     []Job // without repeats; scale 1 and then the others as they rise, each instance by instance
	Warnings []string

	jobsAt map[float64][]Job // by time scale, while the plan is built
	runs   int               // in jobsAt
}

// Planner works out the runs of one spec, leaving aside what it includes.
type Planner struct {
	Spec      *spec.Spec
	Catalogue *catalogue.Catalogue
	Options   Options
	Warnings  []string

	programs map[string]*external.Program // by place and arguments
	tracer   external.Tracer
}

func (p *Planner) warnf(at strict.Path, format string, args ...any) {
	if warning := p.errorf(at, format, args...).Error(); !slices.Contains(p.Warnings, warning) {
		p.Warnings = append(p.Warnings, warning)
	}
}

// Build plans a spec and all that it includes. Its error lists every fault that it can judge.
func Build(root *spec.Spec, cat *catalogue.Catalogue, options Options) (*Plan, error) {
	plan := &Plan{jobsAt: map[float64][]Job{}, Study: &study.Study{
		Name: root.Name, Title: root.Title, Description: root.Description,
		TimeScale: options.TimeScale, MaxSeconds: float64(options.MaxTime),
	}}
	var faults []error
	for _, s := range append([]*spec.Spec{root}, root.Included...) {
		faults = append(faults, s.Doc.Faults())
		if len(s.Algorithms) > 0 || len(s.Include) == 0 {
			planner := &Planner{Spec: s, Catalogue: cat, Options: options}
			faults = append(faults, planner.addSection(plan))
		}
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

func (p *Planner) seeds() []int64 {
	if p.Options.Seeds > 0 {
		return spec.FirstSeeds(p.Options.Seeds)
	}
	return p.Spec.Seeds.List
}

func (p *Planner) errorf(at strict.Path, format string, args ...any) error {
	return p.Spec.Doc.Errorf(at, format, args...)
}

// locate puts an error at a line of the spec, unless it already names a line of another file.
func (p *Planner) locate(at strict.Path, err error) error {
	if err == nil || onALine(err) != nil {
		return err
	}
	return p.errorf(at, "%v", err)
}

// onALine returns err's place and cause if it names a line, and otherwise nil.
func onALine(err error) *text.Error {
	if located, found := errors.AsType[*text.Error](err); found && located.Line > 0 {
		return located
	}
	return nil
}

func (p *Planner) addSection(plan *Plan) error {
	s := p.Spec
	configs, allLabels, errConfigs := p.configs()
	entries, errEntries := p.Entries()
	section := &study.Section{Name: s.Name, Title: s.Title, Description: s.Description, MaxSeconds: float64(s.MaxTime), Layout: s.Layout}
	for _, config := range configs {
		section.Algorithms = append(section.Algorithms, config.Algorithm)
	}
	for _, entry := range entries {
		section.Instances = append(section.Instances, entry.Info)
	}
	var errTasks error
	seeds, scales := max(1, len(p.seeds())), 1+len(p.otherScales())
	switch runs := plan.runs + len(configs)*len(entries)*seeds*scales; {
	case runs > maxRuns:
		factors := fmt.Sprintf("%d algorithms × %d instances × %d seeds", len(configs), len(entries), seeds)
		if scales > 1 {
			factors += fmt.Sprintf(" × %d time scales", scales)
		}
		errTasks = p.errorf(strict.At("algorithms"), "%s make %d runs, more than the limit of %d for a plan", factors, runs, maxRuns)
	case errConfigs != nil || errEntries != nil || s.Doc.Faults() != nil:
		errTasks = p.diagnose(configs, entries)
	default:
		errTasks = p.addScales(plan, section, configs, entries)
	}
	incomplete := map[string]bool{
		"algorithms": !allLabels || !p.sound("algorithms"),
		"instances":  errEntries != nil || !p.sound("instances", "dir", "problem", "sense", "best_known"),
		"budget":     !p.sound("budget", "algorithms"),
	}
	if err := strict.Join(s.Doc.Faults(), p.CheckClock(), errConfigs, errEntries, errTasks, p.finishLayout(section, incomplete)); err != nil {
		return err
	}
	plan.Study.Sections = append(plan.Study.Sections, section)
	p.checkLiterature(section)
	p.checkPatterns(section)
	plan.Warnings = append(plan.Warnings, p.Warnings...)
	return nil
}

func (p *Planner) addScales(plan *Plan, section *study.Section, configs []Config, entries []catalogue.Entry) error {
	for _, scale := range append([]float64{1}, p.otherScales()...) {
		cells, jobs, err := p.cells(configs, entries, scale)
		if err != nil {
			return cmp.Or(p.diagnose(configs, entries), err)
		}
		plan.jobsAt[scale] = append(plan.jobsAt[scale], jobs...)
		plan.runs += len(jobs)
		if scale == 1 {
			section.Cells = cells
		} else {
			section.Scaled = append(section.Scaled, study.Scaled{Scale: scale, Cells: cells})
		}
	}
	return nil
}

func (p *Planner) cells(configs []Config, entries []catalogue.Entry, scale float64) (cells []study.Cell, jobs []Job, err error) {
	seeds := p.seeds()
	for i, entry := range entries {
		for a, config := range configs {
			cell := study.Cell{Instance: i, Algorithm: a}
			if value, printed := config.entry.Literature[entry.Info.Name]; printed {
				cell.Quoted = &value
			} else if !config.Quoted {
				task, err := p.taskAt(scale, config, entry)
				if err != nil {
					return nil, nil, err
				}
				var seeded []Job
				cell, seeded = task.Cell(i, a, seeds)
				jobs = append(jobs, seeded...)
			}
			cells = append(cells, cell)
		}
	}
	return cells, jobs, nil
}

// checkLiterature warns of quoted values for instances that the spec lacks. They may be typing
// errors, or be left from a longer list.
func (p *Planner) checkLiterature(section *study.Section) {
	var names []string
	for _, instance := range section.Instances {
		names = append(names, instance.Name)
	}
	for i := range p.Spec.Algorithms {
		at := strict.At("algorithms").Index(i).Key("literature")
		for _, name := range p.Spec.Doc.Keys(at) {
			if !slices.Contains(names, name) {
				p.warnf(at.Key(name), "`%s` is not among the instances: %s", name, text.Suggest(name, names))
			}
		}
	}
}

// checkPatterns warns of each key under by_instance that fits no instance, since the default would
// hide a typing error.
func (p *Planner) checkPatterns(section *study.Section) {
	groups := []strict.Path{strict.At("budget")}
	for i := range p.Spec.Algorithms {
		groups = append(groups, strict.At("algorithms").Index(i).Key("budget"), strict.At("algorithms").Index(i).Key("params"))
	}
	for _, group := range groups {
		for _, name := range p.Spec.Doc.Keys(group) {
			table := group.Key(name).Key("by_instance")
			for _, pattern := range p.Spec.Doc.Keys(table) {
				if !slices.ContainsFunc(section.Instances, func(i study.Instance) bool { return spec.Fits(pattern, i.Name) }) {
					p.warnf(table.Key(pattern), "`%s` matches no instance, such as `%s`", pattern, section.Instances[0].Name)
				}
			}
		}
	}
}
