// Package readertest checks in a Go test that a problem's reader keeps its contract with the harness.
package readertest

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// Check fails the test unless the problem recognises and reads each sample, which is the text of a
// small, sound file. It then damages the samples word by word, and fails the test if any result:
//
//   - makes Recognise, Read, Facts or Evaluate panic;
//   - is refused with an error that is no *text.Error, and so does not name the file;
//   - is read as an instance with a fact that is not finite, or an objective of NaN.
func Check(t testing.TB, problem instances.Problem, options instances.Options, samples ...string) {
	t.Helper()
	if len(samples) == 0 {
		t.Errorf("%s: there is no sample to check", problem.Name)
	}
	for _, sample := range samples {
		if err := checkSample(problem, options, sample); err != nil {
			t.Errorf("%s: %v", problem.Name, err)
		}
	}
}

// Fuzz holds whatever `go test -fuzz` makes of the samples to the rules of Check.
func Fuzz(f *testing.F, problem instances.Problem, options instances.Options, samples ...string) {
	for _, sample := range samples {
		f.Add(sample)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if err := checkContent(problem, options, content); err != nil {
			t.Fatal(err)
		}
	})
}

func file(content string) *text.File { return &text.File{Path: "sample", Data: []byte(content)} }

func checkSample(problem instances.Problem, options instances.Options, sample string) error {
	for _, content := range append([]string{sample}, damaged(sample)...) {
		if err := checkContent(problem, options, content); err != nil {
			return fmt.Errorf("with the file %q: %w", content, err)
		}
	}
	if problem.Recognise != nil && !problem.Recognise(file(sample)) {
		return fmt.Errorf("the sample %q is not recognised", sample)
	}
	if _, err := problem.Read(file(sample), options); err != nil {
		return fmt.Errorf("the sample %q is refused: %w", sample, err)
	}
	return nil
}

var word = regexp.MustCompile(`[^\s,;]+`)

// damaged returns copies of a sample that end at one of its first words, or have another in its place.
func damaged(sample string) (copies []string) {
	const maxWords = 200
	for _, span := range word.FindAllStringIndex(sample, maxWords) {
		before, after := sample[:span[0]], sample[span[1]:]
		copies = append(copies, before)
		for _, other := range []string{"", "x", "0", "-1", "0.5", "99", "NaN", "Inf", "1e999"} {
			copies = append(copies, before+other+after)
		}
	}
	return copies
}

func checkContent(problem instances.Problem, options instances.Options, content string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	if problem.Recognise != nil {
		problem.Recognise(file(content))
	}
	instance, err := problem.Read(file(content), options)
	if err == nil {
		return checkInstance(instance)
	}
	if _, located := errors.AsType[*text.Error](err); !located {
		return fmt.Errorf("the error %q names no file; make it with File.Errorf", err)
	}
	return nil
}

func checkInstance(instance instances.Instance) error {
	const longest = 1 << 20
	facts := instance.Facts()
	for name, v := range facts {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Errorf("the fact %s is %v", name, v)
		}
	}
	for _, length := range []float64{0, min(max(facts["n"], 0), longest)} {
		objective, err := instance.Evaluate(make(instances.Solution, int(length)))
		_, infeasible := errors.AsType[instances.Infeasible](err)
		if math.IsNaN(objective) && (err == nil || infeasible) {
			return fmt.Errorf("the objective of %v zeros is NaN", length)
		}
	}
	return nil
}
