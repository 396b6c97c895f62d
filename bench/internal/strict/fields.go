package strict

import (
	"cmp"
	"reflect"
	"slices"
	"strings"
)

// Key is a key that is declared apart from the struct that takes it.
type Key struct {
	Name, Help string
	Type       reflect.Type
	Enum       []string
}

// Extensions gives struct types more keys. A key that the struct has a field for adds its help and
// its choices to that field. Any other goes, as JSON, to the map tagged `yaml:",rest"`.
type Extensions map[reflect.Type][]Key

// field is one key of a struct.
type field struct {
	name, help          string
	index               []int
	typ                 reflect.Type
	required, shorthand bool
	inRest              bool // index leads to the map that holds it
	enum                []string
	expression          bool   // its text may start with !
	scalar              *field // takes a single value in its place
	record              *field // takes all but a mapping of numbers in its place
}

// Choices reads an `enum` tag.
func Choices(tag reflect.StructTag) []string {
	return strings.FieldsFunc(tag.Get("enum"), func(r rune) bool { return r == ',' })
}

func (e Extensions) fieldsOf(t reflect.Type) []field {
	var fields []field
	var rest []int
	for _, f := range reflect.VisibleFields(t) {
		tag, tagged := f.Tag.Lookup("yaml")
		if tag == ",rest" {
			rest = f.Index
		} else if name, isScalar := strings.CutSuffix(tag, ",scalar"); isScalar {
			fields[len(fields)-1].scalar = &field{name: name, index: f.Index, typ: f.Type, expression: true}
		} else if name, isRecord := strings.CutSuffix(tag, ",record"); isRecord {
			fields[len(fields)-1].record = &field{name: name, index: f.Index, typ: f.Type}
		} else if tagged {
			parts := strings.Split(tag, ",")
			fields = append(fields, field{
				name: parts[0], help: f.Tag.Get("help"), index: f.Index, typ: f.Type, enum: Choices(f.Tag),
				required: slices.Contains(parts[1:], "required"), shorthand: slices.Contains(parts[1:], "shorthand"),
				expression: slices.Contains(parts[1:], "expression"),
			})
		}
	}
	for _, key := range e[t] {
		if at := slices.IndexFunc(fields, func(f field) bool { return f.name == key.Name }); at >= 0 {
			fields[at].help, fields[at].enum = cmp.Or(key.Help, fields[at].help), key.Enum
		} else {
			fields = append(fields, field{name: key.Name, help: key.Help, index: rest, typ: key.Type, inRest: true, enum: key.Enum})
		}
	}
	return fields
}
