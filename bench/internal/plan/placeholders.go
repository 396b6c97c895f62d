package plan

import (
	"cmp"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/instances/text"
)

// evaluationsPlaceholder is not among runPlaceholders, since a parameter may have its name where the
// budget needs no count.
const evaluationsPlaceholder = "evaluations"

// yieldingPlaceholders give way to a parameter or a fact of their name, too.
var yieldingPlaceholders = []string{"scratch", "stem", "run"}

var runPlaceholders = []string{"instance", "seed", "time", "iterations", "stall", "target"}

// wholeTimes are the placeholders for a whole number of units, with the units in a second. They give
// way to parameters and facts.
var wholeTimes = map[string]float64{"time_s": 1, "time_ms": 1000}

// wholeTime rounds down, so that a program that ends itself is in time; but 0 often means no limit.
func wholeTime(seconds, perSecond float64) float64 {
	return max(1, math.Floor(text.Tidy(seconds*perSecond)))
}

// Command returns an external job's arguments.
func (j Job) Command(instancePath string) []string {
	return j.Program.Expand(j.placeholders(instancePath))
}

// Fill expands the placeholders of a string beside the command. complete is false if one of them is
// an inactive parameter's.
func (j Job) Fill(template, instancePath string) (filled string, complete bool) {
	return program.Fill(template, j.placeholders(instancePath))
}

// Stem returns the instance's path without its extension, or its name if it has no file.
func (j Job) Stem(instancePath string) string {
	if j.Instance.Function != "" {
		return instancePath
	}
	return strings.TrimSuffix(instancePath, filepath.Ext(instancePath))
}

func (j Job) placeholders(instancePath string) func(name string) (string, bool) {
	return func(name string) (string, bool) {
		if value, isParam := j.Params[name]; isParam {
			return string(value), true
		}
		switch b := j.Budget; name {
		case "instance":
			return instancePath, true

		case "seed":
			return strconv.FormatInt(j.Seed, 10), true
		case "time":
			return text.Number(b.Seconds), b.Seconds > 0
		case "iterations":
			return strconv.FormatInt(b.Iterations, 10), b.Iterations > 0
		case "stall":
			return strconv.FormatInt(b.Stall, 10), b.Stall > 0
		case "target":
			return text.Number(*cmp.Or(b.Target, new(math.NaN()))), b.Target != nil
		}
		if written, isGiven := j.Given[name]; isGiven {
			return written, true
		}
		fact, known := j.Facts[name]
		switch {
		case known:
		case name == "scratch":
			return cmp.Or(j.Scratch, "{scratch}"), true
		case name == "run":
			return cmp.Or(j.Token, "{run}"), true
		case name == "stem":
			return j.Stem(instancePath), true
		}
		if perSecond, isTime := wholeTimes[name]; isTime && !known {
			return text.Number(wholeTime(j.Budget.Seconds, perSecond)), j.Budget.Seconds > 0
		}
		if name == evaluationsPlaceholder && !known {
			return strconv.FormatInt(cmp.Or(j.Budget.Work(), maxCount), 10), true
		}
		return text.Number(fact), known
	}
}
