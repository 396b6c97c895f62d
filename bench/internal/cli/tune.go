package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/experiment"
	"github.com/tabulab/tabulab/bench/internal/tuning"
)

func (a *app) tuneCommand() *cobra.Command {
	var request experiment.RunRequest
	var dryRun bool
	cmd := &cobra.Command{
		Use:   "tune SPEC",
		Short: "Race configurations, and write the winner as a spec",
		Long: `Race the configurations of a grid or a space within tune.max_runs or tune.max_time, and check the
winner against the defaults on instances that the race did not see.
An interrupted race resumes from the store.`,
		Example: "  tabulab tune ccp-tune\n  tabulab run results/ccp-tune/best.yaml",
		Args:    arguments(1, 1),
		RunE:    func(cmd *cobra.Command, _ []string) error { return a.tune(cmd.Context(), request, dryRun) },
	}
	a.registerRequest(cmd, &request.Request)
	registerExecutor(cmd, &request)
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "check the spec and show the programs that it would run, and make no run")
	return cmd
}

func (a *app) tune(ctx context.Context, request experiment.RunRequest, dryRun bool) error {
	request.Unbuilt = dryRun
	race, err := a.lab.PlanRace(ctx, request)
	if err != nil {
		return err
	}
	if dryRun {
		return a.printRace(race.Spec)
	}
	tuned, err := a.lab.Tune(ctx, race, func(t *tuning.Tuned) string {
		return fmt.Sprintf("%s %s (of %d configurations, with %s)", t.Algorithm(), describeParams(t.Params()), t.Configurations(), t.Spent())
	})
	if err != nil {
		return err
	}
	if tuned.Failed > 0 {
		return failed(fmt.Errorf("%d of the runs failed; in the race, a failed run loses to every other", tuned.Failed))
	}
	return nil
}
