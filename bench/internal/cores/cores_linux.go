// Package cores knows the machine's physical cores, keeps work on one, and tells whether runs must share them.
package cores

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"golang.org/x/sys/unix"
)

// Physical returns one logical processor for each physical core that this process may use.
func Physical() []int {
	var allowed unix.CPUSet
	if unix.SchedGetaffinity(0, &allowed) != nil {
		return nil
	}
	return firstOfEach(allowed, func(cpu int) string {
		siblings, _ := os.ReadFile(fmt.Sprintf("/sys/devices/system/cpu/cpu%d/topology/thread_siblings_list", cpu))
		return string(siblings)
	})
}

// firstOfEach takes a processor whose core is not known for a core of its own.
func firstOfEach(allowed unix.CPUSet, coreOf func(cpu int) string) (first []int) {
	seen := map[string]bool{}
	for cpu, left := 0, allowed.Count(); left > 0; cpu++ {
		if !allowed.IsSet(cpu) {
			continue
		}
		left--
		if core := coreOf(cpu); core == "" || !seen[core] {
			seen[core], first = true, append(first, cpu)
		}
	}
	return first
}

// On does work, and keeps any process that it starts, on some logical processors. With none, it may use all.
func On(cpus []int, work func()) error {
	if len(cpus) == 0 {
		work()
		return nil
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var before, only unix.CPUSet
	for _, cpu := range cpus {
		only.Set(cpu)
	}
	if err := unix.SchedGetaffinity(0, &before); err != nil {
		return err
	}
	if err := unix.SchedSetaffinity(0, &only); err != nil {
		return fmt.Errorf("cannot pin a run to processor %d: %w", cpus[0], err)
	}
	work()
	return unix.SchedSetaffinity(0, &before)
}

// Ticks returns how long the processors that this process may use have been idle, and how long they have
// run in all. Both are 0 if that is not known.
func Ticks() (idle, all int64) {
	var allowed unix.CPUSet
	stat, _ := os.ReadFile("/proc/stat")
	if unix.SchedGetaffinity(0, &allowed) != nil {
		return 0, 0
	}
	return sumTicks(string(stat), allowed)
}

func sumTicks(stat string, allowed unix.CPUSet) (idle, all int64) {
	for line := range strings.Lines(stat) {
		var cpu int
		var user, nice, system, asleep, waiting, irq, softIRQ, stolen int64
		_, err := fmt.Sscanf(line, "cpu%d %d %d %d %d %d %d %d %d", &cpu, &user, &nice, &system, &asleep, &waiting, &irq, &softIRQ, &stolen)
		if err == nil && !strings.HasPrefix(line, "cpu ") && allowed.IsSet(cpu) {
			idle += asleep + waiting
			all += user + nice + system + asleep + waiting + irq + softIRQ + stolen
		}
	}
	return idle, all
}
