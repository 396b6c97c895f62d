package resume

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/legacy"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/store"
)

// guess ties a run that was never observed to all the files that it might have used, as they are now.
func (m *Matcher) guess(job plan.Job) footprint.Footprint {
	if job.Program == nil {
		return nil
	}
	key := [2]*program.Program{job.Program, job.Checker}
	if m.guesses[key] == nil {
		files, _ := job.Program.Guess(m.Files)
		if job.Checker != nil {
			more, _ := job.Checker.Guess(m.Files)
			files = append(files, more...)
		}
		m.guesses[key] = footprint.Footprint{footprint.NewList(job.Program.Dir, true, files)}
	}
	return m.guesses[key]
}

// stillTrusted finds a released run of which a guessed file has changed, and lets it count if its program is now
// seen not to use that file. So the first edit after an upgrade does not cost every rival's runs.
func (m *Matcher) stillTrusted(job plan.Job) (id string, files footprint.Footprint) {
	for _, id := range m.Stored.Versions(store.JobID(job.ID)) {
		a, adopted := m.Stored.Adoption(id)
		if !adopted || !a.Footprint.Guessed() || m.Stored.Footprint(m.Stored.ByID[id]) != nil {
			continue
		}
		if m.Probe == nil {
			m.tally[[2]string{job.Solver, "were never observed; `run` makes them again if their program turns out to use a changed file"}]++
		}
		changed := m.changed(a.Footprint, job.Program.Dir)
		seen := m.probe(job, changed)
		if seen != nil && !slices.ContainsFunc(seen.Files, func(file footprint.File) bool { return slices.Contains(changed, file.Path) }) {
			// Of the guess, only data is still in doubt, since that may differ from run to run.
			return id, m.tie(job, m.guess(job), seen, func(file footprint.File) bool { return file.Role != "" })
		}
	}
	return "", nil
}

// probe returns the files that a label's program uses now, or that its scripts lead to; nil if it cannot be observed.
// One instance stands for all, except for those after which a changed file is named.
func (m *Matcher) probe(job plan.Job, changed []string) *footprint.List {
	at, name := slot{label: job.Label}, cmp.Or(job.Instance.Function, job.Instance.Member, catalogue.Stem(job.Instance.Path))
	if slices.ContainsFunc(changed, func(path string) bool { return strings.Contains(path, name) }) {
		at.instance = job.Instance.Name
	}
	list, known := m.probed[at]
	if known {
		return list
	}
	if list = (&footprint.List{Dir: job.Program.Dir}); m.Probe != nil {
		list = m.Probe(job)
	}
	if list != nil {
		files := m.present(job, footprint.Footprint{list})
		for _, path := range legacy.Behind(job) {
			files = append(files, m.Files.File(path))
		}
		list = footprint.NewList(job.Program.Dir, false, files)
	}
	m.probed[at] = list
	return list
}

// earlier returns the IDs of a job's records under any version of its program or solver.
func (m *Matcher) earlier(job plan.Job) (ids []string) {
	for _, b := range m.builds[job.Solver] {
		task := *job.Task
		if task.Revision = b.revision; job.Program != nil {
			task.Program = &program.Program{Checksum: b.program}
		}
		ids = append(ids, m.Stored.Versions(task.Jobs(job.Seed)[0].ID)...)
	}
	return append(ids, m.Stored.Versions(store.JobID(job.ID))...)
}

// kept returns the files that a kept run is tied to from now on: its own, and any that the edit has brought in.
func (m *Matcher) kept(job plan.Job, old footprint.Footprint) footprint.Footprint {
	if job.Program == nil || old == nil {
		return m.guess(job)
	}
	seen := m.probe(job, nil)
	if seen == nil {
		return m.guess(job)
	}
	return m.tie(job, old, seen, func(footprint.File) bool { return true })
}

// tie returns the files of a probe, and those of old that stay, as they are now.
func (m *Matcher) tie(job plan.Job, old footprint.Footprint, seen *footprint.List, stays func(footprint.File) bool) footprint.Footprint {
	key := [2]*footprint.List{old[len(old)-1], seen}
	if m.tied[key] == nil {
		files := slices.DeleteFunc(m.present(job, old), func(file footprint.File) bool { return !stays(file) })
		files = append(m.present(job, footprint.Footprint{seen}), files...)
		m.tied[key] = footprint.Footprint{footprint.NewList(job.Program.Dir, old.Guessed(), files)}
	}
	return m.tied[key]
}

// present returns the files of a footprint as they are now, but for those that the program exempts.
func (m *Matcher) present(job plan.Job, old footprint.Footprint) (files []footprint.File) {
	for _, list := range old {
		for _, file := range list.Files {
			if now := m.Files.Present(list, file, job.Program.Dir); !job.Program.Ignores(now.Path) {
				files = append(files, now)
			}
		}
	}
	return files
}
