package results

import (
	"io"
	"os"
	"regexp"
	"slices"
)

const (
	zipMark  = "PK\x03\x04"
	needsTwo = "; compare needs several algorithms on the same instances, with the columns `instance,algorithm,objective`"
	isTrace  = "this is one algorithm's trace, with a row for each step of a run" + needsTwo
)

// otherKind is a kind of file that is no table of results, by how it starts.
type otherKind struct{ pattern, cause string }

var (
	binaryKinds = []otherKind{
		{`^\x{fffd}\x{fffd}\x11|^\x{fffd}\x11`, "this is a workbook in the old .xls format, or one with a password; save it as .xlsx or CSV"},
		{`^%PDF`, "this is a PDF; copy its table into a text file"},
		{`^\x1f\x{fffd}`, "this is a compressed file; unpack it"},
		{`^PAR1\x15`, "this is a Parquet file; save it as CSV"},
	}
	textKinds = []otherKind{
		{`^\s*(\{\s*"|\[\s*[\[{])`, "this is JSON; save the results as a table, with the columns `instance,algorithm,objective`"},
		{`(?i)^\s*<(\?xml|!doctype|html|table)`, "this is HTML or XML; save its table as CSV"},
		{`^---\n(.*\n)*?algname:|^#Name `, "these are one solver's results, as perprof keeps them" + needsTwo},
		{`^(% f evaluations|% function evaluation|"function evaluation")`, isTrace},
	}
)

func kindOfFile(kinds []otherKind, start string) string {
	for _, kind := range kinds {
		if regexp.MustCompile(kind.pattern).MatchString(start) {
			return kind.cause
		}
	}
	return ""
}

// startOf is empty for a pipe, which can be read only once.
func startOf(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	start, _ := io.ReadAll(io.LimitReader(f, 8))
	return string(start)
}

// refuseTrace refuses a table without instances whose rows follow the progress of runs.
func (r *reader) refuseTrace() error {
	if r.instance != nil || r.flags.Only != "" {
		return nil
	}
	first := slices.IndexFunc(r.Header.Cells, func(name string) bool { return name != "" })
	steps := first != none && (progressNames.has(r.Header.Cells[first]) ||
		r.algorithm == nil && stepNames.has(r.Header.Cells[first]) && slices.ContainsFunc(r.Header.Cells, tracedNames.has))
	if !steps || r.holdsWords(first) {
		return nil
	}
	if r.algorithm != nil || !slices.ContainsFunc(r.Header.Cells, tracedNames.has) {
		return r.refuse("this is a trace, with a row for each step of a run%s", needsTwo)
	}
	return r.refuse(isTrace)
}
