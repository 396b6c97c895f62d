package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/tuning"
	"github.com/tabulab/tabulab/reports/study"
)

func (a *app) tuneCommand() *cobra.Command {
	var flags workFlags
	var dryRun bool
	cmd := &cobra.Command{
		Use:   "tune SPEC",
		Short: "Race configurations, and write the winner as a spec",
		Long: `Race the configurations of a grid or a space within tune.max_runs, and check the winner against the
defaults on instances that the race did not see. An interrupted race resumes from the store.`,
		Example: "  tabulab tune ccp-tune\n  tabulab run results/ccp-tune/best.yaml",
		Args:    arguments(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.tune(cmd.Context(), args[0], &flags, dryRun) },
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "check the spec and show the programs that it would run, and make no run")
	return cmd
}

func (a *app) tune(ctx context.Context, reference string, flags *workFlags, dryRun bool) error {
	s, err := flags.load(reference)
	if err != nil {
		return err
	}
	planner := &plan.Planner{Spec: s, Catalogue: a.catalogue, Options: flags.Options}
	job, err := tuning.New(planner)
	if err != nil {
		return err
	}
	a.warn(planner.Warnings)
	if dryRun {
		return a.printRace(s)
	}
	results := store.In(flags.out)
	release, err := results.Lock("run")
	if err != nil {
		return failed(err)
	}
	defer release()
	stored, err := store.Read(results)
	if err != nil {
		return err
	}
	outcome, err := a.race(ctx, job, s.Tune.MaxRuns, stored, flags)
	if err != nil {
		return stopped(err)
	}
	_, noPlan := results.Plan()
	if _, noRace := os.Stat(filepath.Join(flags.out, "tune.json")); noPlan == nil && noRace != nil {
		a.warn([]string{"the race's report replaces the one in " + flags.out + "; its runs are kept, so `tabulab run` on its spec brings it back"})
	}
	if err := results.SavePlan(outcome.Study, s.Doc.File); err != nil {
		return failed(err)
	}
	if err := outcome.Save(flags.out); err != nil {
		return failed(err)
	}
	if err := a.reportStored(outcome.Study, stored, flags.out); err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Race:   %s\nSpec:   %s\nWinner: %s %s (of %d configurations, with %d of %d runs)\n", filepath.Join(flags.out, "plots", "race.png"),
		filepath.Join(flags.out, "best.yaml"), outcome.Algorithm(), describeParams(outcome.Params()), outcome.Configurations(), outcome.RunsUsed, s.Tune.MaxRuns)
	if outcome.Failed > 0 {
		return failed(fmt.Errorf("%d runs failed; in the race, each lost to every run that did not", outcome.Failed))
	}
	return nil
}

func (a *app) race(ctx context.Context, job *tuning.Job, maxRuns int, stored *store.Runs, flags *workFlags) (*tuning.Outcome, error) {
	results := store.In(flags.out)
	meter, writer := progress.Start(a.stderr, "runs", maxRuns), results.NewWriter()
	defer meter.Finish()
	local, showFailure := &runner.Runner{Catalogue: a.catalogue, Workers: flags.workers}, showFailures(meter)
	finished := func(job plan.Job, run *study.Run) {
		showFailure(job, run)
		meter.Add()
	}
	made := map[string]bool{}
	outcome, err := job.Run(func(jobs []plan.Job) ([]*study.Run, error) {
		due := slices.DeleteFunc(slices.Clone(jobs), func(job plan.Job) bool {
			skip := made[job.ID] || !flags.due(job, stored)
			if made[job.ID] = true; skip {
				meter.Skip()
			}
			return skip
		})
		if err := cmp.Or(local.RunAll(ctx, due, writer, finished), stored.Update(results)); err != nil {
			return nil, err
		}
		var runs []*study.Run
		for _, job := range jobs {
			runs = append(runs, stored.ByID[job.ID])
		}
		return runs, nil
	})
	return outcome, cmp.Or(err, writer.Close())
}
