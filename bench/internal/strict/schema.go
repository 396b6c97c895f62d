package strict

import (
	"reflect"
	"slices"
)

// Schema is the part of JSON Schema that describes what Decode accepts.
type Schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Properties  map[string]*Schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Others      *Schema            `json:"additionalProperties,omitempty"`
	Not         *Schema            `json:"not,omitempty"`
	Items       *Schema            `json:"items,omitempty"`
	AnyOf       []*Schema          `json:"anyOf,omitempty"`
}

// SchemaOf describes a struct from the tags that Decode reads.
func SchemaOf[T any](title string, e Extensions) *Schema {
	s := e.schemaOf(reflect.TypeFor[T](), nil)
	s.Dialect, s.Title = "http://json-schema.org/draft-07/schema#", title
	return s
}

func typed(names ...string) *Schema { return &Schema{Type: names} }

func (e Extensions) schemaOf(t reflect.Type, enum []string) *Schema {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return e.schemaOf(t.Elem(), enum)
	case len(enum) > 0:
		return &Schema{Enum: enum}
	case reflect.PointerTo(t).Implements(reflect.TypeFor[setter]()):
		return typed("string", "number")
	case kind == reflect.String || t == reflect.TypeFor[Literal]():
		return typed("string", "number", "boolean")
	case kind == reflect.Bool:
		return typed("boolean")
	case kind == reflect.Float64:
		return typed("number")
	case kind == reflect.Slice:
		item := e.schemaOf(t.Elem(), nil)
		return &Schema{AnyOf: []*Schema{{Type: []string{"array"}, Items: item}, item}}
	case kind == reflect.Map:
		return &Schema{Type: []string{"object"}, Others: e.schemaOf(t.Elem(), nil)}
	case kind == reflect.Struct:
		return e.structSchema(t)
	}
	return typed("integer")
}

func (e Extensions) structSchema(t reflect.Type) *Schema {
	object := &Schema{Type: []string{"object"}, Properties: map[string]*Schema{}, Others: &Schema{Not: &Schema{}}}
	var shorthands []*Schema
	for _, f := range e.fieldsOf(t) {
		property := e.schemaOf(f.typ, f.enum)
		if f.scalar != nil {
			property = &Schema{AnyOf: []*Schema{property, e.schemaOf(f.scalar.typ, nil)}}
		}
		if f.record != nil {
			property = &Schema{AnyOf: []*Schema{e.schemaOf(f.record.typ, nil), property}}
		}
		property.Description, object.Properties[f.name] = f.help, property
		if f.required {
			object.Required = append(object.Required, f.name)
		}
		if f.shorthand {
			shorthands = append(shorthands, e.schemaOf(f.typ, f.enum))
		}
	}
	if shorthands == nil {
		return object
	}
	return &Schema{AnyOf: slices.Insert(shorthands, 0, object)}
}
