//go:build amd64 || arm64

package observe

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"sync"

	"golang.org/x/sys/unix"
)

// Observer follows the programs that a child process starts, one run at a time. That process cannot answer for
// them itself: until a new program's first call is answered, Go's runtime cannot stop the thread that started it.
type Observer struct {
	listener int

	system systemFiles
	buffer [unix.PathMax]byte

	mutex          sync.Mutex
	journal        *journal // nil between runs
	onInterruption func()
}

// Start starts a process that calls Offer. refusal says why there is no observer, although the process runs.
func Start(process *exec.Cmd) (o *Observer, refusal string, err error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_SEQPACKET|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, err.Error(), process.Start()
	}
	defer unix.Close(ends[0])
	process.ExtraFiles = []*os.File{os.NewFile(uintptr(ends[1]), "observer")}
	err = process.Start()
	process.ExtraFiles[0].Close()
	if err != nil {
		return nil, "", err
	}
	o, err = accept(ends[0])
	if err == errEnded { // by a signal, which says nothing about observing
		return nil, "", cmp.Or(process.Wait(), err)
	} else if err != nil {
		return nil, err.Error(), nil
	}
	go o.answer()
	return o, "", nil
}

var errEnded = errors.New("it ended at its start")

func accept(socket int) (*Observer, error) {
	said, control := make([]byte, 500), make([]byte, unix.CmsgSpace(4))
	size, _, _, _, err := unix.Recvmsg(socket, said, control, unix.MSG_CMSG_CLOEXEC)
	for err == unix.EINTR {
		size, _, _, _, err = unix.Recvmsg(socket, said, control, unix.MSG_CMSG_CLOEXEC)
	}
	if err != nil || size == 0 {
		return nil, cmp.Or(err, errEnded)
	} else if said[0] == refused {
		return nil, errors.New(string(said[1:size]))
	}
	messages, err := unix.ParseSocketControlMessage(control)
	if err != nil {
		return nil, err
	}
	listeners, err := unix.ParseUnixRights(&messages[0])
	if err != nil {
		return nil, err
	}
	o := &Observer{listener: listeners[0], system: systemFiles{said[0] == unprivileged, map[string]string{}, map[string][]byte{}}}
	// Since Linux 6.6, this lets the answer come on the core of the call.
	_ = unix.IoctlSetInt(o.listener, unix.SECCOMP_IOCTL_NOTIF_SET_FLAGS, unix.SECCOMP_USER_NOTIF_FD_SYNC_WAKE_UP)
	return o, nil
}

// Begin comes before a run. dir is the spec's folder, and scratch the run's own, if it has one. onInterruption is
// called when Seen.Interrupted is set.
func (o *Observer) Begin(dir, scratch string, onInterruption func()) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.journal, o.onInterruption = newJournal(dir, scratch), onInterruption
}

// Finish returns what was seen, once all the processes have ended.
func (o *Observer) Finish() Seen {
	o.mutex.Lock()
	defer o.mutex.Unlock()

	defer func() { o.journal = nil }()
	return o.journal.close(&o.system)
}
