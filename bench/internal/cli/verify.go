package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/output"
	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

// reportedSolution is the part of what `solve --json` writes that verify reads.
type reportedSolution struct {
	Options   instances.Options  `json:"options,omitempty"`
	Objective *float64           `json:"objective"`
	Solution  instances.Solution `json:"solution"`

	sheet *text.File // a CSV, which only the instance can read
	tour  *text.File // a TSPLIB tour, likewise
}

// tourReader is an instance whose solutions are also published as TSPLIB tours.
type tourReader interface {
	ReadTour(*text.File) (instances.Solution, error)
}

func (a *app) verifyCommand() *cobra.Command {
	var flags instanceFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify {INSTANCE SOLUTION | DIR}",
		Short: "Compute a solution's objective and check its feasibility",
		Long: `Compute a solution's objective and check its feasibility. SOLUTION is anything that solve
writes (its output, --json or --csv), a JSON array, plain numbers, or a TSPLIB tour.

With a result folder, evaluate every stored solution again. With an unpacked package, also check its files,
its plan and its report. The exit status is 1 if anything disagrees or the
store is damaged, and 2 if no solution could be checked. For a custom problem this runs the spec's checker,
with your rights.`,
		Example: `  tabulab solve synthetic-db-01 --time 1s --json > solution.json
  tabulab verify synthetic-db-01 solution.json
  tabulab verify results/quickstart`,
		Args: arguments(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 2 {
				return a.verify(args[0], args[1], flags, asJSON)
			}
			if flags.problem != "" || len(flags.settings) > 0 {
				return errors.New("--problem and --set are for one solution; a result folder has its own")
			}
			return a.verifyFolder(cmd.Context(), args[0], asJSON)
		},
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func readSolution(path string) (reported reportedSolution, err error) {
	file, err := text.Read(path)
	if err != nil {
		return reported, err
	}
	switch content := bytes.TrimSpace(file.Data); {
	case bytes.HasPrefix(content, []byte("{")):
		err = json.Unmarshal(file.Data, &reported)
	case bytes.HasPrefix(content, []byte("[")):
		err = json.Unmarshal(file.Data, &reported.Solution)
	case solvedInstance.Match(content):
		return readPlainOutput(file)
	case tourSection.Match(file.Head().Data):
		return reportedSolution{tour: file}, nil
	case csvHeader.Match(content) || strings.EqualFold(filepath.Ext(path), ".csv") && bytes.ContainsAny(content, ",;"):
		return reportedSolution{sheet: file}, nil
	default:
		s := file.Scan()
		for s.More() {
			reported.Solution = append(reported.Solution, s.Float("an entry of the solution"))
		}
		err = s.Err()
	}
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		return reported, file.Errorf(file.LineAt(int(syntax.Offset)), "not valid JSON: %v", err)
	}
	if mistyped := (*json.UnmarshalTypeError)(nil); errors.As(err, &mistyped) {
		return reported, file.Errorf(file.LineAt(int(mistyped.Offset)), "unexpected %s; a solution is an array of numbers", mistyped.Value)
	}
	if err == nil && reported.Solution == nil {
		err = file.Errorf(1, "the file holds no solution")
	}
	return reported, err
}

// These match the lines of printSolved, the start of a CSV, and a TSPLIB tour.
var (
	solvedInstance  = regexp.MustCompile(`(?m)^instance  +.*?(?:\(([^()]+=[^()]+)\))? \(\S+, m..imize\)`)
	solvedObjective = regexp.MustCompile(`(?m)^objective +([^,\s]+)`)
	solvedSolution  = regexp.MustCompile(`(?m)^solution +(.*)`)
	tourSection     = regexp.MustCompile(`(?mi)^\s*TOUR_SECTION\b`)
	csvHeader       = regexp.MustCompile(`^"?[A-Za-z]\w*"?[,;\t]`)
)

func readPlainOutput(file *text.File) (reported reportedSolution, err error) {
	at := solvedSolution.FindSubmatchIndex(file.Data)
	if at == nil {
		return reported, file.Errorf(1, "this output of solve holds no solution")
	}
	if json.Unmarshal(file.Data[at[2]:at[3]], &reported.Solution) != nil {
		return reported, file.Errorf(file.LineAt(at[2]), "expected an array of numbers; solve prints a long solution only to a file or pipe")
	}
	if at := solvedObjective.FindSubmatchIndex(file.Data); at != nil {
		objective, err := strconv.ParseFloat(string(file.Data[at[2]:at[3]]), 64)
		if err != nil {
			return reported, file.Errorf(file.LineAt(at[2]), "the objective is not a number")
		}
		reported.Objective = &objective
	}
	if options := solvedInstance.FindSubmatch(file.Data)[1]; options != nil {
		reported.Options, err = parseOptions(strings.Split(string(options), ","))
	}
	return reported, err
}

func (a *app) verify(name, path string, flags instanceFlags, asJSON bool) error {
	reported, err := readSolution(path)
	if err != nil {
		return err
	}
	if len(flags.settings) == 0 && len(reported.Options) > 0 {
		for option, value := range reported.Options {
			flags.settings = append(flags.settings, option+"="+text.Number(value))
		}
		fmt.Fprintf(a.stderr, "using the instance options in %s: %s\n", path, strings.Join(flags.settings, " "))
	}
	opened, err := a.openInstance(name, flags)
	if err != nil {
		return err
	}
	instance, err := a.catalogue.Load(opened.Source)
	if err != nil {
		return err
	}
	if reported.sheet != nil {
		reader, reads := instance.(instances.RowReader)
		if !reads {
			return reported.sheet.Errorf(1,
				"a CSV is no solution file for the problem %s; give the instance first, and then what `solve --json` wrote", opened.Info.Problem)
		}
		reported.Solution, err = reader.ReadRows(reported.sheet)
		if err != nil {
			return err
		}
	}
	if reported.tour != nil {
		reader, reads := instance.(tourReader)
		if !reads {
			return reported.tour.Errorf(1, "a TSPLIB tour is no solution file for the problem %s", opened.Info.Problem)
		}
		reported.Solution, err = reader.ReadTour(reported.tour)
		if err != nil {
			return err
		}
	}
	objective, verdict := instance.Evaluate(reported.Solution)
	if verdict != nil && !errors.As(verdict, new(instances.Infeasible)) {
		return &text.Error{Path: path, Cause: verdict.Error()}
	}
	if asJSON {
		err = json.NewEncoder(a.stdout).Encode(struct {
			Instance  string  `json:"instance"`
			Objective float64 `json:"objective"`
			Feasible  bool    `json:"feasible"`
		}{opened.Info.Name, objective, verdict == nil})
	} else {
		table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "objective\t%.12g\nfeasible\t%t\n", objective, verdict == nil)
		if verdict == nil {
			printReference(table, opened.Info, objective)
		}
		err = table.Flush()
	}
	switch {
	case verdict != nil:
		return failed(fmt.Errorf("infeasible: %w", verdict))
	case reported.Objective != nil && !output.Agrees(*reported.Objective, objective):
		return failed(fmt.Errorf("%s claims an objective of %s, but its solution is worth %.12g",
			path, text.Number(*reported.Objective), objective))
	}
	return failed(err)
}
