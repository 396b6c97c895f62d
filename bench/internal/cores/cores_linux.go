// Package cores knows the machine's physical cores, keeps work on one, and tells whether runs must share them.
package cores

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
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

// Demand returns how many other threads of the whole machine are running or waiting for a processor now, and how
// many processors it has. Both are 0 if that is not known.
func Demand() (threads, processors int) {
	load, _ := os.ReadFile("/proc/loadavg")
	online, _ := os.ReadFile("/sys/devices/system/cpu/online")
	return parseDemand(string(load), string(online))
}

func parseDemand(load, online string) (threads, processors int) {
	var average float64
	if _, err := fmt.Sscanf(load, "%f %f %f %d/", &average, &average, &average, &threads); err != nil {
		return 0, 0
	}
	for span := range strings.SplitSeq(strings.TrimSpace(online), ",") {
		first, err := strconv.Atoi(span[:strings.IndexByte(span+"-", '-')])
		last, _ := strconv.Atoi(span[strings.IndexByte(span, '-')+1:])
		if err != nil {
			return 0, 0
		}
		processors += last - first + 1
	}
	return threads - 1, processors
}
