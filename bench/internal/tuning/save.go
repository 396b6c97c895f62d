package tuning

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Save writes tune.json, best.yaml and the figure of the race.
func (t *Tuned) Save(dir string) error {
	err := cmp.Or(
		atomicfile.Write(filepath.Join(dir, "tune.json"), t.writeJSON),
		atomicfile.Write(filepath.Join(dir, "best.yaml"), func(w io.Writer) error { return t.writeBest(w, dir) }))
	for _, format := range []string{"png", "pdf", "svg", "csv"} {
		err = cmp.Or(err, reports.Draw(filepath.Join(dir, "plots", "race."+format), t.sketch()))
	}
	return err
}

func names(entries []catalogue.Opened) (names []string) {
	for _, entry := range entries {
		names = append(names, entry.Info.Name)
	}
	return names
}

func (t *Tuned) writeJSON(w io.Writer) error {
	type configuration struct {
		Algorithm string         `json:"algorithm"`
		Params    solvers.Values `json:"params"`
		Runs      int            `json:"runs"`
		Failed    int            `json:"failed_runs"`
	}
	var raced []configuration
	for _, c := range t.tuner.Candidates {
		raced = append(raced, configuration{t.label(c.Point), t.params(c.Point), len(c.Costs), infinite(c.Costs)})
	}
	timeUsed := 0.0
	if t.spent.maxSeconds > 0 { // else the file would differ between machines for no reason
		timeUsed = t.spent.seconds
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Best       configuration  `json:"best"`
		Defaults   solvers.Values `json:"defaults"`
		RunsUsed   int            `json:"runs_used"`
		MaxRuns    int            `json:"max_runs"`
		FailedRuns int            `json:"failed_runs"`
		Failures   failures       `json:"failures"`
		CappedRuns int            `json:"capped_runs"`
		TimeUsed   float64        `json:"time_used,omitempty"`
		MaxTime    float64        `json:"max_time,omitempty"`
		Check      checked        `json:"check"`
		*study.Tuning
		Training       []string        `json:"training"`
		Holdout        []string        `json:"holdout"`
		Configurations []configuration `json:"configurations"`
	}{
		configuration{t.Algorithm(), t.Params(), len(t.winner.Costs), infinite(t.winner.Costs)}, t.params(t.defaults()),
		t.spent.runs, t.scenario.spec.Tune.MaxRuns, t.Failed,
		t.failures(), t.capped, timeUsed, t.spent.maxSeconds, t.checked, t.Study.Tuning,
		names(t.scenario.training), names(t.scenario.holdout[:t.checked.Instances]), raced,
	})
}

// writeBest writes best.yaml: a header for its reader, and the spec.
func (t *Tuned) writeBest(w io.Writer, dir string) error {
	fmt.Fprintln(w, "# The winner of a race by `tabulab tune`.")
	for _, finding := range t.Study.Tuning.Findings {
		fmt.Fprintln(w, "#", finding)
	}
	return t.writeSpec(w, dir)
}

// sketch draws each configuration as a line, for as long as it stayed in the race.
func (t *Tuned) sketch() instances.Sketch {
	sketch := instances.Sketch{XLabel: "Runs used", YLabel: "Configuration, in order of entry"}
	for at, c := range t.tuner.Candidates {
		y := float64(at + 1)
		stroke := instances.Stroke{Label: "in the race", Joined: true,
			Points: [][2]float64{{float64(c.Entered), y}, {float64(max(c.Entered, c.Left)), y}}}
		if c == t.winner {
			stroke.Label, stroke.Colour, stroke.Bold = "winner", 1, true
		} else if slices.Equal(c.Point, t.defaults()) {
			stroke.Label, stroke.Colour, stroke.Bold = "defaults", 2, true
		}
		sketch.Strokes = append(sketch.Strokes, stroke)
	}
	return sketch
}
