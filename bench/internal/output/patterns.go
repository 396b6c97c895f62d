package output

import (
	"fmt"
	"regexp"
)

// Patterns read the output of a program that prints no JSON.
type Patterns struct {
	Objective, Solution, Iterations string

	// Omitting the empty keeps the checksums of programs that use none of these.
	Evaluations string             `json:",omitempty"`
	Bound       string             `json:",omitempty"`
	Optimal     string             `json:",omitempty"`
	Values      map[string]float64 `json:",omitempty"` // what matched words are worth
	Entry       string             `json:",omitempty"` // an index and its value, in a sparse solution
	FirstIndex  int                `json:",omitempty"`
	Length      string             `json:",omitempty"` // of a sparse solution; may hold placeholders
}

// Decides reports whether the program answers a question, and has no objective.
func (p Patterns) Decides() bool { return p.Objective == "" && p.Optimal != "" }

// PatternError says which key of `parse` is at fault.
type PatternError struct {
	Key   string
	Cause error
}

func (e *PatternError) Error() string { return e.Cause.Error() }

// matchers are compiled Patterns. Each is nil if it is not given.
type matchers struct {
	Patterns
	objective, solution, iterations, evaluations, bound, optimal, entry *regexp.Regexp
	// seeEscapes is for patterns that spell out a program's colour codes.
	seeEscapes bool
}

// Check finds the first pattern that cannot be used.
func (p Patterns) Check() *PatternError {
	_, fault := p.compile()
	return fault
}

var escapeInPattern = regexp.MustCompile(`(?i)\x1b|\\x1b|\\x\{0*1b\}|\\033`)

func (p Patterns) compile() (matchers, *PatternError) {
	m := matchers{Patterns: p}
	for _, field := range []struct {
		key, pattern string
		into         **regexp.Regexp
	}{
		{"objective", p.Objective, &m.objective}, {"solution", p.Solution, &m.solution},
		{"iterations", p.Iterations, &m.iterations}, {"evaluations", p.Evaluations, &m.evaluations},
		{"bound", p.Bound, &m.bound}, {"optimal", p.Optimal, &m.optimal}, {"entry", p.Entry, &m.entry},
	} {
		if field.pattern == "" {
			continue
		}
		compiled, err := regexp.Compile(field.pattern)
		if err == nil {
			err = p.checkGroups(field.key, compiled.NumSubexp())
		}
		if err != nil {
			return m, &PatternError{field.key, err}
		}
		*field.into = compiled
		m.seeEscapes = m.seeEscapes || escapeInPattern.MatchString(field.pattern)
	}
	return m, nil
}

func (p Patterns) checkGroups(key string, groups int) error {
	onlyMatches := key == "optimal" && (len(p.Values) == 0 || !p.Decides())
	switch {
	case key == "entry" && groups != 2:
		return fmt.Errorf("`entry` needs two groups, the index and then the value, and has %d", groups)
	case key != "entry" && !onlyMatches && groups > 1:
		return fmt.Errorf("the pattern has %d groups; put one around the value, and write (?:…) for the others", groups)
	}
	return nil
}
