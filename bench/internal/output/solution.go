package output

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

const (
	// MaxFileBytes is the size of the largest solution file.
	MaxFileBytes = 64 << 20
	// MaxLength is that of a sparse solution.
	MaxLength = 1 << 22
)

// addEntries puts a sparse solution's entries at their positions.
func (o *Reader) addEntries(into map[int]float64, entries [][2]float64) map[int]float64 {
	if into == nil {
		into = map[int]float64{}
	}
	limit := MaxLength
	if o.length > 0 {
		limit = o.length
	}
	for _, entry := range entries {
		position := entry[0] - float64(o.FirstIndex)
		if position >= 0 && position < float64(limit) && position == math.Trunc(position) {
			into[int(position)] = entry[1]
		} else if o.Malformed == "" {
			o.Malformed = fmt.Sprintf("the solution has the index %s, outside %d to %d; see `first_index` and `length`",
				text.Number(entry[0]), o.FirstIndex, o.FirstIndex+limit-1)
		}
	}
	return into
}

// dense fills the gaps of a sparse solution with 0.
func (o *Reader) dense(entries map[int]float64) json.RawMessage {
	length := o.length
	for position := range entries {
		length = max(length, position+1)
	}
	values := make([]float64, length)
	for position, value := range entries {
		values[position] = value
	}
	return asSolution(values)
}

// ReadFile takes a solution file as one report; content is nil if there is none. Without an objective
// of its own, it is the solution of the best one that the program printed.
func (o *Reader) ReadFile(content []byte, at Moment) {
	if content == nil {
		return
	}
	if o.rawFile && at.Late {
		o.warn(noSolution, "it wrote `solution_file` after the time limit, which does not count; `late_results: count` accepts it")
	} else if o.rawFile && len(content) <= MaxFileBytes {
		o.File, o.HasFile, o.FileSeconds = content, true, at.Seconds
	}
	if content = bytes.TrimPrefix(content, []byte("\ufeff")); len(bytes.TrimSpace(content)) == 0 && (!o.checked || o.Decides()) {
		return
	}
	r, err := o.decodeFile(content)
	switch {
	case err != nil && (at.Late || o.settled() || o.HasFile):
		return
	case err != nil:
		o.Malformed = "cannot read the solution file: " + err.Error()
		return
	case r.objective != nil && len(o.Trace) > 0 && Agrees(*r.objective, o.Objective()):
		r.objective = nil // the same result, perhaps with other digits
	}
	if o.checked && !at.Late && !o.Decides() && o.Solution == nil && o.entries == nil {
		o.insistOnFile(&r, content)
	}
	if r.objective == nil {
		o.lastWasBest = len(o.Trace) > 0
	}
	o.take(r, at, content)
}

// insistOnFile makes the file the run's result, since nothing else could be checked.
func (o *Reader) insistOnFile(r *report, content []byte) {
	if r.solution == nil {
		r.solution = wholeSolution(content)
	}
	if r.objective == nil || o.improves(*r.objective) || o.settled() {
		return
	}
	o.drop(new(o.Objective()), "without a solution in `solution_file`, and does not count")
	for len(o.Trace) > 0 && !o.improves(*r.objective) && !Agrees(*r.objective, o.Objective()) {
		o.Trace = o.Trace[:len(o.Trace)-1]
	}
	o.workGaps = true
}

func (o *Reader) decodeFile(content []byte) (report, error) {
	if len(content) > MaxFileBytes {
		return report{}, fmt.Errorf("it is larger than %d MiB", MaxFileBytes>>20)
	}
	if !o.usesPatterns() {
		r, err := decodeJSON(content, o.sense)
		if err != nil {
			return report{}, err
		}
		if r != nil && r.objective != nil {
			return *r, nil
		}
		return report{solution: wholeSolution(content)}, nil
	}
	r := o.matchFile(content)
	if o.solution == nil && o.entry == nil && (r.objective == nil || o.Decides()) {
		r.solution = wholeSolution(content)
	}
	return r, nil
}

// matchFile joins the matches of all lines, in whatever order the file has its parts.
func (o *Reader) matchFile(content []byte) report {
	var whole report
	var values []float64
	var entries map[int]float64
	for line := range bytes.FieldsFuncSeq(content, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if !o.seeEscapes {
			line = plain(line)
		}
		for _, part := range captures(o.solution, line) {
			values = append(values, Numbers(part)...)
		}
		for _, r := range o.match(line) {
			if r.objective != nil {
				whole.objective = r.objective
			}
			if r.bound != nil {
				whole.bound = r.bound
			}
			if r.evaluations != nil {
				whole.evaluations = r.evaluations
			}
			if r.entries != nil {
				entries = o.addEntries(entries, r.entries)
			}
			whole.iterations = max(whole.iterations, r.iterations)
			whole.optimal = whole.optimal || r.optimal
		}
	}
	switch {
	case values != nil:
		whole.solution = asSolution(values)
	case entries != nil || o.entry != nil && whole.objective != nil && !o.Decides(): // all zeros need no entry
		whole.solution = o.dense(entries)
	}
	return whole
}

// wholeSolution reads a file that no pattern describes: a list of numbers, JSON, or else text for a checker.
func wholeSolution(content []byte) json.RawMessage {
	var values []float64
	for word := range strings.FieldsSeq(strings.ReplaceAll(string(content), ",", " ")) {
		value := finite(word)
		if value == nil {
			values = nil
			break
		}
		values = append(values, *value)
	}
	var wrapped struct{ Solution json.RawMessage }
	switch {
	case values != nil:
		return asSolution(values)
	case json.Unmarshal(content, &wrapped) == nil && wrapped.Solution != nil:
		return wrapped.Solution
	case json.Valid(content):
		return content
	}
	quoted, _ := json.Marshal(string(content)) // a string cannot fail
	return quoted
}

// EndFile says that no more of the solution file is to come.
func (o *Reader) EndFile() {
	o.awaitFile = false
	if len(o.Trace) > 0 && o.Solution == nil && o.entries == nil && !o.Decides() && !o.rawFile {
		o.warn(noSolution, "`solution_file` held no solution for its best value in time, so that value is not verified")
	}
}
