package exams

import (
	"slices"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// ReadRows reads each application's exam from what Rows lists.
func (in *Instance) ReadRows(file *text.File) (instances.Solution, error) {
	applications := make([][]string, len(in.Wanted))
	for _, student := range in.Students {
		for _, at := range student.Applications {
			applications[at] = []string{student.Name, in.Subjects[in.Wanted[at]]}
		}
	}
	sheet, err := file.Roster([]string{"student", "subject", "day"}, applications)
	if err != nil {
		return nil, err
	}
	solution := make(instances.Solution, len(applications))
	for at, row := range sheet.Rows {
		exams, day := in.ExamsOf[in.Wanted[at]], text.Plain(row.Cells[2])
		found := slices.IndexFunc(exams, func(exam int) bool { return text.Plain(in.Exams[exam].written) == day })
		if found < 0 {
			return nil, file.Errorf(row.Line, "%s has no exam on the day `%s`", row.Cells[1], day)
		}
		solution[at] = float64(exams[found])
	}
	return solution, nil
}
