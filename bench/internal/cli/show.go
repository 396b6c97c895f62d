package cli

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/evidence"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

func (a *app) showCommand() *cobra.Command {
	var query evidence.Query
	var asJSON, rerun bool
	cmd := &cobra.Command{
		Use:   "show DIR INSTANCE ALGORITHM SEED",
		Short: "Print one stored run: solution, trace, log and command",
		Long: `Print one stored run: solution, trace, log and command. Put -- before names that start with a dash.
--rerun runs the stored command with your rights, and has exit status 1 if the new run fails.`,
		Example: `  tabulab show results/my synthetic-db-01 ts 1
  tabulab show results/my synthetic-db-01 ts 1 --rerun`,
		Args: arguments(4, 4),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			query.Instance, query.Label = args[1], args[2]
			query.Seed, err = strconv.ParseInt(args[3], 10, 64)
			if err != nil {
				return fmt.Errorf("the seed must be a whole number, not `%s`", args[3])
			}
			return a.show(cmd.Context(), args[0], query, asJSON, rerun)
		},
	}
	cmd.Flags().StringVar(&query.Experiment, "experiment", "", "the part of a suite, where several have the label")
	cmd.Flags().Float64Var(&query.Scale, "scale", 1, "the run at this one of the spec's time_scales")
	cmd.Flags().StringVar(&query.Reading, "reading", "", "the run under this one of the spec's readings")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON, which verify reads")
	cmd.Flags().BoolVar(&rerun, "rerun", false, "repeat the run with its output visible, and store nothing")
	return cmd
}

// shownRun is a run as show prints it.
type shownRun struct {
	solvedRun
	Algorithm string         `json:"algorithm"`
	Status    study.Status   `json:"status"`
	Message   string         `json:"message,omitempty"`
	Budget    solvers.Budget `json:"budget"`
	Command   string         `json:"command"`
	Trace     solvers.Trace  `json:"trace"`
	Log       string         `json:"log,omitempty"`
	Warnings  []string       `json:"warnings,omitempty"`
	Notes     []string       `json:"notes,omitempty"` // on the command
	Version   string         `json:"version"`
	Machine   string         `json:"machine"`
	// Files are those that the stored run used, or that it might have used if FilesGuessed.
	Files        []shownFile `json:"files,omitempty"`
	FilesGuessed bool        `json:"files_guessed,omitempty"`
	PeakMemory   float64     `json:"peak_memory_mb,omitempty"`
	Same         *bool       `json:"same_as_stored,omitempty"`
}

type shownFile struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

func (a *app) show(ctx context.Context, dir string, query evidence.Query, asJSON, rerun bool) error {
	folder, err := a.openFolder(dir)
	if err != nil {
		return err
	}
	record, err := folder.Find(query)
	if err != nil {
		return err
	}
	detail, err := record.Detail()
	if err != nil {
		return err
	}
	stored := runner.Outcome{Run: record.Run, Detail: detail}
	o := stored
	if rerun {
		o, err = a.rerun(ctx, folder, record)
		if err != nil {
			return err
		}
	}
	shown := shownRun{
		solvedRun: newSolvedRun(record.On, o), Algorithm: record.Label, Status: o.Status, Message: o.Message, Budget: o.Budget,
		Trace: append(solvers.Trace{}, o.Trace...), Log: o.Log, Warnings: o.Warnings, Version: o.Version, Machine: o.Machine,
	}
	shown.Command, shown.Notes = folder.Command(record)
	files, guessed := folder.Files(record)
	for _, file := range files {
		shown.Files = append(shown.Files, shownFile{file.Path, file.SHA256})
	}
	shown.FilesGuessed, shown.PeakMemory = guessed, float64(o.PeakMemory)/(1<<20)
	verdict := ""
	if rerun {
		shown.Same = new(sameValue(stored, o) && sameSolution(stored, o))
		verdict = compareRuns(stored, o, record.EndedByRealTime())
	}
	if asJSON {
		fmt.Fprint(a.stderr, verdict)
		err = json.NewEncoder(a.stdout).Encode(shown)
	} else {
		err = shown.print(a.stdout, record.On)
		fmt.Fprint(a.stdout, verdict)
	}
	if rerun && o.Status != study.OK {
		err = cmp.Or(err, errors.New(o.Message))
	}
	return failed(err)
}

