package race

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/tabulab/tabulab/instances/text"
)

// Dimension is one parameter to tune: choices, or a range of numbers.
type Dimension struct {
	Name     string
	Choices  []string
	Ordered  bool // neighbouring choices are alike, as in a grid of numbers
	Min, Max float64
	Whole    bool
	Log      bool
	Digits   int // decimals of a real number; 0 leaves that to the size of the range
	// When makes it active only while each of these earlier dimensions has one of the values.
	When map[int][]string
	// If and Bounds may be nil. They see the values of the earlier dimensions. If is a further
	// condition. Bounds narrows Min and Max, and makes the dimension inactive if nothing is left.
	If     func(Point) bool
	Bounds func(Point) (low, high float64)
}

// Space is the parameters to tune.
type Space []Dimension

// Point is a value for each dimension, or "" where that is inactive.
type Point []string

// at returns the value at a position from 0 to 1.
func (d Dimension) at(position float64) string {
	if d.Choices != nil {
		return d.Choices[min(int(position*float64(len(d.Choices))), len(d.Choices)-1)]
	}
	low, high := d.Min, d.Max
	if d.Whole { // each whole number gets the stretch up to the next
		high++
	}
	v, resolution := low+position*(high-low), (high-low)/1000
	if d.Log {
		v = low * math.Pow(high/low, position)
		resolution = v * math.Log(high/low) / 1000
	}
	// More digits than these would only be noise in labels and specs.
	step := math.Pow(10, math.Floor(math.Log10(resolution)))
	if d.Digits > 0 {
		step = math.Pow10(-d.Digits)
	}
	if d.Whole {
		v = math.Floor(v)
	} else if step > 0 {
		v = math.Round(v/step) * step
	}
	return text.Number(min(max(v, d.Min), d.Max))
}

// positionOf inverts at. It fails for a value outside the dimension.
func (d Dimension) positionOf(value string) (float64, bool) {
	if d.Choices != nil {
		at := slices.Index(d.Choices, value)
		return (float64(at) + 0.5) / float64(len(d.Choices)), at >= 0
	}
	v, err := strconv.ParseFloat(value, 64)
	low, high, inside := d.Min, d.Max, err == nil && v >= d.Min && v <= d.Max
	if d.Whole {
		v, high = v+0.5, high+1
	}
	if d.Log {
		return math.Log(v/low) / math.Log(high/low), inside
	}
	return (v - low) / (high - low), inside
}

// Active reports whether a dimension applies, given the earlier values of a point.
func (s Space) Active(dimension int, point Point) bool {
	for other, values := range s[dimension].When {
		if !slices.Contains(values, point[other]) {
			return false
		}
	}
	if d := s[dimension]; d.If != nil && !d.If(point) {
		return false
	}
	d := s[dimension].Within(point)
	return d.Min <= d.Max
}

// Within returns the dimension with the bounds that the earlier values of a point give it.
func (d Dimension) Within(point Point) Dimension {
	if d.Bounds == nil {
		return d
	}
	low, high := d.Bounds(point)
	if d.Whole {
		low, high = math.Ceil(low), math.Floor(high)
	}
	d.Min, d.Max = max(d.Min, low), min(d.Max, high)
	return d
}

// Contains reports whether a point lies in the space.
func (s Space) Contains(point Point) bool {
	for at, d := range s {
		if !s.Active(at, point) {
			continue
		}
		if _, inside := d.Within(point).positionOf(point[at]); !inside {
			return false
		}
	}
	return true
}

func (s Space) point(position func(dimension int) float64) Point {
	point := make(Point, len(s))
	for at, d := range s {
		if !s.Active(at, point) {
			continue
		}
		place := position(at)
		point[at] = d.at(place)
		if d.Bounds == nil {
			continue
		}
		if _, inside := d.Within(point).positionOf(point[at]); !inside {
			point[at] = d.Within(point).at(place)
		}
	}
	return point
}

// spreadOut returns a Latin hypercube, which covers each dimension evenly.
func (s Space) spreadOut(count int, random *rand.Rand) []Point {
	var strata [][]int
	for range s {
		strata = append(strata, random.Perm(count))
	}
	points := make([]Point, count)
	for i := range points {
		points[i] = s.point(func(d int) float64 { return (float64(strata[d][i]) + random.Float64()) / float64(count) })
	}
	return points
}

// positions returns each value's place from 0 to 1, or NaN where it is inactive.
func (s Space) positions(point Point) []float64 {
	positions := make([]float64, len(s))
	for at, d := range s {
		positions[at] = math.NaN()
		if position, inside := d.positionOf(point[at]); inside {
			positions[at] = position
		}
	}
	return positions
}

// near changes a few active dimensions of a parent, drawn by their odds, in steps from small to as large as half the range.
func (s Space) near(parent, odds []float64, random *rand.Rand) Point {
	const smallestStep, furtherChanges = 0.03, 1.5
	const shyOfEdges = 0.7 // or the edges, where the model knows least, would get most proposals
	odds = slices.Clone(odds)
	for at, position := range parent {
		if math.IsNaN(position) {
			odds[at] = 0
		}
	}
	surely, total, spread := draw(odds, random), floats.Sum(odds), smallestStep*math.Pow(0.4/smallestStep, random.Float64())
	return s.point(func(at int) float64 {
		switch d := s[at]; {
		case math.IsNaN(parent[at]):
			return random.Float64()
		case at != surely && random.Float64()*total >= furtherChanges*odds[at]:
			return parent[at]
		case d.unordered():
			return random.Float64()
		case d.Choices != nil:
			spread = max(spread, 1/float64(len(d.Choices)))
		}
		moved := parent[at] + spread*random.NormFloat64()
		if (moved < 0 || moved > 1) && random.Float64() < shyOfEdges {
			return (parent[at] + min(max(moved, 0), 1)) / 2
		}
		return min(max(moved, 0), 1)
	})
}

// draw returns an index by its odds, or -1 if all are 0.
func draw(odds []float64, random *rand.Rand) int {
	left := random.Float64() * floats.Sum(odds)
	for at, own := range odds {
		if left -= own; left < 0 {
			return at
		}
	}
	return -1
}

func (d Dimension) unordered() bool { return d.Choices != nil && !d.Ordered }

// all lists every point of a space of choices, or returns nil if there are more than limit.
func (s Space) all(limit int) []Point {
	points := []Point{make(Point, len(s))}
	for at, d := range s {
		var longer []Point
		for _, point := range points {
			if !s.Active(at, point) {
				longer = append(longer, point)
				continue
			}
			if d.Choices == nil || len(longer)+len(d.Choices) > limit {
				return nil
			}
			for _, choice := range d.Choices {
				longer = append(longer, slices.Clone(point))
				longer[len(longer)-1][at] = choice
			}
		}
		points = longer
	}
	return points
}

// freedom counts the dimensions that have more than one value, and is at least 1.
func (s Space) freedom() float64 {
	free := 0.0
	for at := range s {
		if len(s[at].Choices) != 1 {
			free++
		}
	}
	return max(1, free)
}
