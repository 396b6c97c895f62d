package chart

import (
	"fmt"
	"slices"
	"testing"
)

// Expected values are worked out by hand.

func TestLinesGoOnToTheEdgesOfARange(t *testing.T) {
	type xy = [][2]float64
	rising := xy{{1, 10}, {3, 30}, {5, 70}, {9, 30}}
	for _, c := range []struct {
		name        string
		mark        Mark
		logX, logY  bool
		points      xy
		from, until float64
		want        string // the pieces at the edges, and then the points that stay
	}{
		{"both edges", Line, false, false, rising, 2, 6, "[[2 20] [3 30]] [[5 70] [6 60]] [[3 30] [5 70]] "},
		{"edges on points", Dotted, false, false, rising, 3, 5, "[[3 30] [5 70]] "},
		{"between two points", Line, false, false, rising, 6, 8, "[[6 60] [8 40]] [] "},
		{"beyond the data", Line, false, false, rising, 10, 20, "[] "},
		{"steps", Steps, false, false, rising, 2, 6, "[[2 10] [3 10] [3 30]] [[5 70] [6 70]] [[3 30] [5 70]] "},
		{"an upright line outside", Line, false, false, xy{{1, 1}, {1, 5}, {3, 9}}, 2, 4, "[[2 7] [3 9]] [[3 9]] "},
		{"a guide", Guide, false, false, xy{{0, 0}, {10, 5}}, 2, 4, "[[2 1] [4 2]] [] "},
		{"markers alone", Points, false, false, rising, 2, 6, "[[3 30] [5 70]] "},
		{"log x", Line, true, false, xy{{1, 0}, {1000, 3}}, 10, 100, "[[10 1] [100 2]] [] "},
		{"log y", Line, false, true, xy{{0, 1}, {3, 1000}}, 1, 2, "[[1 10] [2 100]] [] "},
		{"steps from 0 on log x", Steps, true, false, xy{{0, 4}, {100, 2}}, 1, 10, "[[1 4] [10 4]] [] "},
	} {
		given := slices.Clone(c.points)
		p := Panel{X: Axis{Log: c.logX}, Y: Axis{Log: c.logY}, Series: []Series{{Label: "A", Look: 3, Mark: c.mark, XY: given}}}
		p.Clip(c.from, c.until)
		got := ""
		for at, s := range p.Series {
			got += fmt.Sprintf("%.6g ", s.XY)
			label, mark := "A", c.mark
			if at < len(p.Series)-1 {
				label, mark = "", map[bool]Mark{false: Unmarked, true: Guide}[c.mark == Guide]
			}
			if s.Label != label || s.Mark != mark || s.Look != 3 {
				t.Errorf("%s: series %d is %+v", c.name, at, s)
			}
		}
		if got != c.want || !slices.Equal(given, c.points) {
			t.Errorf("%s: got %s, want %s; the caller's points are now %v", c.name, got, c.want, given)
		}
	}
}

func TestABandEndsAtTheEdgesOfARange(t *testing.T) {
	band := [][3]float64{{1, 0, 9}, {3, 1, 8}, {7, 2, 7}}
	p := Panel{Series: []Series{{Band: band}}}
	p.Clip(2, 5)
	if got := fmt.Sprint(p.Series[0].Band); got != "[[2 0 9] [3 1 8] [5 2 7]]" || band[0][0] != 1 {
		t.Errorf("got %s; the caller's band is now %v", got, band)
	}
}
