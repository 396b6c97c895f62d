package evidence

import (
	"fmt"
	"maps"
	"math"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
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
	a.Checked = append(a.Checked, fmt.Sprintf("%d files of the report, with its tables and numbers, against one made again from the store", equal))
	if byNumbers+passed > 0 {
		a.Checked = append(a.Checked, fmt.Sprintf("the numbers in the rows of %d further tables", byNumbers))
		a.Unchecked = append(a.Unchecked, fmt.Sprintf("the wording of those tables, and %d other files of the report, "+
			"since tabulab %s made them otherwise than this one", passed, a.manifest.ExportedBy))
	}
	return nil
}

var (
	number = regexp.MustCompile(`\d+(\.\d+)?(e[-+]?\d+)?`)
	// texNoise holds digits that are not printed, or are not the table's.
	texNoise = regexp.MustCompile(`\\(hphantom|plainwidth|multicolumn|cmidrule)(\([^)]*\))?\{[^}]*\}|\{\[\}U\+\w+`)
)

// numbersIn returns those in the rows of a table's file, as they are written.
func numbersIn(file string) (numbers []string) {
	content, _ := os.ReadFile(file) // one that is missing has none
	for line := range strings.Lines(string(content)) {
		if ending := filepath.Ext(file); ending == ".csv" || ending == ".md" && line[0] == '|' || strings.HasSuffix(line, "\\\\\n") {
			numbers = append(numbers, number.FindAllString(texNoise.ReplaceAllString(line, ""), -1)...)
		}
	}
	return numbers
}

// strayNumber returns a number of a table that is no rounding of any in its new form, or "". It serves where layouts may differ.
func strayNumber(dir, again, name string) string {
	stem := filepath.Join(again, strings.TrimSuffix(strings.TrimSuffix(name, path.Ext(name)), ".totals"))
	var values []float64
	for _, ending := range []string{".csv", ".totals.csv", ".md"} {
		for _, written := range numbersIn(stem + ending) {
			v, _ := strconv.ParseFloat(written, 64) // the pattern allows no other
			values = append(values, v)
		}
	}
	slices.Sort(values)
	for _, written := range numbersIn(filepath.Join(dir, name)) {
		v, _ := strconv.ParseFloat(written, 64)
		mantissa, exponent, _ := strings.Cut(written, "e")
		_, decimals, _ := strings.Cut(mantissa, ".")
		power, _ := strconv.Atoi(exponent)
		rounding := max(0.500001*math.Pow10(power-len(decimals)), 1e-12*v)
		if at, _ := slices.BinarySearch(values, v-rounding); at == len(values) || values[at] > v+rounding {
			return written
		}
	}
	return ""
}
