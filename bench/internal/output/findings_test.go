package output_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/solvers"
)

// example is what a program prints and what that must come to, by the rules of docs/own-solver.md.
type example struct {
	output.Format
	// printed has ; for a line's end, ' for " and {o for {"objective":. It is split at each |, and its nth piece
	// arrives after n seconds, late if it starts with !.
	printed string
	file    string
	ending  string // "stopped" or "killed", unless it ended by itself
	want    string // as summary gives it
	said    string // a part of each warning and then of the refusal, split at each |
}

// summary lists each improvement as objective@seconds, and then all else that is set.
func summary(f output.Findings, stop solvers.Stop) string {
	var words []string
	add := func(isSet bool, parts ...any) {
		if isSet {
			words = append(words, fmt.Sprint(parts...))
		}
	}
	for _, point := range f.Trace {
		add(true, point[2], "@", point[0])
	}
	add(f.Solution != nil, string(f.Solution))
	add(f.Iterations != 0, "iterations=", f.Iterations)
	add(f.Evaluations != 0, "evaluations=", f.Evaluations)
	add(f.HasBound, "bound=", f.Bound)
	add(f.Metrics != nil, "metrics=", len(f.Metrics))
	add(f.Optimal, "optimal")
	add(stop != "", "stop=", stop)
	return strings.Join(words, " ")
}

func try(t *testing.T, examples []example) {
	for _, c := range examples {
		var now output.Moment
		c.Sense = instances.Minimize
		o, err := output.NewReader(c.Format, func() output.Moment { return now }, c.file != "")
		if err != nil {
			t.Fatal(err)
		}
		for piece := range strings.SplitSeq(c.printed, "|") {
			now.Seconds++
			piece, now.Late = strings.CutPrefix(piece, "!")
			o.Feed(output.Stdout, []byte(strings.NewReplacer(";", "\n", "'", `"`, "{o ", `{"objective": `).Replace(piece)))
		}
		// A stop is dated before the last write, so that no delay in the test can matter.
		o.EndStreams(map[string]time.Time{"stopped": time.Unix(1, 0), "killed": time.Unix(1, 0)}[c.ending], c.ending == "killed")
		if c.file != "" {
			o.ReadFile([]byte(c.file), now)
			o.EndFile()
		}
		f := o.Finish()
		said, parts := f.Warnings, strings.FieldsFunc(c.said, func(r rune) bool { return r == '|' })
		if f.Malformed != "" {
			said = append(said, f.Malformed)
		}
		matches := len(said) == len(parts)
		for at := 0; matches && at < len(parts); at++ {
			matches = strings.Contains(said[at], parts[at])
		}
		if got := summary(f, o.Stop()); got != c.want || !matches {
			t.Errorf("%.99q, file %q: %q and %q; want %q and %q", c.printed, c.file, got, said, c.want, c.said)
		}
	}
}

func under(b solvers.Budget) output.Format { return output.Format{Budget: b} }

