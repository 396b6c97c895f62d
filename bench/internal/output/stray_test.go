package output_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/instances"
)

func TestResultsInOtherForms(t *testing.T) {
	anchored := output.Format{Patterns: output.Patterns{Objective: `^best (\d+)`}}
	try(t, []example{
		{printed: "solving... {o 9};**{o 8}", want: "9@1 8@1"},
		{printed: "{o 9};;got {o 7};got {o 8}", want: "9@1", said: "7, came in line 3 of standard output"},
		{printed: "{o 9};got {o 9};got {o 10}", want: "9@1"},
		{printed: "{;'objective': 9,;|'metrics': {'a': 1;},;'solution': 'a}\\'}';};{o 10}", want: `9@2 "a}\"}" metrics=1`},
		{printed: "{;'objective': 9;|!}", said: "9, came after the time limit"},
		{printed: "{ begun;{o 9};{ again;  {o 8}", want: "9@1 8@1"},
		{printed: "{o 9};{;'objective': 7,;oops;}", want: "9@1", said: "7, came in line 3"},
		{printed: "{o 9};{o 7,;'solution': [;", ending: "stopped", want: "9@1", said: "cut short"},
		{printed: "{o 9};{o 7,;'solution': [;", want: "9@1", said: "cannot read the result line"},
		{printed: "{o Infinity, 'bound': 2};{o 9, 'bound': -inf, 'solution': 'nan', 'metrics': {'a': NaN}}", want: `9@1 "nan" bound=2`},
		{printed: "{o -Infinity}", said: "is no number"},
		{printed: "{o NaN}", said: "is no number"},
		{Format: anchored, printed: "best 9;..best 7;not best 5", want: "9@1", said: "7, came in line 2"},
	})
}

func TestAResultOnStandardErrorIsOnlyNamed(t *testing.T) {
	o, _ := output.NewReader(output.Format{Sense: instances.Maximize}, func() output.Moment { return output.Moment{} }, false)
	o.Feed(output.Stdout, []byte("{\"objective\": -Infinity}\n"))
	o.Feed(output.Stderr, []byte("{\"objective\": 7}\n"))
	f := o.Finish()
	if said := fmt.Sprint(f.Warnings); len(f.Trace) > 0 || f.Malformed != "" || !strings.Contains(said, "results go to standard output") {
		t.Errorf("%+v", f)
	}
}

func TestOnlyWhatTheFileHoldsCanBeChecked(t *testing.T) {
	const seven = `{"objective": 7, "solution": [7]}`
	checked := output.Format{Checked: true}
	try(t, []example{
		{printed: "{o 9};|{o 5};", file: seven, want: "9@1 5@2", said: "not verified"},
		{Format: checked, printed: "{o 9};|{o 5};", file: seven, want: "9@1 7@2 [7]", said: "5, came without a solution"},
		{Format: checked, printed: "{o 7};|{o 5};", file: seven, want: "7@1 [7]", said: "5, came without a solution"},
		{Format: checked, printed: "{o 9};|", file: seven, want: "9@1 7@2 [7]"},
		{Format: checked, printed: "{o 7.000001};|", file: seven, want: "7.000001@1 [7]"},
		{Format: checked, printed: "{o 5, 'solution': [5]};", file: seven, want: "5@1 [5]"},
		{Format: checked, printed: "{o 5};|!", file: seven, want: "5@1", said: "not verified"},
		{Format: checked, printed: "{o 5};", file: " ", want: `5@1 " "`},
		{printed: "{o 5};", file: " ", want: "5@1", said: "not verified"},
		{Format: checked, file: `{"objective": x}`, said: "cannot read the solution file"},
	})
}

func TestARawFileIsKeptByteForByteIfItIsInTime(t *testing.T) {
	for _, content := range []string{"", "\ufeff1 2\r\n", `{"objective": x}`} {
		for _, late := range []bool{false, true} {
			o, _ := output.NewReader(output.Format{Sense: instances.Minimize, Checked: true, RawFile: true}, nil, true)
			o.ReadFile([]byte(content), output.Moment{Seconds: 2, Late: late})
			o.EndFile()
			f := o.Finish()
			isKept := string(f.File) == content && f.FileSeconds == 2
			if f.HasFile == late || (f.Warnings != nil) != late || f.Malformed != "" || isKept == late {
				t.Errorf("%q, late %v: %+v", content, late, f)
			}
		}
	}
}
