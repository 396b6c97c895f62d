package spec

import (
	"cmp"
	"maps"
	"os"
	"slices"

	"github.com/tabulab/tabulab/bench/internal/strict"
)

// Limits is how external programs are restrained, fed and stopped. An algorithm's own replace the spec's.
type Limits struct {
	Memory      Bytes                     `yaml:"memory" help:"The most memory for an external program and its children, such as 2GB"`
	Grace       Seconds                   `yaml:"grace" help:"The time from the stop signal to SIGKILL; 1s by default"`
	StopSignal  string                    `yaml:"stop_signal" help:"What asks a program to end, such as SIGINT, or none; SIGTERM by default"`
	LateResults string                    `yaml:"late_results" enum:"drop,count" help:"count accepts results after the stop signal"`
	ExitCodes   []int                     `yaml:"exit_codes" help:"The exit statuses that are a normal end; [0] by default"`
	Stdin       string                    `yaml:"stdin" help:"The file that is a program's standard input, such as {instance}"`
	Env         map[string]strict.Literal `yaml:"env" help:"Environment variables to set; their values may hold placeholders"`
	Terminal    *bool                     `yaml:"terminal" help:"Gives the program a terminal, so that it flushes each line; true by default"`
}

// Over fills what an algorithm leaves out from the spec's limits. Environments are merged.
func (l Limits) Over(shared Limits) Limits {
	env := map[string]strict.Literal{}
	maps.Copy(env, shared.Env)
	maps.Copy(env, l.Env)
	if l.ExitCodes == nil {
		l.ExitCodes = shared.ExitCodes
	}
	return Limits{
		Memory: cmp.Or(l.Memory, shared.Memory), Grace: cmp.Or(l.Grace, shared.Grace),
		StopSignal: cmp.Or(l.StopSignal, shared.StopSignal), LateResults: cmp.Or(l.LateResults, shared.LateResults),
		ExitCodes: l.ExitCodes, Stdin: cmp.Or(l.Stdin, shared.Stdin), Env: env, Terminal: cmp.Or(l.Terminal, shared.Terminal),
	}
}

// Templates lists the strings beside an algorithm's command that may hold placeholders.
func (a Algorithm) Templates(shared Limits) []string {
	limits := a.Limits.Over(shared)
	templates := []string{limits.Stdin, a.SolutionFile}
	for _, name := range slices.Sorted(maps.Keys(limits.Env)) {
		templates = append(templates, limits.Env[name].Text)
	}
	if a.Parse != nil {
		templates = append(templates, a.Parse.Length)
	}
	return templates
}

// Handling is what only one algorithm can say about its program.
type Handling struct {
	SolutionFile string `yaml:"solution_file" help:"Where the program writes its solution, such as {scratch}/out.sol"`
}

// Parse holds regular expressions whose group is the value.
type Parse struct {
	Objective   string             `yaml:"objective" help:"Matches a line that reports an objective"`
	Solution    string             `yaml:"solution" help:"Matches the numbers of the solution, on that line or a later one"`
	Iterations  string             `yaml:"iterations" help:"Matches an iteration count"`
	Evaluations string             `yaml:"evaluations" help:"Matches the count of evaluations so far, on a result's line or an earlier one"`
	Bound       string             `yaml:"bound" help:"Matches a value that no solution can beat"`
	Optimal     string             `yaml:"optimal" help:"Matches a line that proves the result; without objective, a decision's answer"`
	Values      map[string]float64 `yaml:"values" help:"The objective that each matched word stands for, such as {SAT: 1, UNSAT: 0}"`
	Entry       string             `yaml:"entry" help:"Matches an index and its value, in two groups, of a sparse solution; the rest are 0"`
	FirstIndex  int                `yaml:"first_index" help:"The index of the first entry; 0 by default"`
	Length      string             `yaml:"length" help:"The number of entries, or a placeholder; {n} by default, or else the highest index"`
}

// Build is a command that makes programs, with its place in a spec.
type Build struct {
	Args []string
	Spec *Spec
	At   strict.Path
}

// BuildDateVariable tells compilers which date to write in place of the present, so that the same source gives the same program.
const BuildDateVariable = "SOURCE_DATE_EPOCH"

// BuildDate is the user's own, or else 1980, the first that a ZIP file can hold.
func BuildDate() string { return cmp.Or(os.Getenv(BuildDateVariable), "315532800") }

// Builds lists those of a spec and of what it includes, in their order. One that is written twice comes once.
func (s *Spec) Builds() (builds []Build) {
	add := func(b Build) {
		same := func(other Build) bool { return slices.Equal(b.Args, other.Args) && b.Spec.Dir == other.Spec.Dir }
		if len(b.Args) > 0 && !slices.ContainsFunc(builds, same) {
			builds = append(builds, b)
		}
	}
	for _, part := range append([]*Spec{s}, s.Included...) {
		add(Build{part.Build, part, strict.At("build")})
		for i, a := range part.Algorithms {
			add(Build{a.Build, part, strict.At("algorithms").Index(i).Key("build")})
		}
	}
	return builds
}
