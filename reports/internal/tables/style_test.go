package tables_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Expected values are worked out by hand.

func TestNamesAndDecimals(t *testing.T) {
	const plain, near = "instance,A,B(k=0.5);p,1.25,2.5", "instance,A,B;p,1000.0001,1000.0004"
	for _, c := range []struct{ csv, spec, own, want string }{
		{plain, `{"names":{"A":"Ours","k":"K"}}`, `{}`, "Ours 1.2500*; B(K=0.5) 2.5000 "},
		{plain, `{"names":{"A":"Ours","k":"K"}}`, `{"names":{"A":"Mine"}}`, "Mine 1.2500*; B(K=0.5) 2.5000 "},
		{plain, `{"decimals":{"mean_objective":3,"k":2}}`, `{}`, "A 1.250*; B(k=0.50) 2.500 "},
		{plain, `{"decimals":{"A":2}}`, `{}`, "A 1.25*; B(k=0.5) 2.5000 "},
		{plain, `{"decimals":{"mean_objective":3}}`, `{"all_decimals":2}`, "A 1.25*; B(k=0.5) 2.50 "},
		{near, `{}`, `{}`, "A 1000.0001*; B 1000.0004 "}, // rounding hides nothing that is marked
		{near, `{"all_decimals":1}`, `{}`, "A 1000.0*; B 1000.0 "},
		{"instance,A,B,C;p,1000.1,1001.1001,1001.1004", `{}`, `{}`, "A 1000.10*; B 1001.10; C 1001.10 "},
	} {
		p := part(t, c.csv, `{"style":`+c.spec+`,"tables":[{"name":"t","metrics":["mean_objective"],"style":`+c.own+`}]}`, nil)
		if got := shown(p); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s and %s give %s, want %s", c.spec, c.own, got, c.want)
		}
	}
}

func TestRoundingHidesNoMarkInATableByInstance(t *testing.T) {
	for _, keys := range []string{`"metrics":["mean_objective"]`, `"more":{"columns":["mean"]}`} {
		p := part(t, "instance,A,B;p,1000.0001,1000.0004", `{"tables":[{"name":"t","per_instance":true,`+keys+`}]}`, nil)
		if got := shown(p); !strings.Contains(got, "1000.0001* 1000.0004") {
			t.Errorf("%s gives %s", keys, got)
		}
	}
}

func TestTheKeysOfASummaryAndItsTests(t *testing.T) {
	built, _ := tables.Build(part(t, "instance,A,B"+lines(6, ";i%[1]d,0,%[1]d"), `{"style":{"names":{"A":"Ours"}}}`, nil))
	got := map[string]string{}
	for _, table := range built {
		for _, number := range table.Numbers {
			got[number.Key] = number.Text
		}
	}
	for key, want := range map[string]string{
		"all/A/mean_rank": "1.00", "all/instances": "6", "all/friedman/statistic": "6.00",
		"all/A/B/p": "0.031", "all/B/A/p": "0.031", // 2/64
		"all/A/B/wins": "6", "all/B/A/wins": "0", "all/B/A/losses": "6", "all/B/A/effect": "", "all/Ours/mean_rank": "",
	} {
		if got[key] != want {
			t.Errorf("%s is %q, want %q", key, got[key], want)
		}
	}
}

func TestTheSetUpNamesNoPath(t *testing.T) {
	for _, set := range []string{"jobs/*.txt", "p"} {
		got := tables.Setup(part(t, "instance,A;p,1", `{}`, func(s *study.Section, _ int, _ *study.Run) { s.Instances[0].Set = set }).Source)
		if !strings.HasPrefix(got, "We ran A on 1 instance, with") {
			t.Errorf("the set %s gives %s", set, got)
		}
	}
}

func TestTheSetUpStatesTheTimeThatAProgramHasToPrint(t *testing.T) {
	for _, c := range []struct {
		program string
		budget  solvers.Budget
		want    string
	}{
		{"x", solvers.Budget{Seconds: 0.1}, "An external program had up to 0.01 s more to print its result. "},
		{"x", solvers.Budget{Seconds: 60}, "An external program had up to 0.6 s more to print its result. "},
		{"x", solvers.Budget{Iterations: 5}, ""},
		{"", solvers.Budget{Seconds: 60}, ""},
	} {
		got := tables.Setup(part(t, "instance,A;p,1", `{}`, func(_ *study.Section, _ int, run *study.Run) {
			run.Program, run.Budget = c.program, c.budget
		}).Source)
		if said := regexp.MustCompile(`An external.*result\. `).FindString(got); said != c.want {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func TestTheSetUp(t *testing.T) {
	const seeded = "instance,algorithm,objective;p,A,1;p,A,2;p,B,3;p,B,4"
	for _, c := range []struct{ csv, spec, want, unwanted string }{
		{seeded, `{"style":{"names":{"A":"Ours"}}}`, "We ran Ours and B on 1 instance from lib, with 2 seeds for each algorithm and instance. " +
			"The budget of a run was 7 iterations. The runs were made on m0 and m1.", "failed"},
		{seeded, `{"level":0.01,"aggregate":"median"}`, "their median value. We compare", "5%"},
		{seeded + ";p,B,failed", `{}`, "with 2 to 3 seeds", "stopped"},
		{seeded + ";p,B,failed", `{}`, "1 run failed", "stopped"},
		{"instance,A,B;p,1,2", `{"level":0.01}`, "over all pairs, at the 1% level.", "reduced"},
		{"instance,A;p,1", `{}`, "We ran A on", "Wilcoxon"},
		{"instance" + lines(9, ",A%d") + ";p" + lines(9, ",%d"), `{}`, "We ran 9 algorithms on", "A9"},
	} {
		got := tables.Setup(part(t, c.csv, c.spec, func(s *study.Section, at int, run *study.Run) {
			s.Instances[0].Set, run.Budget, run.Machine = "lib", solvers.Budget{Iterations: 7}, fmt.Sprint("m", at%2)
		}).Source)
		if !strings.Contains(got, c.want) || strings.Contains(got, c.unwanted) {
			t.Errorf("want %q and no %q in %s", c.want, c.unwanted, got)
		}
	}
}
