package tuning

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/solvers/formula"
)

// owners returns the algorithms that have all these parameters. If none has, it is the one that has
// most, whose complaint will be the most useful.
func owners(scopes []*scope, names []string) []*scope {
	found := slices.DeleteFunc(slices.Clone(scopes), func(s *scope) bool { return !s.knows(names) })
	if len(found) > 0 {
		return found
	}
	known := func(s *scope) int {
		return len(slices.DeleteFunc(s.names(), func(name string) bool { return !slices.Contains(names, name) }))
	}
	return []*scope{slices.MaxFunc(scopes, func(a, b *scope) int { return known(a) - known(b) })}
}

func (sp *searchSpace) readForbidden(scopes []*scope) error {
	for i, source := range sp.spec.Tune.Forbidden {
		names, fault := formula.Names(source)
		before := len(sp.forbidden)
		for _, s := range owners(scopes, names) {
			fault = s.forbid(source, formula.Spec)
		}
		if len(sp.forbidden) == before {
			return sp.spec.Doc.Errorf(strict.At("tune", "forbidden").Index(i), "%v", fault)
		}
	}
	for _, s := range scopes {
		file := cmp.Or(s.entry.ParameterFile, &spec.ParameterFile{})
		for _, written := range file.Forbidden {
			if err := s.forbid(written.Text, formula.R); err != nil {
				return file.Errorf(written.Line, "%v", err)
			}
		}
	}
	return nil
}

// readInitial gives each configuration to every algorithm whose space holds it.
func (sp *searchSpace) readInitial(scopes []*scope) error {
	for i, values := range sp.spec.Tune.Initial {
		at := strict.At("tune", "initial").Index(i)
		before := len(sp.initial)
		var fault error
		for _, s := range owners(scopes, sp.spec.Doc.Keys(at)) {
			point, err := s.initialPoint(values, at)
			if err != nil {
				fault = err
				continue
			}
			sp.initial = append(sp.initial, point)
		}
		if len(sp.initial) == before {
			return fault
		}
	}
	return nil
}

func (s *scope) initialPoint(values map[string]strict.Literal, at strict.Path) (race.Point, error) {
	sp, doc := s.searchSpace, s.doc()
	for _, name := range doc.Keys(at) {
		v, err := s.variable(name)
		if err != nil {
			return nil, doc.Errorf(at.Key(name), "in `initial`: %v", err)
		}
		if !s.tunes(name) && choiceFor(values[name], v.Choices) != v.Choices[0] {
			return nil, doc.Errorf(at.Key(name), "in `initial`: `%s` is not tuned, and stays at %s", name, v.Choices[0])
		}
	}
	point := make(race.Point, len(sp.space))
	point[0] = strconv.Itoa(s.index)
	for d := s.first; d < len(point) && sp.space[d].When[0][0] == point[0]; d++ {
		dimension := sp.space[d].Within(point)
		name, value := dimension.Name, sp.origins[d].fallback
		written, isGiven := values[name]
		isGiven = isGiven && (written.Text != "NA" || slices.Contains(dimension.Choices, "NA"))
		switch active := sp.space.Active(d, point); {
		case !active && isGiven && sp.spec.FromScenario: // irace's own examples have such values
			continue
		case !active && isGiven:
			return nil, doc.Errorf(at.Key(name), "in `initial`: `%s` is inactive in this configuration; leave it out", name)
		case !active:
			continue
		case isGiven && written.Text == "":
			value = emptyChoice
		case isGiven:
			written.Quoted = written.Quoted && dimension.Choices != nil
			value = choiceFor(written, dimension.Choices)
		case len(dimension.Choices) == 1:
			value = dimension.Choices[0]
		case admits(dimension, value) != nil:
			return nil, doc.Errorf(at, "in `initial`: `%s` needs a value, since it has no default within the space", name)
		}
		if err := admits(dimension, value); err != nil {
			return nil, doc.Errorf(at.Key(name), "in `initial`: %v", err)
		}
		point[d] = value
	}
	if broken := sp.broken(point); broken != nil {
		return nil, doc.Errorf(at, "in `initial`: this configuration is forbidden by `%s`", broken.source)
	}
	return point, nil
}

func (s *scope) forbid(source string, dialect formula.Dialect) error {
	holds, err := dialect.Condition(source, s.variable)
	if err == nil {
		s.forbidden = append(s.forbidden, rule{source, s.index, holds})
	}
	return err
}
