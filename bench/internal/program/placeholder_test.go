package program

import (
	"slices"
	"testing"
)

func TestExpand(t *testing.T) {
	p := Program{Args: []string{"{x}", "-a", "{x}{x}", "--gone", "{y}", "-b", "--gone={y}", "${x} {{x}} {1}"}}
	got := p.Expand(func(name string) (string, bool) { return "a {y}", name == "x" })
	if want := []string{"{x}", "-a", "a {y}a {y}", "-b", "${x} {x} {1}"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
