package output

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
)

func read(patterns Patterns, printed string, chunkSize int) Findings {
	o, _ := NewReader(Format{Sense: instances.Minimize, Patterns: patterns}, func() Moment { return Moment{Seconds: 1} }, false)
	for chunk := range slices.Chunk([]byte(printed), chunkSize) {
		o.Feed(0, chunk)
	}
	o.EndStreams(time.Time{}, false)
	return o.Finish()
}

func TestTheBestResultKeepsItsOwnSolution(t *testing.T) {
	const printed = "hello\r\n{\"objective\": 9, \"solution\": [9]}\n{\"objective\": 5, \"iterations\": 7}\n{\"objective\": " +
		"6, \"solution\": [6]}\n{\"other\": 1}\n"
	for size := 1; size < 20; size++ {
		if f := read(Patterns{}, printed, size); len(f.Trace) != 2 || f.Objective() != 5 || f.Solution != nil ||
			f.Iterations != 7 || f.Log != "hello\n{\"other\": 1}\n" {
			t.Fatalf("in chunks of %d: %+v", size, f)
		}
	}
}

func TestEndlessOutputIsBounded(t *testing.T) {
	f := read(Patterns{}, strings.Repeat("noise\n", 100_000)+`{"objective": 1, "solution": "`+strings.Repeat("x", maxLineBytes)+"\"}\nlast",
		1<<15)
	if len(f.Log) > maxLogBytes || !strings.HasSuffix(f.Log, "last\n") || !strings.Contains(f.Malformed, "longer than") {
		t.Errorf("a log of %d bytes, and %q", len(f.Log), f.Malformed)
	}
}

func FuzzOutput(f *testing.F) {
	f.Add("{\"objective\": 1, \"solution\": [0]}\ncost 1e3 at 5\ntour 1 2\n")
	f.Fuzz(func(t *testing.T, printed string) {
		all := Patterns{Objective: `cost (\S+)`, Solution: `tour (.*)`, Iterations: `at (\S+)`, Evaluations: `work (\S+)`}
		for _, patterns := range []Patterns{{}, all} {
			whole, split := read(patterns, printed, 1<<20), read(patterns, printed, 3)
			if !slices.Equal(whole.Trace, split.Trace) || whole.Log != split.Log {
				t.Errorf("%+v differs from %+v", whole, split)
			}
		}
	})
}

func TestLinesWithoutAnObjectiveAddToTheResult(t *testing.T) {
	f := read(Patterns{}, `{"objective": 3, "bound": 1, "metrics": {"a": 1}}`+"\n"+`{"metrics": {"restarts": 12}}`+"\n"+
		`{"bound": 0}`+"\n"+`{"optimal": true}`, 7)
	if f.Metrics["a"] != 1 || f.Metrics["restarts"] != 12 || !f.HasBound || f.Bound != 0 || !f.Optimal || f.Warnings != nil {
		t.Errorf("%+v", f)
	}
}

func TestABeatenProofIsWithdrawn(t *testing.T) {
	f := read(Patterns{}, `{"objective": 3, "optimal": true}`+"\n"+`{"objective": 2}`, 100)
	if f.Optimal || len(f.Warnings) != 1 {
		t.Errorf("%+v", f)
	}
}

func TestAnAnswerAloneIsZeroAndOptimal(t *testing.T) {
	f := read(Patterns{Optimal: `^s (UN)?SAT`}, "c SAT solver\ns SATISFIABLE\n", 5)
	if len(f.Trace) != 1 || f.Objective() != 0 || !f.Optimal {
		t.Errorf("%+v", f)
	}
}

func TestMatchesOnOneLineArePaired(t *testing.T) {
	f := read(Patterns{Objective: `best (\d+)`, Iterations: `it (\d+)`, Solution: `\[(.*?)\]`},
		"it 1 best 9 [9] it 2 best 4 [4] it 3 best 6 [6]\n", 100)
	if len(f.Trace) != 2 || f.Trace[1] != [3]float64{1, 2, 4} || string(f.Solution) != "[4]" || f.Iterations != 3 {
		t.Errorf("%+v", f)
	}
}

func TestASolutionFileHasLinesLikeTheOutput(t *testing.T) {
	o, _ := NewReader(Format{Sense: instances.Maximize, Length: 3,
		Patterns: Patterns{Objective: `^value (\S+)`, Entry: `^x(\d) (\S+)`}}, nil, true)
	o.ReadFile([]byte("x1 1\r\x1b[1mvalue 7\x1b[0m\r"), Moment{})
	if f := o.Finish(); len(f.Trace) != 1 || f.Objective() != 7 || string(f.Solution) != "[0,1,0]" {
		t.Errorf("%+v", f)
	}
}
