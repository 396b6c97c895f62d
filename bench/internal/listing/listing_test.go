package listing_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/listing"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances/ccp"
	"github.com/tabulab/tabulab/instances/knapsack"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// The rules are those of docs/spec.md.
func TestInstancesGetTheirNamesFactsAndValues(t *testing.T) {
	const sack, custom = "1\n2 1 0\n10 20\n1 2\n2\n", "problem: custom, sense: minimize, "
	const sized = custom + `instances: [{path: v/*.v, facts: {n: {parse: 'N (\d+)'}}, `
	dir := t.TempDir()
	for name, content := range map[string]string{
		"x/a.txt": "1", "y/a.txt": "1", "G.1": "2", "G.5": "3", "k.txt": sack, "copy.txt": sack, "z/k.txt": sack,
		"synthetic-db-01": sack, "synthetic-db": sack, "bad1.txt": "1\n2 1 0\nx", "bad2.txt": "1\n2 1 0\nx",
		"facts.csv":  "instance;value;size;kind;not a name\nf;1,5;2,50;010;x\ng;;7;u;x\ng;4;7;v;x\nh;;;;\nG.1;9;;;\na.txt;8;;;",
		"twice.csv":  "instance,value\nf,1\nf,1\nf,2",
		"header.csv": "instance,cost\nf,1",
		"t1/a.v":     "1", "t2/a.v": "2", "twins.csv": "instance,value,size\nt1/a,1,5\nt2/a,2,7\n",
		"v/g9.v": "N 9\nN 9\nK 1\nK 2", "v/g010.v": "N 10", "v/g120.v": "N 120\nM 3", "v/g9.sol": "Cost 4 \t\r\nBy me", "10.opt": "5",
	} {
		path := filepath.Join(dir, name)
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(content), 0o666) != nil {
			t.Fatal("cannot write", path)
		}
	}
	cat := &catalogue.Catalogue{Families: []solvers.Family{{Problem: ccp.Problem()}, {Problem: knapsack.Problem()}}}
	for _, c := range []struct{ keys, want, said string }{
		{custom + "instances: [x, y, G.*, x/a.txt]", "x/a y/a G.1 G.5", ""},
		{custom + "instances: [x, y, {name: x/a}]", "x/a.txt y/a.txt x/a", ""},
		{custom + "instances: [{name: f, facts: {d: 1}}, {name: f, facts: {d: inf}}]", "f(d=1){d:1} f(d=inf){d:inf}", ""},
		{custom + "instances: [{name: f, grid: {d: [2, 3]}, best_known: d*2}]", "f(d=2){d:2}=4 f(d=3){d:3}=6", ""},
		{custom + "instances: [{name: f, facts: {d: inf}, best_known: 1/d}]", "f{d:inf}", "unknown name `d`"},
		{custom + "instances: [{name: f, facts: {d: u}, best_known: d}]", "f{d:u}", "unknown name `d`"},
		{"instances: [{path: k.txt, facts: {n: 1}}]", "", "has a fact `n` already"},
		{custom + "instances: [{name: [a, b, ab, ac], only: [a*], first: 2}]", "a ab", ""},
		{custom + "instances: [{name: [a, b], first: 2}]", "a b", ""},
		{custom + "instances: [{name: [a, b], first: 3}]", "", "from 1 to 2"},
		{custom + "instances: [{name: [a, b], first: 0}]", "", "from 1 to 2"},
		{custom + "instances: [{name: [a, b], only: [c]}]", "", "`c` matches no instance"},
		{custom + "instances: [synthetic-db]", "synthetic-db", ""},
		{"instances: [{set: synthetic-db, first: 1}]", "synthetic-db-01", ""},
		{"instances: [synthetic-db-01, copy.txt]", "synthetic-db-01 copy", "same content as synthetic-db-01"},
		{"instances: [synthetic-db-02, k.txt, z]", "synthetic-db-02 k", ""},
		{"instances: [synthetic-bd]", "", "neither a set nor a file"},
		{"instances: [none.txt]", "", "matches no file"},
		{"instances: [{path: none}]", "", "matches no file"},
		{"problem: knapsack, instances: [{path: '[bk]*.txt'}]", "k", "bad1.txt:3"},
		{"instances: [{path: k.txt, options: {zz: 1}}]", "", "s:1"},
		{"instances: [G.*]", "", "G.1:1"},
		{custom + "best_known: facts.csv, instances: [{name: f}, {name: g, facts: {size: 1}}, {name: h}, G.1]",
			"f{kind:010 size:2.5}=1.5 g{size:1}=4 h G=9", ""},
		{custom + "best_known: facts.csv, instances: [x, y, G.1]", "x/a y/a G=9", ""},
		{custom + "best_known: facts.csv, instances: [{name: h}]", "h", "names none of the instances"},
		{custom + "best_known: facts.csv, instances: [{name: h}, none.txt]", "h", "matches no file"},
		{custom + "best_known: facts.csv, instances: [{name: f, grid: {d: [1]}}, G.1]", "f(d=1){d:1} G=9", "row `f` is not used"},
		{custom + "best_known: twice.csv, instances: [{name: f}]", "f", "twice.csv:4: f has two different values"},
		{custom + "best_known: header.csv, instances: [{name: f}]", "f", "expected a header"},
		{sized + "first: 2}]", "g9{n:9} g010{n:10}", ""},
		{sized + "where: n >= 10, first: 1}]", "g010{n:10}", ""},
		{custom + "instances: [{name: [f, g], grid: {d: [1, 2]}, where: d > 0, first: 1}]", "f(d=1){d:1} f(d=2){d:2}", ""},
		{custom + "best_known: twins.csv, instances: [{path: 't?/a.v', where: size > 6}]", "a{size:7}=2", ""},
		{sized + "where: n > 120}]", "", "no instance here meets"},
		{sized + "where: m > 1}]", "", "on g9: "},
		{sized + "only: [g9], best_known: {file: '{stem}.sol', parse: '^Cost (.)$'}}]", "g9{n:9}=4", ""},
		{sized + "first: 2, best_known: {file: '{n}.opt', parse: '(.+)'}}]", "g9{n:9} g010{n:10}=5", "no value for 1 of 2"},
		{sized + "first: 1, best_known: {file: 'v/{name}.sol', parse: '^By (.+)'}}]", "g9{n:9}", "g9.sol:2: "},
		{sized + "first: 1, best_known: {parse: 'Cost (.+)'}}]", "g9{n:9}", "no value for any instance"},
		{sized + "first: 1, best_known: {parse: 'K (.+)'}}]", "g9{n:9}=1", "such as 1 and 2"},
		{sized + "first: 1, best_known: {file: '{m}', parse: '(.+)'}}]", "g9{n:9}", "no placeholder {m}"},
		{custom + "instances: [{path: v/*.v, facts: {m: {parse: 'M (.+)', default: 0, by_instance: {g9: 7}}}}]",
			"g9{m:7} g010{m:0} g120{m:3}", ""},
		{custom + "instances: [{path: v/*.v, facts: {m: {parse: 'M (.+)'}}}]", "", "give a `default`"},
		{custom + "instances: [{name: f, facts: {m: {parse: '(.+)'}}}]", "", "has no file for `parse`"},
		{custom + "best_known: {parse: 'N (.+)'}, instances: [v/g120.v]", "g120=120", ""},
		{custom + "best_known: facts.csv, instances: [{name: [f, g], where: size > 3}]", "g{size:7}=4", ""},
	} {
		s, err := spec.Decode(&text.File{Path: "s", Data: []byte("{budget: {time: 1}, algorithms: [{command: [x]}], " + c.keys + "}")}, dir)
		if err != nil {
			t.Fatal(err)
		}
		var listed []string
		for _, opened := range listing.Instances(s, cat) {
			word := opened.Info.Name
			if opened.Info.Given != nil {
				word += strings.NewReplacer("map[", "{", "]", "}").Replace(fmt.Sprint(opened.Info.Given))
			}
			if best := opened.Info.BestKnown; best != nil && s.Problem == catalogue.Custom {
				word += fmt.Sprint("=", best.Value)
			}
			listed = append(listed, word)
			if opened.Source.Twin != (filepath.Base(opened.Source.Path) == "a.txt") {
				t.Errorf("%s: only the two files a.txt are twins, but see %s", c.keys, word)
			}
		}
		said := strings.Join(s.Doc.Warnings(), "\n")
		if err := s.Doc.Faults(); err != nil {
			said += err.Error()
		}
		got := strings.Join(listed, " ")
		if got != c.want || (said == "") != (c.said == "") || !strings.Contains(said, c.said) || strings.Contains(said, "\n") {
			t.Errorf("%s\ngives %q and %q; want %q and %q", c.keys, got, said, c.want, c.said)
		}
	}
}
