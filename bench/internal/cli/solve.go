package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/catalogue"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

const defaultSolveSeconds = 10

type solveFlags struct {
	instanceFlags
	solver, target, plot, csv string
	params                    []string
	time                      spec.Seconds
	iterations, stall, seed   int64
	evaluations               int64
	searches                  int
	asJSON                    bool
}

func (a *app) solveCommand() *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Solve one instance and verify the result",
		Long: `Solve one instance and verify the result. INSTANCE is a file, or the name of an instance in a
named set. Ctrl-C ends the search and prints the best solution so far.`,
		Example: `  tabulab solve synthetic-ranreal-01 --time 2s
  tabulab solve RanReal240_01.txt --solver ts --param tenure=15 --iterations 5000 --json`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			for name, value := range map[string]int64{"iterations": flags.iterations, "evaluations": flags.evaluations, "stall": flags.stall} {
				if cmd.Flags().Changed(name) && value < 1 {
					return fmt.Errorf("--%s must be 1 or more", name)
				}
			}
			return a.solve(cmd.Context(), args[0], flags)
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.solver, "solver", catalogue.Auto, "one of the solvers that tabulab list shows")
	cmd.Flags().StringArrayVar(&flags.params, "param", nil, "a solver parameter, as NAME=VALUE")
	cmd.Flags().Var(&flags.time, "time", "CPU time limit (default 10s, if there is no other limit)")
	cmd.Flags().Int64Var(&flags.iterations, "iterations", 0, "iteration limit")
	cmd.Flags().Int64Var(&flags.evaluations, "evaluations", 0, "limit on the candidates that the solver looks at")
	cmd.Flags().Int64Var(&flags.stall, "stall", 0, "limit on iterations without improvement")
	cmd.Flags().StringVar(&flags.target, "target", "", "stop at this objective: a number, or a formula such as '1.02 * best_known'")
	cmd.Flags().Int64Var(&flags.seed, "seed", 1, "random seed")
	cmd.Flags().IntVarP(&flags.searches, "jobs", "j", 1, "searches side by side; the time limit is then on the wall clock")
	cmd.Flags().BoolVar(&flags.asJSON, "json", false, "print JSON, which verify reads")
	cmd.Flags().StringVar(&flags.plot, "plot", "", "draw the solution to this PNG, PDF or SVG file")
	cmd.Flags().StringVar(&flags.csv, "csv", "", "write the solution to this CSV file")
	return cmd
}

func (a *app) solveTask(opened catalogue.Opened, flags solveFlags) (*plan.Task, error) {
	solver, err := a.catalogue.Solver(opened.Source.Problem, flags.solver)
	if err != nil {
		return nil, err
	}
	if flags.evaluations > 0 && solver.Evaluation == "" {
		return nil, fmt.Errorf("--evaluations: the solver %s does not count its evaluations; give --iterations or --time", solver.Name)
	}
	pairs, err := splitPairs("--param", flags.params)
	if err != nil {
		return nil, err
	}
	var given []spec.Assignment
	for _, pair := range pairs {
		given = append(given, spec.Assignment{Name: pair[0], Literal: strict.Literal{Text: pair[1]}})
	}
	params, err := plan.ResolveParams(solver, given, opened.Info)
	if err != nil {
		return nil, fmt.Errorf("--param: %w", err)
	}
	budget := solvers.Budget{Seconds: float64(flags.time), Iterations: flags.iterations, Evaluations: flags.evaluations, Stall: flags.stall}
	if budget == (solvers.Budget{}) {
		budget.Seconds = defaultSolveSeconds
	}
	if flags.target != "" {
		target, err := opened.Info.Target(flags.target)
		if err != nil {
			return nil, fmt.Errorf("--target: %w", err)
		}
		budget.Target = &target
	}
	return &plan.Task{Instance: opened.Source, Label: solver.Name, Solver: solver.Name, Params: params, Budget: budget}, nil
}

