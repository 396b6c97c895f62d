package analysis

import (
	"math"

	"github.com/tabulab/tabulab/reports/study"
)

// The metrics of what a run spent.
var (
	TimeToBest = ofRuns(Metric{
		Name: study.TimeToBest, Heading: "Time to best (s)", Help: "When the run found its best solution",
		Better: Lower, Format: Rough, Effort: Seconds, statistic: study.QuotedTime,
	}, func(run Run) float64 { return run.TimeToBest })
	cpuSeconds = ofRuns(Metric{
		Name: study.CPUSeconds, Heading: "CPU time (s)", Help: "The CPU time of the whole run", Format: Rough, Effort: Seconds,
		statistic: study.QuotedTime,
	}, func(run Run) float64 { return run.CPUSeconds })
	peakMemory = ofRuns(Metric{
		Name: "peak_memory_mb", Heading: "Peak memory (MB)", Better: Lower, Format: Rough,
		Help: "The most resident memory that an external program and its children held, in units of 2²⁰ bytes",
	}, Run.PeakMegabytes)
	iterations = ofRuns(Metric{
		Name: study.Iterations, Heading: "Iterations", Help: "The iterations of the whole run", Format: Whole, Effort: Iterations,
	}, Iterations.End)
	evaluations = ofRuns(Metric{
		Name: "evaluations", Heading: "Evaluations", Help: "The candidates that the whole run looked at, if the solver counts them",
		Format: Whole, Effort: Evaluations,
	}, Evaluations.End)
)

// PeakMegabytes is NaN where it was not measured.
func (r Run) PeakMegabytes() float64 {
	if r.PeakMemory == 0 {
		return math.NaN()
	}
	return float64(r.PeakMemory) / (1 << 20)
}
