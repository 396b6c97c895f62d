// Package testbed holds what the tests of all instance readers share.
package testbed

import (
	"math"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

func file(content string) *text.File { return &text.File{Path: "f", Data: []byte(content)} }

// Read fails the test unless the problem recognises and reads the content.
func Read(t *testing.T, problem instances.Problem, content string, options instances.Options) instances.Instance {
	t.Helper()
	instance, err := problem.Read(file(content), options)
	if err != nil || !problem.Recognise(file(content)) {
		t.Fatalf("%s does not take %q: %v", problem.Name, content, err)
	}
	return instance
}

// Refuses checks that each content gives an error, or else a warning, that starts as the map says.
func Refuses(t *testing.T, problem instances.Problem, options instances.Options, cases map[string]string) {
	t.Helper()
	for content, want := range cases {
		f := file(content)
		_, err := problem.Read(f, options)
		got := "warning: " + strings.Join(f.Warnings, "")
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q gives %q, want %q", content, got, want)
		}
	}
}

// Evaluates checks a solution's objective, and that its error holds fault, or that it has none.
func Evaluates(t *testing.T, instance instances.Instance, solution instances.Solution, want float64, fault string) {
	t.Helper()
	got, err := instance.Evaluate(solution)
	if math.Abs(got-want) > 1e-9 || (err == nil) != (fault == "") || err != nil && !strings.Contains(err.Error(), fault) {
		t.Errorf("%v gives %v, %v; want %v, %q", solution, got, err, want, fault)
	}
}
