package tables

import (
	"encoding/json"
	"math"

	"github.com/tabulab/tabulab/reports/internal/analysis"
	"github.com/tabulab/tabulab/reports/study"
)

// number is null in JSON where it is undefined.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// Summary is a summary table as report.json holds it.
type Summary struct {
	Name            string              `json:"name"`
	Title           string              `json:"title"`
	Aggregate       study.Aggregate     `json:"aggregate"`
	Instances       int                 `json:"instances"`
	CommonInstances int                 `json:"common_instances"`
	FailedRuns      int                 `json:"failed_runs"`
	MissingRuns     int                 `json:"missing_runs"`
	UnverifiedRuns  int                 `json:"unverified_runs"`
	Algorithms      []algorithmJSON     `json:"algorithms"`
	TestedOn        string              `json:"tested_on"`
	Differences     study.Differences   `json:"differences"`
	Level           float64             `json:"level"`
	Friedman        *friedmanJSON       `json:"friedman"`
	Wilcoxon        []pairJSON          `json:"wilcoxon"`
	Distance        map[string]Distance `json:"distance,omitempty"` // from the printed numbers, by metric
	Notes           []string            `json:"notes"`
	Answer          string              `json:"answer"`
	Findings        []string            `json:"findings"`
	Warnings        []string            `json:"warnings,omitempty"`
}

type algorithmJSON struct {
	Name            string               `json:"name"`
	Instances       int                  `json:"instances"`          // that its means cover
	Standing        []string             `json:"standing,omitempty"` // of its mean objective. After a failure, its means are null
	MeanObjective   number               `json:"mean_objective"`
	LocalDeviation  number               `json:"local_deviation_pct"`
	GlobalDeviation number               `json:"global_deviation_pct"`
	BestCount       number               `json:"best_count"`
	Score           number               `json:"score"`
	MeanRank        number               `json:"mean_rank"`
	TimeToBest      number               `json:"time_to_best"`
	Metrics         map[string]number    `json:"metrics"` // the table's columns
	Printed         map[string]number    `json:"printed,omitempty"`
	SeedRange       map[string][2]number `json:"seed_range,omitempty"` // of the printed metrics
}

type friedmanJSON struct {
	Statistic          number `json:"statistic"`
	P                  number `json:"p_value"`
	ImanDavenport      number `json:"iman_davenport"`
	ImanDavenportP     number `json:"iman_davenport_p_value"`
	CriticalDifference number `json:"critical_difference"`
}

type pairJSON struct {
	A         string `json:"a"`
	B         string `json:"b"`
	P         number `json:"p_value"`
	Holm      number `json:"p_holm"`
	NormalP   number `json:"p_normal"`
	Wins      int    `json:"wins"`
	Losses    int    `json:"losses"`
	Effect    number `json:"effect"`
	Instances int    `json:"instances"`
	// Estimate and Interval belong to P. They are null where they are infinite.
	Estimate number    `json:"estimate"`
	Interval [2]number `json:"interval"`
	// Gap is the difference in mean local deviation, with a bootstrap interval. It belongs to no test.
	Gap         number    `json:"gap"`
	GapInterval [2]number `json:"gap_interval"`
}

func (k summary) data(o testResults, t study.Table, metrics []*analysis.Metric, seeds []*analysis.Comparison, notes []string) Summary {
	c := o.Comparison
	counts := c.Count()
	s := Summary{
		Name: t.Name, Title: t.Title, Aggregate: c.Aggregate, Instances: len(c.Instances), CommonInstances: len(c.Common),
		FailedRuns: counts.Failed, MissingRuns: counts.Missing, UnverifiedRuns: counts.Unverified,
		TestedOn: o.Metric.Name, Differences: o.Differences, Level: o.Level, Notes: notes, Warnings: o.warnings(),
	}
	for a, algorithm := range c.Algorithms {
		of := func(metric *analysis.Metric) number { return number(c.Summary(metric, a).Number(analysis.AsItStands)) }
		entry := algorithmJSON{
			Name: algorithm.Label, Instances: c.Covers(analysis.MeanObjective, a), Standing: c.Summary(analysis.MeanObjective, a).Words(),
			MeanObjective: of(analysis.MeanObjective), LocalDeviation: of(analysis.LocalDeviation), GlobalDeviation: of(analysis.GlobalDeviation),
			BestCount: of(analysis.BestCount), Score: of(analysis.Score), MeanRank: of(analysis.MeanRank), TimeToBest: of(analysis.TimeToBest),
			Metrics: map[string]number{}, Printed: map[string]number{}, SeedRange: map[string][2]number{},
		}
		for _, metric := range metrics {
			entry.Metrics[metric.Name] = of(metric)
			if printed, given := k.Printed[metric.Name][algorithm.Label]; given {
				entry.Printed[metric.Name] = number(printed)
				if seeds != nil {
					low, high := analysis.Range(seeds, metric, a)
					entry.SeedRange[metric.Name] = [2]number{number(low), number(high)}
				}
			}
		}
		s.Algorithms = append(s.Algorithms, entry)
	}
	s.Distance = map[string]Distance{}
	for name, printed := range k.Printed {
		s.Distance[name] = distanceOf(c, seeds, analysis.Named(name), printed)
	}
	if f := o.friedman; f != nil {
		statistic, p := f.ImanDavenport()
		s.Friedman = &friedmanJSON{number(f.Statistic), number(f.P), number(statistic), number(p), number(f.NemenyiDifferenceAt(o.Level))}
	}
	s.Wilcoxon = o.data()
	return s
}

func (o testResults) data() []pairJSON {
	pairs := []pairJSON{}
	if len(o.pairs) == 0 {
		return pairs
	}
	gaps := analysis.EachPair(o.pairs, o.Gaps().Between)
	for at, pair := range o.pairs {
		shift, gap := o.shifts[at], gaps[at]
		pairs = append(pairs, pairJSON{
			A: o.Algorithms[pair.A].Label, B: o.Algorithms[pair.B].Label, Instances: pair.Instances,
			P: number(pair.P), Holm: number(pair.Holm), NormalP: number(pair.NormalP),
			Wins: pair.Wins, Losses: pair.Losses, Effect: number(pair.Effect),
			Estimate: number(shift.Estimate), Interval: [2]number{number(shift.Low), number(shift.High)},
			Gap: number(gap.Estimate), GapInterval: [2]number{number(gap.Low), number(gap.High)},
		})
	}
	return pairs
}
