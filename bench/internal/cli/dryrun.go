package cli

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/tabulab/tabulab/bench/internal/experiment"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/program"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

func describeParams(params solvers.Values) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(params)) {
		parts = append(parts, name+"="+string(params[name]))
	}
	return strings.Join(parts, " ")
}

func describeBudget(b solvers.Budget) string {
	var parts []string
	switch {
	case b.Seconds > 0 && b.Clock() == solvers.WorkClock:
		parts = append(parts, fmt.Sprintf("%s of work at %s/s", b.Time(), text.Number(b.Rate())))
	case b.Seconds > 0:
		parts = append(parts, b.Time().String())
	}
	if b.Evaluations > 0 {
		parts = append(parts, fmt.Sprint(b.Evaluations, " evaluations"))
	}
	if b.Iterations > 0 {
		parts = append(parts, fmt.Sprint(b.Iterations, " iterations"))
	}
	if b.Stall > 0 {
		parts = append(parts, fmt.Sprint("stall ", b.Stall))
	}
	if b.Target != nil {
		parts = append(parts, "target "+text.Number(*b.Target))
	}
	return strings.Join(parts, ", ")
}

// describeCommand quotes arguments where needed, so that a reader sees where each ends.
func describeCommand(args []string) string {
	var shown []string
	for _, arg := range args {
		if quoted := strconv.Quote(arg); arg == "" || strings.Contains(arg, " ") || len(quoted) > len(arg)+2 {
			arg = quoted
		}
		shown = append(shown, arg)
	}
	return strings.Join(shown, " ")
}

// describeSeeds shortens runs of seeds, as in "1-10,20".
func describeSeeds(jobs []plan.Job) string {
	var parts []string
	for start, end := 0, 0; start < len(jobs); start = end + 1 {
		for end = start; end+1 < len(jobs) && jobs[end+1].Seed == jobs[end].Seed+1; {
			end++
		}
		part := strconv.FormatInt(jobs[start].Seed, 10)
		if end > start {
			part += fmt.Sprint("-", jobs[end].Seed)
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

// describeIdentities lists the files that are known to make a command's runs again when they change.
func describeIdentities(jobs []plan.Job) string {
	files, behind := map[string][]string{}, map[string][]string{}
	seen := map[*program.Program]bool{nil: true}
	note := func(name string, program *program.Program) {
		if seen[program] {
			return
		}
		seen[program] = true
		add := func(to map[string][]string, path string) {
			path = strings.TrimPrefix(path, program.Dir+string(filepath.Separator))
			if !slices.Contains(files[name], path) && !slices.Contains(behind[name], path) {
				to[name] = append(to[name], path)
			}
		}
		for _, file := range program.Files {
			add(files, file.Path)
		}
		for _, path := range program.Behind {
			add(behind, path)
		}
	}
	for _, job := range jobs {
		note("`"+job.Solver+"`", job.Program)
		note("the checker", job.Checker)
	}
	var shown strings.Builder
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(&shown, "\nthe identity of %s covers: %s, and each file that a run is seen to use", name, describeCommand(files[name]))
		if behind[name] != nil {
			fmt.Fprint(&shown, ", perhaps ", describeCommand(behind[name]))
		}
	}
	if len(files) > 0 {
		shown.WriteString("\n")
	}
	return shown.String()
}

func (a *app) printPlan(work experiment.Work) error {
	due := work.Due
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "instance\talgorithm\tseeds\tbudget\truns")
	for start, end := 0, 0; start < len(due); start = end {
		for end < len(due) && due[end].Task == due[start].Task {
			end++
		}
		job := due[start]
		what := job.Solver + " " + describeParams(job.Params)
		if job.Program != nil {
			what = describeCommand(job.Command(cmp.Or(job.Instance.Path, job.Instance.Function, "{instance}")))
		}
		if job.Checker != nil {
			what += "; checked by " + describeCommand(job.Checker.Args)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", job.Instance.Name, job.Title(),
			describeSeeds(due[start:end]), describeBudget(job.Budget), what)
	}
	fmt.Fprintf(table, "%s\n%s\n", describeIdentities(work.Jobs), work)
	return failed(table.Flush())
}

// printRace shows commands with their placeholders, since a race chooses its runs as it goes.
func (a *app) printRace(s *spec.Spec) error {
	var shown strings.Builder
	for _, algorithm := range s.Algorithms {
		fmt.Fprintln(&shown, "races", cmp.Or(describeCommand(algorithm.Command), algorithm.Solver))
	}
	if s.Checker != nil {
		fmt.Fprintln(&shown, "checked by", describeCommand(s.Checker.Command))
	}
	var limits []string
	if s.Tune.MaxRuns > 0 {
		limits = append(limits, fmt.Sprint(s.Tune.MaxRuns, " runs"))
	}
	if s.Tune.MaxTime > 0 {
		limits = append(limits, s.Tune.MaxTime.String()+" of run time")
	}
	_, err := fmt.Fprintf(a.stdout, "%s\nup to %s\n", &shown, strings.Join(limits, " and "))
	return failed(err)
}
