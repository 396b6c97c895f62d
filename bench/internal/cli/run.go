package cli

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/cores"
	"github.com/tabulab/tabulab/bench/internal/experiment"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

// registerRequest adds the flags of the commands that make runs from a spec.
func (a *app) registerRequest(cmd *cobra.Command, r *experiment.Request) {
	cmd.Flags().StringVarP(&r.Dir, "out", "o", "", "result folder (default results/NAME)")
	cmd.Flags().IntVarP(&r.Workers, "jobs", "j", runtime.GOMAXPROCS(0), "runs at a time")
	cmd.Flags().BoolVar(&r.Pin, "pin", false, "keep each run on a physical core of its own; --jobs is then their number by default")
	cmd.Flags().Float64Var(&r.TimeScale, "time-scale", 1, "multiply every time limit by this")
	cmd.Flags().Var(&r.MaxTime, "max-time", "cap each run, after the time scale")
	cmd.Flags().Var((*spec.ClockFlag)(&r.Clock), "clock", "what time limits count, in place of the spec's clock")
	cmd.Flags().BoolVar(&r.RetryFailed, "retry-failed", false, "make failed runs again")
	cmd.ValidArgsFunction = completeWith(a.lab.Library.Names)
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		r.Spec = args[0]
		if !(r.TimeScale >= 1e-6 && r.TimeScale <= 100) {
			return errors.New("--time-scale must be from 0.000001 to 100")
		}
		if !r.Pin {
			return checkJobs(r.Workers)
		}
		physical := len(cores.Physical())
		if !cmd.Flags().Changed("jobs") {
			r.Workers = min(r.Workers, physical)
		}
		switch {
		case physical == 0:
			return errors.New("--pin needs Linux")
		case r.Workers > physical:
			return fmt.Errorf("--pin has %d physical cores here, which is too few for --jobs %d", physical, r.Workers)
		}
		return checkJobs(r.Workers)
	}
}

func checkJobs(jobs int) error {
	if jobs < 1 || jobs > 4096 {
		return errors.New("--jobs must be from 1 to 4096")
	}
	return nil
}

func (a *app) runCommand() *cobra.Command {
	var request experiment.RunRequest
	var dryRun bool
	cmd := &cobra.Command{
		Use:   "run SPEC",
		Short: "Make the missing runs of an experiment, then report",
		Long: `Make the runs of an experiment that the result folder lacks, then report.
SPEC is a YAML file or the name of a built-in experiment. A spec with a build, a command or a checker
runs those programs with your rights; --dry-run shows them.`,
		Example: `  tabulab run quickstart
  tabulab run my.yaml --dry-run
  tabulab run ccp-table6 --time-scale 0.1`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("seeds") && (request.Seeds < 1 || request.Seeds > spec.MaxSeeds) {
				return fmt.Errorf("--seeds must be from 1 to %d", spec.MaxSeeds)
			}
			if !dryRun {
				return a.lab.Run(cmd.Context(), request)
			}
			work, err := a.lab.DryRun(cmd.Context(), request)
			if err != nil {
				return err
			}
			return a.printPlan(work)
		},
	}
	a.registerRequest(cmd, &request.Request)
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "list the runs and the expected time, and make none")
	cmd.Flags().IntVar(&request.Seeds, "seeds", 0, "use the seeds from 1 to `N`, in place of the spec's")
	cmd.Flags().Var(&request.TimeScales, "time-scales",
		"multiples of the time limits, such as 0.1,1,10, in place of the spec's; 1 is always run")
	cmd.Flags().Var(&request.Readings, "readings", "the spec's readings to run beside the plain one, such as A,B or none; all by default")
	registerExecutor(cmd, &request)
	cmd.Flags().Var(&request.Shard, "shard", "make only this part of the plan, with I from 1 to N")
	cmd.Flags().StringArrayVar(&request.Redo, "redo", nil,
		"make the runs of the labels or solvers that match this `PATTERN` again (repeatable)")
	cmd.Flags().StringArrayVar(&request.Keep, "keep", nil,
		"let the latest runs of those that match this `PATTERN` count, although their program has changed (repeatable)")
	return cmd
}

// registerExecutor adds the flags that say where runs are made. It follows registerRequest.
func registerExecutor(cmd *cobra.Command, request *experiment.RunRequest) {
	var executor string
	cmd.Flags().StringVar(&executor, "executor", "local", "where to run: local or slurm")
	cmd.Flags().StringVar(&request.Partition, "partition", "", "the Slurm partition, in place of the spec's")
	cmd.Flags().StringVar(&request.Account, "account", "", "the Slurm account, in place of the spec's")
	checkRequest := cmd.PreRunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if executor != "local" && executor != "slurm" {
			return errors.New("--executor must be local or slurm")
		}
		if request.OnSlurm = executor == "slurm"; request.OnSlurm && request.Pin {
			return errors.New("--pin is for this machine; on Slurm, put --hint=nomultithread into the spec's slurm options")
		}
		return checkRequest(cmd, args)
	}
}
