package instances

import "github.com/tabulab/tabulab/instances/text"

// Sketch is a drawing of strokes in the plane.
type Sketch struct {
	Title          string
	XLabel, YLabel string
	ToScale        bool // a unit is equally long on both axes, as on a map
	Strokes        []Stroke
}

// Stroke is some points, drawn as dots or joined by a line.
type Stroke struct {
	Label  string // for the legend; most strokes have none
	Colour int    // strokes with one number look alike
	Joined bool
	Bold   bool
	Points [][2]float64
}

// Sketcher is an Instance that can draw a solution, for `solve --plot`.
type Sketcher interface {
	// Sketch gets a solution that Evaluate has accepted.
	Sketch(Solution) Sketch
}

// Tabulator is an Instance that can list a solution for a spreadsheet, for `solve --csv`.
type Tabulator interface {
	// Rows gets a solution that Evaluate has accepted. Its first row is the header.
	Rows(Solution) [][]string
}

// RowReader is a Tabulator that can read its list back, for `verify`.
type RowReader interface {
	// ReadRows takes the rows in any order.
	ReadRows(*text.File) (Solution, error)
}
