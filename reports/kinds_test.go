package reports

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

func TestAKeyHasOneTypeInAllKindsOfAList(t *testing.T) {
	types := map[string]reflect.Type{}
	for _, kind := range Kinds() {
		for _, field := range kind.Keys {
			key := kind.List + "." + field.Tag.Get("json")
			if other, seen := types[key]; seen && other != field.Type {
				t.Errorf("%s is both %v and %v", key, other, field.Type)
			}
			types[key] = field.Type
		}
	}
	if types["figures.fit"] == nil {
		t.Errorf("the keys are %v", types)
	}
}

func TestAllFaultsAreFoundAndForeignKeysOnlyWarn(t *testing.T) {
	section := fromCSV(t, "instance,A,B\nx,1,2\n", instances.Minimize).Sections[0]
	section.Figures = []study.Figure{{Kind: study.Box, Fit: true}, {Kind: study.Box, Metric: "scor"}, {Kind: study.QQ}}
	section.Claims = []study.Claim{{Text: "x", Differ: []string{"A", "C"}}}
	faults, warnings := CheckLayout(section, false)
	var places []string
	for _, fault := range slices.Concat(faults, warnings) {
		places = append(places, strings.Join(fault.Keys, "."))
	}
	if want := []string{"figures.1.metric", "figures.2.kind", "claims.0.text", "figures.0.fit"}; !slices.Equal(places, want) ||
		len(warnings) != 1 {
		t.Errorf("the faults are %v, and the warnings %v", faults, warnings)
	}
	if first := section.CheckLayout(false); first == nil || first.Cause != faults[0].Cause {
		t.Errorf("the section's own check gives %v", first)
	}
}
