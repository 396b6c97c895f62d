package tsp

import (
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/internal/testbed"
	"github.com/tabulab/tabulab/instances/readertest"
)

func twoCities(weightType, places string) string {
	return "NAME: t\nTYPE : TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: " + weightType + "\nNODE_COORD_SECTION\n" + places + "EOF\n"
}

func explicit(layout, entries string) string {
	return "DIMENSION : 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + "\nEDGE_WEIGHT_SECTION\n" + entries + "\n"
}

func TestRoundingWorkedByHand(t *testing.T) {
	for content, distance := range map[string]float64{
		twoCities("EUC_2D", "1 0 0\n2 1 1\n"):  1, // √2
		twoCities("EUC_2D", "2 0 0\n1 2 3\n"):  4, // √13
		twoCities("CEIL_2D", "1 0 0\n2 1 1\n"): 2,
		twoCities("ATT", "1 0 0\n2 10 0\n"):    4,   // √10
		twoCities("GEO", "1 0 0\n2 0 1.30\n"):  167, // 1.5° of the equator is 166.98 km
	} {
		testbed.Evaluates(t, testbed.Read(t, Problem(), content, nil), instances.Solution{0, 1}, 2*distance, "")
	}
}

func TestEveryMatrixLayout(t *testing.T) {
	// The distances are 1, 2, 4 from city 1; 8, 16 from city 2; and 32 from city 3.
	for layout, entries := range map[string]string{
		"FULL_MATRIX": "0 1 2 4\n1 0 8 16\n2 8 0 32\n4 16 32 0",
		"UPPER_ROW":   "1 2 4 8 16 32", "LOWER_COL": "1 2 4 8 16 32", "LOWER_ROW": "1 2 8 4 16 32", "UPPER_COL": "1 2 8 4 16 32",
		"UPPER_DIAG_ROW": "0 1 2 4 0 8 16 0 32 0", "LOWER_DIAG_COL": "0 1 2 4 0 8 16 0 32 0",
		"LOWER_DIAG_ROW": "0 1 0 2 8 0 4 16 32 0", "UPPER_DIAG_COL": "0 1 0 2 8 0 4 16 32 0",
	} {
		in := testbed.Read(t, Problem(), explicit(layout, entries), nil)
		testbed.Evaluates(t, in, instances.Solution{0, 1, 3, 2}, 1+16+32+2, "")
		testbed.Evaluates(t, in, instances.Solution{0, 2, 1, 0}, 2+8+1, "city 0 twice")
	}
}

func TestRefusals(t *testing.T) {
	testbed.Refuses(t, Problem(), nil, map[string]string{
		"DIMENSION: 2000000000\n":                 "f:1: DIMENSION must be",
		"TYPE: ATSP\n":                            "f:1: the TYPE is ATSP",
		"DIMENSION: 3\n":                          "f:1: the file ends without its distances",
		twoCities("MAN_2D", ""):                   "f:4: the EDGE_WEIGHT_TYPE MAN_2D is not supported",
		twoCities("ATT", "1 0 0\n"):               `f:7: a city's number must be a finite number, not "EOF"`,
		twoCities("ATT", "1 0 0\n1 0 0\n"):        "f:7: city 1 stands twice",
		twoCities("ATT", "1 0 0\n2 0 0\n3 0 0\n"): `f:8: unexpected "3 0 0"`,
		explicit("UPPER_ROW", "1 2"):              "f:5: the file ends where a distance should follow",
		explicit("FULL_MATRIX", "0 1 2 4\n9 0 8"): "f:6: cities 2 and 1 are 9 apart here, but 1 the other way",
	})
}

func TestSectionsThatChangeTheProblemAreNeverIgnored(t *testing.T) {
	four := explicit("UPPER_ROW", "1 2 4 8 16 32")
	fixed := four + "FIXED_EDGES_SECTION\n"
	testbed.Refuses(t, Problem(), nil, map[string]string{
		fixed + "1 2\n1 3\n1 4\n-1":         "f:9: no tour can hold this fixed edge: it is the third",
		fixed + "1 2\n2 3\n3 1\n-1":         "f:9: no tour can hold this fixed edge: it closes a cycle",
		fixed + "1 2\n":                     "f:7: the file ends where a fixed edge's city",
		four + "EDGE_DATA_SECTION\n1 2\n-1": "f:6: an EDGE_DATA_SECTION allows only some edges",
		four + "DEPOT_SECTION\n1\n-1":       "f:6: DEPOT_SECTION belongs to vehicle routing",
		four + "TOUR_SECTION\n1 2 3 4 -1":   "warning: f:6: the TOUR_SECTION is not used",
		"NODE_COORD_SECTION\n1 0 0\n":       "f:1: NODE_COORD_SECTION needs a DIMENSION",
	})
	readertest.Check(t, Problem(), nil, fixed+"1 2\n3 2\n-1\nTOUR_SECTION\n1 2 3 4 -1\n")
}

func FuzzRead(f *testing.F) {
	readertest.Fuzz(f, Problem(), nil, twoCities("GEO", "1 0 0\n2 1 1\n"), explicit("UPPER_ROW", "1 2 4 8 16 32"))
}

func TestTheReaderKeepsTheContract(t *testing.T) {
	readertest.Check(t, Problem(), nil, twoCities("GEO", "1 0 0\n2 1 1\n"), explicit("UPPER_ROW", "1 2 4 8 16 32"))
}
