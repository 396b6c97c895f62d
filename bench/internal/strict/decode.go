package strict

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"encoding/json"

	"github.com/tabulab/tabulab/instances/text"
)

// Literal is a scalar whose type is decided later.
type Literal struct {
	Text   string
	Quoted bool
	// Verbatim is for the caller to set, where a number must keep its spelling.
	Verbatim bool
}

// setter is a type that parses its own scalars.
type setter interface{ Set(string) error }

func isScalar(t reflect.Type) bool {
	return t == reflect.TypeFor[Literal]() || !slices.Contains([]reflect.Kind{reflect.Struct, reflect.Map, reflect.Slice}, t.Kind())
}

// decode records a value's fault, so that the values beside it are still read.
func (d *Document) decode(node *yaml.Node, v reflect.Value, at Path, f field) {
	d.record(at, d.decodeValue(node, v, at, f))
}

func (d *Document) decodeValue(node *yaml.Node, v reflect.Value, at Path, f field) error {
	if d.lines[at] == 0 {
		d.lines[at] = node.Line
	}
	for node.Alias != nil {
		node = node.Alias
	}
	switch {
	case f.expression && d.startsWithTag(node):
		return d.errorAt(at, "YAML drops a leading `!`; put the expression in quotes, or write `not`")
	case isNull(node) && (v.Kind() == reflect.Map || v.Kind() == reflect.Slice) && !f.required:
		return nil
	case isNull(node):
		return d.errorAt(at, "`%s` has no value", f.name)
	case v.Kind() == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return d.decodeValue(node, v.Elem(), at, f)
	case isScalar(v.Type()):
		return d.decodeScalar(node, v, at, f)
	case v.Kind() == reflect.Slice:
		return d.decodeList(node, v, at, f)
	case v.Kind() == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		return d.eachEntry(node, at, f, func(key string, value *yaml.Node) {
			item := reflect.New(v.Type().Elem()).Elem()
			d.decode(value, item, at.Key(key), field{name: key, required: true})
			v.SetMapIndex(reflect.ValueOf(key), item)
		})
	}
	return d.decodeStruct(node, v, at, f)
}

const commaAdvice = "`%s` is part of a formula that YAML cut at a comma; put the formula in quotes"

// cutAtComma reports whether text is the end of a formula such as min(n, 9) inside { } or [ ].
func cutAtComma(text string) bool { return strings.Count(text, ")") > strings.Count(text, "(") }

func (d *Document) decodeList(node *yaml.Node, v reflect.Value, at Path, f field) error {
	items := node.Content
	if node.Kind != yaml.SequenceNode {
		items = []*yaml.Node{node}
	}
	if len(items) == 0 && f.required {
		return d.errorAt(at, "`%s` is an empty list", f.name)
	}
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		if node.Style == yaml.FlowStyle && item.Style == 0 && cutAtComma(item.Value) && v.Type().Elem().Kind() != reflect.String {
			return d.errorAt(at, commaAdvice, item.Value)
		}
		d.decode(item, v.Index(i), at.Index(i), f)
	}
	return nil
}

func (d *Document) decodeStruct(node *yaml.Node, v reflect.Value, at Path, outer field) error {
	fields := d.extensions.fieldsOf(v.Type())
	if node.Kind != yaml.MappingNode {
		for _, f := range fields {
			if f.shorthand && node.Kind == yaml.SequenceNode && f.typ == reflect.TypeFor[*Literal]() {
				return d.errorAt(at, "`%s` takes one value here; a list of values goes under `grid`", outer.name)
			}
			if f.shorthand && (node.Kind == yaml.ScalarNode || f.typ.Kind() == reflect.Slice) {
				f.name, f.required = outer.name, true
				return d.decodeValue(node, v.FieldByIndex(f.index), at, f)
			}
		}
	}
	var names []string
	for _, f := range fields {
		names = append(names, f.name)
	}
	err := d.eachEntry(node, at, outer, func(key string, value *yaml.Node) {
		switch i := slices.Index(names, key); {
		case i < 0:
			d.refuseKey(at, key, names)
		case fields[i].scalar != nil && isSingle(value):
			d.decode(value, v.FieldByIndex(fields[i].scalar.index), at.Key(key), *fields[i].scalar)
		case fields[i].record != nil && d.isRecord(value, fields[i].record.typ):
			d.decode(value, v.FieldByIndex(fields[i].record.index), at.Key(key), *fields[i].record)
		case fields[i].inRest:
			d.decodeToRest(value, v.FieldByIndex(fields[i].index), at.Key(key), fields[i])
		default:
			d.decode(value, v.FieldByIndex(fields[i].index), at.Key(key), fields[i])
		}
	})
	if err != nil {
		return err
	}
	for _, f := range fields {
		if f.required && !slices.Contains(d.keys[at], f.name) {
			d.Refuse(at.Key(f.name), "the key `%s` is missing", f.name)
		}
	}
	return nil
}

// startsWithTag looks at the text, since a lone ! leaves no trace in the node.
func (d *Document) startsWithTag(node *yaml.Node) bool {
	lines := strings.Split(string(d.File.Data), "\n")
	line := []rune(lines[min(node.Line, len(lines))-1])
	return node.Style&yaml.TaggedStyle != 0 || node.Column <= len(line) && line[node.Column-1] == '!'
}

func isSingle(node *yaml.Node) bool {
	for node.Alias != nil {
		node = node.Alias
	}
	return node.Kind == yaml.ScalarNode && !isNull(node)
}

