package spec

import (
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/experiments"
	"github.com/tabulab/tabulab/instances/text"
)

func TestRangesAreDecimal(t *testing.T) {
	for written, want := range map[string]string{
		"{from: 0.1, to: 0.9, step: 0.1}":   "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9",
		"{from: 0.3, to: -0.1, step: -0.1}": "0.3 0.2 0.1 0 -0.1",
		"{from: 1, to: 4, step: 2}":         "1 3",
		"{from: 2, to: 2}":                  "2",
		"[1e-2, 010, 2.50, '2.50', n/2]":    "0.01 10 2.5 2.50 n/2",
	} {
		s, err := Decode(&text.File{Data: []byte("{instances: a, budget: {time: 1}, algorithms: {solver: s, grid: {x: " + written + "}}}")}, ".")
		if err != nil {
			t.Fatal(err)
		}
		points, err := s.Points(s.Algorithms[0].Grid, strict.At("algorithms", "0", "grid"))
		var got []string
		for _, a := range slices.Concat(points...) {
			got = append(got, a.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %v, %v; want %s", written, got, err, want)
		}
	}
}

func TestUnits(t *testing.T) {
	for written, want := range map[string]Seconds{"60": 60, "0.5": 0.5, "500ms": 0.5, "1m30s": 90, "15 min": 900,
		"2 hours": 7200, "01:00:05": 3605, "0": 0, "NaN": 0, "1d": 0} {
		var got Seconds
		if err := got.Set(written); got != want || (err == nil) != (want > 0) {
			t.Errorf("%s gives %v, %v", written, got, err)
		}
	}
	for written, want := range map[string]Bytes{"500MB": 500 << 20, "1.5 GiB": 3 << 29, "2g": 2 << 30, "500": 0} {
		var got Bytes
		if err := got.Set(written); got != want || (err == nil) != (want > 0) {
			t.Errorf("%s gives %v, %v", written, got, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, name := range []string{"quickstart", "ccp-table1", "ccp-tune", "radar-table6"} {
		source, _ := experiments.Source(name)
		f.Add(source)
	}
	f.Add([]byte("instances: &a [x]\nbudget: {<<: {time: 1}}\nalgorithms: *a"))
	f.Fuzz(func(t *testing.T, source []byte) {
		s, err := Decode(&text.File{Path: "s", Data: source}, ".")
		if err != nil {
			if _, located := err.(*text.Error); !located {
				t.Errorf("the error %q names no file", err)
			}
			return
		}
		for i, a := range s.Algorithms {
			if points, err := s.Points(a.Grid, strict.At("algorithms").Index(i).Key("grid")); err == nil && len(points) == 0 {
				t.Error("a grid without a point")
			}
		}
	})
}
