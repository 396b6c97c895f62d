package study

import "strings"

// The names of the usual metrics. `tabulab list reports` prints all.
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

// Argument returns NAME if the metric has the form function(NAME).
func Argument(metric, function string) (string, bool) {
	inner, opens := strings.CutPrefix(metric, function+"(")
	name, closes := strings.CutSuffix(inner, ")")
	return name, opens && closes && name != ""
}
