package cli

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/draft"
	"github.com/tabulab/tabulab/instances"
)

//go:embed starter.yaml
var starter []byte

func (a *app) initCommand() *cobra.Command {
	var d draft.Draft
	var minimize, maximize bool
	cmd := &cobra.Command{
		Use:   "init [FILE] [--instances FILES] [-- COMMAND...]",
		Short: "Write a spec to start from (default spec.yaml; - for standard output)",
		Long: `Write a spec to start from. With your own command and instance files, it makes one short run, shows what it read
from the output, and writes a spec that runs. The command may hold {instance}, {seed} and {time}; without
{instance}, the file is its last argument.`,
		Example: `  tabulab init my.yaml
  tabulab init my.yaml --instances 'data/*.txt' --minimize -- ./solver {instance} --seed {seed}`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if dash := cmd.ArgsLenAtDash(); dash >= 0 {
				args, d.Command = args[:dash], args[dash:]
			}
			path := "spec.yaml"
			if len(args) > 0 && (d.Instances == nil || args[0] == "-" || draft.IsSpec(args[0])) {
				path, args = args[0], args[1:]
			}
			switch {
			case minimize && maximize:
				return errors.New("give either --minimize or --maximize")
			case minimize:
				d.Sense = instances.Minimize
			case maximize:
				d.Sense = instances.Maximize
			}
			content := starter
			if d.Instances == nil && (len(args) > 0 || len(d.Command) > 0) || d.Instances != nil && len(d.Command) == 0 {
				return fmt.Errorf("to start from your own solver, give both --instances and, after --, its command:\n%s", cmd.Example)
			} else if d.Instances != nil {
				if _, err := os.Lstat(path); err == nil {
					return fmt.Errorf("%s exists; remove it, or choose another name", path)
				}
				d.Instances, d.Dir = append(d.Instances, args...), filepath.Dir(path) // a shell may have expanded a pattern
				var err error
				if content, err = d.Try(cmd.Context(), a.catalogue, a.stderr); err != nil {
					return err
				}
			}
			if path == "-" {
				return a.emit(content, "", "")
			}
			return a.emit(content, filepath.Dir(path), filepath.Base(path))
		},
	}
	cmd.Flags().StringArrayVar(&d.Instances, "instances", nil, "your instance `files`: a file, a folder or a pattern (repeatable)")
	cmd.Flags().BoolVar(&minimize, "minimize", false, "lower objectives are better")
	cmd.Flags().BoolVar(&maximize, "maximize", false, "higher objectives are better")
	cmd.Flags().StringVar(&d.Pattern, "objective", "", "a regular expression whose group is the objective, such as 'cost (\\S+)'")
	d.Time = 2
	cmd.Flags().Var(&d.Time, "time", "the time limit, of the trial and in the spec")
	return cmd
}
