package tuning

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/race"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Outcome is a finished tuning.
type Outcome struct {
	Study     *study.Study // the final check
	Failed    int          // runs
	CheckJobs []plan.Job

	job     *Job
	runs    Runs
	spent   ledger
	tuner   *race.Tuner
	winner  *race.Candidate
	checked checked

	solved, capped   int // runs of a race for speed
	freshBlock       int // the first beyond those of the race
	pathUnaffordable bool
}

// Spent says how much of the budget was used.
func (o *Outcome) Spent() string {
	if o.spent.maxSeconds > 0 {
		return fmt.Sprintf("%d runs in %.6g of %g s", o.spent.runs, math.Round(o.spent.seconds*1000)/1000, o.spent.maxSeconds)
	}
	return fmt.Sprintf("%d of %d runs", o.spent.runs, o.spent.maxRuns)
}

func (o *Outcome) defaults() race.Point { return o.job.defaults(algorithmOf(o.winner.Point)) }

func (o *Outcome) entry() spec.Algorithm {
	return o.job.planner.Spec.Algorithms[algorithmOf(o.winner.Point)]
}

// Algorithm returns the label of the winner's algorithm.
func (o *Outcome) Algorithm() string { return o.label(o.winner.Point) }

func (o *Outcome) label(point race.Point) string {
	return o.job.planner.Config(algorithmOf(point), nil).Label
}

// Configurations counts the points that were raced.
func (o *Outcome) Configurations() int { return len(o.tuner.Candidates) }

// Params returns the winner's tuned and fixed parameters.
func (o *Outcome) Params() solvers.Values { return o.params(o.winner.Point) }

func (o *Outcome) params(point race.Point) solvers.Values {
	if point == nil {
		return nil
	}
	params := solvers.Values{}
	for name, setting := range o.job.planner.Spec.Algorithms[algorithmOf(point)].Params {
		if setting.ByInstance == nil && setting.Default != nil {
			params[name] = solvers.Value(setting.Default.Text)
		}
	}
	for _, a := range o.job.assignments(point) {
		params[a.Name] = solvers.Value(a.Text)
	}
	return params
}

// Save writes tune.json, best.yaml and the figure of the race.
func (o *Outcome) Save(dir string) error {
	err := cmp.Or(
		atomicfile.Write(filepath.Join(dir, "tune.json"), o.writeJSON),
		atomicfile.Write(filepath.Join(dir, "best.yaml"), func(w io.Writer) error { return o.writeBest(w, dir) }))
	for _, format := range []string{"png", "pdf", "svg", "csv"} {
		err = cmp.Or(err, reports.Draw(filepath.Join(dir, "plots", "race."+format), o.sketch()))
	}
	return err
}

func names(entries []catalogue.Entry) (names []string) {
	for _, entry := range entries {
		names = append(names, entry.Info.Name)
	}
	return names
}

func (o *Outcome) writeJSON(w io.Writer) error {
	type configuration struct {
		Algorithm string         `json:"algorithm"`
		Params    solvers.Values `json:"params"`
		Runs      int            `json:"runs"`
		Failed    int            `json:"failed_runs"`
	}
	var raced []configuration
	for _, c := range o.tuner.Candidates {
		raced = append(raced, configuration{o.label(c.Point), o.params(c.Point), len(c.Costs), infinite(c.Costs)})
	}
	timeUsed := 0.0
	if o.spent.maxSeconds > 0 { // else the file would differ between machines for no reason
		timeUsed = o.spent.seconds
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
		configuration{o.Algorithm(), o.Params(), len(o.winner.Costs), infinite(o.winner.Costs)}, o.params(o.defaults()), o.spent.runs, o.job.planner.Spec.Tune.MaxRuns, o.Failed,
		o.failures(), o.capped, timeUsed, o.spent.maxSeconds, o.checked, o.Study.Tuning,
		names(o.job.training), names(o.job.holdout[:o.checked.Instances]), raced,
	})
}

// writeBest writes best.yaml: a header for its reader, and the spec.
func (o *Outcome) writeBest(w io.Writer, dir string) error {
	fmt.Fprintln(w, "# The winner of a race by `tabulab tune`.")
	for _, finding := range o.Study.Tuning.Findings {
		fmt.Fprintln(w, "#", finding)
	}
	return o.writeSpec(w, dir)
}

// sketch draws each configuration as a line, for as long as it stayed in the race.
func (o *Outcome) sketch() instances.Sketch {
	sketch := instances.Sketch{XLabel: "Runs used", YLabel: "Configuration, in order of entry"}
	for at, c := range o.tuner.Candidates {
		y := float64(at + 1)
		stroke := instances.Stroke{Label: "in the race", Joined: true, Points: [][2]float64{{float64(c.Entered), y}, {float64(max(c.Entered, c.Left)), y}}}
		if c == o.winner {
			stroke.Label, stroke.Colour, stroke.Bold = "winner", 1, true
		} else if slices.Equal(c.Point, o.defaults()) {
			stroke.Label, stroke.Colour, stroke.Bold = "defaults", 2, true
		}
		sketch.Strokes = append(sketch.Strokes, stroke)
	}
	return sketch
}
