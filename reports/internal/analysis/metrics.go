package analysis

import (
	"math"

	"github.com/tabulab/tabulab/reports/study"
)

// Metrics lists every metric that a spec can name.
var Metrics = []Declaration{
	plain(MeanObjective),
	plain(LocalDeviation),
	plain(GlobalDeviation),
	plain(PublishedDeviation),
	plain(StudyDeviation),
	family("absolute_error", "REFERENCE", absoluteError,
		"How much worse than the local, global, published or study reference, in the objective's unit"),
	plain(BestCount),
	plain(Score),
	plain(MeanRank),
	plain(FailedRuns),
	plain(TimeToBest),
	plain(cpuSeconds),
	plain(peakMemory),
	plain(iterations),
	plain(evaluations),
	plain(boundGap),
	plain(Solved),
	{"par(K)", "The mean time to solve, with K times the time limit for each unsolved run. par2 is short for par(2)", penalised},
	family("metric", "NAME", recorded, "A figure that the solver records, such as metric(start_cost)"),
	family("total", "NAME", total, "Such a figure, summed over seeds and instances. Of one that is 0 or 1, it counts runs"),
	family("correlation", "SERIES", correlation, "Pearson's correlation within a series that the solver records"),
}

// Declaration is a metric as the manual lists it.
type Declaration struct {
	Form, Help string
	read       func(name string) *Metric // nil for the name of another
}

func plain(m *Metric) Declaration {
	return Declaration{m.Name, m.Help, func(name string) *Metric { return map[string]*Metric{m.Name: m}[name] }}
}

// family declares the metrics that are written as function(argument). with is nil for a bad argument.
func family(function, argument string, with func(argument string) *Metric, help string) Declaration {
	return Declaration{function + "(" + argument + ")", help, func(name string) *Metric {
		if written, has := study.Argument(name, function); has {
			return with(written)
		}
		return nil
	}}
}

// Lookup finds the metric that a spec names.
func Lookup(name string) (*Metric, bool) {
	for _, declared := range Metrics {
		if metric := declared.read(name); metric != nil {
			return metric, true
		}
	}
	return nil, false
}

// Named is Lookup for a name that should have been checked. An unknown one has no values.
func Named(name string) *Metric {
	if metric, known := Lookup(name); known {
		return metric
	}
	return ofRuns(Metric{Name: name, Heading: name}, func(Run) float64 { return math.NaN() })
}
