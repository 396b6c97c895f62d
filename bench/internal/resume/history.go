package resume

import (
	"cmp"
	"fmt"
	"maps"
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
	m.probed, m.said = map[slot]*footprint.List{}, map[[2]string]bool{}
	m.tied = map[[2]*footprint.List]footprint.Footprint{}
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

// change is what sets a job apart from the stored runs of its solver.
type change struct {
	paths map[string]bool
	other string // the words for their version
}

func (c *change) String() string {
	const mostNamed = 3
	said := "the store holds runs of " + c.other + "; they are kept, but left out of this report"
	switch paths := slices.Sorted(maps.Keys(c.paths)); {
	case len(paths) == 0:
		return said
	case len(paths) == 1:
		return paths[0] + " has changed, so " + said
	case len(paths) > mostNamed:
		return fmt.Sprintf("%s and %d more have changed, so %s", strings.Join(paths[:mostNamed], ", "), len(paths)-mostNamed, said)
	default:
		return strings.Join(paths, ", ") + " have changed, so " + said
	}
}

// change is nil for a job that has no current run only because it is new.
func (m *Matcher) change(job plan.Job) *change {
	run := cmp.Or(m.latest[slot{job.Solver, job.Label, job.Instance.Name}], m.latest[slot{job.Solver, "", job.Instance.Name}])
	switch {
	case run == nil || job.Program == nil && run.Revision == job.Revision:
		return nil
	case job.Program == nil:
		return &change{other: fmt.Sprintf("another revision of `%s`, which is now %s", job.Solver, plan.DescribeRevision(job.Revision))}
	}
	files := m.Stored.Footprint(run)
	for _, id := range m.Stored.Versions(store.JobID(job.ID)) { // its own last run knows best
		if own := m.Stored.FootprintOf(id); own != nil {
			files = own
		}
	}
	c := &change{map[string]bool{}, "another version of `" + job.Solver + "`"}
	if job.Checker != nil {
		c.other += " or of its checker"
	}
	for _, path := range m.changed(files, job.Program.Dir) {
		c.paths[path] = true
	}
	if len(c.paths) == 0 && slices.Contains([]string{job.Program.Checksum, job.Program.Wide, job.Program.Narrow}, run.Program) {
		return nil
	}
	return c
}
