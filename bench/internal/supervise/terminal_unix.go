//go:build unix

package supervise

import (
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
	"golang.org/x/term"

	"github.com/tabulab/tabulab/bench/internal/program"
)

// openTerminal returns the ends of a raw pseudo-terminal, which passes every byte on as it is.
func openTerminal() (read, write *os.File, err error) {
	read, write, err = pty.Open()
	if err != nil {
		return nil, nil, err
	}
	_, err = term.MakeRaw(int(write.Fd()))
	if err == nil && runtime.GOOS == "linux" {
		read, err = pollable(read)
	}
	if err != nil {
		closeAll([]*os.File{read, write})
		return nil, nil, err
	}
	return read, write, nil
}

// pollable replaces a file by one whose reads do not hold up the supervisor's only processor.
func pollable(file *os.File) (*os.File, error) {
	defer file.Close()
	fd, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	err = unix.SetNonblock(fd, true)
	return os.NewFile(uintptr(fd), file.Name()), err
}

func stopSignal(h program.Handling) syscall.Signal {
	if h.StopSignal == "" {
		return syscall.SIGTERM
	}
	return unix.SignalNum(h.StopSignal)
}

// unignore keeps programs from inheriting that their stop signal is ignored, as it is under nohup.
func unignore(stop syscall.Signal) {
	if stop != 0 && signal.Ignored(stop) {
		signal.Notify(make(chan os.Signal, 1), stop)
	}
}
