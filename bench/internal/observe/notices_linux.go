//go:build amd64 || arm64

package observe

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"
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

// answer lets each call go on, until no process is left to make one.
func (o *Observer) answer() {
	defer unix.Close(o.listener)
	n, r := new(notice), new(reply)
	for n.number != unix.SYS_FACCESSAT || n.args[0] != farewell {
		*n = notice{}
		_, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(o.listener), unix.SECCOMP_IOCTL_NOTIF_RECV, uintptr(unsafe.Pointer(n)))
		if errno == 0 {
			*r = reply{id: n.id, flags: unix.SECCOMP_USER_NOTIF_FLAG_CONTINUE}
			if hide := o.note(n); hide {
				*r = reply{id: n.id, errno: -int32(unix.ENOENT)}
			}
			for errno = unix.EINTR; errno == unix.EINTR; {
				_, _, errno = unix.RawSyscall(unix.SYS_IOCTL, uintptr(o.listener), unix.SECCOMP_IOCTL_NOTIF_SEND, uintptr(unsafe.Pointer(r)))
			}
		}
		if errno == 0 || errno == unix.EINTR {
			continue
		}
		state := []unix.PollFd{{Fd: int32(o.listener)}}
		if _, _ = unix.Poll(state, 0); errno != unix.ENOENT || state[0].Revents&unix.POLLHUP != 0 {
			return
		}
		o.noteInterruption()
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

// noteInterruption is for a call that was gone before its answer.
func (o *Observer) noteInterruption() {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.journal != nil && o.journal.Interrupted.IsZero() {
		o.journal.Interrupted = time.Now()
		o.onInterruption()
	}
}
