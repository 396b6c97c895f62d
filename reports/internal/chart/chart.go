// Package chart draws panels of data for print. It knows nothing of runs or algorithms.
package chart

import (
	"github.com/tabulab/tabulab/reports/study"
)

// Chart is one figure.
type Chart struct {
	Name         string // of its files
	Title        string // for a list of figures
	Caption      string
	Style        study.Style
	Presentation study.Presentation
	Panels       []Panel
	Data         [][]string // what is drawn, with a header row
}

// Panel is one pair of axes. It holds series, boxes, a heat map or ranks.
type Panel struct {
	Title string
	Note  string
	X, Y  Axis

	Series       []Series
	Boxes        []Box
	Heat         [][]HeatCell // by row of Y.Categories, then column of X.Categories
	HeatDecimals int
	Ranks        *Ranks
	// Map gives both axes one scale.
	Map bool
	// LongLabels gives most of the width to the names of Y.Categories.
	LongLabels bool
}

// Axis describes one axis. Its range follows the data.
type Axis struct {
	Label      string
	Log        bool
	Whole      bool      // ticks on whole numbers only
	Doubling   bool      // ticks of a log axis on powers of two
	Include    []float64 // values that the range must cover
	Categories []string  // names for the positions 0, 1, …
	Upright    bool      // turns those of a horizontal axis, so that all fit
}

// Mark is the way in which a series is drawn.
type Mark int

// The marks.
const (
	Line     Mark = iota // joined, with a few markers
	Steps                // joined by a level and then an upright line
	Dotted               // joined, with a marker on every point
	Points               // markers only
	Guide                // a thin line, such as a fit
	Specks               // small markers only
	Badges               // large markers only
	AtLeast              // markers with an arrow upwards
	AtMost               // arrows to the left
	Unmarked             // joined, without markers
)

func (m Mark) joins() bool {
	return m != Points && m != Specks && m != Badges && m != AtLeast && m != AtMost
}

// Series is a run of points. Series with one label share an entry in the legend.
type Series struct {
	Label string // "" stays out of the legend
	// Look selects colour, dashes and marker together, so that no reader needs the colour alone.
	Look int
	Mark Mark
	XY   [][2]float64
	// Band holds x, low and high, and is shaded in steps behind the points.
	Band [][3]float64
}

// Neutral is the Look of reference lines.
const Neutral = -1

// Box is the values behind one box of a box plot.
type Box struct {
	Look   int
	Values []float64
}

// Ranks is a critical-difference diagram.
type Ranks struct {
	Labels     []string // best first
	Means      []float64
	Groups     []Group
	Difference float64 // is drawn as a ruler, unless it is 0
}

// Group joins places of a ranking.
type Group struct {
	First, Last int
	EndsOnly    bool // the places between do not belong to it
}

// HeatCell is one cell of a heat map. Where its value is NaN, it may show a word instead.
type HeatCell struct {
	Value   float64
	Instead string
}
