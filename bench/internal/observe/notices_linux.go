//go:build amd64 || arm64

package observe

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// notice and reply are the kernel's seccomp_notif and seccomp_notif_resp.
type notice struct {
	id        uint64
	thread, _ uint32
	number, _ uint32
	_         uint64
	args      [6]uint64
}

type reply struct {
	id, _ uint64
	errno int32
	flags uint32
}

// answer lets each call go on. A request fails only if its caller has been interrupted, or all callers have ended.
func (o *Observer) answer() {
	defer unix.Close(o.listener)
	defer unix.Close(o.quit[0])
	n, r := new(notice), new(reply)
	receiveEnds := isAtLeast(6, 11) // before, it would wait for ever once all have ended
	for received := false; received && receiveEnds || o.await(); {
		*n = notice{}
		_, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(o.listener), unix.SECCOMP_IOCTL_NOTIF_RECV, uintptr(unsafe.Pointer(n)))
		if received = errno == 0; !received {
			continue
		}
		*r = reply{id: n.id, flags: unix.SECCOMP_USER_NOTIF_FLAG_CONTINUE}
		if hide := o.note(n); hide {
			*r = reply{id: n.id, errno: -int32(unix.ENOENT)}
		}
		for errno = unix.EINTR; errno == unix.EINTR; {
			_, _, errno = unix.RawSyscall(unix.SYS_IOCTL, uintptr(o.listener), unix.SECCOMP_IOCTL_NOTIF_SEND, uintptr(unsafe.Pointer(r)))
		}
	}
}

// await reports whether a call is waiting, and false once the observer is closed.
func (o *Observer) await() bool {
	for {
		waiting := []unix.PollFd{{Fd: int32(o.listener), Events: unix.POLLIN}, {Fd: int32(o.quit[0]), Events: unix.POLLIN}}
		if _, err := unix.Poll(waiting, -1); err == nil && waiting[0].Revents != unix.POLLERR { // both come of a signal
			return waiting[0].Revents&unix.POLLIN != 0
		}
	}
}

// note records a call, and reports whether its file must seem to be missing.
func (o *Observer) note(n *notice) (hide bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	j, c := o.journal, calls[slices.IndexFunc(calls, func(c call) bool { return c.number == n.number })]
	if j == nil {
		return false
	}
	j.Calls++
	if n.number == unix.SYS_EXIT_GROUP {
		j.PeakMemory = max(j.PeakMemory, PeakMemory(int(n.thread)))
	}
	for _, name := range c.names {
		path, err := o.path(n, name)
		if errors.Is(err, os.ErrPermission) || errors.Is(err, unix.ENOSYS) {
			j.Blind = "the system does not let tabulab look into its processes"
		}
		if err != nil || path == "" { // the call is about to fail too
			continue
		}
		if c.openFlags != 0 {
			name.use = useOfOpen(o.openFlags(n, c))
			hide = name.use == reads && isOutdatedCache(path)
		}
		j.note(path, name.use)
	}
	return hide
}

func (o *Observer) openFlags(n *notice, c call) uint64 {
	flags := n.args[c.openFlags]
	if n.number != unix.SYS_OPENAT2 {
		return flags
	}
	if size, _ := read(n.thread, flags, o.buffer[:8]); size < 8 {
		return 0
	}
	return binary.NativeEndian.Uint64(o.buffer[:])
}

func read(thread uint32, address uint64, into []byte) (int, error) {
	return unix.ProcessVMReadv(int(thread), []unix.Iovec{{Base: &into[0], Len: uint64(len(into))}},
		[]unix.RemoteIovec{{Base: uintptr(address), Len: len(into)}}, 0)
}

// path returns the absolute path that a call names.
func (o *Observer) path(n *notice, name name) (string, error) {
	var path []byte
	for _, most := range []int{256, len(o.buffer)} { // a read ends early where the memory does
		size, err := read(n.thread, n.args[name.path], o.buffer[:most])
		if err != nil {
			return "", err
		}
		if end := bytes.IndexByte(o.buffer[:size], 0); end >= 0 {
			path = o.buffer[:end]
			break
		}
	}
	if len(path) == 0 || path[0] == '/' {
		return string(path), nil
	}
	link := "cwd"
	if name.folder != none && int32(n.args[name.folder]) != unix.AT_FDCWD {
		link = fmt.Sprint("fd/", int32(n.args[name.folder]))
	}
	folder, err := os.Readlink(fmt.Sprintf("/proc/%d/%s", n.thread, link))
	return folder + "/" + string(path), err
}
