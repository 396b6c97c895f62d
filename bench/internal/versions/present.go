package versions

import (
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// Present is a plan whose jobs have been matched with the store, beside the history of that store.
type Present struct {
	History
	study   *study.Study
	jobs    map[string]plan.Job // by ID
	matcher *resume.Matcher
}

// NewPresent takes the plans that were stored before.
func NewPresent(st *study.Study, jobs []plan.Job, plans []store.UsedPlan, matcher *resume.Matcher) *Present {
	plans = append(plans, store.UsedPlan{Study: st})
	p := &Present{History: Read(plans, matcher.Stored), study: st, jobs: map[string]plan.Job{}, matcher: matcher}
	for _, job := range jobs {
		p.jobs[job.ID] = job
	}
	return p
}

// Jobs returns those of a cell. One that makes no runs has none.
func (p *Present) Jobs(section *study.Section, cell study.Cell) (jobs []plan.Job) {
	for _, id := range cell.RunIDs {
		if section.Algorithms[cell.Algorithm].Stored == "" {
			jobs = append(jobs, p.jobs[id])
		}
	}
	return jobs
}

// Find returns a version, or nil if there is no previous one yet.
func (p *Present) Find(asked spec.Version) (*Version, error) {
	runsLabel := slices.ContainsFunc(p.study.Sections, func(s *study.Section) bool { return s.AlgorithmIndex(asked.Label) >= 0 })
	if !runsLabel && p.History[asked.Label] == nil {
		return nil, p.lacks(asked.Label)
	}
	return p.History.Find(asked, func(v *Version) bool {
		return runsLabel && p.isPresent(v) || !runsLabel && v.Number == len(p.History[v.Label])
	})
}

// isPresent reports whether the plan would make more runs of a version.
func (p *Present) isPresent(v *Version) (shares bool) {
	for _, section := range p.study.Sections {
		for _, cell := range section.Cells {
			if section.Algorithms[cell.Algorithm].Label != v.Label {
				continue
			}
			jobs := p.Jobs(section, cell)
			for _, r := range v.On(section.Instances[cell.Instance]) {
				if jobs == nil || !r.setting.agrees(settingOf(jobs[0].Task)) || !p.matcher.Unchanged(r.ID, jobs[0].Task) {
					return false
				}
				shares = true
			}
		}
	}
	return shares
}

// Fill gives a stored algorithm of a section the runs of its version, and returns what it could not give.
func (p *Present) Fill(section *study.Section, a int) (warning string, err error) {
	algorithm := &section.Algorithms[a]
	asked, _ := spec.ParseVersion(algorithm.Stored) // planning has checked it
	v, err := p.Find(asked)
	if v == nil {
		return fmt.Sprintf("no earlier version of %s is stored yet, so %s is left out", asked.Label, algorithm.Label), err
	}
	algorithm.Stored = v.String()
	lacking := 0
	for at, variant := range section.Variants() {
		models := p.models(section, variant.Cells, asked.Label)
		for c, cell := range variant.Cells {
			if cell.Algorithm != a {
				continue
			}
			for _, r := range matching(v.On(variant.Instances[cell.Instance]), models[cell.Instance], variant.Scale == 1) {
				cell.Task, cell.Capped, cell.RunIDs = r.Task, r.Capped, append(cell.RunIDs, r.ID)
			}
			if variant.Cells[c] = cell; at == 0 && cell.RunIDs == nil {
				lacking++
			}
		}
	}
	if lacking > 0 {
		warning = fmt.Sprintf("%s has no stored run on %d of the %d instances", v, lacking, len(section.Instances))
	}
	return warning, nil
}

// models returns, by instance, the jobs whose budget and seeds stored runs should have: the label's own, or else any.
func (p *Present) models(section *study.Section, cells []study.Cell, label string) map[int][]plan.Job {
	models := map[int][]plan.Job{}
	for _, cell := range cells {
		if models[cell.Instance] == nil || section.Algorithms[cell.Algorithm].Label == label {
			models[cell.Instance] = p.Jobs(section, cell)
		}
	}
	return models
}

// matching chooses the runs with the budget and seeds of some jobs. Where there are none, it takes other seeds, and then, if
// it may, the latest budget. The notes of each table say so.
func matching(records []Record, model []plan.Job, anyBudget bool) []Record {
	var chosen []Record
	if model != nil {
		chosen = Within(records, model[0].Budget)
	}
	if chosen == nil && anyBudget && len(records) > 0 {
		chosen = Within(records, slices.MaxFunc(records, func(a, b Record) int { return a.Finished.Compare(b.Finished) }).Budget)
	}
	sameSeeds := slices.DeleteFunc(slices.Clone(chosen), func(r Record) bool {
		return !slices.ContainsFunc(model, func(job plan.Job) bool { return job.Seed == r.Seed })
	})
	if len(sameSeeds) > 0 {
		return sameSeeds
	}
	return chosen
}
