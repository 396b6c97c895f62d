package figures

import (
	"fmt"

	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/layout"
	"github.com/tabulab/tabulab/reports/study"
)

var trajectoryKind = kind{Name: "series", Help: "A series that the solver records, as a line", Keys: trajectory{}}

type trajectory struct{ recordedSeries }

func (k trajectory) check(c *layout.Check, _ study.Figure) {
	if k.Series == "" {
		c.Faultf("kind", "a series figure needs `series`, such as current")
	}
}

func (k trajectory) draw(b *builder) {
	b.caption = fmt.Sprintf("The series “%s” of single runs. A long series is sampled evenly.", k.Series)
	b.header = []string{"instance", "algorithm", "seed", "x", k.Series}
	for i, instance := range b.Instances {
		all := k.runSeries(b, i, chart.Line, k.points)
		if k.Series == "current" {
			all = b.withBestKnown(i, all)
		}
		b.add(chart.Panel{Title: instance.Name, X: chart.Axis{Label: "Iteration", Whole: true}, Y: chart.Axis{Label: k.Series}, Series: all})
	}
}