func (a *app) solve(ctx context.Context, name string, flags solveFlags) error {
	if err := checkJobs(flags.searches); err != nil {
		return err
	}
	opened, err := a.openInstance(name, flags.instanceFlags)
	if err != nil {
		return err
	}
	task, err := a.solveTask(opened, flags)
	if err != nil {
		return err
	}
	export, err := a.exporter(opened, flags.plot, flags.csv)
	if err != nil {
		return err
	}
	outcome, err := (&runner.Runner{Catalogue: a.catalogue}).Solve(ctx, task.Jobs(flags.seed)[0], flags.searches)
	if err != nil {
		return failed(err)
	}
	print := printSolved
	if flags.asJSON {
		print = printSolvedJSON
	}
	if err := print(a.stdout, opened.Info, outcome); err != nil {
		return failed(err)
	}
	if outcome.Status != study.OK {
		return failed(errors.New(outcome.Message))
	}
	return failed(export(outcome))
}

// solvedRun is the JSON of solve.
type solvedRun struct {
	Instance    string               `json:"instance"`
	Problem     string               `json:"problem"`
	Options     instances.Options    `json:"options,omitempty"`
	Solver      string               `json:"solver"`
	Params      solvers.Values       `json:"params"`
	Seed        int64                `json:"seed"`
	Sense       instances.Sense      `json:"sense"`
	Objective   *float64             `json:"objective"`
	Feasible    bool                 `json:"feasible"`
	BestKnown   *instances.Reference `json:"best_known,omitempty"`
	Iterations  int64                `json:"iterations"`
	Evaluations int64                `json:"evaluations,omitempty"`
	CPUSeconds  float64              `json:"cpu_seconds"`
	WallSeconds float64              `json:"wall_seconds"`
	TimeToBest  float64              `json:"time_to_best"`
	Stop        solvers.Stop         `json:"stop"`
	Metrics     map[string]float64   `json:"metrics,omitempty"`
	Solution    json.RawMessage      `json:"solution"`
}

func newSolvedRun(instance study.Instance, o runner.Outcome) solvedRun {
	return solvedRun{instance.Name, instance.Problem, instance.Options, o.Solver, o.Params, o.Seed, instance.Sense, o.Objective, o.Verified,
		instance.BestKnown, o.Iterations, o.Evaluations, o.CPUSeconds, o.WallSeconds, o.TimeToBest, o.Stop, o.Metrics, o.Solution}
}

func printSolvedJSON(w io.Writer, instance study.Instance, o runner.Outcome) error {
	return json.NewEncoder(w).Encode(newSolvedRun(instance, o))
}

func printSolved(w io.Writer, instance study.Instance, o runner.Outcome) error {
	const maxSolutionBytes = 2000
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "instance\t%s (%s, %s)\n", instance.Name, instance.Problem, instance.Sense)
	fmt.Fprintf(table, "solver\t%s %s\nseed\t%d\n", o.Solver, describeParams(o.Params), o.Seed)
	ending := "stopped by " + string(o.Stop)
	if o.Stop == solvers.StopFinished {
		ending = "the solver finished"
	}
	if o.Budget.Target != nil && o.Stop != solvers.StopTarget &&
		(o.Objective == nil || instance.Sense.Better(*o.Budget.Target, *o.Objective)) {
		ending += ", short of the target"
	}
	fmt.Fprintf(table, "search\t%.3f CPU seconds, to iteration %d; %s\n", o.CPUSeconds, o.Iterations, ending)
	if o.Evaluations > 0 {
		fmt.Fprintf(table, "work\t%d evaluations\n", o.Evaluations)
	}
	if o.Objective != nil {
		fmt.Fprintf(table, "objective\t%.12g, verified feasible, found after %.3f s\n", *o.Objective, o.TimeToBest)
		printReference(table, instance, *o.Objective)
		if len(o.Solution) <= maxSolutionBytes || !isScreen(w) {
			fmt.Fprintf(table, "solution\t%s\n", o.Solution)
		} else {
			fmt.Fprintln(table, "solution\tlong; --json prints it")
		}
	}
	return table.Flush()
}

// isScreen tells a terminal from a file or pipe, which gets the whole solution for verify to read.
func isScreen(w io.Writer) bool {
	file, isFile := w.(*os.File)
	if !isFile {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func printReference(w io.Writer, instance study.Instance, objective float64) {
	reference := instance.BestKnown
	if reference == nil {
		return
	}
	fmt.Fprintf(w, "best known\t%s (%s)", text.Number(reference.Value), reference.Status)
	if reference.BeatenBy(objective, instance.Sense) {
		fmt.Fprint(w, "; this solution is better, so keep it with --json")
	}
	fmt.Fprintln(w)
}
