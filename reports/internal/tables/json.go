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
	Name            string          `json:"name"`
	Title           string          `json:"title"`
	Aggregate       study.Aggregate `json:"aggregate"`
	Instances       int             `json:"instances"`
	CommonInstances int             `json:"common_instances"`
	FailedRuns      int             `json:"failed_runs"`
	MissingRuns     int             `json:"missing_runs"`
	UnverifiedRuns  int             `json:"unverified_runs"`
	Algorithms      []algorithmJSON `json:"algorithms"`
	Friedman        *friedmanJSON   `json:"friedman"`
	Wilcoxon        []pairJSON      `json:"wilcoxon"`
	Notes           []string        `json:"notes"`
	Warnings        []string        `json:"warnings,omitempty"`
}

type algorithmJSON struct {
	Name            string               `json:"name"`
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
	A           string    `json:"a"`
	B           string    `json:"b"`
	P           number    `json:"p_value"`
	Holm        number    `json:"p_holm"`
	NormalP     number    `json:"p_normal"`
	Wins        int       `json:"wins"`
	Losses      int       `json:"losses"`
	Effect      number    `json:"effect"`
	Gap         number    `json:"gap"`
	GapInterval [2]number `json:"gap_interval"`
}

func (k summary) data(c *analysis.Comparison, t study.Table, metrics []*analysis.Metric, pairs []analysis.Pair, seeds []*analysis.Comparison, notes []string) Summary {
	counts := c.Count()
	s := Summary{
		Name: t.Name, Title: t.Title, Aggregate: c.Aggregate, Instances: len(c.Instances), CommonInstances: len(c.Common),
		FailedRuns: counts.Failed, MissingRuns: counts.Missing, UnverifiedRuns: counts.Unverified,
		Wilcoxon: []pairJSON{}, Notes: notes, Warnings: powerWarnings(c, pairs),
	}
	for a, algorithm := range c.Algorithms {
		of := func(metric *analysis.Metric) number { return number(c.Summary(metric, a)) }
		entry := algorithmJSON{
			algorithm.Label, of(analysis.MeanObjective), of(analysis.LocalDeviation), of(analysis.GlobalDeviation), of(analysis.BestCount),
			of(analysis.Score), of(analysis.MeanRank), of(analysis.TimeToBest), map[string]number{}, map[string]number{}, map[string][2]number{},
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
	if f := c.Friedman(); f != nil {
		statistic, p := f.ImanDavenport()
		s.Friedman = &friedmanJSON{number(f.Statistic), number(f.P), number(statistic), number(p), number(f.NemenyiDifference())}
	}
	for _, pair := range pairs {
		s.Wilcoxon = append(s.Wilcoxon, pairJSON{
			c.Algorithms[pair.A].Label, c.Algorithms[pair.B].Label, number(pair.P), number(pair.Holm), number(pair.NormalP),
			pair.Wins, pair.Losses, number(pair.Effect), number(pair.Gap), [2]number{number(pair.Low), number(pair.High)},
		})
	}
	return s
}
