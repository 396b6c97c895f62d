package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports"
	"github.com/tabulab/tabulab/solvers"
)

func (a *app) listCommand() *cobra.Command {
	topics := []string{"solvers", "reports", "experiments"}
	return &cobra.Command{
		Use:     "list [solvers|reports|experiments|EXPERIMENT]",
		Short:   "List solvers with their parameters, what reports can hold, and experiments; or print an experiment's spec",
		Example: "  tabulab list\n  tabulab list ccp-table6 > my.yaml",
		Args:    arguments(0, 1), ValidArgsFunction: completeWith(func() []string { return slices.Concat(topics, a.lab.Library.Names()) }),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				args = topics
			}
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			for _, topic := range args {
				switch source, found := a.lab.Library.Source(topic); {
				case found:
					return a.emit(source, "", "")
				case topic == "solvers":
					listSolvers(table, a.catalogue.Families)
				case topic == "reports":
					listKinds(table)
				case topic == "experiments":
					if err := listExperiments(table, a.lab.Library); err != nil {
						return failed(err)
					}
				default:
					return fmt.Errorf("cannot list `%s`: %s", topic, text.Suggest(topic, slices.Concat(topics, a.lab.Library.Names())))
				}
			}
			return failed(table.Flush())
		},
	}
}

func sameSolvers(a, b solvers.Family) bool {
	return slices.EqualFunc(a.Solvers, b.Solvers, func(x, y solvers.Solver) bool {
		return x.Name == y.Name && x.Summary == y.Summary && reflect.DeepEqual(x.Params, y.Params)
	})
}

func listSolvers(w io.Writer, families []solvers.Family) {
	for _, family := range families {
		problem := family.Problem
		fmt.Fprintf(w, "%s: %s (%s)\n", problem.Name, problem.Summary, problem.Sense)
		for _, option := range problem.Options {
			fmt.Fprintf(w, "  option %s: %s\n", option.Name, option.Help)
		}
		twin := families[slices.IndexFunc(families, func(other solvers.Family) bool { return sameSolvers(family, other) })]
		if twin.Problem.Name != problem.Name {
			fmt.Fprintf(w, "  the solvers of %s\n\n", twin.Problem.Name)
			continue
		}
		for i, solver := range family.Solvers {
			name := solver.Name
			if i == 0 {
				name += " (auto)"
			}
			fmt.Fprintf(w, "  %s: %s\n    an iteration is %s\n", name, solver.Summary, solver.Iteration)
			if solver.Evaluation == "" {
				fmt.Fprintln(w, "    it does not count evaluations")
			} else {
				fmt.Fprintf(w, "    an evaluation is %s\n", solver.Evaluation)
			}
			for _, param := range solver.Params {
				fmt.Fprintf(w, "    %s = %s\t%s (%s)\n", param.Name, param.Default, param.Help, param.Range())
			}
		}
		fmt.Fprintln(w)
	}
}

func listKinds(w io.Writer) {
	list := ""
	for _, kind := range reports.Kinds() {
		if kind.List != list {
			list = kind.List
			fmt.Fprintln(w, list)
		}
		fmt.Fprintf(w, "  %s: %s\n", kind.Name, kind.Help)
		for _, key := range kind.Keys {
			help := key.Tag.Get("help")
			if choices := strict.Choices(key.Tag); len(choices) > 0 {
				help += " (" + strings.Join(choices, ", ") + ")"
			}
			fmt.Fprintf(w, "    %s\t%s\n", key.Tag.Get("json"), help)
		}
	}
	fmt.Fprintln(w)
}

func listExperiments(w io.Writer, library spec.Library) error {
	fmt.Fprintln(w, "experiments")
	for _, name := range library.Names() {
		source, _ := library.Source(name)
		s, err := spec.Decode(&text.File{Path: name, Data: source}, ".")
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "  %s\t%s\n", name, s.Title)
	}
	return nil
}

func (a *app) schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use: "schema", Short: "Print the JSON Schema of specs, which gives editors completion",
		Example: "  tabulab schema > tabulab.schema.json", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			encoder := json.NewEncoder(a.stdout)
			encoder.SetIndent("", "  ")
			return failed(encoder.Encode(spec.Schema()))
		},
	}
}
