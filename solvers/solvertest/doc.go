// Package solvertest checks in a Go test that solvers keep their contract with the harness.
//
// A built-in solver's Revision is part of a run's identity. Each solver package keeps digests of a few runs in
// testdata/fingerprints.txt, and its tests fail when one changes. If the change is meant, count Revision up and run
// "go test -run Revision -record", which adds lines and never alters one. Count up also for a change that no sample
// reaches. A new parameter that is Optional keeps the stored runs.
//
// The digests are compared on amd64 with FMA, in a build below GOAMD64=v3. Elsewhere one last bit can change a search's
// path, so the test is skipped.
package solvertest
