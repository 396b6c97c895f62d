package cccp

import (
	"strconv"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// ReadRows reads each point's cluster from what Rows lists.
func (in *Instance) ReadRows(file *text.File) (instances.Solution, error) {
	points := make([][]string, len(in.Points))
	for i := range points {
		points[i] = []string{strconv.Itoa(i)}
		if in.ids != nil {
			points[i][0] = in.ids[i]
		}
	}
	sheet, err := file.Roster([]string{"id", "cluster"}, points)
	if err != nil {
		return nil, err
	}
	solution := make(instances.Solution, len(points))
	for i, row := range sheet.Rows {
		solution[i], err = sheet.Float(row, 1)
		if err != nil {
			return nil, err
		}
	}
	return solution, nil
}