func (a *app) rerun(ctx context.Context, folder *evidence.Folder, record evidence.PlacedRun) (runner.Outcome, error) {
	job, notes, err := folder.Job(record)
	if err != nil {
		return runner.Outcome{}, fmt.Errorf("cannot repeat the run: %w", err)
	}
	a.lab.Warn(notes...)
	repeater := (&runner.Runner{Catalogue: a.catalogue}).NewRepeater()
	defer repeater.Close()
	o, err := repeater.Run(ctx, job)
	if ctx.Err() != nil {
		err = errors.New("interrupted")
	}
	return o, failed(err)
}

func sameValue(a, b runner.Outcome) bool {
	if a.Objective == nil || b.Objective == nil {
		return a.Status == b.Status
	}
	return instances.Tie(*a.Objective, *b.Objective)
}

func sameSolution(a, b runner.Outcome) bool {
	first, _ := json.Marshal(a.Solution) // spells both as the store does
	second, _ := json.Marshal(b.Solution)
	return bytes.Equal(first, second)
}

func compareRuns(stored, again runner.Outcome, timed bool) string {
	result := func(o runner.Outcome) string {
		if o.Objective == nil {
			return string(o.Status)
		}
		return text.Number(*o.Objective)
	}
	verdict := "the same result as the stored run"
	switch {
	case !sameValue(stored, again):
		verdict = fmt.Sprintf("differs from the stored run: %s now, and %s then", result(again), result(stored))
		if timed {
			verdict += "; a real clock ended the stored run, so that may happen"
		}
	case !sameSolution(stored, again):
		verdict = "the stored run's value, but another solution"
	}
	return "\nrerun: " + verdict + "; nothing was stored\n"
}

func (s shownRun) print(w io.Writer, instance study.Instance) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "instance\t%s (%s, %s)\nalgorithm\t%s\nseed\t%d\n", s.Instance, s.Problem, s.Sense, s.Algorithm, s.Seed)
	fmt.Fprintf(table, "status\t%s\n", strings.TrimSuffix(string(s.Status)+": "+s.Message, ": "))
	fmt.Fprintf(table, "search\t%.3f CPU seconds, to iteration %d; stop: %s\n", s.CPUSeconds, s.Iterations, cmp.Or(s.Stop, "unknown"))
	if s.Objective != nil {
		checked := "not verified"
		if s.Feasible {
			checked = "verified feasible"
		}
		fmt.Fprintf(table, "objective\t%.12g, %s, found after %.3f s\n", *s.Objective, checked, s.TimeToBest)
		printReference(table, instance, *s.Objective)
	}
	if s.PeakMemory > 0 {
		fmt.Fprintf(table, "memory\t%.1f MB at its peak\n", s.PeakMemory)
	}
	fmt.Fprintf(table, "made by\ttabulab %s on %s\ncommand\t%s\n", s.Version, s.Machine, s.Command)
	for _, note := range s.Notes {
		fmt.Fprintf(table, "note\t%s\n", note)
	}
	for _, warning := range s.Warnings {
		fmt.Fprintf(table, "warning\t%s\n", warning)
	}
	fmt.Fprintf(table, "solution\t%s\n", cmp.Or(string(s.Solution), "none"))
	if len(s.Trace) > 0 {
		fmt.Fprint(table, "\ntrace\nseconds\titeration\tobjective\n")
	}
	for _, point := range s.Trace {
		fmt.Fprintf(table, "%.6f\t%.0f\t%.12g\n", point[0], point[1], point[2])
	}
	err := table.Flush()
	if s.Log != "" {
		fmt.Fprintf(w, "\nthe end of the log\n%s\n", strings.TrimRight(s.Log, "\n"))
	}
	if s.FilesGuessed {
		fmt.Fprint(w, "\nthe files that it might have used, since it was not observed\n")
	} else if len(s.Files) > 0 {
		fmt.Fprint(w, "\nthe files that it used\n")
	}
	for _, file := range s.Files {
		fmt.Fprintf(w, "%.12s  %s\n", file.SHA256, file.Path)
	}
	return err
}
