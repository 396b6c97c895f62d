package layout

import (
	"slices"
	"testing"

	"github.com/tabulab/tabulab/reports/study"
)

func TestNamesDifferInMoreThanCase(t *testing.T) {
	f := Folder{}
	f.Reserve("A-b-3")
	if got := []string{f.Name("a", "b"), f.Name("A-B"), f.Name("a-b")}; !slices.Equal(got, []string{"a-b", "A-B-2", "a-b-4"}) {
		t.Error(got)
	}
}

func TestAFaultSaysWhereItIsAndWhatIsMissing(t *testing.T) {
	c := &Check{Section: &study.Section{Instances: []study.Instance{{Name: "p", Given: map[string]string{"shape": "round"}}}}}
	c.Fact("group_by", "shape")
	sound := c.Enter("tables", 3, study.Selection{Instances: []string{"p", "q"}})
	c.Fact("facts", "shape") // a word can group, but not be shown
	f := c.Faults
	if sound || len(f) != 2 || !slices.Equal(f[0].Keys, []string{"tables", "3", "instances"}) || f[1].Missing != "instances" {
		t.Error(sound, f)
	}
}
