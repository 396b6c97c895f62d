//go:build amd64 || arm64

package observe

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The first byte that Offer sends. A refusal goes on with its cause.
const (
	refused byte = iota
	privileged
	unprivileged // the filter keeps programs from gaining rights
)

// Offer is the part of the process that starts programs. It installs the filter, and hands its listener to the
// Observer of its parent. A filter cannot be taken off, and is inherited: so one thread bears it, and does
// nothing but what is passed to launch. leave ends the Observer.
func Offer() (launch func(start func()), leave func()) {
	const socket = 3 // the first after the standard streams
	starts, done := make(chan func()), make(chan struct{})
	leave = func() {} // without a filter of its own, the call would reach another's observer
	go func() {
		runtime.LockOSThread()
		listener, rights, err := install()
		if err != nil {
			_ = unix.Sendmsg(socket, append([]byte{refused}, err.Error()...), nil, nil, 0)
		} else {
			_ = unix.Sendmsg(socket, []byte{rights}, unix.UnixRights(listener), nil, 0) // the parent notices a fault
			unix.Close(listener)
			leave = func() { launch(func() { _, _, _ = unix.Syscall(unix.SYS_FACCESSAT, farewell, 0, 0) }) }
		}
		unix.Close(socket)
		for {
			done <- struct{}{}
			(<-starts)()
		}
	}()
	<-done
	launch = func(start func()) {
		starts <- start
		<-done
	}
	return launch, leave
}

// farewell is no file's descriptor. A call with it wakes the observer, which older kernels would leave waiting for ever.
const farewell = 0x7AB01AB

func install() (listener int, rights byte, err error) {
	var system unix.Utsname
	var major, minor int
	_ = unix.Uname(&system) // without a version, it is too old
	_, _ = fmt.Sscanf(string(system.Release[:]), "%d.%d", &major, &minor)
	if slices.Compare([]int{major, minor}, []int{5, 5}) < 0 {
		return 0, refused, errors.New("that needs Linux 5.5 or later")
	}
	// Without the second flag, older kernels would slow the program down to guard it against its own code.
	const always = unix.SECCOMP_FILTER_FLAG_NEW_LISTENER | unix.SECCOMP_FILTER_FLAG_SPEC_ALLOW
	code := filter()
	program := unix.SockFprog{Len: uint16(len(code)), Filter: &code[0]}
	rights = privileged
	for flags := uintptr(always | unix.SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV); ; {
		fd, _, errno := unix.Syscall(unix.SYS_SECCOMP, unix.SECCOMP_SET_MODE_FILTER, flags, uintptr(unsafe.Pointer(&program)))
		switch {
		case errno == 0:
			return int(fd), rights, nil
		case errno == unix.EINVAL && flags != always: // before Linux 5.19
			flags = always
		case errno == unix.EACCES && rights == privileged && unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == nil:
			rights = unprivileged
		default:
			return 0, refused, fmt.Errorf("the system refuses a seccomp filter (%w)", errno)
		}
	}
}
