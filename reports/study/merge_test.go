package study

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// merged merges folders, each the JSON of a study, and returns the result's JSON with its warnings, or the error.
func merged(t *testing.T, folders ...string) string {
	var all *Study
	for _, folder := range folders {
		st := new(Study)
		if err := json.Unmarshal([]byte(folder), st); err != nil {
			t.Fatal(err, folder)
		}
		if all == nil {
			all = st
		} else if err := all.Merge(st); err != nil {
			return err.Error()
		}
	}
	encoded, _ := json.Marshal(all)
	return fmt.Sprint(string(encoded), all.Warnings)
}

// one is a study of A on p. Each argument adds keys: to the section, the instance and the cell.
func one(section, instance, cell string) string {
	return `{"sections":[{"algorithms":[{"label":"A"}],"instances":[{"name":"p","sense":"minimize"` + instance +
		`}],"cells":[{"instance":0` + cell + `}]` + section + `}]}`
}

func TestMergingInEitherOrder(t *testing.T) {
	plain := one("", "", "")
	section := func(keys string) string { return one(","+keys, "", "") }
	instance := func(keys string) string { return one("", ","+keys, "") }
	cell := func(keys string) string { return one("", "", ","+keys) }
	read := func(run, keys string) string {
		return one(`,"readings":[{"name":"r",`+keys+`}]`, "", `,"runs":["`+run+`"]`)
	}
	for _, c := range [][3]string{
		{plain, `{"time_scale":2}`, "different --time-scale"},
		{plain, `{"max_seconds":2}`, "different --time-scale"},
		{section(`"aggregate":"best"`), section(`"aggregate":"mean"`), "differ in"},
		{section(`"differences":"relative"`), section(`"differences":"absolute"`), "differ in"},
		{plain, section(`"aggregate":"best"`), `"aggregate":"best"`},
		{section(`"max_seconds":2`), section(`"max_seconds":3`), `[{"name":"","algorithms"`},
		{section(`"scaled":[{"scale":2}]`), section(`"scaled":[{"scale":0.5}]`), `[{"scale":0.5,"cells":null},{"scale":2,`},
		{section(`"figures":[{"targets":{"p":5}}]`), section(`"figures":[{"targets":{"p":4}}]`), `"targets":{"p":4}`},
		{section(`"figures":[{"targets":{"p":5}}]`), section(`"figures":[{"targets":{"q":4}}]`), `"targets":{"p":5`},
		{plain, instance(`"key":"k"`), "different instances named p"},
		{plain, instance(`"sense":"maximize"`), "different instances named p"},
		{instance(`"facts":{"n":1}`), instance(`"facts":{"n":2}`), "different facts"},
		{instance(`"given":{"n":"a"}`), instance(`"given":{"n":"b"}`), "different facts"},
		{instance(`"facts":{"n":1}`), instance(`"facts":{"m":2,"n":1}`), `"facts":{"m":2,"n":1}`},
		{plain, instance(`"best_known":{"value":3}`), `"value":3,"status":"","source":""}}`},
		{instance(`"best_known":{"value":5}`), instance(`"best_known":{"value":3},"disputed":[5,9]`), `"disputed":[5,9]`},
		{instance(`"published":{"value":5}`), instance(`"published":{"value":3}`), `"published":{"value":3`},
		{plain, instance(`"name":"q"`), "ran A on different instances"},
		{plain, cell(`"task":"t"`), "the label A stands for different"},
		{cell(`"quoted":1`), cell(`"quoted":2`), "the label A stands for different"},
		{plain, cell(`"quoted":1,"capped":true`), `"quoted":1,"capped":true}]}]}[]`},
		{cell(`"runs":["a"]`), cell(`"runs":["a","b"]`), `"runs":["a","b"]`},
		{read("a", `"cells":[{"runs":["x"]}]`), read("b", `"cells":[{"runs":["x","y"]}]`), `"runs":["x","y"]`},
		{read("a", `"cells":[{"runs":["x"]}]`), read("a", `"left_out":true`), `"why":"","cells":[{"instance":0,"algorithm":0,"runs":["x"]`},
		{read("a", `"cells":[{"runs":["x"]}]`), cell(`"runs":["a"]`), `"runs":["x"]`},
		{read("a", `"cells":[{"runs":["x"]}]`), cell(`"runs":["b"]`), `"left_out":true}]}]}[the reading r is left out`},
		{read("a", `"cells":[{"speed":2}]`), read("a", `"cells":[{"speed":3}]`), "under the reading r, the label A stands for"},
		{read("a", `"own_instances":true`), read("a", `"cells":[]`), "mean different things by the reading r"},
		{read("a", `"cells":[{}]`), read("a", `"cells":[]`), "mean different things by the reading r"},
		{read("a", `"own_instances":true,"instances":[{"name":"q"}],"cells":[{}]`),
			read("a", `"own_instances":true,"instances":[{"name":"s"}],"cells":[{}]`), `{"instance":1,"algorithm":0}`},
	} {
		for _, got := range []string{merged(t, c[0], c[1]), merged(t, c[1], c[0])} {
			if !strings.Contains(got, c[2]) {
				t.Errorf("%s is not in %s", c[2], got)
			}
		}
	}
}
