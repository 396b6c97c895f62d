package tsp

import (
	_ "embed"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const maxCities, maxExplicit = 200_000, 10_000

//go:embed catalogue.csv
var catalogue string

var tsplibLine = regexp.MustCompile(`(?mi)^\s*(DIMENSION\s*:|(NODE_COORD|EDGE_WEIGHT|DISPLAY_DATA|FIXED_EDGES)_SECTION\s*:?\s*$)`)

// Problem describes the travelling salesman problem.
func Problem() instances.Problem {
	return instances.Problem{
		Name: "tsp", Summary: "symmetric travelling salesman (TSPLIB files)", Sense: instances.Minimize, Read: read,
		Recognise:  func(f *text.File) bool { return tsplibLine.Match(f.Head().Data) },
		Generators: []instances.Generator{generator},
		Sets: []instances.Set{
			tsplibSet("tsplib", "n = 22 to 280, with their optima"),
			tsplibSet("tsplib-large", "n = 442 to 3,038, with their optima"),
			syntheticSet(),
		},
	}
}

func tsplibSet(name, summary string) instances.Set {
	return instances.Set{
		Name: name, Summary: summary, Credit: "TSPLIB, by Reinelt",
		BaseURL: "https://raw.githubusercontent.com/mastqe/tsplib/775541365dc3f7f3cd6faa8d0e206036d2c45e0e/", Flat: true,
		Members: instances.Members(catalogue, "", name),
	}
}

// layouts says which entries of row i an explicit matrix lists. The matrix is symmetric, so listing
// the columns of one triangle is listing the rows of the other.
var layouts = map[string]func(i, j int) bool{
	"FULL_MATRIX": func(i, j int) bool { return true },
	"UPPER_ROW":   func(i, j int) bool { return j > i }, "LOWER_COL": func(i, j int) bool { return j > i },
	"LOWER_ROW": func(i, j int) bool { return j < i }, "UPPER_COL": func(i, j int) bool { return j < i },
	"UPPER_DIAG_ROW": func(i, j int) bool { return j >= i }, "LOWER_DIAG_COL": func(i, j int) bool { return j >= i },
	"LOWER_DIAG_ROW": func(i, j int) bool { return j <= i }, "UPPER_DIAG_COL": func(i, j int) bool { return j <= i },
}

type reader struct {
	*text.Scanner
	Instance
	file               *text.File
	weightType, layout string
}

func read(f *text.File, _ instances.Options) (instances.Instance, error) {
	r := &reader{Scanner: f.Scan(), file: f}
	for seen := map[string]bool{}; r.More() && !seen["EOF"]; {
		key, value := scanKeyword(r.Scanner)
		if seen[key] && key != "COMMENT" {
			r.Failf("%s stands twice", key)
		}
		seen[key] = true
		r.keyword(key, value)
	}
	if r.measure = measures[r.weightType]; r.measure != nil {
		r.matrix = nil
	}
	if r.matrix == nil && (r.measure == nil || r.places == nil) {
		r.Failf("the file ends without its distances: it needs an EDGE_WEIGHT_TYPE, and a NODE_COORD_SECTION or EDGE_WEIGHT_SECTION to match")
	}
	if r.places != nil {
		return drawable{&r.Instance, r.weightType == "GEO"}, r.Err()
	}
	return &r.Instance, r.Err()
}

func scanKeyword(s *text.Scanner) (key, value string) {
	key, value, _ = strings.Cut(strings.ToUpper(s.RestOfLine()), ":")
	if key = strings.TrimSpace(key); key == "FIXED_EDGES" { // an older spelling
		key = "FIXED_EDGES_SECTION"
	}
	return key, strings.TrimSpace(value)
}

// lookAhead reads a header that a section needs, but that stands after it.
func (r *reader) lookAhead(wanted string) {
	here := *r.Scanner
	for key, value := "", ""; r.More() && key != wanted && key != "EOF"; {
		key, value = scanKeyword(r.Scanner)
		if key == wanted {
			r.keyword(key, value)
		}
	}
	if r.Err() == nil {
		*r.Scanner = here
	}
}

func (r *reader) prepareFor(section string) {
	if r.Cities == 0 {
		r.lookAhead("DIMENSION")
	}
	if r.weightType == "" {
		r.lookAhead("EDGE_WEIGHT_TYPE")
	}
	if r.layout == "" && section == "EDGE_WEIGHT_SECTION" {
		r.lookAhead("EDGE_WEIGHT_FORMAT")
	}
	if r.Cities == 0 {
		r.Failf("%.40s needs a DIMENSION, and the file has none", section)
	}
}

func (r *reader) keyword(key, value string) {
	if strings.HasSuffix(key, "_SECTION") {
		r.prepareFor(key)
	}
	if r.Err() != nil {
		return
	}
	switch key {
	case "NAME", "COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE", "EDGE_DATA_FORMAT", "EOF":
	case "TYPE":
		if strings.HasPrefix(value, "TOUR") {
			r.Failf("this is a tour, not an instance; check it with `tabulab verify INSTANCE TOUR`")
		} else if !strings.HasPrefix(value, "TSP") {
			r.Failf("the TYPE is %.40s, but only the symmetric TSP is supported", value)
		}
	case "DIMENSION":
		if r.Cities, _ = strconv.Atoi(value); r.Cities < 1 || r.Cities > maxCities {
			r.Failf("DIMENSION must be a whole number from 1 to %d, not %.40q", maxCities, value)
		}
	case "EDGE_WEIGHT_TYPE":
		if r.weightType = value; value != "EXPLICIT" && measures[value] == nil {
			r.Failf("the EDGE_WEIGHT_TYPE %.40s is not supported: choose from EXPLICIT, %s", value,
				strings.Join(slices.Sorted(maps.Keys(measures)), ", "))
		}
	case "EDGE_WEIGHT_FORMAT":
		r.layout = value
	case "NODE_COORD_SECTION":
		r.places = r.readPlaces()
	case "DISPLAY_DATA_SECTION":
		if places := r.readPlaces(); r.weightType == "EXPLICIT" {
			r.places = places
		}
	case "EDGE_WEIGHT_SECTION":
		if measures[r.weightType] != nil {
			r.file.Warnf(r.Line(), "the EDGE_WEIGHT_SECTION is not used, since the EDGE_WEIGHT_TYPE is %s, not EXPLICIT", r.weightType)
		}
		r.readMatrix()
	case "FIXED_EDGES_SECTION":
		r.readFixedEdges()
	case "TOUR_SECTION":
		r.file.Warnf(r.Line(), "the TOUR_SECTION is not used; `tabulab verify` checks a tour in a file of its own")
		r.scanTours(r.Scanner)
	case "EDGE_DATA_SECTION":
		r.Failf("an EDGE_DATA_SECTION allows only some edges, which is not supported; give an EXPLICIT matrix with long distances for the others")
	case "CAPACITY", "DEMAND_SECTION", "DEPOT_SECTION":
		r.Failf("%s belongs to vehicle routing, which is not supported; remove it to solve the plain TSP on these cities", key)
	default:
		r.Failf("unexpected %.40q; it is no supported keyword, or DIMENSION does not match the data", key)
	}
}

func (r *reader) readPlaces() []place {
	places, seen := make([]place, r.Cities), make([]bool, r.Cities)
	for range r.Cities {
		city := r.Int("a city's number", 1, r.Cities) - 1
		line := r.Line()
		spot := place{r.Float("a city's x"), r.Float("a city's y")}
		if r.Line() != line || r.MoreOnLine() {
			r.Failf("expected a city's number and two coordinates on one line")
		}
		if r.Err() != nil {
			break
		}
		if seen[city] {
			r.Failf("city %d stands twice", city+1)
		}
		places[city], seen[city] = spot, true
	}
	return places
}

func (r *reader) readMatrix() {
	n, lists := r.Cities, layouts[r.layout]
	if lists == nil || n > maxExplicit {
		r.Failf("an EDGE_WEIGHT_SECTION needs at most %d cities, and an EDGE_WEIGHT_FORMAT: %s", maxExplicit,
			text.Suggest(r.layout, slices.Sorted(maps.Keys(layouts))))
		return
	}
	// A first pass makes sure that the file holds the matrix, before memory is spent on it.
	ahead := *r.Scanner
	if ahead.Floats("a distance", n*(n-1)/2, ahead.Float); ahead.Err() != nil {
		*r.Scanner = ahead
		return
	}
	r.matrix = make([]float64, n*n)
	for at := 0; at < n*n && r.Err() == nil; at++ {
		if i, j := at/n, at%n; lists(i, j) {
			d := r.Float("a distance")
			if j < i && lists(j, i) && d != r.matrix[at] {
				r.Failf("cities %d and %d are %s apart here, but %s the other way", i+1, j+1, text.Number(d), text.Number(r.matrix[at]))
			}
			r.matrix[at], r.matrix[j*n+i] = d, d
		}
	}
}
