package slurm

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// obstacles are the reasons that no waiting removes, as squeue or sbatch words them, and what to change.
// Limits on a user or a group are not among them, since other jobs end.
var obstacles = []struct {
	reason *regexp.Regexp
	change string
}{
	{regexp.MustCompile(`PartitionTimeLimit|MaxWallDurationPerJob|MinutesPerJob|time limit is invalid`),
		"lower `slurm.time`, or choose another `slurm.partition`"},
	{regexp.MustCompile(`MaxMem(ory)?Per(Job|Node|Limit)|QOSMinMemory|Memory specification`), "change `slurm.memory`"},
	{regexp.MustCompile(`InvalidAccount|AccountNotAllowed|Invalid account`), "change `slurm.account` or `slurm.partition`"},
	{regexp.MustCompile(`InvalidQOS|QOSNotAllowed|Invalid qos`), "change --qos in `slurm.options`"},
	{regexp.MustCompile(`PartitionConfig|[Ii]nvalid partition|node configuration is not available`),
		"change `slurm.partition`, or what `slurm.memory` and `slurm.options` ask of it"},
	{regexp.MustCompile(`BadConstraints|Invalid feature|DependencyNeverSatisfied|(QOS|Assoc)Max[A-Za-z]+Per(Job|Node)|QOSMin`),
		"change what `slurm.options` asks for"},
}

// remedy returns "" unless Slurm's words name an obstacle.
func remedy(words string) string {
	for _, obstacle := range obstacles {
		if obstacle.reason.MatchString(words) {
			return obstacle.change
		}
	}
	return ""
}

// explainWaiting says each reason for waiting when it first shows. Tasks that can never start are an
// error, and are cancelled so that the corrected command does not attach to them.
func (e *Executor) explainWaiting(queue []queuedTask) error {
	type array struct{ batch, cluster, job, partition, reason string }
	arrays, counts := map[array]bool{}, map[string]int{}
	for _, task := range queue {
		switch {
		case task.state == "SUSPENDED":
			counts["Suspended"]++
		case task.state != "RUNNING" && task.state != "COMPLETING" && task.reason != "None":
			counts[task.reason]++
			arrays[array{task.batch, task.cluster, task.job, task.partition, task.reason}] = true
		}
	}
	var stuck error
	for a := range arrays {
		// With several partitions, the reason is that of only one.
		if remedy(a.reason) == "" || strings.Contains(a.partition, ",") {
			continue
		}
		fate := "its waiting tasks are cancelled"
		if _, err := e.call(a.cluster, "scancel", "--name="+namePrefix+a.batch, "--state=PENDING", a.job); err != nil {
			fate = fmt.Sprintf("cancel it first (%v)", err)
		}
		stuck = cmp.Or(stuck, fmt.Errorf("job %s can never start, for Slurm's reason %s: %s; %s", a.job, a.reason, remedy(a.reason), fate))
	}
	if stuck != nil {
		return stuck
	}
	for _, reason := range slices.Sorted(maps.Keys(counts)) {
		advice := ""
		if change := remedy(reason); change != "" {
			advice = "; if that holds in all their partitions, " + change
		}
		e.sayOnce(reason, "%d of %d tasks are waiting, for Slurm's reason %s%s", counts[reason], len(queue), reason, advice)
	}
	return nil
}

func (e *Executor) sayOnce(topic, format string, args ...any) {
	if !e.said[topic] {
		e.said[topic] = true
		e.Say(format, args...)
	}
}
