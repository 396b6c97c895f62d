package observe

import (
	"bytes"
	"fmt"
	"strconv"

	"golang.org/x/sys/unix"
)

// PeakMemory returns the most resident memory that a living thread's process has held, or 0.
func PeakMemory(thread int) int64 {
	fd, err := unix.Open(fmt.Sprintf("/proc/%d/status", thread), unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return 0
	}
	defer unix.Close(fd)
	var status [4096]byte
	size, _ := unix.Read(fd, status[:])
	_, after, _ := bytes.Cut(status[:max(size, 0)], []byte("\nVmHWM:"))
	digits, _, _ := bytes.Cut(after, []byte("kB"))
	kilobytes, _ := strconv.ParseInt(string(bytes.TrimSpace(digits)), 10, 64)
	return kilobytes << 10
}
