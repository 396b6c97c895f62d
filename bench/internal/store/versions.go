package store

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/reports/study"
)

// A job's ID covers its command, and not the files that its run turns out to use. When those change, the job
// gets a further version, whose ID is the job's with a number: ID.2, ID.3 and so on.

// JobID returns the ID of a version's job.
func JobID(version string) string {
	id, _, _ := strings.Cut(version, ".")
	return id
}

// Versions returns the IDs under which a job has a record.
func (r *Runs) Versions(job string) (ids []string) {
	if r.ByID[job] != nil {
		ids = append(ids, job)
	}
	for _, id := range r.versions[job] {
		if r.ByID[id] != nil {
			ids = append(ids, id)
		}
	}
	return ids
}

// FreeID returns the first version of a job that has no record.
func (r *Runs) FreeID(job string) string {
	id := job
	for number := 2; r.ByID[id] != nil; number++ {
		id = fmt.Sprint(job, ".", number)
	}
	return id
}

// Footprint returns the files that a run was made with, if it has any on record.
func (r *Runs) Footprint(run *study.Run) footprint.Footprint { return r.footprints[run] }

// Exact returns an ID for a record that no other has. Folders that are merged may have used one ID for two versions.
func (r *Runs) Exact(id string, record *study.Run) string {
	if exact := exactID(record); r.ByID[exact] != nil {
		return exact
	}
	return id
}

func exactID(run *study.Run) string {
	return JobID(run.ID) + ".at-" + strconv.FormatInt(run.Finished.UnixMicro(), 36)
}

// put files a record under an ID.
func (r *Runs) put(id string, run *study.Run) {
	if job := JobID(id); job != id && !slices.Contains(r.versions[job], id) {
		r.versions[job] = append(r.versions[job], id)
	}
	r.ByID[id] = run
}

// keepBoth keeps two records of one ID within reach, if their files differ.
func (r *Runs) keepBoth(known, run *study.Run) {
	var version footprint.Version
	version.Add(r.footprints[known])
	if version.Conflict(r.footprints[run]) == "" {
		return
	}
	for _, record := range []*study.Run{known, run} {
		if id := exactID(record); r.redo[id] == 0 {
			r.put(id, record)
		}
	}
}

// FootprintOf returns the files that the record under an ID counts with, which an adoption may have replaced.
func (r *Runs) FootprintOf(id string) footprint.Footprint {
	if adoption, adopted := r.Adoption(id); adopted {
		return adoption.Footprint
	}
	return r.footprints[r.ByID[id]]
}

// HasVersions reports whether any record is tied to files, or counts under a further ID.
func (r *Runs) HasVersions() bool { return len(r.footprints)+len(r.versions)+len(r.adopted) > 0 }
