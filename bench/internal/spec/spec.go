// Package spec defines the YAML file that describes an experiment, and loads it.
package spec

import (
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// Spec is one experiment.
type Spec struct {
	Version     int      `yaml:"version" help:"The spec format: 1"`
	Name        string   `yaml:"name" help:"Names the result folder; the file's name by default"`
	Title       string   `yaml:"title" help:"The report's heading"`
	Description string   `yaml:"description" help:"A paragraph under the heading"`
	Include     []string `yaml:"include" help:"Other specs or built-in experiments to run and report with this one"`

	Dir       string          `yaml:"dir" help:"The folder that paths start from and programs run in; that of this file by default"`
	Instances []Instances     `yaml:"instances" help:"Sets, or paths and globs relative to this file"`
	Problem   string          `yaml:"problem" help:"The problem of the files, where their content does not tell; custom takes any file"`
	Sense     instances.Sense `yaml:"sense" enum:"minimize,maximize" help:"Which way a custom problem improves"`
	BestKnown References      `yaml:"best_known" help:"A CSV with the columns instance and value, and further ones for facts; or a pattern"`
	Build     []string        `yaml:"build" help:"A command that is run once before the plan is made, such as [make, -s]"`
	Checker   *Checker        `yaml:"checker" help:"A command that judges the solutions of a custom problem"`

	Algorithms []Algorithm   `yaml:"algorithms" help:"What to compare"`
	Budget     Budget        `yaml:"budget" help:"When a run ends"`
	Seeds      *Seeds        `yaml:"seeds" help:"A count, for seeds from 1, or a list; 1 by default"`
	MaxTime    Seconds       `yaml:"max_time" help:"Caps each run, after any time scale"`
	Clock      solvers.Clock `yaml:"clock" enum:"cpu,wall,work" help:"What time limits count; cpu by default. For work, see work_rate"`
	WorkRate   *float64      `yaml:"work_rate" help:"The evaluations that count as one second under clock: work"`
	TimeScales []float64     `yaml:"time_scales" help:"Multiples of the time limits at which the experiment is also run, such as [0.1, 1, 10]"`
	Limits

	study.Layout
	Readings []Reading `yaml:"readings" help:"Other ways to read what a paper leaves open; claims are judged under each"`
	Tune     *Tune     `yaml:"tune" help:"Settings for tabulab tune"`
	Slurm    Slurm     `yaml:"slurm" help:"Settings for --executor slurm"`

	Doc          *strict.Document
	Included     []*Spec
	FromScenario bool     // of irace
	Inputs       []string // the files that planning has read, beside specs and instances

	inherited []*Reading
}

// Instances is one entry of the instance list.
type Instances struct {
	Set       string             `yaml:"set,shorthand" help:"A named set"`
	Path      string             `yaml:"path" help:"A file, folder or glob"`
	Name      []string           `yaml:"name" help:"Instances without a file, such as benchmark functions"`
	Only      []string           `yaml:"only" help:"Keep the instances whose names match one of these patterns"`
	Where     string             `yaml:"where,expression" help:"Keep those whose facts meet this condition, such as n >= 150"`
	First     int                `yaml:"first" help:"Keep this many"`
	Group     string             `yaml:"group" help:"The set name under which tables group these"`
	Options   map[string]Setting `yaml:"options" help:"Instance options, such as p"`
	Grid      map[string]Axis    `yaml:"grid" help:"Instance options to vary; with name, facts"`
	Facts     map[string]Fact    `yaml:"facts" help:"Numbers or words for formulas, placeholders, where and group_by"`
	BestKnown *Fact              `yaml:"best_known" help:"The best-known value: a number, a formula over the facts, or a pattern"`
}

// Fact is a value that the spec gives, or that a pattern finds in a file.
type Fact struct {
	Setting
	Parse string `yaml:"parse" help:"A regular expression whose group is the value; by_instance comes before it, and default after"`
	File  string `yaml:"file" help:"The file that parse reads, such as {stem}.sol; the instance by default"`
}

// References is where the best-known values of all instances are.
type References struct {
	File  string `yaml:"file,shorthand" help:"The CSV; or the file that parse reads, such as {stem}.sol, and the instance by default"`
	Parse string `yaml:"parse" help:"A regular expression whose group is the value"`
}

// Algorithm is one entry of the algorithm list. A grid makes several algorithms of it.
type Algorithm struct {
	Solver     string             `yaml:"solver,shorthand" help:"A built-in solver"`
	Command    []string           `yaml:"command" help:"An external program and its arguments, with placeholders"`
	Literature map[string]float64 `yaml:"literature" help:"Results quoted from elsewhere: a table's file and columns, or values by instance"`
	Table      *study.Literature  `yaml:"literature,record"`
	Stored     string             `yaml:"stored" help:"The stored runs of a label's earlier version: LABEL@previous or LABEL@N"`
	Label      string             `yaml:"label" help:"Its name in reports; may hold grid parameters such as {alpha}"`
	Params     map[string]Setting `yaml:"params" help:"Fixed parameters"`
	Grid       map[string]Axis    `yaml:"grid" help:"Parameters to vary; every combination is run"`
	Space      map[string]Range   `yaml:"space" help:"Ranges for tabulab tune to search, or a parameter file in irace's format"`
	SpaceFile  string             `yaml:"space,scalar"`
	Budget     Budget             `yaml:"budget" help:"Replaces the spec's limits, or its target, or both"`
	Build      []string           `yaml:"build" help:"A command that is run once before the plan is made, after the spec's own"`
	Depends    []string           `yaml:"depends" help:"Files whose change makes the runs again, beside those that they use; !NAME exempts"`
	Parse      *Parse             `yaml:"parse" help:"Patterns that read a program's own output"`
	Limits
	Handling

	ParameterFile *ParameterFile // what SpaceFile holds; Space then has its ranges
}

// IsQuoted reports whether its results come from the literature.
func (a Algorithm) IsQuoted() bool { return a.Literature != nil || a.Table != nil }

// Runs reports whether it makes runs.
func (a Algorithm) Runs() bool { return !a.IsQuoted() && a.Stored == "" }

// Setting is a value or formula, which may differ by instance.
type Setting struct {
	Default    *strict.Literal           `yaml:"default,shorthand" help:"For the instances that by_instance does not match"`
	ByInstance map[string]strict.Literal `yaml:"by_instance" help:"Values by instance: an exact name wins, then the first pattern that fits"`
}

// Budget holds the limits of a run.
type Budget struct {
	Time        *Setting `yaml:"time" help:"Such as 60, 500ms or 15m; or a formula, in seconds"`
	Iterations  *Setting `yaml:"iterations" help:"A number or formula"`
	Evaluations *Setting `yaml:"evaluations" help:"The candidates that a solver may look at; a number or formula"`
	Stall       *Setting `yaml:"stall" help:"Iterations without improvement"`
	Target      *Setting `yaml:"target" help:"A number, or a formula such as 1.02 * best_known"`
}

// Limited reports whether the budget ends a run that misses its target.
func (b Budget) Limited() bool {
	return b.Time != nil || b.Iterations != nil || b.Evaluations != nil || b.Stall != nil
}

// Seeds is a count or a list.
type Seeds struct {
	Count int     `yaml:"count,shorthand" help:"Seeds from 1 to this"`
	List  []int64 `yaml:"list,shorthand" help:"These seeds"`
}

// Slurm holds what is passed on to sbatch.
type Slurm struct {
	Partition string    `yaml:"partition" help:"The partition"`
	Account   string    `yaml:"account" help:"The account"`
	Time      SlurmTime `yaml:"time" help:"The time limit of one task, such as 90m, 1:30:00 or 2-12; worked out from the budgets by default"`
	Memory    Bytes     `yaml:"memory" help:"The memory of one task"`
	Pack      SlurmTime `yaml:"pack" help:"How much work goes into one task; 10m by default"`
	Options   []string  `yaml:"options" help:"Further sbatch options, such as --qos=long"`
}
