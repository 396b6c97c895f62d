package tsp

import (
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// ReadTour reads a TSPLIB tour, whose cities count from 1, as a solution of the instance.
func (in *Instance) ReadTour(f *text.File) (tour instances.Solution, err error) {
	s := f.Scan()
	for s.More() {
		switch key, value := scanKeyword(s); key {
		case "NAME", "COMMENT":
		case "EOF":
			return tour, nil
		case "TYPE":
			if !strings.HasPrefix(value, "TOUR") {
				s.Failf("the TYPE is %.40s, not TOUR; give the instance first, and then the tour", value)
			}
		case "DIMENSION":
			if cities, _ := strconv.Atoi(value); cities != in.Cities {
				s.Failf("the tour's DIMENSION is %.40s, but the instance has %d cities", value, in.Cities)
			}
		case "TOUR_SECTION":
			tours := in.scanTours(s)
			if len(tours) != 1 || tour != nil {
				s.Failf("expected one tour; give each its own file")
				break
			}
			tour = tours[0]
		default:
			s.Failf("unexpected %.40q in a tour file", key)
		}
	}
	return tour, s.Err()
}

// scanTours reads a TOUR_SECTION. A -1 ends each tour, and another the section; files omit either.
func (in *Instance) scanTours(s *text.Scanner) (tours []instances.Solution) {
	cityFollows := func() bool { return s.More() && '0' <= s.Peek()[0] && s.Peek()[0] <= '9' }
	for cityFollows() {
		var tour instances.Solution
		for cityFollows() {
			tour = append(tour, float64(s.Int("a city's number", 1, in.Cities)-1))
		}
		if len(tour) != in.Cities {
			s.Failf("the tour lists %d cities, but the instance has %d", len(tour), in.Cities)
		}
		for s.Peek() == "-1" {
			s.Word("")
		}
		tours = append(tours, tour)
	}
	return tours
}
