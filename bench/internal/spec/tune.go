package spec

import "github.com/tabulab/tabulab/bench/internal/strict"

// Tune holds the settings of a race.
type Tune struct {
	MaxRuns int     `yaml:"max_runs,required" help:"The most runs, the final check included"`
	Holdout float64 `yaml:"holdout" help:"The share of instances kept back for the final check; a third by default"`
	Seed    int64   `yaml:"seed" help:"Seeds the race's own random choices"`

	Initial   []map[string]strict.Literal `yaml:"initial" help:"Configurations that the race starts from, beside the defaults"`
	Forbidden []string                    `yaml:"forbidden,expression" help:"Expressions, each of which rules out the configurations for which it holds"`
}
