package evidence

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

// Job returns what repeats a run today. The notes say what has changed since.
func (f *Folder) Job(r PlacedRun) (job plan.Job, notes []string, err error) {
	source, err := f.locate(r.On)
	if changed, isChanged := errors.AsType[changedError](err); isChanged {
		source, notes = changed.now, []string{changed.Error()}
	} else if err != nil {
		return job, nil, err
	}
	job = r.job(source)
	if r.Program == "" {
		if job.CheckRevision(f.catalogue) != nil {
			notes = append(notes, fmt.Sprintf("the solver %s has changed since the run, which tabulab %s made", r.Solver, r.Version))
		}
		return job, notes, nil
	}
	program, doubts, err := f.program(r)
	if err != nil {
		return job, nil, err
	}
	program, changes, err := f.present(program)
	if err != nil {
		return job, nil, err
	}
	checker, checkerNotes, err := f.presentChecker(r)
	job.Program, job.Checker = program, checker
	for _, note := range slices.Concat(doubts, changes, checkerNotes, f.changes(r, program)) {
		notes = addOnce(notes, note)
	}
	return job, notes, err
}

// Command returns the shell line of a run. The notes say where it falls short of the run itself.
func (f *Folder) Command(r PlacedRun) (line string, notes []string) {
	source, err := f.locate(r.On)
	if err != nil {
		notes = append(notes, err.Error())
	}
	if r.Program == "" {
		line, limits := f.solveLine(r, source)
		return line, append(notes, limits...)
	}
	program, doubts, err := f.program(r)
	if err != nil {
		return r.Solver, append(notes, err.Error())
	}
	job := r.job(source)
	job.Program = program
	path := cmp.Or(source.Function, source.Path, "{instance}")
	if source.Member != "" {
		path = source.Member + ".txt"
		notes = append(notes, "the generated instance was in a temporary file; --rerun writes it again")
	}
	line = "cd " + shellLine(program.Dir) + " && "
	for _, name := range slices.Sorted(maps.Keys(program.Handling.Env)) {
		if value, complete := job.Fill(program.Handling.Env[name], path); complete {
			line += name + "=" + shellLine(value) + " "
		}
	}
	line += shellLine(job.Command(path)...)
	if stdin, complete := job.Fill(program.Handling.Stdin, path); complete && stdin != "" {
		line += " < " + shellLine(stdin)
	}
	if strings.Contains(line, "{scratch}") {
		notes = append(notes, "{scratch} was an empty temporary folder")
	}
	if strings.Contains(line, "{run}") {
		notes = append(notes, "{run} was a number that no other run had")
	}
	return line, append(notes, doubts...)
}

func (f *Folder) solveLine(r PlacedRun, source catalogue.Source) (line string, notes []string) {
	name := cmp.Or(source.Member, source.Path, strings.TrimSuffix(source.Name, source.DescribeOptions()))
	args := []string{"tabulab", "solve", name}
	if source.Path != "" {
		args = append(args, "--problem", source.Problem)
	}
	for _, option := range slices.Sorted(maps.Keys(source.Options)) {
		args = append(args, "--set", option+"="+exact(source.Options[option]))
	}
	args = append(args, "--solver", r.Solver)
	for _, param := range slices.Sorted(maps.Keys(r.Params)) {
		args = append(args, "--param", param+"="+string(r.Params[param]))
	}
	b := r.Budget
	switch {
	case b.Seconds == 0:
	case b.Clock() == solvers.WorkClock:
		b.Evaluations = b.Work()
		notes = append(notes, "solve has no work clock, so the time limit is given as evaluations; --rerun keeps the clock")
	case b.Clock() == solvers.WallClock:
		notes = append(notes, "the run was on the wall clock, and solve counts CPU time; --rerun keeps the clock")
		fallthrough
	default:
		args = append(args, "--time", text.Number(b.Seconds))
	}
	counts := map[string]int64{"--iterations": b.Iterations, "--evaluations": b.Evaluations, "--stall": b.Stall}
	for _, flag := range slices.Sorted(maps.Keys(counts)) {
		if counts[flag] > 0 {
			args = append(args, flag, strconv.FormatInt(counts[flag], 10))
		}
	}
	if b.Target != nil {
		args = append(args, "--target="+exact(*b.Target))
	}
	if r.EndedByRealTime() {
		notes = append(notes, "a real clock ended this run, so a repeat may get further or less far")
	}
	return shellLine(append(args, "--seed", strconv.FormatInt(r.Seed, 10))...), notes
}

// EndedByRealTime reports whether the run's end depends on the machine's speed.
func (r PlacedRun) EndedByRealTime() bool {
	return r.Stop == solvers.StopTime && r.Budget.Clock() != solvers.WorkClock || r.Stop == solvers.StopBackstop
}

func exact(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

func shellLine(args ...string) string {
	words := slices.Clone(args)
	for at, word := range words {
		if !plainWord.MatchString(word) {
			words[at] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

// publishedSpec reads a package's spec as far as it can. It is nil without one.
func (f *Folder) publishedSpec() *spec.Spec {
	s, _ := spec.Library{}.Load(filepath.Join(f.dir, specName(0))) // what it lacks is for the caller to notice
	return s
}

// options returns the command line's changes to the spec, and whether all are known.
func (f *Folder) options() (options plan.Options, known bool) {
	options = plan.Options{TimeScale: f.study.TimeScale, MaxTime: spec.Seconds(f.study.MaxSeconds)}
	invocation, _ := store.In(f.dir).Invocation()
	if invocation != nil {
		options.Seeds, options.Clock = invocation.Seeds, invocation.Clock
		options.TimeScales, options.Readings = invocation.TimeScales, invocation.Readings
	}
	return options, invocation != nil
}

// runLine returns the command that makes all runs of a package anew.
func (f *Folder) runLine() string {
	args := []string{"tabulab", "run", specName(0), "--out", "again"}
	if f.study.Tuning != nil {
		args[1] = "tune"
	}
	options, _ := f.options()
	var scales []string
	for _, scale := range options.TimeScales {
		scales = append(scales, exact(scale))
	}
	for _, flag := range []struct {
		name, value string
		isSet       bool
	}{
		{"--seeds", strconv.Itoa(options.Seeds), options.Seeds > 0},
		{"--clock", string(options.Clock), options.Clock != ""},
		{"--time-scale", exact(options.TimeScale), options.TimeScale != 0 && options.TimeScale != 1},
		{"--max-time", exact(float64(options.MaxTime)), options.MaxTime > 0},
		{"--time-scales", strings.Join(scales, ","), scales != nil},
		{"--readings", cmp.Or(strings.Join(options.Readings, ","), "none"), options.Readings != nil},
	} {
		if flag.isSet {
			args = append(args, flag.name, flag.value)
		}
	}
	return shellLine(args...)
}
