package experiment

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

func TestCrowdingIsSaidOnceAndOnlyOfTimedRuns(t *testing.T) {
	for _, c := range []struct {
		cores, workers, runs int
		wall, cpu, workRate  float64
		idle                 int64 // of every 100 ticks
		want                 string
	}{
		{2, 4, 3, 1, 0.5, 0, 0, "3 timed runs at a time share 2"}, {2, 4, 3, 1, 0.5, 1, 0, ""},
		{2, 2, 3, 1, 1, 0, 0, ""}, {2, 4, 2, 1, 1, 0, 0, ""}, {0, 4, 3, 1, 1, 0, 0, ""},
		{2, 1, 3, 1, 0.7, 0, 9, "only 70%"}, {2, 1, 3, 1, 0.75, 0, 9, ""}, {2, 1, 3, 1, 0.7, 0, 10, ""},
		{2, 1, 2, 0.25, 0.1, 0, 0, "only 40%"}, {2, 1, 1, 0.25, 0.1, 0, 0, ""}, {2, 1, 20, 0.09, 0, 0, 0, ""},
	} {
		var said []string
		idle, all := int64(5000), int64(9000)
		crowd := crowding{
			physical: c.cores, say: func(format string, args ...any) { said = append(said, fmt.Sprintf(format, args...)) },
			ticks: func() (int64, int64) { idle, all = idle+c.idle, all+100; return idle, all },
		}
		jobs := (&plan.Task{Budget: solvers.Budget{Seconds: 1, WorkRate: c.workRate}}).Jobs(make([]int64, c.runs)...)
		crowd.begin(jobs, c.workers)
		crowd.begin(jobs, c.workers)
		for _, job := range jobs {
			crowd.finish(job, &study.Run{WallSeconds: c.wall, CPUSeconds: c.cpu})
		}
		if len(said) != min(1, len(c.want)) || !strings.Contains(fmt.Sprint(said), c.want) {
			t.Errorf("%+v: said %q", c, said)
		}
	}
}
