package resume

import (
	"path/filepath"
	"slices"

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
		seen := m.probe(job)
		if seen != nil && !slices.ContainsFunc(m.changed(a.Footprint, job.Program.Dir), func(path string) bool { return seen[path] }) {
			return id, m.guess(job)
		}
	}
	return "", nil
}

// probe returns the paths that a label's program uses, or that its scripts lead to; nil if it cannot be observed.
func (m *Matcher) probe(job plan.Job) map[string]bool {
	if seen, known := m.probed[job.Label]; known {
		return seen
	}
	m.probed[job.Label] = nil
	list := &footprint.List{Dir: job.Program.Dir}
	if m.Probe != nil {
		list = m.Probe(job)
	}
	if list != nil {
		files := slices.Clone(list.Files)
		for _, path := range legacy.Behind(job) {
			files = append(files, footprint.File{Path: path})
		}
		m.probed[job.Label] = map[string]bool{}
		for _, file := range footprint.NewList(list.Dir, false, files).Files {
			m.probed[job.Label][file.Path] = true
		}
	}
	return m.probed[job.Label]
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

// asItIsNow returns a kept run's files with the content that they have now.
func (m *Matcher) asItIsNow(job plan.Job, old footprint.Footprint) footprint.Footprint {
	if job.Program == nil || old == nil {
		return m.guess(job)
	}
	var files []footprint.File
	for _, list := range old {
		for _, file := range list.Files {
			if !job.Program.Ignores(filepath.Clean(list.Places(file, job.Program.Dir)[0])) {
				files = append(files, m.Files.Present(list, file, job.Program.Dir))
			}
		}
	}
	return footprint.Footprint{footprint.NewList(job.Program.Dir, old.Guessed(), files)}
}
