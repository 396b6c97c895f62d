package resume

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports/study"
)

// column is an algorithm of a section.
type column struct{ section, label string }

// runIDs visits the place of each run's ID in a study, in every variant.
func runIDs(st *study.Study) iter.Seq2[column, *string] {
	return func(yield func(column, *string) bool) {
		for _, section := range st.Sections {
			for _, variant := range section.Variants() {
				for _, cell := range variant.Cells {
					for i := range cell.RunIDs {
						if !yield(column{section.Name, section.Algorithms[cell.Algorithm].Label}, &cell.RunIDs[i]) {
							return
						}
					}
				}
			}
		}
	}
}

// Versions maps the IDs of jobs to those that they were matched with, where the two differ.
type Versions map[string]string

// Add takes in matched jobs.
func (v Versions) Add(matched []plan.Job) {
	for _, job := range matched {
		if id := store.JobID(job.ID); id != job.ID {
			v[id] = job.ID
		}
	}
}

// Rename lets a study list the versions.
func (v Versions) Rename(st *study.Study) {
	for _, id := range runIDs(st) {
		*id = cmp.Or(v[*id], *id)
	}
}

// unmade returns an ID of the same job that no record has.
func unmade(id string) string { return store.JobID(id) + ".none" }

// Attach gives a study its runs. Where processes that could not know of each other saw a file change, an algorithm
// keeps only the runs of its latest version; mixed reports that. The study's warnings say so, and what was kept.
func Attach(st *study.Study, stored *store.Runs) (mixed bool) {
	defer st.Attach(stored.ByID)
	if !stored.HasVersions() {
		return false
	}
	observed, kept := map[column][]*string{}, map[string]int{}
	for at, id := range runIDs(st) {
		if a, adopted := stored.Adoption(*id); adopted && a.Kept {
			kept[at.label]++
		} else if !adopted && stored.FootprintOf(*id) != nil {
			observed[at] = append(observed[at], id)
		}
	}
	var warnings []string
	for at, ids := range observed {
		slices.SortStableFunc(ids, func(a, b *string) int { return stored.ByID[*b].Finished.Compare(stored.ByID[*a].Finished) })
		var latest footprint.Version
		dropped, changed := 0, ""
		for _, id := range ids {
			if path := latest.Add(stored.FootprintOf(*id)); path != "" {
				*id, dropped, changed = unmade(*id), dropped+1, path
			}
		}
		if dropped > 0 {
			mixed = true
			warnings = append(warnings, fmt.Sprintf("%d runs of %s are left out, since %s changed after them; run the spec again",
				dropped, at.label, changed))
		}
	}
	for label, count := range kept {
		warnings = append(warnings, fmt.Sprintf("%d runs of %s were made by an earlier version of it, and count because of --keep", count, label))
	}
	slices.Sort(warnings)
	st.Warnings = append(st.Warnings, warnings...)
	return mixed
}

// Reconcile prepares the studies of several folders for a merge; all holds the runs of all. Each folder has numbered
// its versions by itself, so one ID may stand for two, and two for one.
func Reconcile(studies []*study.Study, stores []store.Store, all *store.Runs) error {
	if len(studies) == 1 || !all.HasVersions() {
		return nil
	}
	versions := map[column]*footprint.Version{}
	chosen := map[column]map[string]string{} // by job
	// As in study.Merge, lone sections are one, whatever their names.
	lone := !slices.ContainsFunc(studies, func(st *study.Study) bool { return len(st.Sections) != 1 })
	merged := func(at column) column {
		if lone {
			at.section = ""
		}
		if versions[at] == nil {
			versions[at], chosen[at] = &footprint.Version{}, map[string]string{}
		}
		return at
	}
	for k, st := range studies {
		own, err := store.Read(stores[k])
		if err != nil {
			return err
		}

		for at, id := range runIDs(st) {
			run := own.ByID[*id]
			if run == nil || all.Redo(*id) > own.Redo(*id) {
				continue
			}
			if _, adopted := own.Adoption(*id); !adopted {
				if path := versions[merged(at)].Add(own.Footprint(run)); path != "" {
					return fmt.Errorf("the label %s stands for different programs in the folders, whose runs differ in %s; "+
						"give each its own label and run the specs again, which repeats no run", at.label, path)
				}
			}
			choices := chosen[merged(at)]
			if known := all.ByID[choices[store.JobID(*id)]]; known == nil || known.Status != study.OK {
				choices[store.JobID(*id)] = all.Exact(*id, run)
			}
		}
	}
	for _, st := range studies {

		for at, id := range runIDs(st) {
			job, choices := store.JobID(*id), chosen[merged(at)]
			if choices[job] == "" && versions[merged(at)].Conflict(all.FootprintOf(*id)) != "" {
				choices[job] = unmade(job)
			}
			choices[job] = cmp.Or(choices[job], *id)
			*id = choices[job]
		}
	}
	return nil
}
