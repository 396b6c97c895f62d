package spec

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/study"
)

// Schema describes the spec.
func Schema() *strict.Schema { return strict.SchemaOf[Spec]("tabulab spec", kindKeys()) }

// kindKeys gives tables, figures and claims the keys that their kinds declare.
var kindKeys = sync.OnceValue(func() strict.Extensions {
	lists := map[string]reflect.Type{
		"tables": reflect.TypeFor[study.Table](), "figures": reflect.TypeFor[study.Figure](), "claims": reflect.TypeFor[study.Claim](),
	}
	extensions := strict.Extensions{}
	figureKind := strict.Key{Name: "kind"}
	for _, kind := range reports.Kinds() {
		if kind.List == "figures" {
			figureKind.Enum = append(figureKind.Enum, kind.Name)
		}
		for _, field := range kind.Keys {
			extensions[lists[kind.List]] = withKey(extensions[lists[kind.List]], kind.Name, field)
		}
	}
	extensions[lists["figures"]] = append(extensions[lists["figures"]], figureKind)
	return extensions
})

// withKey adds a kind's key. Its help begins with the names of all the kinds that take it.
func withKey(keys []strict.Key, kind string, field reflect.StructField) []strict.Key {
	name := field.Tag.Get("json")
	if at := slices.IndexFunc(keys, func(k strict.Key) bool { return k.Name == name }); at >= 0 {
		keys[at].Help = strings.Replace(keys[at].Help, ": ", ", "+kind+": ", 1)
		return keys
	}
	return append(keys, strict.Key{Name: name, Help: kind + ": " + field.Tag.Get("help"), Type: field.Type, Enum: strict.Choices(field.Tag)})
}
