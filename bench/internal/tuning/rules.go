package tuning

import (
	"slices"
	"strconv"

	"github.com/tabulab/tabulab/bench/internal/formula"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/strict"
)

// rule forbids some points of one algorithm.
type rule struct {
	source    string
	algorithm int
	holds     func(race.Point) bool
}

type rules []rule

// against returns the place of the first rule that forbids a point, or -1.
func (r rules) against(point race.Point) int {
	algorithm := algorithmOf(point)
	return slices.IndexFunc(r, func(r rule) bool { return r.algorithm == algorithm && r.holds(point) })
}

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

func (j *Job) readForbidden(scopes []*scope) (forbidden rules, err error) {
	doc := j.planner.Spec.Doc
	for i, source := range j.planner.Spec.Tune.Forbidden {
		at := strict.At("tune", "forbidden").Index(i)
		e, err := formula.Parse(source, formula.Spec)
		if err != nil {
			return nil, doc.Errorf(at, "in `%s`: %v", source, err)
		}
		before := len(forbidden)
		var fault error
		for _, s := range owners(scopes, e.Names) {
			holds, err := s.condition(source, formula.Spec)
			if err != nil {
				fault = err
				continue
			}
			forbidden = append(forbidden, rule{source, s.index, holds})
		}
		if len(forbidden) == before {
			return nil, doc.Errorf(at, "%v", fault)
		}
	}
	for _, s := range scopes {
		file := s.entry.ParameterFile
		if file == nil {
			continue
		}
		for _, written := range file.Forbidden {
			holds, err := s.condition(written.Text, formula.R)
			if err != nil {
				return nil, file.Errorf(written.Line, "%v", err)
			}
			forbidden = append(forbidden, rule{written.Text, s.index, holds})
		}
	}
	return forbidden, nil
}

// readInitial gives each configuration to every algorithm whose space holds it.
func (j *Job) readInitial(scopes []*scope, forbidden rules) error {
	for i, values := range j.planner.Spec.Tune.Initial {
		at := strict.At("tune", "initial").Index(i)
		before := len(j.initial)
		var fault error
		for _, s := range owners(scopes, j.planner.Spec.Doc.Keys(at)) {
			point, err := s.initial(values, at, forbidden)
			if err != nil {
				fault = err
				continue
			}
			j.initial = append(j.initial, point)
		}
		if len(j.initial) == before {
			return fault
		}
	}
	return nil
}

func (s *scope) initial(values map[string]strict.Literal, at strict.Path, forbidden rules) (race.Point, error) {
	j, doc := s.job, s.doc()
	for _, name := range doc.Keys(at) {
		v, err := s.variable(name)
		if err != nil {
			return nil, doc.Errorf(at.Key(name), "in `initial`: %v", err)
		}
		if !s.tunes(name) && choiceFor(values[name], v.Choices) != v.Choices[0] {
			return nil, doc.Errorf(at.Key(name), "in `initial`: `%s` is not tuned, and stays at %s", name, v.Choices[0])
		}
	}
	point := make(race.Point, len(j.space))
	point[0] = strconv.Itoa(s.index)
	for d := s.first; d < len(point) && j.space[d].When[0][0] == point[0]; d++ {
		dimension := j.space[d].Within(point)
		name, value := dimension.Name, j.origins[d].fallback
		written, isGiven := values[name]
		isGiven = isGiven && (written.Text != "NA" || slices.Contains(dimension.Choices, "NA"))
		switch active := j.space.Active(d, point); {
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
	if broken := forbidden.against(point); broken >= 0 {
		return nil, doc.Errorf(at, "in `initial`: this configuration is forbidden by `%s`", forbidden[broken].source)
	}
	return point, nil
}
