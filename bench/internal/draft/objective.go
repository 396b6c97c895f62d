package draft

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

const number = `[-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?`

var (
	// named matches up to three words, and the number that follows them.
	named      = regexp.MustCompile(`(?:^|[^\w])((?:[A-Za-z][A-Za-z_]*[ -]){0,2}[A-Za-z][A-Za-z_]*)("?(?:\s*[:=]+\s*|\s+))` + number)
	lone       = `^\s*(` + number + `)\s*$`
	likely     = regexp.MustCompile(`(?i)obj|cost|fitness|makespan|length|profit|score|energy|distance`)
	possible   = regexp.MustCompile(`(?i)best|value|result|solution|incumbent|^[fzo]$`)
	ofOtherUse = regexp.MustCompile(`(?i)time|sec|iter|eval|seed|bound|gap|known|optimum|initial|start|current|mean|av(g|erage)|worst|\bat$`)
)

// candidate is a number that the output gives under one name.
type candidate struct {
	name, pattern, line string
	values              []float64
	others              []string // the names of the other numbers
}

func candidateFor(name, pattern, log string) candidate {
	c, compiled := candidate{name: name, pattern: pattern}, regexp.MustCompile(pattern)
	for line := range strings.Lines(log) {
		for _, match := range compiled.FindAllStringSubmatch(line, -1) {
			value, err := strconv.ParseFloat(match[1], 64)
			if err != nil {
				value = math.NaN()
			}
			c.values, c.line = append(c.values, value), strings.TrimSpace(line)
		}
	}
	return c
}

// namedCandidate prefers a pattern that a user can read, if that finds the same numbers as a strict one.
func namedCandidate(name, sign, log string) candidate {
	start := `\b` + regexp.QuoteMeta(name)
	plain := start + `\s+(\S+)`
	if sign != "" {
		plain = start + `\s*` + strings.ReplaceAll(sign, " ", "") + `\s*(\S+)`
	}
	strict := candidateFor(name, start+`"?[\s:=]+(`+number+`)`, log)
	if c := candidateFor(name, plain, log); slices.Equal(c.values, strict.values) {
		return c
	}
	return strict
}

// readObjective takes the one number whose name says that it is an objective. Where several or none do, it asks.
func readObjective(log string) (candidate, error) {
	var all []candidate
	for line := range strings.Lines(log) {
		for _, match := range named.FindAllStringSubmatch(line, -1) {
			if name := match[1]; !slices.ContainsFunc(all, func(c candidate) bool { return c.name == name }) {
				all = append(all, namedCandidate(name, strings.TrimSpace(match[2]), log))
			}
		}
	}
	all = append(all, candidateFor("a number alone on its line", lone, log))
	all = slices.DeleteFunc(all, func(c candidate) bool { return c.values == nil })
	fitting := slices.DeleteFunc(slices.Clone(all), func(c candidate) bool { return ofOtherUse.MatchString(c.name) })
	isNamed := false
	for _, sign := range []*regexp.Regexp{likely, possible, regexp.MustCompile("alone on its line")} {
		having := slices.DeleteFunc(slices.Clone(fitting), func(c candidate) bool { return !sign.MatchString(c.name) })
		if len(having) > 0 && !isNamed {
			fitting, isNamed = having, true
		}
	}
	if len(fitting) == 1 && (len(all) == 1 || isNamed) {
		for _, other := range all {
			if other.name != fitting[0].name {
				fitting[0].others = append(fitting[0].others, other.name)
			}
		}
		return fitting[0], nil
	}
	if len(all) == 0 {
		return candidate{},
			errors.New("the output has no number that could be the objective; let the program print one, or allow it more --time")
	}
	const mostOffered = 6
	if len(fitting) < 2 {
		fitting = all
	}
	var offers []string
	for _, c := range fitting[:min(len(fitting), mostOffered)] {
		offers = append(offers, fmt.Sprintf("  --objective '%s'   # %s", c.pattern, text.Number(c.values[len(c.values)-1])))
	}
	return candidate{},
		fmt.Errorf("it is not clear which number is the objective; add one of these:\n%s\nThe trial ran", strings.Join(offers, "\n"))
}

func (c candidate) explain(log io.Writer) {
	fmt.Fprintf(log, "read the objective %s from the line `%s`\n", text.Number(c.values[len(c.values)-1]), c.line)
	if c.others != nil {
		fmt.Fprintf(log, "it passed over %s; if one of those is the objective, give --objective\n",
			strings.Join(c.others[:min(len(c.others), 8)], ", "))
	}
}

// senseOf is empty unless several values go one way.
func senseOf(values []float64) instances.Sense {
	const fewest = 3
	switch values = slices.Compact(slices.Clone(values)); {
	case len(values) < fewest:
		return ""
	case slices.IsSorted(values):
		return instances.Maximize
	case slices.IsSortedFunc(values, func(a, b float64) int { return cmp.Compare(b, a) }):
		return instances.Minimize
	}
	return ""
}
