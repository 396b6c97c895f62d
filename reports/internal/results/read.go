// Package results turns other people's tables of results into a study. It finds the header, gives
// each column a role, drops the rows that are no results, and says what it did.
package results

import (
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Flags are the user's choices of columns and algorithms, as they were typed.
type Flags struct {
	Instance, Algorithm, Value, Seed string
	Only                             string
}

// none stands for a column that the table lacks.
const none = -1

// series is a column of results, with the column of its times.
type series struct {
	label       string // of the algorithm; or of the instance, if the table is transposed
	value, time int
}

// reader holds a table, and the roles of its columns.
type reader struct {
	*text.Sheet
	flags  Flags
	tiered map[int]heading // the columns with two rows of header

	instance, algorithm, seed []int // a wide table has no algorithm column
	series                    []series
	transposed                bool
	best, status, solved      int
	target, limit, elapsed    int

	measure string   // the sub-column that a wide table's values come from
	leftOut []string // rows and algorithms
	tallies [cellKinds]tally
}

// Read reads anyone's results: long, with a row for each run, or wide, with a column for each
// algorithm. Rows that repeat an instance are its seeds.
func Read(file *text.File, sense instances.Sense, flags Flags) (*study.Study, error) {
	plain := *file
	plain.Data = withoutMarkup(file.Data)
	sheet, err := plain.Grid()
	if err != nil {
		return nil, err
	}
	sheet.File = file
	r := &reader{Sheet: sheet, flags: flags, tiered: map[int]heading{}}
	for _, step := range []func() error{r.findHeader, r.findKeys, r.dropRows, r.findValues, r.checkRepeats} {
		err := step()
		if err != nil {
			return nil, err
		}
	}
	section, err := r.build(filepath.Base(file.Path), sense)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(section.Cells, func(c study.Cell) bool { return len(c.Runs) != len(section.Cells[0].Runs) }) {
		file.Warnf(0, "some instances or algorithms have more rows than others")
	}
	r.warnOfCells()
	return &study.Study{
		Name: section.Name, Sections: []*study.Section{section},
		Warnings: file.Warnings, Reading: r.account(section), FromCSV: true,
	}, nil
}

// refuse reports a fault of the table as a whole.
func (r *reader) refuse(format string, args ...any) error {
	return r.File.Errorf(r.Header.Line, format, args...)
}

func (r *reader) noResults() error { return r.refuse("there are no results below the header") }
