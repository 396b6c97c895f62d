package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"

	"github.com/tabulab/tabulab/instances"
)

// decodeJSON returns nil for text that is not meant as a report. Only a result can be malformed:
// any other object may be a line of the program's own log.
func decodeJSON(text []byte, sense instances.Sense) (*report, error) {
	text = bytes.TrimLeft(text, " \t\r\n\ufeff")
	if !bytes.HasPrefix(text, []byte("{")) {
		return nil, nil
	}
	isResult := resultKey.Match(text)
	if !isResult && !otherKey.Match(text) {
		return nil, nil
	}
	var fields struct {
		Objective                             *float64
		Solution, Evaluations, Bound, Optimal json.RawMessage
		Iterations                            float64
		Metrics                               map[string]*float64
	}
	err := json.Unmarshal(text, &fields)
	if _, isSyntax := errors.AsType[*json.SyntaxError](err); isSyntax {
		err = json.Unmarshal(withoutNonFinite(text), &fields)
		if infinite := infiniteObjective.FindSubmatch(text); infinite != nil && (len(infinite[1]) == 0) == sense.Better(0, 1) {
			isResult = false // many solvers print the worst of all values until they have one
		}
	}
	switch {
	case !isResult && err != nil:
		if !json.Valid(text) {
			return nil, nil
		}
		fields.Metrics = nil // of the wrong type, perhaps; a count beside it still holds
	case err != nil:
		return nil, err
	case isResult && fields.Objective == nil:
		return nil, errors.New("its objective is no number")
	}
	r := &report{
		objective: fields.Objective, bound: finite(string(fields.Bound)), optimal: string(fields.Optimal) == "true",
		iterations: fields.Iterations, metrics: map[string]float64{}, needsOwnCount: true,
	}
	for name, value := range fields.Metrics {
		if value != nil {
			r.metrics[name] = *value
		}
	}
	if fields.Evaluations != nil {
		r.evaluations = new(string(fields.Evaluations))
	}
	if isResult && string(fields.Solution) != "null" {
		r.solution = fields.Solution
	}
	return r, nil
}

var (
	// nonFinite matches a string, or a number that JSON lacks and Python or C prints all the same.
	nonFinite         = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|(?i)[-+]?\b(inf(inity)?|nan)\b`)
	infiniteObjective = regexp.MustCompile(`"objective"\s*:\s*(?:(-)|\+)?(?i:inf(?:inity)?)\b`)
)

func withoutNonFinite(text []byte) []byte {
	return nonFinite.ReplaceAllFunc(text, func(match []byte) []byte {
		if match[0] == '"' {
			return match
		}
		return []byte("null")
	})
}