func TestResultLines(t *testing.T) {
	target, counted := under(solvers.Budget{Target: new(5.0)}), under(solvers.Budget{Evaluations: 10})
	metrics := func(prefix string, count int) string {
		var fields []string
		for i := range count {
			fields = append(fields, fmt.Sprint("'", prefix, i, "': 1"))
		}
		return "{'metrics': {" + strings.Join(fields, ",") + "}};"
	}
	try(t, []example{
		{printed: "{o 9};|{o 7|}|;|{o 8, 'solution': [8]};{o 7, 'solution': [7]};{o 7}", want: "9@1 7@3 [7]"},
		{printed: "{o 9, 'solution': null};{'solution': [1], 'bound': 2};{'bound': ;{'metrics': 1, 'iterations': 4}",
			want: "9@1 iterations=4 bound=2"},
		{printed: "{o 9};|!{o 7};{o 6};{o 8};{o ;", want: "9@1", said: "6, came after the time limit"},
		{printed: "{o 9};|!{o 10};", want: "9@1"},
		{printed: "{o null};{o x};", said: "is no number"},
		{printed: "{o 9};{o 7", ending: "stopped", want: "9@1", said: "cut short"},
		{printed: "{'optimal': true}"},
		{printed: "{o 1000000, 'optimal': true};|{o 999999.5}", want: "1e+06@1 999999.5@2 optimal"},
		{printed: "{o 1000000, 'optimal': true};|{o 999998}", want: "1e+06@1 999998@2", said: "not optimal"},
		{printed: "{o 1};{o 2, 'optimal': true};{o 0.5, 'optimal': true};{o 9}", want: "1@1 0.5@1 optimal"},
		{printed: metrics("a", 60) + metrics("b", 40), want: "metrics=100"},
		{printed: metrics("a", 60) + metrics("b", 41) + metrics("c", 101), want: "metrics=41", said: "more than 100"},
		{printed: "{o 9, 'evaluations': 5};{o 8, 'evaluations': 4};{o 7, 'evaluations': 'x'}", want: "9@1 8@1 7@1 evaluations=5"},
		{Format: target, printed: "{o 6};", want: "6@1"},
		{Format: target, printed: "{o 5};{o 5, 'solution': [5]};{o 4, 'solution': [4]};{'bound': 1};{o ;", want: "5@1 [5] stop=target",
			said: "4, came after the target"},
		{Format: target, printed: "{o 5};{'bound': 1};|!{'bound': 2};", want: "5@1 bound=1 stop=target"},
		{Format: under(solvers.Budget{Iterations: 10}), printed: "{o 9, 'iterations': 10};{o 8, 'iterations': 11};{o 8.5, 'bound': 1}",
			want: "9@1 iterations=10 stop=iterations", said: "8, came past the limit of iterations"},
		{Format: counted, printed: "{o 9, 'evaluations': 10};{o 8, 'evaluations': 10};{o 7, 'evaluations': 11}",
			want: "9@1 8@1 evaluations=10 stop=evaluations", said: "7, came past the limit of evaluations"},
		{Format: counted, printed: "{o 9, 'evaluations': 5};{o 8, 'evaluations': 4}", want: "9@1 evaluations=5 stop=backstop",
			said: "than the 5"},
		{Format: counted, printed: "{'evaluations': 5};{'bound': 1};{o 8}", want: "evaluations=5 bound=1 stop=backstop",
			said: "no `evaluations`"},
		{Format: counted, printed: "{o 8, 'evaluations': -1}", want: "stop=backstop", said: "no `evaluations`"},
		{Format: under(solvers.Budget{Seconds: 3, WorkRate: 4}), printed: "{o 9, 'evaluations': 2};{'evaluations': 13}",
			want: "9@0.5 evaluations=12 stop=time"},
	})
}

