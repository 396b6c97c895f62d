package strict

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances/text"
)

func TestExtensionsAddKeysAndChoices(t *testing.T) {
	type open struct {
		Kind string                     `yaml:"kind"`
		More map[string]json.RawMessage `yaml:",rest"`
	}
	extensions := Extensions{reflect.TypeFor[open](): {
		{Name: "kind", Enum: []string{"a"}}, {Name: "sizes", Type: reflect.TypeFor[[]int]()},
	}}
	for source, wantFault := range map[string]string{
		"kind: a\nsizes: 3":     "",
		"kind: b\nsizes: 3":     "s.yaml:1: `kind` cannot be `b`",
		"kind: a\nsizes: [2.5]": "s.yaml:2: `sizes` must be a whole number",
	} {
		var got open
		doc, err := Decode(&text.File{Path: "s.yaml", Data: []byte(source)}, &got, extensions)
		if err != nil {
			t.Fatal(err)
		}
		if wantFault == "" && (doc.Faults() != nil || string(got.More["sizes"]) != "[3]") ||
			wantFault != "" && !strings.HasPrefix(fmt.Sprint(doc.Faults()), wantFault) {
			t.Errorf("%q gives %s and the faults %v", source, got.More, doc.Faults())
		}
	}
}
