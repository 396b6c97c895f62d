// Package store keeps runs and plans in a result folder. Runs are appended to JSON Lines files,
// one for each writer, and no stored run, plan or spec is ever changed.
//
// The folder has format version 1. Only the pointer "current" and the leases are ever replaced.
//
//	runs-*.jsonl    a line for each run: settings, result, version and machine; its detail; a CRC-32
//	plan-*.json     which runs make up which table, the instances' facts, and the flags that were given
//	current, turns  the plan that reports use; all plans in the order of their use
//	spec-*.yaml     each spec as it was run
//	origins-*.json  where the instances and programs were, for show and verify
//	files-*.json    paths and checksums of the files that runs used
//	redo-*.json     runs to make again, with a stamp; only the records with the latest stamp count
//	trusted-*.json  runs that count under another ID: an earlier release's, or by --keep
//	adopted-*.json  the second release's form of that, which is only read
//	race-*          the --jobs with which a race began
//	.claims-*       leases: the runs that a live process has taken on
//
// Each run is one write, so stores merge by copying. A reader that waits opens only the files that grew.
//
// The files that a run turns out to use cannot be in its ID. When they change, the job gets a further version, ID.2, and
// the plan lists the versions whose files are unchanged. So a report needs no program.
//
// Processes in one folder divide the work by [Leases]. A run can still be made twice beside a race, or where locks do not
// reach across nodes; it then counts once. Lock files are opened for writing, as NFS requires.
package store
