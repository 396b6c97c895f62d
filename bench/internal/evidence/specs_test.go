package evidence

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
)

// Expected values are worked out by hand. A bar separates the specs of a suite.

func TestHowSpecsArePublished(t *testing.T) {
	for _, c := range []struct {
		given, want, withheld string
		withEnv               bool
	}{
		{given: "# above\nseeds: 2 # beside\ntitle: 'a # b'\n# below", want: "name: e\nseeds: 2\ntitle: 'a # b'"},
		{given: "{name: n, dir: /home/ann/lab, a: &private [1], b: *private}", want: "{name: n, a: [1], b: [1]}"},
		{given: "{algorithms: [{label: /home/ann/x, command: [/home/ann/lab/x, /home/ann/y, a/b/c]}]}",
			want: "{name: e, algorithms: [{label: /home/ann/x, command: [./x, folder-1/y, a/b/c]}]}"},
		{given: "{env: {K: secret, S: '{seed}'}, algorithms: {env: {L: 1}}}",
			want: "{name: e, env: {S: '{seed}'}, algorithms: {}}", withheld: "L K"},
		{given: "{env: {K: secret}}", want: "{name: e, env: {K: secret}}", withEnv: true},
		{given: "{algorithms: [&a {env: {K: secret}, x: 1}, {<<: *a}]}", want: "{name: e, algorithms: [{x: 1}, {<<: {x: 1}}]}", withheld: "K"},
		{given: "{env: &e {K: secret}, algorithms: [{env: {<<: [*e], L: b}}]}",
			want: "{name: e, algorithms: [{env: {<<: [{}]}}]}", withheld: "K L"},
		{given: "{include: [sub/a.yaml, b.yaml]}|{include: deep/c.yml}|{dir: data}|{name: own}",
			want: "{name: e, include: [spec-2.yaml, spec-4.yaml]}|{dir: sub, name: a, include: ../spec-3.yaml}|" +
				"{dir: sub/deep/data, name: c}|{name: own}"},
	} {
		var files []*text.File
		for source := range strings.SplitSeq(c.given, "|") {
			files = append(files, &text.File{Data: []byte(source)})
		}
		p := &packer{source: &Folder{dir: t.TempDir(), study: &study.Study{Name: "e"}},
			scrubber: newScrubber([]string{"/home/ann/lab"}, []string{"/home/ann"}, nil)}
		p.WithEnv = c.withEnv
		errSave := store.In(p.source.dir).SavePlan(p.source.study, files...)
		published, err := p.publishSpecs()
		if err := cmp.Or(errSave, err); err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, content := range published {
			got = append(got, strings.TrimSpace(string(content)))
		}
		if strings.Join(got, "|") != c.want || fmt.Sprint(p.Withheld) != "["+c.withheld+"]" {
			t.Errorf("%s became\n%s without %v, want\n%s without [%s]", c.given, strings.Join(got, "|"), p.Withheld, c.want, c.withheld)
		}
	}
}
