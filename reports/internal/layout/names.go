package layout

import (
	"fmt"
	"strings"

	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/internal/analysis"
)

// Folder hands out the file names of one folder of a report. Its keys are in lower case, since
// some file systems ignore case.
type Folder map[string]bool

// Name joins words into a name that no other file of the folder has.
func (f Folder) Name(words ...string) string {
	base := atomicfile.SafeName(strings.Join(words, "-"))
	name := base
	for copies := 2; f[strings.ToLower(name)]; copies++ {
		name = fmt.Sprint(base, "-", copies)
	}
	f.Reserve(name)
	return name
}

// Reserve keeps a name from being handed out.
func (f Folder) Reserve(name string) { f[strings.ToLower(name)] = true }

// Part is a section, with where its files go.
type Part struct {
	*analysis.Source
	Prefix                  string // of its file names; empty unless it is one of a suite
	TableNames, FigureNames Folder
}
