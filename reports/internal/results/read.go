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
	Only, Where, Sheet               string
}

// none stands for a column that the table lacks.
const none = -1

// series is a column of results, with the column of its times.
type series struct {
	label       string // of the algorithm; or of the instance, if the table is transposed
	value, time int
	feasible    int // the column that marks a row as feasible, or as not
}

// reader holds a table, and the roles of its columns.
type reader struct {
	*text.Sheet
	flags      Flags
	sense      instances.Sense
	isSheet    bool // of a workbook, where no separator can have gone astray
	offers     []Flags
	quoting    bool // it is read for `literature`
	headerRows []text.Row
	filtered   []int           // the columns of --where
	tiered     map[int]heading // the columns with two rows of header
	methods    []string        // see measuredMethods

	instance, algorithm, seed []int // a wide table has no algorithm column
	series                    []series
	transposed                bool
	best, status, solved      int
	target, limit, elapsed    int

	measure string   // the sub-column that a wide table's values come from
	unit    string   // that they are converted to
	inGaps  bool     // they are percentages from the best-known value
	leftOut []string // rows and algorithms
	tallies [cellKinds]tally
}

// Read reads anyone's results: long, with a row for each run, or wide, with a column for each
// algorithm. Rows that repeat an instance are its seeds.
func Read(file *text.File, sense instances.Sense, flags Flags) (*study.Study, error) {
	s, err := textSource(file)
	if err != nil {
		return nil, err
	}
	st, err := s.study(sense, flags)
	if err == nil {
		file.Warnings = append(file.Warnings, st.Warnings...)
		st.Warnings = file.Warnings
	}
	return st, err
}

// ReadFile is Read for a file that may also be a workbook.
func ReadFile(path string, sense instances.Sense, flags Flags) (*study.Study, error) {
	s, err := openSource(path)
	if err != nil {
		return nil, err
	}
	return s.study(sense, flags)
}

func (s *source) study(sense instances.Sense, flags Flags) (st *study.Study, err error) {
	read := func(r *reader) error {
		r.sense = sense
		made, err := r.study(filepath.Base(s.path))
		st = made
		return err
	}
	if err := s.choose(flags, read); err != nil {
		return nil, s.withCommands(err, sense, read)
	}
	return st, nil
}

// findRows leaves the rows of results, and knows the columns that name them.
func (r *reader) findRows() error {
	r.best, r.status, r.solved, r.target, r.limit, r.elapsed = none, none, none, none, none, none
	return inTurn(r.findHeader, r.dropSideTables, r.dropThousandsCommas, r.findSections, r.keepWhere, r.findKeys, r.dropRows)
}

func inTurn(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) study(name string) (*study.Study, error) {
	if err := inTurn(r.findRows, r.findValues, r.checkRepeats, r.findUnits, r.findPercentages); err != nil {
		return nil, err
	}
	section, err := r.build(name)
	if err != nil {
		return nil, err
	}
	if r.inGaps {
		r.asGaps(section)
	}
	if slices.ContainsFunc(section.Cells, func(c study.Cell) bool { return len(c.Runs) != len(section.Cells[0].Runs) }) {
		r.File.Warnf(0, "some instances or algorithms have more rows than others")
	}
	r.warnOfCells()
	return &study.Study{
		Name: section.Name, Sections: []*study.Section{section},
		Warnings: r.File.Warnings, Reading: r.account(section), FromCSV: true,
	}, nil
}
