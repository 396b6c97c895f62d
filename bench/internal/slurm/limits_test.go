package slurm

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/spec"
)

// Expected values are worked out by hand.

func same(t *testing.T, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestThePaceOfLooks(t *testing.T) {
	waits := func(p pace, looks int) (seconds []float64) {
		for range looks {
			for p.looked(); !p.due(); {
				p.pass(time.Second)
			}
			seconds = append(seconds, p.sinceLook.Seconds())
		}
		return seconds
	}
	same(t, waits(pace{}, 8), "[1 2 4 8 16 32 60 60]")
	for calls, want := range map[int]string{13: "[1]", 15: "[31]", 99: "[301]"} {
		var p pace
		p.pass(time.Hour) // earns no calls
		for range calls {
			p.spend()
		}
		same(t, waits(p, 1), want)
	}
	same(t, []time.Duration{storePause(0), storePause(time.Minute), storePause(time.Hour)}, "[1s 2s 10s]")
}

func TestWhatATaskAsksFor(t *testing.T) {
	same(t, options(spec.Slurm{}, "d", 601)[4:], "[--time=26]") // twice as long, and five minutes
	same(t, options(spec.Slurm{}, "d", 0)[4:], "[]")
	same(t, options(spec.Slurm{Time: "1h"}, "d", 601)[4:], "[--time=60]")
	same(t, []bool{Check(spec.Slurm{Time: "60"}, minutes(1)) == nil, Check(spec.Slurm{Time: "61"}, minutes(1)) == nil}, "[false true]")
	same(t, Check(spec.Slurm{}, minutes(1)), "<nil>")
	timed, _ := pack(spec.Slurm{Time: "5m"}, awaiting(minutes(9)))
	untimed, _ := pack(spec.Slurm{}, awaiting(jobsOf(make([]float64, 21)...)))
	same(t, []int{len(timed[0]), len(untimed[0])}, "[4 20]")
}

func TestWavesLearnTheLimits(t *testing.T) {
	// Each wave follows the last one's end, but for two tasks that stay in the queue.
	c := newCluster(t, spec.Slurm{Pack: "1m"})
	var offers []int
	c.refuse = func(size int) string {
		offers = append(offers, size)
		return map[bool]string{true: submitLimit}[size > 10]
	}
	for range 3 {
		c.check(c.submit(t.Context(), awaiting(minutes(24)), 2))
		offers = append(offers, -c.limits.queue)
	}
	same(t, offers, "[24 12 6 -9 7 -12 10 -16]") // with the limit after each wave as a negative number
	c.check(c.submit(t.Context(), awaiting(minutes(1)), 16))
	detached, detach := context.WithCancel(t.Context())
	detach()
	c.check(c.submit(detached, awaiting(minutes(1)), 0))
	same(t, len(offers), "8") // none to a full queue, nor after detaching
}

func TestHowLongTroubleIsBorne(t *testing.T) {
	for log, want := range map[string]string{preempted: "lost 12 times", "CANCELLED AT 1 DUE TO TIME LIMIT": "lost 3 times"} {
		c := newCluster(t, spec.Slurm{})
		c.end = func(task taskRef, _ []plan.Job) { c.log(task, "1\n2\n3\n4\n5\n6\n7\n8\n"+log) }
		c.expect(c.run(minutes(1)), want, "ends:\n  2\n")
	}
	for answered, want := range map[int]int{0: 1, 3: 3 + 1 + maxOutage} { // squeue, scontrol and sbatch come first
		c, calls := newCluster(t, spec.Slurm{}), 0
		c.reason = "Priority"
		c.command = func(name string, args ...string) (string, error) {
			if calls++; calls > answered {
				return "", errors.New("no controller")
			}
			return c.answer(name, args...)
		}
		same(t, c.run(minutes(1)), "no controller")
		same(t, calls, fmt.Sprint(want))
	}
}

func TestWhatAWaitingUserIsTold(t *testing.T) {
	c := newCluster(t, spec.Slurm{Pack: "1m"})
	c.limitQueue(2, submitLimit)
	c.slots, c.taskTime, c.detachAt = 1, time.Hour, 5*time.Second
	c.expect(c.run(minutes(5)), "but 3 runs are not submitted")
	same(t, strings.Contains(fmt.Sprint(c.output), "attached to"), "false")
	c.output = nil
	c.check(c.explainWaiting([]queuedTask{
		{state: "RUNNING", reason: "Prolog"}, {state: "COMPLETING", reason: "x"}, {state: "PENDING", reason: "None"},
		{state: "PENDING", reason: "PartitionConfig", partition: "a,b"},
	}))
	same(t, len(c.output), "1")
	c.expect(nil, "1 of 4 tasks are waiting, for Slurm's reason PartitionConfig; if that holds in all")
}

func TestARequeuedTaskKeepsOnlyWhatItHasNotStored(t *testing.T) {
	c := newCluster(t, spec.Slurm{})
	c.mustFinish(minutes(1))
	t.Setenv("SLURM_RESTART_COUNT", "1")
	left, err := Unmade(minutes(2), c.ResultDir, c.ResultDir)
	same(t, []any{idsOf(left), err}, "[[run1] <nil>]")
}

func TestWhatACommandSeesAndSays(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip(err)
	}
	t.Setenv("SQUEUE_STATES", "hidden")
	for script, want := range map[string]string{
		`printf "a$SQUEUE_STATES"`: "[a <nil>]", "echo full >&2; exit 1": "[ sh failed: full]", "exit 3": "[ sh: exit status 3]",
	} {
		out, err := runCommand("sh", "-c", script)
		same(t, []any{out, err}, want)
	}
}

func TestTheDefaultClusterIsAlwaysAskedAndOtherFoldersAreIgnored(t *testing.T) {
	c := newCluster(t, spec.Slurm{})
	c.queue, c.attached, c.clusterOf = []taskRef{{"elsewhere", "0"}}, true, map[string]string{"old": "far"}
	queue, err := c.readQueue()
	same(t, []any{queue, err, len(c.calls)}, "[[] <nil> 2]")
}
