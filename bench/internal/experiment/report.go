package experiment

import (
	"cmp"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// Report merges result folders and reports on them: in the first, or in out with a copy of the stores.
func (l *Lab) Report(dirs []string, out string) error {
	var studies []*study.Study
	var stores []store.Store
	var names []string
	for _, dir := range dirs {
		st, err := store.In(dir).Plan()
		if err != nil {
			return err
		}
		studies, stores, names = append(studies, st), append(stores, store.In(dir)), append(names, st.Name)
	}
	defer collectEarly(studies...)()
	stored, err := store.Read(stores...)
	if err != nil {
		return err
	}
	if err := resume.Reconcile(studies, stores, stored); err != nil {
		return fmt.Errorf("cannot merge: %w", err)
	}
	merged := studies[0]
	for k := 1; k < len(dirs); k++ {
		if err := merged.Merge(studies[k]); err != nil {
			return fmt.Errorf("cannot merge %s: %w", dirs[k], err)
		}
	}
	if out == "" {
		return l.reportStored(merged, stored, dirs[0])
	}
	target := store.In(out)
	if !slices.ContainsFunc(dirs, func(dir string) bool { return sameFolder(dir, out) }) {
		if err := checkTarget(out, names, stores); err != nil {
			return err
		}
		// The runs of an earlier merge count, as they will in every later report of this folder.
		if err := stored.Update(target); err != nil {
			return Failed(err)
		}
	}
	for _, source := range stores {
		if err := target.CopyFrom(source); err != nil {
			return Failed(err)
		}
	}
	if err := target.SaveMerged(merged, stores); err != nil {
		return Failed(err)
	}
	return l.reportStored(merged, stored, out)
}

func sameFolder(a, b string) bool {
	first, _ := os.Stat(a)
	second, _ := os.Stat(b)
	return os.SameFile(first, second)
}

// checkTarget refuses a folder that holds another experiment than the sources do. A name alone does not
// tell, since many specs are called spec.yaml: the sources must also have planned all its runs, now or
// before an edit.
func checkTarget(out string, names []string, sources []store.Store) error {
	target := store.In(out)
	if !target.HasPlan() {
		if _, err := os.Stat(filepath.Join(out, "report.json")); err == nil {
			return fmt.Errorf("%s holds a report without stored runs, which this one would replace; "+
				"choose another --out, or remove that folder", out)
		}
		return nil
	}
	if err := target.CheckFormat(); err != nil {
		return err
	}
	held, err := target.Plan()
	if err != nil {
		return fmt.Errorf("cannot tell which experiment %s holds, so choose another --out: %w", out, err)
	}
	unknown := map[string]bool{}
	for cell := range allCells(held) {
		for _, id := range cell.RunIDs {
			unknown[store.JobID(id)] = true
		}
	}
	for _, source := range sources {
		for _, st := range source.Plans() {
			for cell := range allCells(st.Study) {
				for _, id := range cell.RunIDs {
					delete(unknown, store.JobID(id))
				}
			}
		}
	}
	if len(unknown) > 0 || !slices.Contains(names, held.Name) {
		return fmt.Errorf("%s holds another experiment, `%s`, which this report would replace; "+
			"choose another --out, or name %s among the folders to merge the two", out, held.Name, out)
	}
	return nil
}

func (l *Lab) reportStored(st *study.Study, stored *store.Runs, dir string, closing ...string) error {
	resume.Attach(st, stored)
	return l.reportAttached(st, stored, dir, closing...)
}

// screenRoom is what a screen of 30 lines has left after the log, and before an error of two. A long log scrolls away.
func (l *Lab) screenRoom() int {
	const screen, forAnError, least = 30, 2, 15
	return max(least, screen-forAnError-progress.Lines(l.Log))
}

// Publish saves the report if there is a folder for it, and prints it even if saving fails. The closing lines follow it.
func (l *Lab) Publish(report *reports.Report, dir string, asJSON bool, closing ...string) error {
	var saveErr error
	if dir != "" {
		saveErr = report.Save(dir)
		if saveErr != nil {
			dir = ""
		}
	}
	if l.Columns > 0 && !asJSON {
		return Failed(cmp.Or(saveErr, report.PrintScreen(l.Out, dir, l.Columns, l.screenRoom(), closing...)))
	} else if l.Warn(report.Warnings...); asJSON {
		return Failed(cmp.Or(saveErr, report.JSON(l.Out)))
	}
	err := report.Print(l.Out, dir)
	for _, line := range closing {
		fmt.Fprintln(l.Out, line)
	}
	return Failed(cmp.Or(saveErr, err))
}

// collectEarly keeps the heap of a large report near what it holds, where Go would let it double. Call
// what it returns to go back.
func collectEarly(studies ...*study.Study) (restore func()) {
	const manyRuns, percent = 200_000, 25
	runs := 0
	for _, st := range studies {
		for cell := range allCells(st) {
			runs += len(cell.RunIDs)
		}
	}
	if runs < manyRuns {
		return func() {}
	}
	usual := debug.SetGCPercent(percent)
	return func() { debug.SetGCPercent(usual) }
}

// allCells visits the cells of a study in every variant, each with its section.
func allCells(st *study.Study) iter.Seq2[study.Cell, *study.Section] {
	return func(yield func(study.Cell, *study.Section) bool) {
		for _, section := range st.Sections {
			for _, variant := range section.Variants() {
				if slices.ContainsFunc(variant.Cells, func(cell study.Cell) bool { return !yield(cell, section) }) {
					return
				}
			}
		}
	}
}

func (l *Lab) reportAttached(st *study.Study, stored *store.Runs, dir string, closing ...string) error {
	defer collectEarly(st)()
	st.Warnings = append(st.Warnings, stored.Warnings...)
	report := reports.New(st)
	report.Traces = l.Traces
	return l.Publish(report, dir, false, closing...)
}
