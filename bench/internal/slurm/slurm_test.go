package slurm

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

const (
	policy = "sbatch: error: Batch job submission failed: " +
		"Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)"
	submitLimit = "sbatch: error: QOSMaxSubmitJobPerUserLimit; " + policy
	preempted   = "slurmstepd: error: *** JOB 7 ON n1 CANCELLED AT 2026-01-01T00:00:00 DUE TO PREEMPTION ***"
)

func minutes(count int) []plan.Job { return jobsOf(slices.Repeat([]float64{60}, count)...) }

func (c *cluster) limitQueue(limit int, words string) {
	c.refuse = func(size int) string {
		if len(c.queue)+size > limit {
			return words
		}
		return ""
	}
}

func TestTenMinutesOnTenThousandRunsTakeAtMostFortyCalls(t *testing.T) {
	for name, prepare := range map[string]func(*cluster){
		"no limit":     func(*cluster) {},
		"small arrays": func(c *cluster) { c.config = "MaxArraySize = 100" },
		"waves":        func(c *cluster) { c.limitQueue(50, submitLimit) },
		"full queue":   func(c *cluster) { c.limitQueue(0, submitLimit) },
		"pre-emption":  func(c *cluster) { c.end = func(task taskRef, _ []plan.Job) { c.log(task, preempted) } },
	} {
		c := newCluster(t, spec.Slurm{Pack: "20m"})
		c.slots, c.taskTime, c.detachAt = 5, 15*time.Second, 10*time.Minute
		prepare(c)
		c.expect(c.run(minutes(10_000)), "detached")
		t.Logf("%s: %d calls", name, len(c.calls))
		if len(c.calls) > 40 {
			t.Errorf("%s: %d calls", name, len(c.calls))
		}
	}
}

func TestALateBatchOfARaceWaitsNoLongerThanTheFirst(t *testing.T) {
	c := newCluster(t, spec.Slurm{})
	c.taskTime = 2 * time.Second
	var waits []time.Duration
	for _, job := range minutes(30) {
		before, lost := c.now, false
		c.end = func(task taskRef, jobs []plan.Job) {
			if lost = !lost; lost {
				c.log(task, preempted)
			} else {
				c.store(jobs)
			}
		}
		c.check(c.run([]plan.Job{job}))
		waits = append(waits, c.now-before)
	}
	if slices.Max(waits) > 15*time.Second {
		t.Errorf("with one task of 2 s lost in each, the batches took %v", waits)
	}
}

func TestLimitsOnSubmissionLeadToWaves(t *testing.T) {
	for _, words := range []string{
		submitLimit, policy, "sbatch: error: AssocMaxSubmitJobLimit; " + policy, "sbatch: error: AssocGrpSubmitJobsLimit; " + policy,
		"sbatch: error: Slurm temporarily unable to accept job, sleeping and retrying",
	} {
		c := newCluster(t, spec.Slurm{Pack: "1m"})
		c.limitQueue(7, words)
		c.mustFinish(minutes(40))
		c.expect(nil, "in waves")
		if c.now > 12*time.Minute { // six full waves are the least
			t.Errorf("%s: it took %v", words, c.now)
		}
	}
}

func TestAnArrayLimitThatIsNotShownIsLearnt(t *testing.T) {
	c := newCluster(t, spec.Slurm{Pack: "1m"})
	c.refuse = func(size int) string {
		return map[bool]string{true: "Batch job submission failed: Invalid job array specification"}[size > 4]
	}
	c.mustFinish(minutes(20))
}

func TestARefusalThatNoWaitingMendsIsAnError(t *testing.T) {
	for words, want := range map[string]string{"QOSMaxWallDurationPerJobLimit; " + policy: "lower `slurm.time`", policy: "violates"} {
		c := newCluster(t, spec.Slurm{})
		c.limitQueue(0, words)
		c.expect(c.run(minutes(20)), want)
		if c.now > 0 {
			t.Errorf("it waited %v", c.now)
		}
	}
}

func TestAJobThatCanNeverStartIsReportedAtOnce(t *testing.T) {
	for reason, key := range map[string]string{
		"PartitionTimeLimit": "slurm.time", "AssocMaxWallDurationPerJobLimit": "slurm.time", "QOSMaxMemoryPerJob": "slurm.memory",
		"AccountNotAllowed": "slurm.account", "QOSMaxCpuPerJobLimit": "slurm.options", "PartitionConfig": "slurm.partition",
	} {
		c := newCluster(t, spec.Slurm{})
		c.reason = reason
		c.expect(c.run(minutes(1)), "can never start", reason, key, "scancel --name=tabulab-", "--state=PENDING 7")
		if c.now > time.Second {
			t.Errorf("%s: it took %v", reason, c.now)
		}
	}
}

func TestOtherWaitingShowsItsReason(t *testing.T) {
	for _, reason := range []string{"Priority", "QOSMaxJobsPerUserLimit", "AssocMaxJobsLimit",
		"QOSMaxMemoryPerUser", "ReqNodeNotAvail, Reserved for maintenance"} {
		c := newCluster(t, spec.Slurm{})
		c.reason, c.detachAt = reason, time.Minute
		c.expect(c.run(minutes(1)), "waiting, for Slurm's reason "+reason, "detached")
	}
}

func TestPreemptionGoesOnForAsLongAsThereIsProgress(t *testing.T) {
	c := newCluster(t, spec.Slurm{})
	tries := 0
	c.end = func(task taskRef, jobs []plan.Job) {
		tries++
		if tries%6 == 0 {
			c.store(jobs[:1])
		}
		c.log(task, preempted)
	}
	c.mustFinish(minutes(10))
}

func TestARunThatKillsItsTaskHoldsUpNoOther(t *testing.T) {
	c := newCluster(t, spec.Slurm{})
	c.end = func(task taskRef, jobs []plan.Job) {
		if at := slices.IndexFunc(jobs, func(job plan.Job) bool { return job.ID == "run2" }); at >= 0 {
			jobs = jobs[:at]
			c.log(task, "slurmstepd: error: Detected 1 oom-kill event(s)")
		}
		c.store(jobs)
	}
	c.expect(c.run(minutes(10)), "gave up on 1 runs", "a task failed", "Detected 1 oom-kill")
	if c.made != 9 {
		t.Errorf("%d runs were made", c.made)
	}
}

func TestAJobIsFollowedToItsCluster(t *testing.T) {
	c := newCluster(t, spec.Slurm{Options: []string{"-M", "near,far"}})
	c.name, c.taskTime, c.detachAt = "far", time.Hour, 10*time.Minute
	c.expect(c.run(minutes(30)), "on the cluster far", "detached")
	c.attach(spec.Slurm{}, c.ResultDir)
	c.detachAt = 48 * time.Hour
	c.mustFinish(minutes(30))
	c.expect(nil, "attached to 30 runs")
}

func TestASubmissionWithoutAnAnswerIsNotRepeated(t *testing.T) {
	c := newCluster(t, spec.Slurm{})
	c.command = func(name string, args ...string) (string, error) {
		out, err := c.answer(name, args...)
		if name == "sbatch" {
			return "", errors.New("sbatch: error: Batch job submission failed: Socket timed out on send/recv operation")
		}
		return out, err
	}
	c.mustFinish(minutes(5))
}
