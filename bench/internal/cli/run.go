package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/runner"
	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/strict"
	"github.com/tabulab/tabulab/experiments"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
	"github.com/tabulab/tabulab/reports/study"
)

// workFlags are those of the commands that make runs from a spec.
type workFlags struct {
	out         string
	workers     int
	retryFailed bool
	plan.Options
}

func (f *workFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.out, "out", "o", "", "result folder (default results/NAME)")
	cmd.Flags().IntVarP(&f.workers, "jobs", "j", runtime.GOMAXPROCS(0), "runs at a time")
	cmd.Flags().Float64Var(&f.TimeScale, "time-scale", 1, "multiply every time limit by this")
	cmd.Flags().Var(&f.MaxTime, "max-time", "cap each run, after the time scale")
	cmd.Flags().BoolVar(&f.retryFailed, "retry-failed", false, "make failed runs again")
	cmd.ValidArgsFunction = completeWith(experiments.Names)
}

// load checks the flags, reads the spec, and settles the result folder.
func (f *workFlags) load(reference string) (*spec.Spec, error) {
	if err := checkJobs(f.workers); err != nil {
		return nil, err
	}
	if !(f.TimeScale >= 1e-6 && f.TimeScale <= 100) {
		return nil, errors.New("--time-scale must be from 0.000001 to 100")
	}
	s, err := spec.Load(reference)
	if err != nil {
		return nil, err
	}
	f.out = cmp.Or(f.out, filepath.Join("results", atomicfile.SafeName(s.Name)))
	return s, store.In(f.out).CheckFormat()
}

func checkJobs(jobs int) error {
	if jobs < 1 || jobs > 4096 {
		return errors.New("--jobs must be from 1 to 4096")
	}
	return nil
}

// due reports whether a job has yet to be made.
func (f *workFlags) due(job plan.Job, stored *store.Runs) bool {
	run := stored.ByID[job.ID]
	return run == nil || f.retryFailed && run.Status != study.OK
}

type runFlags struct {
	workFlags
	dryRun                       bool
	executor, partition, account string
	shard                        shard
}

func (a *app) runCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run SPEC",
		Short: "Make the missing runs of an experiment, then report",
		Long: `Make the runs of an experiment that the result folder lacks, then report.
SPEC is a YAML file or the name of a built-in experiment. A spec with a command or a checker
runs those programs with your rights; --dry-run shows them.`,
		Example: `  tabulab run quickstart
  tabulab run my.yaml --dry-run
  tabulab run ccp-table6 --time-scale 0.1`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return a.run(cmd.Context(), args[0], &flags) },
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&flags.dryRun, "dry-run", false, "list the runs and the expected time, and make none")
	cmd.Flags().StringVar(&flags.executor, "executor", "local", "where to run: local or slurm")
	cmd.Flags().StringVar(&flags.partition, "partition", "", "the Slurm partition, in place of the spec's")
	cmd.Flags().StringVar(&flags.account, "account", "", "the Slurm account, in place of the spec's")
	cmd.Flags().Var(&flags.shard, "shard", "make only this part of the plan, with I from 1 to N")
	return cmd
}

