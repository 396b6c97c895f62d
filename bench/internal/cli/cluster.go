package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tabulab/tabulab/bench/internal/external"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/slurm"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
)

// shard is the flag I/N. Its zero value is the whole plan.
type shard struct{ index, count int }

func (s *shard) Set(written string) error {
	index, count, _ := strings.Cut(written, "/")
	s.index, _ = strconv.Atoi(index)
	if s.count, _ = strconv.Atoi(count); s.index < 1 || s.index > s.count {
		return fmt.Errorf("expected I/N with I from 1 to N, such as 2/3")
	}
	return nil
}

func (s *shard) String() string {
	if s.count == 0 {
		return ""
	}
	return fmt.Sprint(s.index, "-of-", s.count)
}

func (*shard) Type() string { return "I/N" }

// of deals the jobs out like cards, which gives each shard a like share of every instance.
func (s *shard) of(jobs []plan.Job) []plan.Job {
	if s.count == 0 {
		return jobs
	}
	var own []plan.Job
	for at := s.index - 1; at < len(jobs); at += min(s.count, len(jobs)) {
		own = append(own, jobs[at])
	}
	return own
}

func (a *app) runOnSlurm(ctx context.Context, jobs []plan.Job, settings spec.Slurm, stored *store.Runs, flags *runFlags) error {
	dir, err := filepath.Abs(flags.out)
	if err != nil {
		return err
	}
	settings.Partition, settings.Account = cmp.Or(flags.partition, settings.Partition), cmp.Or(flags.account, settings.Account)
	meter, finished := a.newMeter(jobs)
	defer meter.Finish()
	return (&slurm.Executor{Settings: settings, ResultDir: dir, Stored: stored, Say: meter.Printf, Finished: finished}).Run(ctx, jobs)
}

// helperCommands are those that tabulab starts copies of itself with.
func (a *app) helperCommands() []*cobra.Command {
	return []*cobra.Command{{
		Use: external.SuperviseCommand, Hidden: true, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return failed(external.Supervise(cmd.Context(), os.Stdin, a.stdout))
		},
	}, {
		Use: slurm.WorkCommand + " DIR TASK", Hidden: true, Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			jobs, err := slurm.ReadTask(args[1])
			if err != nil {
				return err
			}
			return stopped(a.runHere(cmd.Context(), jobs, store.In(args[0]), 1))
		},
	}}
}
