package solvers

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var getThreadTimes = windows.NewLazySystemDLL("kernel32.dll").NewProc("GetThreadTimes")

// threadTime returns the CPU time that the calling thread has used, in steps of about 16 ms.
func threadTime() time.Duration {
	var created, exited, kernel, user uint64 // in units of 100 ns
	ok, _, err := getThreadTimes.Call(uintptr(windows.CurrentThread()),
		uintptr(unsafe.Pointer(&created)), uintptr(unsafe.Pointer(&exited)),
		uintptr(unsafe.Pointer(&kernel)), uintptr(unsafe.Pointer(&user)))
	if ok == 0 {
		panic("cannot read the thread's CPU clock; use `clock: wall`: " + err.Error())
	}
	return time.Duration(kernel+user) * 100
}
