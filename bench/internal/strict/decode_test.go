package strict

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances/text"
)

type (
	part struct {
		Name string `yaml:"name,shorthand,required"`
		Size int    `yaml:"size"`
	}
	setting struct {
		Value *Literal `yaml:"value,shorthand"`
	}
	sample struct {
		Count int                  `yaml:"count"`
		Share float64              `yaml:"share"`
		Parts []part               `yaml:"parts"`
		Words []string             `yaml:"words,expression"`
		Table map[string]int       `yaml:"table"`
		File  string               `yaml:"table,scalar"`
		One   setting              `yaml:"one"`
		Lists map[string][]Literal `yaml:"lists"`
	}
)

func decodeSample(source string) (s sample, doc *Document, err error) {
	doc, err = Decode(&text.File{Path: "s", Data: []byte(source)}, &s, nil)
	if err == nil {
		err = doc.Faults()
	}
	return s, doc, err
}

func TestWhatIsDecoded(t *testing.T) {
	for source, want := range map[string]sample{
		"count: 1e3\nshare: 0.5\nparts:\ntable:":            {Count: 1000, Share: 0.5},
		"parts: [a, {name: b, size: 2}]\ntable: f":          {Parts: []part{{"a", 0}, {"b", 2}}, File: "f"},
		"parts: [&p {name: a, size: 1}, {<<: *p, size: 2}]": {Parts: []part{{"a", 1}, {"a", 2}}},
		"table: {<<: [{a: 1}, {a: 2, b): 3}]}":              {Table: map[string]int{"a": 1, "b)": 3}},
		"words: ['!a', b)]\nlists: {x: ['1)', f(2)]}": {
			Words: []string{"!a", "b)"}, Lists: map[string][]Literal{"x": {{"1)", true, false}, {Text: "f(2)"}}},
		},
		"table:\n\ta: 1": {Table: map[string]int{"a": 1}},
	} {
		if got, _, err := decodeSample(source); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%q gives %+v, %v", source, got, err)
		}
	}
}

func TestWhatIsRefusedAndWhere(t *testing.T) {
	for _, c := range [][2]string{
		{"count: 2.7", "s:1: `count` must be a whole"}, {"count: 1e16", "whole"}, {"count: x", "whole"}, {"share: inf", "finite"},
		{"share: nan", "finite"}, {"share: 1\ncount:", "s:2: `count` has no value"}, {"lists: {x: }", "no value"},
		{"lists: {x: []}", "empty list"},
		{"count: 1\n\ncount: 2", "s:3: duplicate key `count`: it is also on line 1"},
		{"\nparts: {size: 1}", "s:2: the key `name` is missing"},
		{"parts: {nme: a}", "unknown key `nme`"}, {"parts: [[a]]", "keys with values"}, {"one: [1, 2]", "takes one value here"},
		{"lists: {x: [min(n, 9)]}", "cut at a comma"}, {"one: {value: min(n, 9)}", "cut at a comma"},
		{"count: 1\nwords: ! a\n", "s:2: YAML drops"}, {"table: !a b", "YAML drops"},
		{"count: " + strings.Repeat("x", 61), "`" + strings.Repeat("x", 60) + "`"},
		{"", "s:1: the spec is empty"}, {"count: 1\n---\ncount: 2", "s:2: a second"},
		{"count: 1\nshare: 1\none: a: b", "s:3: not valid YAML: mapping values are not allowed in this context; check"},
		{"table:\n\ta: b: c", "not tabs"}, {"parts: &a [*a]", "limit of"}, {strings.Repeat("[", 52) + strings.Repeat("]", 52), "50 levels"},
	} {
		if _, _, err := decodeSample(c[0]); !strings.Contains(fmt.Sprint(err), c[1]) || strings.Contains(err.Error(), "faults:") {
			t.Errorf("%q gives %v, want only %q", c[0], err, c[1])
		}
	}
}

func TestAFaultHidesOnlyThoseThatFollowFromIt(t *testing.T) {
	_, doc, first := decodeSample("count: x\nshare: 1\nparts: [{name: a, zzzzzz: 1}]\none: {}\nwrods: a")
	for path, hidden := range map[string]bool{
		"count": true, "count deeper": true, "parts": true, "parts 0 size": true, "words": true,
		"share": false, "parts 0 name": false, "one value": false, "table": false,
	} {
		if got := Join(first, doc.Errorf(At(strings.Fields(path)...), "later")); strings.Contains(got.Error(), "later") == hidden {
			t.Errorf("%s: %v", path, got)
		}
	}
}

func TestFaultsAreListedByFileAndLine(t *testing.T) {
	at := func(path string, line int) error { return (&text.File{Path: path}).Errorf(line, "x") }
	got := Join(at("b", 9), at("a", 2), nil, at("b", 3), at("a", 2), at("a", 5)).Error()
	if got != "4 faults:\nb:3: x\nb:9: x\na:2: x\na:5: x" {
		t.Error(got)
	}
	var many error
	for i := range 23 {
		many = Join(many, fmt.Errorf("%d", i))
	}
	if !strings.HasSuffix(many.Error(), "\n19\nand 3 more") {
		t.Error(many)
	}
}

func TestTheSchemaOfScalars(t *testing.T) {
	p := SchemaOf[sample]("", nil).Properties
	got := fmt.Sprint(p["count"].Type, p["share"].Type, p["one"].AnyOf[1].Type, p["words"].AnyOf[1].Type)
	if want := "[integer] [number] [string number boolean] [string number boolean]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
