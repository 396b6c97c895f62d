package tabu

import "github.com/tabulab/tabulab/solvers"

// Settings switches the parts of the search. The zero value is a plain tabu search that aspires by
// the best value.
type Settings struct {
	Aspiration  Aspiration
	Sample      float64 // the share of move groups in the candidate list; 0 is all, like 1
	Intensify   float64 // the weight of intermediate memory; 0 is off
	Diversify   float64 // the weight of frequency memory; 0 is off
	Patience    int     // iterations without a new best before either of them acts
	Temperature float64 // above 0, moves are chosen with probabilities
}

// Params declares the settings as a solver's parameters. defaults replaces the default of any of
// them; without it, each part is off.
func Params(defaults solvers.Values) []solvers.Param {
	params := []solvers.Param{
		{Name: "aspiration", Kind: solvers.Choice, Choices: []string{"none", "best", "level", "attribute"},
			Default: "best", Help: "what overrides a tabu status"},
		{Name: "sample", Kind: solvers.Real, Min: 0.001, Max: 1, Default: "1", Help: "the share of moves in the candidate list"},
		{Name: "intensify", Kind: solvers.Real, Max: 1000, Default: "0", Help: "the pull towards the best local optima; 0 is off"},
		{Name: "diversify", Kind: solvers.Real, Max: 1000, Default: "0", Help: "the push away from frequent elements; 0 is off"},
		{Name: "patience", Kind: solvers.Int, Min: 1, Max: 1e9, Default: "200",
			Help: "iterations without a new best before the pull or push acts"},
		{Name: "temperature", Kind: solvers.Real, Max: 1000, Default: "0", Help: "above 0, moves are drawn by attractiveness and tabu status"},
	}
	for at, param := range params {
		if value, given := defaults[param.Name]; given {
			params[at].Default = string(value)
		}
	}
	return params
}

// SettingsOf reads the parameters that Params declares.
func SettingsOf(params solvers.Values) Settings {
	return Settings{
		Aspiration: Aspiration(params.Text("aspiration")), Sample: params.Real("sample"), Intensify: params.Real("intensify"),
		Diversify: params.Real("diversify"), Patience: params.Int("patience"), Temperature: params.Real("temperature"),
	}
}

// Tenure declares the length of a tabu list.
func Tenure(name, fallback, help string) solvers.Param {
	return solvers.Param{Name: name, Kind: solvers.Int, Max: 1e6, Default: fallback, Help: help}
}
