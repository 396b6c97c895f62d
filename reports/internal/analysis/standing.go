// Package analysis computes metrics and tests from stored runs. The unit of comparison is the
// instance: seeds are reduced to one value first, and never pooled into a test. Each value carries
// its standing.
package analysis

import "math"

// Standing says what a reader must know of a number. It is a set, since a mean has the standings of
// all that went into it.
type Standing uint8

// Measured is the standing of a number that needs no remark.
const Measured Standing = 0

// The other standings.
const (
	Failed  Standing = 1 << iota // a run failed. One value then has no number, and a mean lacks that value
	Missing                      // a run is not made yet, or a paper printed no value
	Stopped                      // a run stopped at its target, and is unknown beyond it
	Cut                          // a cap on time cut a run short
	Quoted                       // it is from the literature
)

// AsItStands is the standings of a number that is whole, though it needs a remark.
const AsItStands = Stopped | Cut | Quoted

// Is reports whether it has any of these standings.
func (s Standing) Is(these Standing) bool { return s&these != 0 }

// Words names the standings, as report.json and CSV files do. Measured has none.
func (s Standing) Words() (words []string) {
	for bit, word := range []string{"failed", "missing", "stopped", "cut", "quoted"} {
		if s.Is(1 << bit) {
			words = append(words, word)
		}
	}
	return words
}

// Value is a number with its standing.
type Value struct {
	number float64
	Standing
	rounding float64 // how far from it a quoted number may have been before it was printed
}

// Number gives the number to a reader that accepts all its standings, and NaN to any other. It is also
// NaN where the value is undefined.
func (v Value) Number(accepted Standing) float64 {
	if v.Is(^accepted) {
		return math.NaN()
	}
	return v.number
}

// Defined reports whether there is a number, of whatever standing.
func (v Value) Defined() bool { return !math.IsNaN(v.number) }

// Numbers is Number for each of some values.
func Numbers(values []Value, accepted Standing) []float64 {
	numbers := make([]float64, len(values))
	for at, v := range values {
		numbers[at] = v.Number(accepted)
	}
	return numbers
}

// Sum adds up the defined values. A gap only narrows it, while a failure stays in its standing.
func Sum(values []Value) Value {
	var sum Value
	for _, v := range values {
		if v.Defined() {
			sum.number, sum.rounding = sum.number+v.number, sum.rounding+v.rounding
		}
		sum.Standing |= v.Standing
	}
	if CountDefined(values) == 0 {
		return Value{number: math.NaN(), Standing: sum.Standing}
	}
	sum.Standing &^= Missing
	return sum
}

// Mean is Sum divided by the number of defined values.
func Mean(values []Value) Value {
	mean, count := Sum(values), float64(CountDefined(values))
	mean.number, mean.rounding = mean.number/count, mean.rounding/max(1, count)
	return mean
}

// CountDefined counts the values that have a number.
func CountDefined(values []Value) (count int) {
	for _, v := range values {
		if v.Defined() {
			count++
		}
	}
	return count
}

func upTo(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return all
}
