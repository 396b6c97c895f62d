package resume

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// slot is a label's place on an instance, whichever version has filled it.
type slot struct{ solver, label, instance string }

// build is the part of an identity that an edit changes.
type build struct{ program, revision string }

// index looks through the store as it is at the first call.
func (m *Matcher) index() {
	if m.latest != nil {
		return
	}
	m.changes, m.outputs, m.latest = map[placedList][]string{}, map[string]bool{}, map[slot]*study.Run{}
	m.builds, m.guesses = map[string][]build{}, map[[2]*program.Program]footprint.Footprint{}
	m.probed, m.said = map[string]map[string]bool{}, map[[2]string]bool{}
	read := map[*footprint.List]bool{}
	for _, run := range m.Stored.ByID {
		for _, at := range []slot{{run.Solver, run.Algorithm, run.Instance}, {run.Solver, "", run.Instance}} {
			if known := m.latest[at]; known == nil || run.Finished.After(known.Finished) {
				m.latest[at] = run
			}
		}
		if b := (build{run.Program, run.Revision}); !slices.Contains(m.builds[run.Solver], b) {
			m.builds[run.Solver] = append(m.builds[run.Solver], b)
		}
		for _, list := range m.Stored.Footprint(run) {
			for at := 0; list.Guessed && !read[list] && at < len(list.Files); at++ {
				if file := list.Files[at]; file.Role == footprint.Output {
					m.outputs[file.Path] = true
				}
			}
			read[list] = true
		}
	}
}

// change says what sets a job that has no current run apart from the stored ones of its solver, or is empty.
func (m *Matcher) change(job plan.Job) string {
	run := cmp.Or(m.latest[slot{job.Solver, job.Label, job.Instance.Name}], m.latest[slot{job.Solver, "", job.Instance.Name}])
	switch {
	case run == nil || job.Program == nil && run.Revision == job.Revision:
		return ""
	case job.Program == nil:
		return fmt.Sprintf("the store holds runs of another revision of `%s`, which is now %s", job.Solver, plan.DescribeRevision(job.Revision))
	}
	files := m.Stored.Footprint(run)
	for _, id := range m.Stored.Versions(store.JobID(job.ID)) { // its own last run knows best
		if own := m.Stored.FootprintOf(id); own != nil {
			files = own
		}
	}
	other := fmt.Sprintf("the store holds runs of another version of `%s`", job.Solver)
	if changed := m.changed(files, job.Program.Dir); len(changed) > 0 {
		return describe(changed) + " changed, so " + other
	}
	if !slices.Contains([]string{job.Program.Checksum, job.Program.Wide, job.Program.Narrow}, run.Program) {
		return other
	}
	return ""
}

func describe(paths []string) string {
	const mostNamed = 3
	switch {
	case len(paths) == 1:
		return paths[0] + " has"
	case len(paths) > mostNamed:
		return fmt.Sprintf("%s and %d more have", strings.Join(paths[:mostNamed], ", "), len(paths)-mostNamed)
	}
	return strings.Join(paths, ", ") + " have"
}
