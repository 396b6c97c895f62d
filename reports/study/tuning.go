package study

import "github.com/tabulab/tabulab/solvers"

// Tuning is what a race found, for the report on its check.
type Tuning struct {
	Findings []string     `json:"findings"`
	Effects  []Effect     `json:"effects"`
	Measure  string       `json:"measure"` // what the means of Path are of
	Path     []TuningStep `json:"path"`
	// Earlier releases stored neither the winner's values, nor the number of all runs.
	Winner solvers.Values `json:"winner,omitempty"`
	Runs   int            `json:"all_runs,omitempty"`
}

// Effect is a model's estimate for one parameter.
type Effect struct {
	Parameter  string    `json:"parameter"`
	Importance float64   `json:"importance"`      // a share; all add up to 1
	Scale      string    `json:"scale,omitempty"` // linear or log; empty for choices
	Values     []string  `json:"values"`
	Scores     []float64 `json:"scores"` // by value; without a unit, and lower is better
	*Doubt               // nil in the races of earlier releases
}

// Doubt says how sure an effect is.
type Doubt struct {
	Matters  bool       `json:"matters"` // it is shown to
	Interval [2]float64 `json:"importance_interval"`
	Margins  []float64  `json:"score_margins"` // how far each score may be off, against the mean of all
}

// TuningStep is a configuration on the way from the defaults to the winner, with its real runs.
type TuningStep struct {
	Change string   `json:"change"`
	Mean   *float64 `json:"mean"` // nil if a run failed
	Runs   int      `json:"runs"`
	Failed int      `json:"failed_runs"`
}
