package plan_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

// twoPrograms takes four lines.
const twoPrograms = timed + "algorithms: [{label: A, command: [./idle, '{k}'], params: {k: 1}},\n" +
	"{label: 'B{k}', command: [./wrapper, '{k}'], grid: {k: [1]}}, {label: Paper, literature: {a: 1}}],\n"

func TestTheRunsThatAReadingAdds(t *testing.T) {
	for _, c := range []struct{ reading, want, warnings string }{
		{reading: "algorithms: {A: {params: {k: 1.10}}}", want: "A a 1.10 2 1|A b 1.10 2 1"},
		{reading: "algorithms: {'B*': {params: {k: n/2}}}", want: "B1 a 3 2 1|B1 b 3 2 1"},
		{reading: "algorithms: {A: {params: {k: {by_instance: {b: 7}}}}}", want: "A b 7 2 1"},
		{reading: "algorithms: {'*': {params: {k: 5}, time_scale: 2}, A: {time_scale: 0.25}, '?1': {params: {k: 6}}}",
			want: "A a 5 0.5 1|B1 a 5 4 1|A b 5 0.5 1|B1 b 5 4 1"},
		{reading: "seeds: [1, 4]", want: "A a 1 2 4|B1 a 1 2 4|A b 1 2 4|B1 b 1 2 4"},
		{reading: "instances: [{name: [b, c], facts: {n: 6}}]", want: "A c 1 2 1|B1 c 1 2 1"},
		{reading: "algorithms: {A: {params: {k: 1}, time_scale: 1}}", warnings: "5 changes no run"},
		{reading: "algorithms: {A: {params: {k: {by_instance: {z: 7}}}}}", warnings: "5 `z` matches no instance|5 changes no run"},
	} {
		source := twoPrograms + "readings: [{name: r, why: w, " + c.reading + "}]}"
		p, err := plan.Build(decode(t, source), builtIn, plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var added []string
		for _, job := range p.Jobs[4:] {
			added = append(added, fmt.Sprint(job.Label, " ", job.Instance.Name, " ", job.Params["k"], " ", job.Budget.Seconds, " ", job.Seed))
		}
		if got := strings.Join(added, "|"); got != c.want {
			t.Errorf("%s adds %s; want %s", c.reading, got, c.want)
		}
		expect(t, source, p.Warnings, c.warnings)
		if p, _ = plan.Build(decode(t, source), builtIn, plan.Options{Readings: spec.ReadingNames{}}); len(p.Jobs) != 4 {
			t.Errorf("%s: without readings there are %d runs", c.reading, len(p.Jobs))
		}
	}
}

func TestFaultsInReadings(t *testing.T) {
	for _, c := range [][2]string{
		{"{name: r, seeds: 2}", "5 `why`"},
		{"{name: r, why: ' ', seeds: 2}", "5 needs its reason"},
		{"{name: r, why: w}", "5 needs `algorithms`, `instances` or `seeds`"},
		{"{name: none, why: w, seeds: 2},\n{name: 'a,b', why: w, seeds: 2}", "5 cannot be named|6 without a comma"},
		{"{name: r, why: w, seeds: 2},\n{name: r, why: w, seeds: [3]}", "6 two readings"},
		{"{name: r, why: w, seeds: 0}", "5 `seeds` must be"},
		{"{name: r, why: w, seeds: 600000}", "5 more than the limit"},
		{"{name: r, why: w, algorithms: {A: {},\nB1: {time_scale: 0}}}", "5 by `params` or|6 found 0"},
		{"{name: r, why: w, algorithms: {C: {time_scale: 2},\nPaper: {time_scale: 2}}}", "5 `C` matches the label of no|6 `Paper` matches"},
		{"{name: r, why: w, algorithms: {A: {params: {\nseed: 2}}}}", "6 from the run itself"},
		{"{name: r, why: w,\ninstances: [nowhere.txt]}", "6 matches no file"},
		{"{name: r, why: w,\ninstances: [{name: c, facts: {time: 1}}]}", "6 cannot be named"},
		{"{name: r, why: w,\ninstances: [{name: c}]}], claims: [{text: t, where: n > 1, order: [A, B1]}", "6 the claim `t` has `where`"},
	} {
		source := twoPrograms + "readings: [" + c[0] + "]}"
		_, err := plan.Build(decode(t, source), builtIn, plan.Options{})
		expect(t, source, faultsIn(err), c[1])
	}
}

func TestAnOptionalParameterAtItsDefaultIsTheSameRun(t *testing.T) {
	s := decode(t, solver+"algorithms: [ts, {solver: ts, grid: {start: [construction, local-optimum]}}]}")
	p, err := plan.Build(s, builtIn, plan.Options{})
	if err != nil || len(p.Jobs) != 2 || p.Jobs[1].Params["start"] != "local-optimum" {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestASlowerProgramGetsLessOfACap(t *testing.T) {
	s := decode(t, twoPrograms+"readings: [{name: r, why: w, algorithms: {A: {time_scale: 0.5}, B1: {time_scale: 3}}}]}")
	p, err := plan.Build(s, builtIn, plan.Options{MaxTime: 1})
	if err != nil || len(p.Jobs) != 6 || p.Jobs[4].Budget.Seconds != 0.5 || p.Jobs[4].Title() != "A under r" {
		t.Errorf("got %+v, %v", p, err)
	}
}
