// Package layout holds what the kinds of table, figure and claim share: how one is declared, how its
// keys are read and checked, and how its files are named.
package layout

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/study"
)

// Kind declares a kind of table, figure or claim. T is the interface that such kinds implement.
type Kind[T any] struct {
	Name, Help string
	// Keys is a struct with the defaults of the kind's own keys. Each has a `json` and a `help` tag,
	// and may have an `enum`.
	Keys T
}

// Differencing is the key of the kinds that test pairs.
type Differencing struct {
	Differences study.Differences `json:"differences" enum:"absolute,relative" help:"Overrides the spec's differences"`
}

// Item is one of a spec's tables, figures or claims.
type Item interface {
	study.Table | study.Figure | study.Claim
}

// Given is the keys that an entry sets, with their values.
type Given map[string]json.RawMessage

// KeysOf collects an entry's keys, whether or not its type has a field for them.
func KeysOf[E Item](entry E, more study.Keys) Given {
	given := Given{}
	encoded, _ := json.Marshal(entry) // fails on NaN only, which leaves every key at its default
	_ = json.Unmarshal(encoded, &given)
	delete(given, "more")
	maps.Copy(given, more)
	return given
}

// Read returns the kind's keys with the given values in place of the defaults.
func (k Kind[T]) Read(given Given) (T, error) {
	keys := reflect.New(reflect.TypeOf(k.Keys))
	keys.Elem().Set(reflect.ValueOf(k.Keys))
	encoded, err := json.Marshal(given)
	if err == nil {
		err = json.Unmarshal(encoded, keys.Interface())
	}
	return keys.Elem().Interface().(T), err
}

// Fields describes the kind's own keys.
func (k Kind[T]) Fields() []reflect.StructField {
	return slices.DeleteFunc(reflect.VisibleFields(reflect.TypeOf(k.Keys)),
		func(f reflect.StructField) bool { return f.Tag.Get("help") == "" })
}

func (k Kind[T]) keyNames() []string {
	var names []string
	for _, field := range k.Fields() {
		names = append(names, field.Tag.Get("json"))
	}
	return names
}

// Open reads and checks an entry's keys. It warns of those that only other kinds have, and does not
// refuse them, since released specs may hold some.
func Open[T any](c *Check, kind Kind[T], all []Kind[T], given Given) T {
	for _, key := range slices.Sorted(maps.Keys(given)) {
		var owners []string
		for _, other := range all {
			if slices.Contains(other.keyNames(), key) {
				owners = append(owners, other.Name)
			}
		}
		if owners != nil && !slices.Contains(owners, kind.Name) {
			c.Warnf(key, "`%s` has no effect on the kind %s; it belongs to %s", key, kind.Name, strings.Join(owners, ", "))
		}
	}
	keys, err := kind.Read(given)
	if err != nil {
		c.Faultf(kind.Name, "%v", err)
	}
	return keys
}
