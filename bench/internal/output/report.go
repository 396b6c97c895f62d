package output

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
)

// report is what a program says at one time, in JSON or through patterns. Any part may be missing.
type report struct {
	objective, bound *float64
	optimal          bool
	solution         json.RawMessage
	entries          [][2]float64 // index and value
	iterations       float64
	evaluations      *string // as written
	needsOwnCount    bool    // an earlier line's evaluations do not serve
	metrics          map[string]float64
}

var (
	resultKey = regexp.MustCompile(`[{,]\s*["']?objective["']?\s*:`)
	otherKey  = regexp.MustCompile(`[{,]\s*"(evaluations|iterations|metrics|bound|optimal)"\s*:`)
	numbers   = regexp.MustCompile(`[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
)

// Numbers returns those in a line of text.
func Numbers(line string) []float64 {
	found := []float64{}
	for _, number := range numbers.FindAllString(line, -1) {
		v, _ := strconv.ParseFloat(number, 64)
		found = append(found, v)
	}
	return found
}

// finite returns nil for all but a finite number.
func finite(written string) *float64 {
	v, err := strconv.ParseFloat(written, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// asSolution returns nil if a number overflows.
func asSolution(values []float64) json.RawMessage {
	solution, _ := json.Marshal(instances.Solution(values))
	return solution
}

// captures returns the value of each match in a line. Empty ones count only if there is no other.
func captures(pattern *regexp.Regexp, text []byte) []string {
	if pattern == nil {
		return nil
	}
	matches := pattern.FindAllSubmatch(text, maxMatches)
	var values []string
	for _, match := range matches {
		if value := bytes.TrimSpace(match[len(match)-1]); len(value) > 0 {
			values = append(values, string(value))
		}
	}
	if len(matches) > 0 && values == nil {
		return []string{""}
	}
	return values
}

// match returns a report for each objective in a line, or else one of whatever else matches. Other
// patterns that match as often as the objective are paired with it. If not, their last match holds.
func (o *Reader) match(text []byte) []report {
	objectives, optimal := captures(o.objective, text), captures(o.optimal, text)
	if o.Decides() {
		objectives = optimal
	}
	solutions, bounds, entries := captures(o.solution, text), captures(o.bound, text), o.matchEntries(text)
	iterations, evaluations := captures(o.iterations, text), captures(o.evaluations, text)
	if len(objectives)+len(optimal)+len(solutions)+len(bounds)+len(entries)+len(iterations)+len(evaluations) == 0 {
		return nil
	}
	reports := make([]report, max(1, len(objectives)))
	for i := range reports {
		r, isLast := &reports[i], i == len(reports)-1
		pick := func(values []string) string {
			if len(values) == len(reports) {
				return values[i]
			}
			return values[len(values)-1]
		}
		if objectives != nil {
			r.objective = o.valueOf(objectives[i])
		}
		if iterations != nil {
			r.iterations, _ = strconv.ParseFloat(pick(iterations), 64)
		}
		if evaluations != nil {
			r.evaluations = new(pick(evaluations))
		}
		if bounds != nil {
			r.bound = o.numberOf("bound", pick(bounds))
		}
		// A solution stays with the objective before it, even one that is no number.
		if solutions != nil && (isLast || len(solutions) == len(reports)) && (objectives == nil || r.objective != nil) {
			r.solution = asSolution(Numbers(pick(solutions)))
		}
		if isLast {
			r.entries = entries
			r.optimal = optimal != nil && (!o.Decides() || r.objective != nil)
		}
	}
	return reports
}

func (o *Reader) matchEntries(text []byte) (entries [][2]float64) {
	if o.entry == nil {
		return nil
	}
	for _, match := range o.entry.FindAllSubmatch(text, maxMatches) {
		index := o.numberOf("entry", strings.TrimSpace(string(match[1])))
		value := o.numberOf("entry", strings.TrimSpace(string(match[2])))
		if index != nil && value != nil {
			entries = append(entries, [2]float64{*index, *value})
		}
	}
	return entries
}

// valueOf returns the objective that a matched word stands for.
func (o *Reader) valueOf(word string) *float64 {
	value, listed := o.Values[word]
	switch {
	case listed || o.Decides() && len(o.Values) == 0:
		return &value
	case o.Decides():
		o.warn(oddMatch, fmt.Sprintf("the answer %.40q is not among `values`, and was skipped", word))
		return nil
	}
	return o.numberOf("objective", word)
}

func (o *Reader) numberOf(key, word string) *float64 {
	v, _ := strconv.ParseFloat(word, 64)
	number := finite(word)
	if number == nil && !math.IsInf(v, 0) { // many solvers print inf until they have a value
		o.warn(oddMatch, fmt.Sprintf("the pattern `%s` matched %.40q, which is no number and was skipped", key, word))
	}
	return number
}
