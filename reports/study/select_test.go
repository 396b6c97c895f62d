package study

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestSelectingByNamesAndFacts(t *testing.T) {
	s := Section{Instances: []Instance{
		{Name: "a1", Facts: map[string]float64{"n": 20}, Given: map[string]string{"shape": "bowl"}},
		{Name: "a2", Facts: map[string]float64{"n": 150}, Given: map[string]string{"shape": "rugged"}},
		{Name: "b", Facts: map[string]float64{"n": 1000}},
	}}
	for _, c := range []struct{ names, where, want string }{
		{"b a*", "", "[2 0 1] <nil>"},
		{"", "n >= 150", "[1 2] <nil>"},
		{"a*", "n > 150", "[] <nil>"},
		{"a*", `n < 1000 and shape == "bowl"`, "[0] <nil>"},
		{"", `shape == "rugged"`, "[1] on b: "},
		{"a*", `shape == "bowel"`, "bowel"},
		{"", "m > 1", "[] on a1: "},
	} {
		selected, err := s.Select(Selection{Instances: strings.Fields(c.names), Where: c.where})
		if got := fmt.Sprintf("%v %v", selected, err); !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestLengthsAreMillimetresFrom30To600(t *testing.T) {
	for written, want := range map[string]float64{
		"30": 30, "84 mm": 84, "60cm": 600, "2in": 50.8, "144pt": 50.8, "72pt": 0, "29.9": 0, "601mm": 0, "84m": 0, "pt": 0, "NaN": 0,
	} {
		var l Length
		if err := l.Set(written); (err != nil) != (want == 0) || err == nil && math.Abs(float64(l)-want) > 1e-9 {
			t.Errorf("%s: %v, %v; want %v", written, l, err, want)
		}
	}
}
