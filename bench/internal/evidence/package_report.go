package evidence

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/footprint"
	"github.com/tabulab/tabulab/reports"
)

// CheckReport makes a package's report again from its store, and compares the two.
func (f *Folder) CheckReport(a *PackageAudit) error {
	again, err := os.MkdirTemp("", "tabulab-verify-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(again)
	index, _ := os.ReadFile(filepath.Join(f.dir, ".report-files")) // without it, the extras are not compared
	report := reports.New(f.study)
	report.Traces = slices.Contains(strings.Fields(string(index)), tracesFile)
	if err := report.Save(again); err != nil {
		return err
	}
	remade, err := checksums(again)
	if err != nil {
		return err
	}
	equal, byNumbers, passed := 0, 0, 0
	for _, name := range slices.Sorted(maps.Keys(remade)) {
		sum, err := footprint.Checksum(filepath.Join(f.dir, name))
		switch isExtra := path.Dir(name) == "." && !reserved.MatchString(name); {
		case sum == remade[name]: // also after `tabulab report .` by a later release
			delete(a.changed, name)
			equal++
		case isExtra && !slices.Contains(strings.Fields(string(index)), name): // a file of the author's has its name
		case name[0] == '.': // it lists the others
		case a.isSameTabulab():
			delete(a.changed, name)
			a.mismatchf("%s is not what the stored runs give", name)
		case err == nil && path.Dir(name) == "tables":
			if byNumbers++; strayNumber(f.dir, again, name) != "" {
				a.mismatchf("%s has the number %s, which the stored runs do not give here", name, strayNumber(f.dir, again, name))
			}
		case err == nil:
			passed++
		}
	}
	for _, name := range slices.Concat(a.filesIn("tables"), a.filesIn("plots")) {
		if _, listed := a.manifest.Files[name]; remade[name] == "" && (a.isSameTabulab() || !listed && a.manifest.Files != nil) {
			a.mismatchf("%s is no part of the report", name)
		}
	}
	a.Checked = append(a.Checked,
		fmt.Sprintf("%d files of the report, with its tables and numbers, against one made again from the store", equal))
	if byNumbers+passed > 0 {
		a.Checked = append(a.Checked, fmt.Sprintf("that each number of %d further tables is one of its row, in whichever column", byNumbers))
		a.Unchecked = append(a.Unchecked, fmt.Sprintf("the wording of those tables, and %d other files of the report, "+
			"since tabulab %s made them otherwise than this one", passed, a.manifest.ExportedBy))
	}
	return nil
}
