package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/duel"
	"github.com/tabulab/tabulab/bench/internal/experiment"
)

// errWorse has an exit status of its own, and has been said already.
var errWorse = errors.New("worse")

func (a *app) duelCommand() *cobra.Command {
	var request experiment.DuelRequest
	var margin string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "duel SPEC LABEL [RIVAL]",
		Short: "Make paired runs until a change is shown to be better, worse or level",
		Long: `Make paired runs, on the same instances and seeds, until LABEL is shown to be better than its rival, worse,
or level within the margin. RIVAL is another label, or a stored version such as LABEL@2; by default it is
LABEL's previous version. Stored runs count, and an interrupted duel resumes. The exit status is 3 for worse.`,
		Example: `  tabulab duel my.yaml ts
  tabulab duel my.yaml ts grasp --margin 0.1 --json`,
		Args: arguments(2, 3),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			request.Label, request.Rival = args[1], append(args, "")[2]
			request.Margin, err = strconv.ParseFloat(strings.TrimSuffix(margin, "%"), 64)
			switch {
			case err != nil || !(request.Margin >= 0 && request.Margin <= 100):
				return errors.New("--margin must be a percentage from 0 to 100")
			case request.MaxPairs < 1 || request.MaxPairs > 100_000:
				return errors.New("--max-pairs must be from 1 to 100000")
			}
			result, err := a.lab.Duel(cmd.Context(), request)
			if err != nil {
				return err
			}
			if asJSON {
				err = json.NewEncoder(a.stdout).Encode(result)
			} else {
				_, err = fmt.Fprintln(a.stdout, result.Sentence)
			}
			if err == nil && result.Verdict == duel.Worse {
				return errWorse
			}
			return failed(err)
		},
	}
	a.registerRequest(cmd, &request.Request)
	cmd.Flags().StringVar(&margin, "margin", "0.01", "the change that is too small to matter, in percent (`PCT`)")
	cmd.Flags().IntVar(&request.MaxPairs, "max-pairs", 1000, "end undecided after this many pairs")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
