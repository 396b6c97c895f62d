package experiment

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/duel"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/versions"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// sides is the two of a duel, on the instances of one section.
type sides struct {
	section    *study.Section
	own, rival int // algorithms; the rival is -1 if it is stored
	version    *versions.Version
	arenas     []arena
}

// arena is an instance with the tasks of both sides, or with the runs of a stored rival.
type arena struct {
	duel.Arena
	instance   int
	own, rival *plan.Task
	stored     []versions.Record
}

func (s *sides) rivalName() string {
	if s.version != nil {
		return s.version.String()
	}
	return s.section.Algorithms[s.rival].Label
}

func findSides(st *study.Study, present *versions.Present, label, rival string) (*sides, error) {
	var labels, parts []string
	s := &sides{rival: -1}
	for _, section := range st.Sections {
		for a, algorithm := range section.Algorithms {
			if algorithm.Quoted || algorithm.Stored != "" {
				continue
			}
			if labels = append(labels, algorithm.Label); algorithm.Label == label {
				s.section, s.own, parts = section, a, append(parts, section.Name)
			}
		}
	}
	switch {
	case parts == nil:
		return nil, fmt.Errorf("the spec runs no algorithm with the label `%s`: %s", label, text.Suggest(label, labels))
	case len(parts) > 1:
		return nil, fmt.Errorf("%s and %s both have the label `%s`; give the spec of one, with --out for the suite's folder",
			parts[0], parts[1], label)
	case rival == label:
		return nil, fmt.Errorf("`%s` cannot be its own rival; leave the rival out to meet its previous version", label)
	}
	return s, s.findRival(present, cmp.Or(rival, spec.Version{Label: label}.String()), labels)
}

func (s *sides) findRival(present *versions.Present, rival string, labels []string) error {
	if a := s.section.AlgorithmIndex(rival); a >= 0 {
		switch algorithm := s.section.Algorithms[a]; {
		case algorithm.Quoted:
			return fmt.Errorf("`%s` is quoted from the literature, and has no runs to pair with", rival)
		case algorithm.Stored == "":
			s.rival = a
			return nil
		default:
			rival = algorithm.Stored
		}
	}
	asked, err := spec.ParseVersion(rival)
	if err != nil {
		return fmt.Errorf("the rival `%s` is neither a label beside this one, nor a version such as LABEL@1: %s",
			rival, text.Suggest(rival, labels))
	}
	if s.version, err = present.Find(asked); s.version == nil && err == nil {
		return fmt.Errorf("no earlier version of %s is stored; run the spec before you change the solver, or name a rival", asked.Label)
	}
	return err
}

// findArenas lists the instances, with the seeds on which either side has a run already.
func (s *sides) findArenas(present *versions.Present, stored *store.Runs) {
	jobsOf := map[[2]int][]plan.Job{}
	for _, cell := range s.section.Cells {
		jobsOf[[2]int{cell.Instance, cell.Algorithm}] = present.Jobs(s.section, cell)
	}
	for i, instance := range s.section.Instances {
		own, rival := jobsOf[[2]int{i, s.own}], jobsOf[[2]int{i, s.rival}]
		a := arena{Arena: duel.Arena{Name: instance.Name}, instance: i, own: own[0].Task}
		if s.version != nil {
			a.stored = versions.Within(s.version.On(instance), a.own.Budget)
			for _, r := range a.stored {
				a.Seeds = append(a.Seeds, r.Seed)
			}
		} else {
			a.rival = rival[0].Task
			for at, job := range own {
				if stored.ByID[job.ID] != nil || stored.ByID[rival[at].ID] != nil {
					a.Seeds = append(a.Seeds, job.Seed)
				}
			}
		}
		if s.version == nil || a.Seeds != nil {
			s.arenas = append(s.arenas, a)
		}
	}
}

// byTime reports whether the runs end at an answer, so that only their time tells them apart.
func (s *sides) byTime() bool {
	return slices.ContainsFunc(s.arenas, func(a arena) bool {
		return a.own.Budget.Target != nil || a.own.Program != nil && a.own.Program.Patterns.Decides()
	})
}

// pairing is the jobs of a pair: two, or one beside a stored rival.
type pairing struct {
	arena *arena
	jobs  []plan.Job
}

// schedule returns the pairs, and the jobs of them that can be run, which the pairs share.
func (s *sides) schedule(firstFresh int64, most int) (pairs []pairing, jobs []plan.Job) {
	var arenas []duel.Arena
	for _, a := range s.arenas {
		arenas = append(arenas, a.Arena)
	}
	if s.version != nil {
		firstFresh = 0
	}
	slots := duel.Schedule(arenas, firstFresh, most)
	jobs = make([]plan.Job, 0, 2*len(slots))
	for _, slot := range slots {
		a, first := &s.arenas[slot.Arena], len(jobs)
		if jobs = append(jobs, a.own.Jobs(slot.Seed)...); a.rival != nil {
			jobs = append(jobs, a.rival.Jobs(slot.Seed)...)
		}
		pairs = append(pairs, pairing{a, jobs[first:]})
	}
	return pairs, jobs
}

// runs returns nil for one that is not made yet.
func (p pairing) runs(made map[string]*study.Run) (own, rival *study.Run) {
	if len(p.jobs) > 1 {
		return made[p.jobs[0].ID], made[p.jobs[1].ID]
	}
	at := slices.IndexFunc(p.arena.stored, func(r versions.Record) bool { return r.Seed == p.jobs[0].Seed })
	return made[p.jobs[0].ID], p.arena.stored[at].Run
}

// planOf lists the runs that are made, so that they belong to their labels' versions.
func (s *sides) planOf(pairs []pairing, made map[string]*study.Run) *study.Study {
	section := &study.Section{Name: s.section.Name, Algorithms: s.section.Algorithms, Instances: s.section.Instances}
	cellAt := map[[2]int]int{}
	for _, pair := range pairs {
		for side, job := range pair.jobs {
			place := [2]int{pair.arena.instance, []int{s.own, s.rival}[side]}
			if made[job.ID] == nil {
				continue
			}
			if _, known := cellAt[place]; !known {
				cell, _ := job.Cell(place[0], place[1], nil)
				cellAt[place], section.Cells = len(section.Cells), append(section.Cells, cell)
			}
			section.Cells[cellAt[place]].RunIDs = append(section.Cells[cellAt[place]].RunIDs, job.ID)
		}
	}
	return &study.Study{Name: section.Name, Sections: []*study.Section{section}}
}