// isRecord tells a struct from a mapping of numbers, even where that has a slip, or a key of the struct's.
func (d *Document) isRecord(node *yaml.Node, record reflect.Type) bool {
	for node.Alias != nil {
		node = node.Alias
	}
	numbers, words := 0, 0
	for pair := range slices.Chunk(node.Content, 2) {
		value := cmp.Or(pair[len(pair)-1].Alias, pair[len(pair)-1])
		if _, err := strconv.ParseFloat(value.Value, 64); err == nil {
			numbers++
		} else if pair[0].Tag == "!!merge" && d.isRecord(value, record) ||
			slices.ContainsFunc(d.extensions.fieldsOf(record.Elem()), func(f field) bool { return f.name == pair[0].Value }) {
			return true
		} else if isSingle(value) {
			words++
		}
	}
	return isSingle(node) || node.Kind == yaml.MappingNode && numbers == 0 && words > 0
}

func (d *Document) decodeToRest(node *yaml.Node, rest reflect.Value, at Path, f field) {
	value := reflect.New(f.typ)
	d.decode(node, value.Elem(), at, f)
	encoded, err := json.Marshal(value.Interface())
	d.record(at, err)
	if rest.IsNil() {
		rest.Set(reflect.MakeMap(rest.Type()))
	}
	rest.SetMapIndex(reflect.ValueOf(f.name), reflect.ValueOf(json.RawMessage(encoded)))
}

// refuseKey records an unknown key, and doubts the key that it was probably meant to be.
func (d *Document) refuseKey(at Path, key string, names []string) {
	if name, _, _ := strings.Cut(key, ":"); slices.Contains(names, name) {
		d.record(at.Key(key), d.errorAt(at.Key(key), "`%s` needs a space after its colon", key))
		d.Doubt(at.Key(name))
		return
	}
	advice := text.Suggest(key, names)
	meant := slices.IndexFunc(names, func(name string) bool { return strings.Contains(advice, "`"+name+"`") })
	if meant >= 0 {
		d.Doubt(at.Key(names[meant]))
	} else {
		d.strayKeys[at] = true
	}
	if slices.Contains(names, "params") {
		advice += " (a solver's parameters go under `params` or `grid`)"
	}
	d.record(at.Key(key), d.errorAt(at.Key(key), "unknown key `%s`: %s", key, advice))
}

// eachEntry visits a mapping's own entries, and then those that `<<` merges in and it lacks.
func (d *Document) eachEntry(node *yaml.Node, at Path, f field, visit func(key string, value *yaml.Node)) error {
	if node.Kind != yaml.MappingNode {
		return d.errorAt(at, "`%s` must be keys with values, such as {key: value}, not %s", f.name, describe(node))
	}
	var merged []*yaml.Node
	own := map[string]int{}
	for pair := range slices.Chunk(node.Content, 2) {
		key, value := pair[0], pair[1]
		switch first := own[key.Value]; {
		case key.Kind != yaml.ScalarNode:
			d.record(at, d.File.Errorf(key.Line, "a key must be a plain name, not %s", describe(key)))
		case first != 0:
			d.record(at.Key(key.Value), d.File.Errorf(key.Line, "duplicate key `%s`: it is also on line %d; remove one", key.Value, first))
		case isNull(value) && cutAtComma(key.Value):
			d.record(at, d.File.Errorf(key.Line, commaAdvice, key.Value))
		case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = value.Content
		case key.Tag == "!!merge":
			merged = []*yaml.Node{value}
		case d.lines[at.Key(key.Value)] == 0:
			d.lines[at.Key(key.Value)], d.keys[at] = key.Line, append(d.keys[at], key.Value)
			visit(key.Value, value)
		}
		own[key.Value] = key.Line
	}
	for _, source := range merged {
		for source.Alias != nil {
			source = source.Alias
		}
		if err := d.eachEntry(source, at, f, visit); err != nil {
			return err
		}
	}
	return nil
}

func describe(node *yaml.Node) string {
	switch node.Kind {
	case yaml.SequenceNode:
		return "a list"
	case yaml.MappingNode:
		return "a mapping (text in braces, such as \"{instance}\", needs quotes)"
	}
	return "`" + strings.ToValidUTF8(node.Value[:min(len(node.Value), 60)], "") + "`"
}

func (d *Document) decodeScalar(node *yaml.Node, v reflect.Value, at Path, f field) error {
	refuse := func(wanted string) error {
		return d.errorAt(at, "`%s` must be %s, not %s", f.name, wanted, describe(node))
	}
	if node.Kind != yaml.ScalarNode {
		return refuse("a single value")
	}
	switch target := v.Addr().Interface().(type) {
	case *Literal:
		*target = Literal{Text: node.Value, Quoted: node.Style != 0}
		return nil
	case setter:
		if err := target.Set(node.Value); err != nil {
			return d.errorAt(at, "`%s`: %v", f.name, err)
		}
		return nil
	}
	number, err := strconv.ParseFloat(node.Value, 64)
	isNumber := err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
	switch v.Kind() {
	case reflect.String:
		if len(f.enum) > 0 && !slices.Contains(f.enum, node.Value) {
			return d.errorAt(at, "`%s` cannot be %s: %s", f.name, describe(node), text.Suggest(node.Value, f.enum))
		}
		v.SetString(node.Value)
	case reflect.Bool:
		if node.Tag != "!!bool" {
			return refuse("true or false")
		}
		v.SetBool(strings.EqualFold(node.Value, "true"))
	case reflect.Float64:
		if !isNumber {
			return refuse("a finite number")
		}
		v.SetFloat(number)
	default:
		if !isNumber || number != math.Trunc(number) || math.Abs(number) >= 1<<53 {
			return refuse("a whole number")
		}
		v.SetInt(int64(number))
	}
	return nil
}
