package document_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/document"
	"github.com/tabulab/tabulab/reports/study"
)

// Each entry is at a limit, or just past it. "" stands for no fault and no warning.
func TestWhatALayoutMayAsk(t *testing.T) {
	for list, entries := range map[string]map[string]string{
		"tables": {
			`"name":"all"`:                                   "",
			`"name":"t"},{"name":"t"`:                        "two tables",
			`"name":"all","per_instance":true`:               "the main summary",
			`"name":"all","group_by":"set"`:                  "the main summary",
			`"printed":{"score":{"A":1}}`:                    "",
			`"printed":{"score":{"A":1}},"group_by":"n"`:     "belongs to one summary",
			`"group_by":"m"`:                                 "no fact",
			`"algorithms":["A"],"more":{"control":"B"}`:      "leaves out",
			`"per_instance":true,"metrics":["score"]`:        "",
			`"per_instance":true,"more":{"control":"A"}`:     "has no tests",
			`"per_instance":true,"more":{"columns":["a"]}`:   "unknown metric",
			`"per_instance":true,"more":{"columns":["std"]}`: "",
			`"per_instance":true,"more":{"columns":"std"}`:   "cannot unmarshal",
		},
		"figures": {
			`"kind":"box","x_range":[1,2],"font_size":4,"columns":12`: "",
			`"kind":"box","font_size":24`:                             "",
			`"kind":"box","x_range":[2,2]`:                            "two values",
			`"kind":"box","x_range":[2]`:                              "two values",
			`"kind":"box","font_size":3.9`:                            "from 4 to 24",
			`"kind":"box","font_size":24.1`:                           "from 4 to 24",
			`"kind":"box","columns":13`:                               "from 1 to 12",
			`"kind":"box","columns":-1`:                               "from 1 to 12",
			`"kind":"versus"`:                                         "",
			`"kind":"versus","algorithms":["A"]`:                      "needs two",
			`"kind":"versus","algorithms":["C"]`:                      "no algorithm",
			`"kind":"scatter","against":"n"`:                          "",
			`"kind":"scatter","series":"s"`:                           "",
			`"kind":"scatter","against":"m"`:                          "unknown metric",
			`"kind":"cactus","against":"iterations"`:                  "",
			`"kind":"cactus","against":"n"`:                           "shows seconds",
			`"kind":"ttt","target":"5"`:                               "",
			`"kind":"runtime-distribution","more":{"ladder":[0]}`:     "",
			`"kind":"runtime-distribution","more":{"ladder":[-1]}`:    "negative",
		},
		"claims": {
			`"order":[["A"],["B"]]`:                        "",
			`"order":[["A","B"]]`:                          "needs two",
			`"order":[["A"],[]]`:                           "needs two",
			`"alike":["A","B"]},{"differ":["A","B"]`:       "",
			`"alike":["A","A"]`:                            "twice",
			`"alike":["A","B"],"differ":["A","B"]`:         "exactly one of",
			`"exponential":"A"`:                            "in the budget",
			`"value":{"of":"A","equals":1}`:                "",
			`"value":{"of":"A","at_most":1}`:               "",
			`"value":{"of":"A","equals":1,"at_least":1}`:   "needs either",
			`"value":{"of":"A","equals":1,"tolerance":-1}`: "needs either",
		},
	} {
		for entry, want := range entries {
			section := &study.Section{Algorithms: []study.Algorithm{{Label: "A"}, {Label: "B"}}}
			section.Instances = []study.Instance{{Name: "p", Facts: map[string]float64{"n": 1}}}
			if err := json.Unmarshal([]byte(`{"`+list+`":[{`+entry+`}]}`), section); err != nil {
				t.Fatal(err)
			}
			faults, warnings := document.Check(section, false)
			if all := append(faults, warnings...); len(all) != min(1, len(want)) || want != "" && !strings.Contains(all[0].Cause, want) {
				t.Errorf("%s gives %v, want %q", entry, all, want)
			}
		}
	}
}