func TestPatterns(t *testing.T) {
	cost := output.Format{Patterns: output.Patterns{Objective: `cost (\S+)`, Bound: `lb (\S+)`, Evaluations: `ev (\d+)`,
		Optimal: `do(n)(e)`}}
	listed, counted := cost, cost
	listed.Patterns.Solution, listed.Budget.Target, counted.Budget.Evaluations = `\[(.*?)\]`, new(5.0), 10
	sparse := output.Format{Patterns: output.Patterns{Objective: `cost (\S+)`, Entry: `x(\S+)=(\S+)`, FirstIndex: 1}}
	three := sparse
	three.Length, three.Budget.Target = 3, new(9.0)
	answer := output.Format{Patterns: output.Patterns{Optimal: `^s (\w+)`, Values: map[string]float64{"SAT": 1}}}
	try(t, []example{
		{Format: cost, printed: "cost inf;cost 9 lb 1 cost 8 lb 2 lb 3;done", want: "9@1 8@1 bound=3 optimal"},
		{Format: cost, printed: "cost nan;lb 2;ev 3", want: "evaluations=3 bound=2", said: `matched "nan"`},
		{Format: cost, printed: "cost \x1b[1m9\x1b[0m;cost 8\b\b7", want: "9@1 8@1"},
		{Format: cost, printed: "cost 9;cost 8", ending: "stopped", want: "9@1 8@1"},
		{Format: cost, printed: "cost 9;cost 8", ending: "killed", want: "9@1", said: "cut short"},
		{Format: cost, printed: "cost 9;cost 10", ending: "killed", want: "9@1"},
		{Format: cost, printed: strings.Repeat(";", 506) + "|cost 8", ending: "stopped", said: "cut short"},
		{Format: cost, printed: strings.Repeat(";", 8185) + "|cost 8", ending: "stopped", said: "cut short"},
		{Format: cost, printed: strings.Repeat(";", 1019) + "cost 8", ending: "stopped", said: "cut short"},
		{Format: cost, printed: strings.Repeat(";", 506) + "cost 8", want: "8@1"},
		{Format: output.Format{Patterns: output.Patterns{Objective: `\x1b\[1m(\d)`, Bound: `lb (\d)`}}, printed: "\x1b[1m9", want: "9@1"},
		{Format: counted, printed: "ev 4;cost 9", want: "9@1 evaluations=4"},
		{Format: counted, printed: "cost 9", want: "stop=backstop", said: "no `evaluations`"},
		{Format: listed, printed: "cost 5", want: "5@1"},
		{Format: listed, printed: "cost 5;[1 -2.5e1]", want: "5@1 [1,-25] stop=target"},
		{Format: listed, printed: "cost 8 cost 9 [9];cost 8;cost inf [1]", want: "8@1"},
		{Format: sparse, printed: "cost 9;x1=5;cost 8;x2=1;x4=inf;cost 9;x3=1", want: "9@1 8@1 [0,1]"},
		{Format: three, printed: "cost 9;x1=5", want: "9@1 [5,0,0]"},
		{Format: three, printed: "cost 9;x4=5", want: "9@1 [0,0,0]", said: "index 4, outside 1 to 3"},
		{Format: three, printed: "cost 9;x0=5", want: "9@1 [0,0,0]", said: "index 0"},
		{Format: three, printed: "cost 9;x1.5=5", want: "9@1 [0,0,0]", said: "index 1.5"},
		{Format: answer, printed: "s SAT", want: "1@1 optimal"},
		{Format: answer, printed: "s UNKNOWN", said: "not among `values`"},

		{printed: "{o 9};{o 10}", file: "1, 2\n3", want: "9@1 [1,2,3]"},
		{printed: "{o 9}", file: `{"solution": [1]}`, want: "9@1 [1]"},
		{printed: "{o 9}", file: `{"bound": 1}`, want: `9@1 {"bound": 1}`},
		{printed: "{o 9}", file: "1 x", want: `9@1 "1 x"`},
		{printed: "{o 9};|", file: `{"objective": 8.9999999, "solution": [1]}`, want: "9@1 [1]"},
		{printed: "{o 9};|", file: `{"objective": 8, "solution": [1]}`, want: "9@1 8@2 [1]"},
		{printed: "{o 9}", file: " ", want: "9@1", said: "held no solution"},
		{printed: "{o 9};|!", file: `{"objective": `, want: "9@1", said: "held no solution"},
		{file: `{"objective": `, said: "cannot read the solution file"},
		{Format: cost, file: "done\ncost 7\nlb 2\nev 5", want: "7@1 evaluations=5 bound=2 optimal", said: "held no solution"},
		{Format: cost, printed: "cost 7", file: "1 2", want: "7@1 [1,2]"},
		{Format: listed, file: "[1]\n[2]\ncost 7", want: "7@1 [1,2]"},
		{Format: listed, printed: "cost 7", file: "1 2", want: "7@1", said: "held no solution"},
		{Format: three, file: "cost 7", want: "7@1 [0,0,0]"},
		{Format: three, printed: "cost 7", file: "nothing", want: "7@1", said: "held no solution"},
		{Format: answer, file: "s SAT", want: `1@1 "s SAT" optimal`},
	})
}

func TestAPatternHasTheGroupsThatItsKeyNeeds(t *testing.T) {
	values := map[string]float64{"a": 1}
	for _, c := range []struct {
		output.Patterns
		key string
	}{
		{output.Patterns{Objective: "(a)(b)"}, "objective"}, {output.Patterns{Entry: "(a)"}, "entry"},
		{output.Patterns{Bound: "("}, "bound"},
		{output.Patterns{Optimal: "(a)(b)", Values: values}, "optimal"},
		{output.Patterns{Objective: "a", Optimal: "(a)(b)", Values: values}, ""},
	} {
		if fault := c.Check(); (fault == nil) != (c.key == "") || fault != nil && fault.Key != c.key {
			t.Errorf("%+v: %v", c.Patterns, fault)
		}
	}
}

func TestTheLogKeepsItsLastFourKiBAndTheLastFigures(t *testing.T) {
	o, _ := output.NewReader(output.Format{}, func() output.Moment { return output.Moment{} }, false)
	printed := strings.Repeat("0123456\n", 2048) + "worth 12\n{\"optimal\": true}\n"
	o.Feed(output.Stdout, []byte(printed))
	o.Feed(output.Stderr, []byte("3\n"))
	if f := o.Finish(); f.Log != printed[len(printed)-4094:]+"3\n" || f.Figures != "worth 12" {
		t.Errorf("a log of %d bytes, and the figures %q", len(f.Log), f.Figures)
	}
}
