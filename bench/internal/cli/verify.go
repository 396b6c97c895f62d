package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// claimedSolution is the part of what `solve --json` writes that verify reads.
type claimedSolution struct {
	Options   instances.Options  `json:"options,omitempty"`
	Objective *float64           `json:"objective"`
	Solution  instances.Solution `json:"solution"`
}

func (a *app) verifyCommand() *cobra.Command {
	var flags instanceFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify INSTANCE SOLUTION",
		Short: "Compute a solution's objective and check its feasibility",
		Long: `Compute a solution's objective and check its feasibility. SOLUTION is a file that solve --json
wrote, a JSON array, or plain numbers.`,
		Example: `  tabulab solve synthetic-db-01 --time 1s --json > solution.json
  tabulab verify synthetic-db-01 solution.json`,
		Args: arguments(2, 2),
		RunE: func(_ *cobra.Command, args []string) error { return a.verify(args[0], args[1], flags, asJSON) },
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func readSolution(path string) (claimed claimedSolution, err error) {
	file, err := text.Read(path)
	if err != nil {
		return claimed, err
	}
	switch content := bytes.TrimSpace(file.Data); {
	case bytes.HasPrefix(content, []byte("{")):
		err = json.Unmarshal(file.Data, &claimed)
	case bytes.HasPrefix(content, []byte("[")):
		err = json.Unmarshal(file.Data, &claimed.Solution)
	case strings.EqualFold(filepath.Ext(path), ".csv") && bytes.ContainsAny(content, ",;"):
		err = file.Errorf(1, "a CSV is no solution file; give the instance first, and then what `solve --json` wrote")
	default:
		s := file.Scan()
		for s.More() {
			claimed.Solution = append(claimed.Solution, s.Float("an entry of the solution"))
		}
		err = s.Err()
	}
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		return claimed, file.Errorf(file.LineAt(int(syntax.Offset)), "not valid JSON: %v", err)
	}
	if mistyped := (*json.UnmarshalTypeError)(nil); errors.As(err, &mistyped) {
		return claimed, file.Errorf(file.LineAt(int(mistyped.Offset)), "unexpected %s; a solution is an array of numbers", mistyped.Value)
	}
	if err == nil && claimed.Solution == nil {
		err = file.Errorf(1, "the file holds no solution")
	}
	return claimed, err
}

func (a *app) verify(name, path string, flags instanceFlags, asJSON bool) error {
	claimed, err := readSolution(path)
	if err != nil {
		return err
	}
	if len(flags.settings) == 0 && len(claimed.Options) > 0 {
		for option, value := range claimed.Options {
			flags.settings = append(flags.settings, option+"="+text.Number(value))
		}
		fmt.Fprintf(a.stderr, "using the instance options in %s: %s\n", path, strings.Join(flags.settings, " "))
	}
	entry, err := a.openInstance(name, flags)
	if err != nil {
		return err
	}
	instance, err := a.catalogue.Load(entry.Source)
	if err != nil {
		return err
	}
	objective, verdict := instance.Evaluate(claimed.Solution)
	if verdict != nil && !errors.As(verdict, new(instances.Infeasible)) {
		return &text.Error{Path: path, Cause: verdict.Error()}
	}
	if asJSON {
		err = json.NewEncoder(a.stdout).Encode(struct {
			Instance  string  `json:"instance"`
			Objective float64 `json:"objective"`
			Feasible  bool    `json:"feasible"`
		}{entry.Info.Name, objective, verdict == nil})
	} else {
		table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "objective\t%.12g\nfeasible\t%t\n", objective, verdict == nil)
		if verdict == nil {
			printReference(table, entry.Info, objective)
		}
		err = table.Flush()
	}
	switch {
	case verdict != nil:
		return failed(fmt.Errorf("infeasible: %w", verdict))
	case claimed.Objective != nil && !runner.Agrees(*claimed.Objective, objective):
		return failed(fmt.Errorf("%s claims an objective of %s, but its solution is worth %.12g", path, text.Number(*claimed.Objective), objective))
	}
	return failed(err)
}
