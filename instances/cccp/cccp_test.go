package cccp

import (
	"math"
	"slices"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/internal/testbed"
	"github.com/tabulab/tabulab/instances/readertest"
)

// The corners of a 6 × 8 rectangle.
const (
	benchmark = "4 2\n0 0 7 1\n6 0 7 2\n0 8 7 3\n6 8 7 4\n"
	sheet     = "Depots\nY;Note;X;Demand;ID\n0;;0;1;a\n0;;6,0;2;b\n;;;;\n8;;0;3;c\n8;;6;4;=d\n"
)

func TestObjectivesWorkedByHand(t *testing.T) {
	for _, in := range []instances.Instance{
		testbed.Read(t, Problem(), benchmark, nil), testbed.Read(t, Problem(), sheet, instances.Options{"p": 2, "capacity": 7}),
	} {
		testbed.Evaluates(t, in, instances.Solution{0, 0, 1, 1}, 12, "")
		testbed.Evaluates(t, in, instances.Solution{0, 1, 1, 0}, 20, "")
		testbed.Evaluates(t, in, instances.Solution{1, 1, 1, 1}, 20, "cluster 1 has a demand of 10, above the capacity of 7")
		testbed.Evaluates(t, in, instances.Solution{0, 0, 1, 2}, 0, "entry 3")
	}
	generalised := testbed.Read(t, Problem(), benchmark, instances.Options{"opening_cost": 100})
	testbed.Evaluates(t, generalised, instances.Solution{0, 0, 3, 2}, 306, "")
}

func TestRowsKeepTheIDs(t *testing.T) {
	in := testbed.Read(t, Problem(), sheet, instances.Options{"p": 2, "capacity": 7}).(instances.Tabulator)
	if got, want := in.Rows(instances.Solution{0, 0, 1, 1})[3], []string{"c", "0", "8", "3", "1", "3", "8"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNeighboursOnTheMapDifferInColour(t *testing.T) {
	const side = 7 // so that colouring by cluster number would give a column one colour
	var groups []group
	for k := range side * side {
		groups = append(groups, group{size: 1, x: float64(k % side), y: float64(k / side)})
	}
	colour := colours(groups)
	for a, g := range groups {
		for b, h := range groups[:a] {
			if math.Hypot(g.x-h.x, g.y-h.y) < 1.5 && colour[a]%side == colour[b]%side {
				t.Errorf("clusters %d and %d touch, and share colour %d", a, b, colour[a])
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	testbed.Refuses(t, Problem(), nil, map[string]string{
		"2000000000 2\n0 0 7 1\n":  "f:1: the number of points must be",
		"2 1\n0 0 7 1\n":           "f:2: the file ends where a point's x should follow",
		"2 1\n0 0 7 4\n1 1 7 4\n":  "f:1: the total demand is 8, but 1 clusters of capacity 7 hold only 7",
		"2 2\n0 0 7 4\n1 1 7 8\n":  "f:3: this point has a demand of 8, which fits no cluster: the capacity is 7",
		"2 2\n0 0 7 4\n1 1 8 1\n":  "f:3: the capacity is 8 here, but 7 above",
		"2 2\n0 0 7\n1 1 7 1\n3\n": "f:3: expected x, y, capacity and demand together",
		"x,y\n1,2\n":               "f: a CSV of points needs the options",
		"x,y\n1,2\n3,\n":           "f:3: column `y`: expected a finite number",
		"x,y,x\n1,2,3\n":           "f:1: two columns are named `x`",
		"x,y,demand\n1,2,-1\n":     "f:2: a demand must not be negative",
	})
	testbed.Refuses(t, Problem(), instances.Options{"p": 1, "capacity": 9},
		map[string]string{"x,y,weight\n1,2,5\n": "warning: f:1: no column is named `demand`"})
}

func FuzzRead(f *testing.F) {
	readertest.Fuzz(f, Problem(), instances.Options{"p": 2, "capacity": 7}, benchmark, sheet)
}

func TestTheReaderKeepsTheContract(t *testing.T) {
	readertest.Check(t, Problem(), instances.Options{"p": 2, "capacity": 7}, benchmark, sheet)
}
