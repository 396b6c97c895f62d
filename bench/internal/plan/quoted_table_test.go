package plan

import (
	"fmt"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
)

func TestQuotedGapsBecomeObjectives(t *testing.T) {
	for _, c := range []struct {
		sense     instances.Sense
		its, ours *float64
		want      string
	}{
		{instances.Minimize, nil, new(200.0), "map[best:{203 0.1 false} time:{4 0 false}] false"},
		{instances.Maximize, nil, new(200.0), "map[best:{197 0.1 false} time:{4 0 false}] false"},
		{instances.Minimize, nil, new(-200.0), "map[best:{-197 0.1 false} time:{4 0 false}] false"},
		{instances.Minimize, new(400.0), new(200.0), "map[best:{406 0.2 false} time:{4 0 false}] false"},
		{instances.Minimize, nil, nil, "map[] true"},
	} {
		quotes := map[study.Statistic]study.Quote{study.QuotedBest: {Value: 1.5, Rounding: 0.05}, study.QuotedTime: {Value: 8}}
		rows := []study.QuotedRow{{Instance: "x", BestKnown: c.its, Quotes: quotes}}
		table := newQuotedTable(study.Literature{Unit: "gap", TimeFactor: 0.5}, rows)
		instance := study.Instance{Name: "x", Sense: c.sense}
		if c.ours != nil {
			instance.BestKnown = &instances.Reference{Value: *c.ours}
		}
		if got, err := table.quotesOn(instance); fmt.Sprint(got, err != nil) != c.want {
			t.Errorf("got %v, %v; want %s", got, err, c.want)
		}
	}
}

func TestQuotedNames(t *testing.T) {
	table := newQuotedTable(study.Literature{}, []study.QuotedRow{{Instance: "set/A.txt"}, {Instance: "b"}, {Instance: "B"},
		{Instance: "c.a1"}, {Instance: "c.a2"}, {Instance: "berlin25"}})
	if got := fmt.Sprint(table.unmatched([]string{"a", "B", "c", "berlin52"})); got != "[b berlin25 c.a1 c.a2] [berlin52 c]" {
		t.Error(got)
	}
}
