package plan

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// readingUse is what a reading has met in the sections that it applies to. A suite's need not suit each of them.
type readingUse struct {
	labels    []string        // of the algorithms that are run
	instances []string        // that it is run on
	matched   map[string]bool // its patterns
	changes   bool
	doubtful  bool // another fault may hide labels or runs
}

// patternsOf returns, by algorithm, the patterns of a reading that fit it: its own label first, and then the others as written.
func patternsOf(r *spec.Reading, section *study.Section, use *readingUse) map[int][]string {
	fitting := map[int][]string{}
	for _, pattern := range r.From.Doc.Keys(r.At.Key("algorithms")) {
		for _, a := range section.SelectAlgorithms([]string{pattern}) {
			switch algorithm := section.Algorithms[a]; {
			case algorithm.Quoted || algorithm.Stored != "":
				continue
			case algorithm.Label == pattern:
				fitting[a] = slices.Insert(fitting[a], 0, pattern)
			default:
				fitting[a] = append(fitting[a], pattern)
			}
			use.matched[pattern] = true
		}
	}
	return fitting
}

// under returns a configuration as some entries of a reading change it. Where two set the same thing, the first wins.
func (c Config) under(r *spec.Reading, patterns []string) Config {
	list := r.At.Key("algorithms")
	c.reading = r.Name
	for _, pattern := range patterns {
		change, at := r.Algorithms[pattern], list.Key(pattern)
		if change.TimeScale != nil && c.speed == 0 && r.From.Doc.Sound(at.Key("time_scale")) {
			c.speed = *change.TimeScale
		}
		for _, name := range r.From.Doc.Keys(at.Key("params")) {
			value := change.Params[name]
			if len(c.entry.Command) > 0 {
				value = value.Verbatim()
			}
			c.replaced = append(c.replaced, setting{value, name, r.From, at.Key("params").Key(name)})
		}
	}
	if c.speed == 1 {
		c.speed = 0
	}
	return c
}

// reading plans the cells in which a reading differs from the section.
func (p *Planner) reading(q *queue, r *spec.Reading, use *readingUse, section *study.Section, configs []Config,
	opened []catalogue.Opened) study.Reading {
	planned := study.Reading{Name: r.Name, Why: r.Why, OwnInstances: len(r.Instances) > 0, LeftOut: !p.Options.Readings.Has(r.Name)}
	read, due, patterns := make([]Config, len(configs)), []int{}, patternsOf(r, section, use)
	for a, config := range configs {
		if read[a] = config.under(r, patterns[a]); patterns[a] != nil || planned.OwnInstances || r.Seeds != nil {
			due = append(due, a)
		}
		if config.entry.Runs() {
			use.labels = append(use.labels, config.Label)
		}
	}
	if planned.LeftOut || len(section.Cells) == 0 {
		return planned
	}
	seeds := p.seeds()
	if r.Seeds != nil {
		seeds = r.Seeds.List
	}
	if planned.OwnInstances {
		opened = listing.OfReading(p.Spec, r, p.Catalogue)
		for _, instance := range opened {
			planned.Instances = append(planned.Instances, instance.Info)
		}
		p.checkClaimsOn(r, planned.Instances)
	}
	if !(size{len(due), len(opened), len(seeds), 1}).fits(q.runs, r.From.Doc, r.At) {
		return planned
	}
	for i, instance := range opened {
		use.instances = append(use.instances, instance.Info.Name)
		for _, a := range due {
			cell, jobs := p.cell(1, read[a], instance, seeds)
			cell.Instance, cell.Algorithm = i, a
			if planned.OwnInstances || cell.Speed != 0 || !slices.Equal(cell.RunIDs, section.Cells[i*len(configs)+a].RunIDs) {
				planned.Cells, use.changes = append(planned.Cells, cell), true
				q.ofReadings, q.runs = append(q.ofReadings, jobs...), q.runs+len(jobs)
			}
		}
	}
	return planned
}

// checkClaimsOn sees that each claim can choose among a reading's instances.
func (p *Planner) checkClaimsOn(r *spec.Reading, instances []study.Instance) {
	doc, at := r.From.Doc, r.At.Key("instances")
	for _, claim := range p.Spec.Claims {
		selected, err := (&study.Section{Instances: instances}).Select(claim.Selection)
		switch {
		case !doc.Sound(at) || !p.doc.SoundKeys("claims"):
		case err != nil:
			doc.Refuse(at, "the claim `%s` has `where`: %v", claim.Text, err)
		case len(selected) == 0:
			doc.Warnf(at, "the claim `%s` selects none of these instances, so it is not judged under this reading", claim.Text)
		}
	}
}

// check finds the patterns of a reading that have met no algorithm.
func (use *readingUse) check(r *spec.Reading, chosen bool) {
	doc, list := r.From.Doc, r.At.Key("algorithms")
	if use.doubtful {
		return
	}
	for _, pattern := range doc.Keys(list) {
		if !use.matched[pattern] {
			doc.Refuse(list.Key(pattern), "`%s` matches the label of no algorithm that is run: %s", pattern,
				text.Suggest(pattern, slices.Compact(slices.Sorted(slices.Values(use.labels)))))
		}
		if doc.Faults() == nil && use.instances != nil {
			checkByInstance(doc, list.Key(pattern).Key("params"), use.instances)
		}
	}
	if chosen && !use.changes && doc.Faults() == nil {
		doc.Warnf(r.At, "the reading %s changes no run, so it touches no claim", r.Name)
	}
}

// checkChosen refuses a name on the command line that no reading has.
func checkChosen(chosen spec.ReadingNames, specs []*spec.Spec) error {
	var names []string
	for _, s := range specs {
		for _, r := range s.Readings {
			names = append(names, r.Name)
		}
	}
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	for _, name := range chosen {
		if names == nil {
			return fmt.Errorf("--readings: this experiment has no `readings`, so none is named `%s`", name)
		} else if !slices.Contains(names, name) {
			return fmt.Errorf("--readings: no reading is named `%s`: %s", name, text.Suggest(name, names))
		}
	}
	return nil
}
