package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/tables"
	"github.com/tabulab/tabulab/reports/study"
)

// A has a best of 10 and a mean of 10.25. B is quoted instead of run.
func TestLikeMeetsLikeToThePrintedDigit(t *testing.T) {
	for _, c := range []struct {
		statistic  study.Statistic
		quote      study.Quote
		want, note string // B's one cell of better/equal/worse
	}{
		{study.QuotedMean, study.Quote{Value: 10.3, Rounding: 0.05}, "0/1/0", "not from our seeds, budget or machine: B."},
		{study.QuotedMean, study.Quote{Value: 10.3, Rounding: 0.005}, "1/0/0", ""},
		{study.QuotedMean, study.Quote{Value: 10.1, Rounding: 0.05}, "0/0/1", ""},
		{study.QuotedBest, study.Quote{Value: 10.1, Rounding: 0.05}, "1/0/0", "B is left out, since no mean is quoted for it."},
		{study.QuotedValue, study.Quote{Value: 10.1, Rounding: 0.05}, "1/0/0", "B (not stated as a best or a mean)"},
		{study.QuotedBest, study.Quote{Failed: true}, "1/0/0", ""},
	} {
		built, _ := tables.Build(part(t, "instance,A,B;p,10,1;p,10.5,1",
			`{"tables":[{"per_instance":true,"more":{"columns":["best","mean"]}}]}`,
			func(s *study.Section, _ int, _ *study.Run) {
				s.Algorithms[1].Quoted, s.Algorithms[1].Quoting = true, &study.Quoting{Statistics: []study.Statistic{c.statistic}}
				s.Cells[1] = study.Cell{Algorithm: 1, Quotes: map[study.Statistic]study.Quote{c.statistic: c.quote}}
			}))
		rows := built[len(built)-1].Rows()
		if foot := rows[len(rows)-1]; len(foot) != 4 || foot[3].Text != c.want || !strings.Contains(fmt.Sprint(built[0].Notes), c.note) {
			t.Errorf("%+v gives %v, %v", c, foot, built[0].Notes)
		}
	}
}

// By R's wilcox.test, three seeds wholly below three others have p = 0.1, and four have p = 0.029.
func TestTheLevelDecidesTheMarks(t *testing.T) {
	for _, c := range []struct {
		seeds       int
		level, want string
	}{{4, "0.05", "0/0/1"}, {4, "0.02", ""}, {3, "0.1", ""}, {3, "0.2", "0/0/1"}} {
		built, _ := tables.Build(part(t, "instance,A,B"+lines(c.seeds, ";p,%[1]d,1%[1]d"),
			`{"level":`+c.level+`,"tables":[{"per_instance":true,"more":{"columns":["mean"],"control":"A"}}]}`, nil))
		got := fmt.Sprint(built[len(built)-1].Rows())
		if strings.Contains(got, "+/=/−") != (c.want != "") || !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}
