package listing

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports/study"
)

// openNamed makes an instance without a file, at a point of its grid.
func (r reader) openNamed(name string, point []spec.Assignment) catalogue.Opened {
	opened := catalogue.OpenNamed(name, r.Sense)
	varied := map[string]string{}
	for _, a := range point {
		varied[a.Name] = a.Text
		addFact(&opened.Info, a.Name, a.Text)
	}
	opened.Rename(name + describeFacts(varied))
	return opened
}

// describe gives an instance the facts of its entry in the spec.
func (r reader) describe(opened *catalogue.Opened, listed spec.Instances, at strict.Path) error {
	info := &opened.Info
	for _, name := range r.Doc.Keys(at.Key("facts")) {
		value, _, err := r.factOf(listed.Facts[name], name, at.Key("facts").Key(name), *opened)
		if _, isAbsent := errors.AsType[absence](err); isAbsent {
			return r.Doc.Errorf(value.At, "%s has no fact `%s`, since %v; mend the pattern, or give a `default`", info.Name, name, err)
		} else if err != nil {
			return err
		}
		if hasFact(*info, name) {
			return r.Doc.Errorf(value.At, "%s has a fact `%s` already; choose another name", info.Name, name)
		}
		addFact(info, name, value.Text)
	}
	info.Key += describeFacts(info.Given)
	return nil
}

func hasFact(info study.Instance, name string) bool {
	_, isNumber := info.Facts[name]
	_, isGiven := info.Given[name]
	return isNumber || isGiven
}

// addFact keeps a fact as written, and also as a number if it is one.
func addFact(info *study.Instance, name, written string) {
	info.Given = with(info.Given, name, written)
	if v, err := strconv.ParseFloat(written, 64); err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) {
		info.Facts = with(info.Facts, name, v)
	}
}

// with leaves the original alone, since an instance's facts may be the map of its options.
func with[V any](original map[string]V, name string, value V) map[string]V {
	extended := map[string]V{}
	maps.Copy(extended, original)
	extended[name] = value
	return extended
}

func describeFacts(facts map[string]string) string {
	if len(facts) == 0 {
		return ""
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(facts)) {
		parts = append(parts, fmt.Sprintf("%s=%s", name, facts[name]))
	}
	return "(" + strings.Join(parts, ",") + ")"
}
