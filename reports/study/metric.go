package study

import (
	"slices"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// The metrics that every report can give. Two more forms name what a solver records:
// metric(NAME) and correlation(SERIES).
const (
	MeanObjective      = "mean_objective"
	BestCount          = "best_count"
	LocalDeviation     = "local_deviation_pct"
	GlobalDeviation    = "global_deviation_pct"
	PublishedDeviation = "published_deviation_pct"
	StudyDeviation     = "study_deviation_pct"
	Score              = "score"
	MeanRank           = "mean_rank"
	TimeToBest         = "time_to_best"
	CPUSeconds         = "cpu_seconds"
	Iterations         = "iterations"
)

var metrics = []string{
	MeanObjective, BestCount, LocalDeviation, GlobalDeviation, PublishedDeviation, StudyDeviation,
	Score, MeanRank, TimeToBest, CPUSeconds, Iterations,
}

// Argument returns NAME if the metric has the form function(NAME).
func Argument(metric, function string) (string, bool) {
	inner, opens := strings.CutPrefix(metric, function+"(")
	name, closes := strings.CutSuffix(inner, ")")
	return name, opens && closes && name != ""
}

func checkMetric(key, metric string) *Fault {
	_, recorded := Argument(metric, "metric")
	_, correlation := Argument(metric, "correlation")
	if recorded || correlation || slices.Contains(metrics, metric) {
		return nil
	}
	return faultf(key, "unknown metric `%s`: %s", metric, text.Suggest(metric, slices.Concat(metrics, []string{"metric(NAME)", "correlation(SERIES)"})))
}