func (a *app) run(ctx context.Context, reference string, flags *runFlags) error {
	if flags.executor != "local" && flags.executor != "slurm" {
		return errors.New("--executor must be local or slurm")
	}
	s, err := flags.load(reference)
	if err != nil {
		return err
	}
	p, err := plan.Build(s, a.catalogue, flags.Options)
	if err != nil {
		return err
	}
	a.warn(p.Warnings)
	results, jobs := store.In(flags.out), flags.shard.of(p.Jobs)
	if err := slurm.Check(s.Slurm, jobs); err != nil && flags.executor == "slurm" {
		return s.Doc.Errorf(strict.At("slurm", "time"), "%v", err)
	}
	if !flags.dryRun {
		release, err := results.Lock("run" + flags.shard.String())
		if err != nil {
			return failed(err)
		}
		defer release()
	}
	stored, err := store.Read(results)
	if err != nil {
		return err
	}
	due := slices.DeleteFunc(slices.Clone(jobs), func(job plan.Job) bool { return !flags.due(job, stored) })
	a.noteRebuilds(due, stored)
	if flags.dryRun {
		return a.printPlan(jobs, due, flags.workers)
	}
	if err := results.SavePlan(p.Study, specFiles(s)...); err != nil {
		return failed(err)
	}
	fmt.Fprintf(a.stderr, "%s: %s\n", s.Name, describeWork(len(jobs), due, flags.workers))
	if flags.executor == "slurm" {
		err = a.runOnSlurm(ctx, due, s.Slurm, stored, flags)
	} else {
		err = a.runHere(ctx, due, results, flags.workers)
	}
	if err != nil {
		return stopped(err)
	}
	if err := stored.Update(results); err != nil {
		return failed(err)
	}
	if err := a.reportStored(p.Study, stored, flags.out); err != nil {
		return err
	}
	return countFailures(jobs, stored)
}

// noteRebuilds says why runs that seem to be stored are made again.
func (a *app) noteRebuilds(due []plan.Job, stored *store.Runs) {
	planned := map[string][]string{}
	for _, job := range due {
		if job.Program != nil && !slices.Contains(planned[job.Solver], job.Program.Checksum) {
			planned[job.Solver] = append(planned[job.Solver], job.Program.Checksum)
		}
	}
	for _, run := range stored.ByID {
		if checksums := planned[run.Solver]; checksums != nil && !slices.Contains(checksums, run.Program) {
			fmt.Fprintf(a.stderr, "the store holds runs of another version of `%s`; they are kept, but left out of this report\n", run.Solver)
			delete(planned, run.Solver)
		}
	}
}

func specFiles(s *spec.Spec) []*text.File {
	files := []*text.File{s.Doc.File}
	for _, part := range s.Included {
		files = append(files, part.Doc.File)
	}
	return files
}

func stopped(err error) error {
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; the finished runs are stored, and the same command goes on from here")
	}
	return failed(err)
}

func (a *app) newMeter(jobs []plan.Job) (meter *progress.Meter, finished func(plan.Job, *study.Run)) {
	var forecast progress.Forecast
	for _, job := range jobs {
		forecast.Expect(job.Budget)
	}
	meter = progress.Start(a.stderr, "runs", len(jobs))
	showFailure := showFailures(meter)
	return meter, func(job plan.Job, run *study.Run) {
		showFailure(job, run)
		seconds := max(run.WallSeconds, 1e-3) // a run costs something beyond its search
		meter.AddWeighted(seconds, forecast.Finish(job.Budget, seconds))
	}
}

// showFailures returns a function that prints the first few failures.
func showFailures(meter *progress.Meter) func(plan.Job, *study.Run) {
	const maxShown = 10
	failures := 0
	return func(job plan.Job, run *study.Run) {
		if run.Status != study.OK {
			if failures++; failures <= maxShown {
				meter.Printf("%s on %s, seed %d: %s: %s", job.Label, job.Instance.Name, job.Seed, run.Status, run.Message)
			}
		}
	}
}

func (a *app) runHere(ctx context.Context, jobs []plan.Job, results store.Store, workers int) error {
	meter, finished := a.newMeter(jobs)
	defer meter.Finish()
	writer := results.NewWriter()
	err := (&runner.Runner{Catalogue: a.catalogue, Workers: workers}).RunAll(ctx, jobs, writer, finished)
	return cmp.Or(err, writer.Close())
}

func countFailures(jobs []plan.Job, stored *store.Runs) error {
	failures := 0
	for _, job := range jobs {
		if run := stored.ByID[job.ID]; run != nil && run.Status != study.OK {
			failures++
		}
	}
	if failures > 0 {
		return failed(fmt.Errorf("%d of %d runs failed; report.html gives the causes, and --retry-failed makes them again", failures, len(jobs)))
	}
	return nil
}
