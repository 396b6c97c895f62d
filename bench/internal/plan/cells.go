package plan

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// cell works out a configuration on an instance. Their indices are the caller's to fill in.
func (p *Planner) cell(scale float64, config Config, instance catalogue.Opened, seeds []int64) (cell study.Cell, jobs []Job) {
	if value, printed := config.entry.Literature[instance.Info.Name]; printed {
		cell.Quoted = &value
	} else if config.table != nil {
		p.doc.Check(config.at.Key("literature"), func() (err error) {
			cell.Quotes, err = config.table.quotesOn(instance.Info)
			return err
		})
	} else if task := p.task(scale, config, instance); task != nil {
		cell, jobs = task.Cell(0, 0, seeds)
		cell.Speed = config.speed
	}
	return cell, jobs
}

// size is the factors of a number of runs.
type size struct{ algorithms, instances, seeds, scales int }

// fits refuses what would take a plan that has so many runs past its limit.
func (s size) fits(planned int, doc *strict.Document, at strict.Path) bool {
	runs := planned + s.algorithms*s.instances*max(1, s.seeds)*s.scales
	factors := fmt.Sprintf("%d algorithms × %d instances × %d seeds", s.algorithms, s.instances, max(1, s.seeds))
	if s.scales > 1 {
		factors += fmt.Sprintf(" × %d time scales", s.scales)
	}
	if runs > maxRuns {
		doc.Refuse(at, "%s make %d runs, more than the limit of %d for a plan", factors, runs, maxRuns)
	}
	return runs <= maxRuns
}

// queue holds the jobs of a plan while it is built.
type queue struct {
	byScale    map[float64][]Job
	ofReadings []Job
	runs       int
}

// ordered puts scale 1 first, so that an interrupted experiment has its tables as early as it can. It drops repeats.
func (q *queue) ordered() []Job {
	jobs := q.byScale[1]
	delete(q.byScale, 1)
	for _, scale := range slices.Sorted(maps.Keys(q.byScale)) {
		jobs = append(jobs, q.byScale[scale]...)
	}
	jobs = append(jobs, q.ofReadings...)
	planned := make(map[string]bool, len(jobs))
	return slices.DeleteFunc(jobs, func(job Job) bool {
		repeat := planned[job.ID]
		planned[job.ID] = true
		return repeat
	})
}

// addCells plans the plain reading at each time scale.
func (p *Planner) addCells(q *queue, section *study.Section, configs []Config, opened []catalogue.Opened) {
	seeds := p.seeds()
	if !(size{len(configs), len(opened), len(seeds), len(p.scales())}).fits(q.runs, p.doc, strict.At("algorithms")) {
		return
	}
	for _, scale := range p.scales() {
		var cells []study.Cell
		for i, instance := range opened {
			for a, config := range configs {
				cell, jobs := p.cell(scale, config, instance, seeds)
				cell.Instance, cell.Algorithm = i, a
				cells = append(cells, cell)
				q.byScale[scale], q.runs = append(q.byScale[scale], jobs...), q.runs+len(jobs)
			}
		}
		if scale == 1 {
			section.Cells = cells
		} else {
			section.Scaled = append(section.Scaled, study.Scaled{Scale: scale, Cells: cells})
		}
	}
}
