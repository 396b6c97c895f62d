package analysis

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Quotes reports whether an algorithm is quoted from a table that has a statistic.
func Quotes(algorithm study.Algorithm, statistic study.Statistic) bool {
	return algorithm.Quoting != nil && slices.Contains(algorithm.Quoting.Statistics, statistic)
}

// IsUnspecific reports whether an algorithm is quoted by one number, of which it is not said what it is.
func IsUnspecific(algorithm study.Algorithm) bool {
	return algorithm.Quoted && algorithm.Quoting == nil || Quotes(algorithm, study.QuotedValue)
}

// lacksVersion reports whether an algorithm stands for a previous version, of a label that has none yet.
func lacksVersion(algorithm study.Algorithm) bool {
	return strings.HasSuffix(algorithm.Stored, "@previous")
}

// whyAbsent says why an algorithm has nothing to set beside our seeds, reduced in this way. It is empty if it has.
func whyAbsent(algorithm study.Algorithm, aggregate study.Aggregate) string {
	switch {
	case lacksVersion(algorithm):
		return "no earlier version is stored"
	case algorithm.Quoted && !IsUnspecific(algorithm) && !Quotes(algorithm, study.Statistic(aggregate)):
		return "no " + string(aggregate) + " is quoted for it"
	}
	return ""
}

// typedRoundings returns, by algorithm, the rounding of the values that the spec itself quotes. They have lost their
// zeros, so whole ones are taken as exact.
func typedRoundings(cells []study.Cell) map[int]float64 {
	roundings := map[int]float64{}
	for _, cell := range cells {
		if cell.Quoted == nil {
			continue
		}
		if _, decimals, _ := strings.Cut(text.Number(*cell.Quoted), "."); decimals != "" {
			own := math.Pow10(-len(decimals)) / 2
			if strings.Contains(decimals, "e") {
				own = math.SmallestNonzeroFloat64
			}
			roundings[cell.Algorithm] = min(own, cmp.Or(roundings[cell.Algorithm], own))
		}
	}
	return roundings
}

// Agrees reports whether two values are equal, as far as they were printed.
func (v Value) Agrees(other Value) bool {
	const slack = 1 + 1e-6 // a half is rounded either way
	return instances.Tie(v.number, other.number) || math.Abs(v.number-other.number) <= slack*max(v.rounding, other.rounding)
}

// Levelled returns values for a ranking: one that was rounded takes the number of the best more exact one that it agrees with.
func Levelled(values []Value, sense instances.Sense) []Value {
	if !slices.ContainsFunc(values, func(v Value) bool { return v.rounding > 0 }) {
		return values
	}
	levelled := slices.Clone(values)
	finestFirst := slices.SortedStableFunc(slices.Values(upTo(len(values))), func(a, b int) int {
		return cmp.Compare(values[a].rounding, values[b].rounding)
	})
	for place, a := range finestFirst {
		moved := false
		for _, b := range finestFirst[:place] {
			if values[a].Agrees(values[b]) && (!moved || sense.Better(levelled[b].number, levelled[a].number)) {
				levelled[a].number, moved = levelled[b].number, true
			}
		}
	}
	return levelled
}
