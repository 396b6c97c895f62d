package spec

import (
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/solvers"
)

// Tune holds the settings of a race.
type Tune struct {
	MaxRuns       int         `yaml:"max_runs" help:"The most runs, the final check included"`
	MaxTime       Seconds     `yaml:"max_time" help:"The total time of all runs by their own clock, in place of max_runs"`
	Metric        string      `yaml:"metric" help:"What to tune for: objective (the default), time_to_target, or a PAR-K such as par10"`
	Capping       *bool       `yaml:"capping" help:"false lets every run of a race for speed use its whole time limit"`
	TestInstances []Instances `yaml:"test_instances" help:"The instances of the final check; all under instances then train"`
	Holdout       float64     `yaml:"holdout" help:"The share of instances kept back for the final check; a third by default"`
	Seed          int64       `yaml:"seed" help:"Seeds the race's own random choices"`

	Initial   []map[string]strict.Literal `yaml:"initial" help:"Configurations that the race starts from, beside the defaults"`
	Forbidden []string                    `yaml:"forbidden,expression" help:"Conditions that rule a configuration out"`
}

// Penalty returns the K of a metric PAR-K, or 0 for the objective.
func (t *Tune) Penalty() (k solvers.Penalty, known bool) {
	switch t.Metric {
	case "", "objective":
		return 0, true
	case "time_to_target":
		return 1, true
	}
	return solvers.ParsePenalty(t.Metric)
}

// CheckTune checks the settings of a race, given the range of max_runs.
func (s *Spec) CheckTune(leastRuns, mostRuns int) error {
	t, at := s.Tune, strict.At("tune")
	_, knownMetric := t.Penalty()
	switch {
	case t.MaxRuns == 0 && t.MaxTime == 0:
		return s.Doc.Errorf(at, "`tune` needs `max_runs`, from %d to %d, or `max_time`", leastRuns, mostRuns)
	case t.MaxRuns != 0 && (t.MaxRuns < leastRuns || t.MaxRuns > mostRuns):
		return s.Doc.Errorf(at.Key("max_runs"), "`max_runs` must be from %d to %d", leastRuns, mostRuns)
	case t.Holdout < 0 || t.Holdout > 0.9:
		return s.Doc.Errorf(at.Key("holdout"), "`holdout` must be a share above 0 and up to 0.9")
	case t.Holdout != 0 && t.TestInstances != nil:
		return s.Doc.Errorf(at.Key("holdout"), "with `test_instances` nothing is kept back, so remove `holdout`")
	case !knownMetric:
		return s.Doc.Errorf(at.Key("metric"),
			"`metric` must be objective, time_to_target, or par with a factor of at least 1 such as par10, not `%s`", t.Metric)
	}
	return nil
}
