package figures_test

import (
	"strings"
	"testing"

	"github.com/tabulab/tabulab/reports/internal/chart"
	"github.com/tabulab/tabulab/reports/internal/figures"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// R: confint(lm(log(c(1, 5, 15, 70)) ~ log(c(10, 20, 40, 80)))). One of the two runs of size 160 ends at its limit.
func TestScalingLeavesCensoredSizesOutOfTheFit(t *testing.T) {
	sizes, seconds := []float64{10, 20, 40, 80, 160, 160}, []float64{1, 5, 15, 70, 80, 100}
	for name, end := range map[string]func(*study.Run){
		"stopped":   func(run *study.Run) { run.Stop = solvers.StopTime },
		"timed out": func(run *study.Run) { run.Status, run.Objective = study.TimedOut, nil },
	} {
		t.Run(name, func(t *testing.T) {
			const spec = `{"figures":[{"kind":"scaling","metric":"cpu_seconds"}]}`
			out := figures.Build(part(t, "instance,A"+lines(6, ";i%d,1"), spec, func(s *study.Section, at int, run *study.Run) {
				s.Instances[at].Facts = map[string]float64{"n": sizes[at]}
				if run.CPUSeconds = seconds[at]; at == 5 {
					end(run)
				}
			}))
			var row []string
			for _, cell := range out.Tables[0].Rows()[0] {
				row = append(row, cell.Text)
			}
			expect(t, "A 2.00 1.57 2.42 4 1", strings.Join(row, " "))
			panel, drawn := out.Charts[0].Panels[0], map[chart.Mark][][2]float64{}
			for _, series := range panel.Series {
				drawn[series.Mark] = series.XY
			}
			expect(t, "[[10 1] [20 5] [40 15] [80 70] [160 80]] [[160 100]]", drawn[chart.Points], drawn[chart.AtLeast])
			expect(t, "80 true", drawn[chart.Guide][1][0], strings.Contains(panel.Note, "An arrow is a lower bound"))
		})
	}
}
