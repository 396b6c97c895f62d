//go:build amd64 || arm64

package observe

import (
	"slices"

	"golang.org/x/sys/unix"
)

// none stands for an argument that a call lacks.
const none = -1

// name is a path among the arguments of a system call, with the folder that it starts from.
type name struct {
	folder, path int
	use          use
}

// call is a system call that is held up.
type call struct {
	number    uint32
	names     []name
	openFlags int // the argument that says whether it writes; 0 if there is none
	atFlags   int // the argument that says whether it is about an open file, and so of no interest
}

var calls = slices.Concat(olderCalls, []call{
	{number: unix.SYS_OPENAT, names: []name{{0, 1, reads}}, openFlags: 2},
	{number: unix.SYS_OPENAT2, names: []name{{0, 1, reads}}, openFlags: 2},
	{number: unix.SYS_NEWFSTATAT, names: []name{{0, 1, looks}}, atFlags: 3},
	{number: unix.SYS_STATX, names: []name{{0, 1, looks}}, atFlags: 2},
	{number: unix.SYS_FACCESSAT, names: []name{{0, 1, looks}}},
	{number: unix.SYS_FACCESSAT2, names: []name{{0, 1, looks}}},
	{number: unix.SYS_READLINKAT, names: []name{{0, 1, looks}}},
	{number: unix.SYS_CHDIR, names: []name{{none, 0, enters}}},
	{number: unix.SYS_EXECVE, names: []name{{none, 0, executes}}},
	{number: unix.SYS_EXECVEAT, names: []name{{0, 1, executes}}},
	{number: unix.SYS_TRUNCATE, names: []name{{none, 0, writes}}},
	{number: unix.SYS_UNLINKAT, names: []name{{0, 1, writes}}},
	{number: unix.SYS_MKDIRAT, names: []name{{0, 1, makes}}},
	{number: unix.SYS_SYMLINKAT, names: []name{{1, 2, makes}}},
	{number: unix.SYS_LINKAT, names: []name{{0, 1, reads}, {2, 3, makes}}},
	{number: unix.SYS_RENAMEAT, names: []name{{0, 1, writes}, {2, 3, makes}}},
	{number: unix.SYS_RENAMEAT2, names: []name{{0, 1, writes}, {2, 3, makes}}},
	{number: unix.SYS_EXIT_GROUP}, // the last moment at which its peak memory can be read
})

func useOfOpen(flags uint64) use {
	switch {
	case flags&(unix.O_TRUNC|unix.O_APPEND|unix.O_ACCMODE) == unix.O_APPEND|unix.O_WRONLY:
		return appends
	case flags&unix.O_TRUNC != 0, flags&unix.O_ACCMODE == unix.O_WRONLY:
		return writes
	case flags&unix.O_ACCMODE == unix.O_RDWR, flags&unix.O_CREAT != 0:
		return mayWrite
	}
	return reads
}

// filter returns the program by which the kernel picks the calls.
func filter() []unix.SockFilter {
	const numberAt, architectureAt, argumentsAt = 0, 4, 16 // in struct seccomp_data
	load := func(at int) unix.SockFilter {
		return unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: uint32(at)}
	}
	skipUnless := func(test uint16, value uint32, count int) unix.SockFilter {
		return unix.SockFilter{Code: unix.BPF_JMP | test | unix.BPF_K, K: value, Jf: uint8(count)}
	}
	allow := unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW}
	hold := unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_USER_NOTIF}
	byNumber := []unix.SockFilter{load(numberAt)}
	for _, c := range calls {
		answer := []unix.SockFilter{hold}
		if c.atFlags != 0 {
			answer = []unix.SockFilter{load(argumentsAt + 8*c.atFlags), skipUnless(unix.BPF_JSET, unix.AT_EMPTY_PATH, 1), allow, hold}
		}
		byNumber = append(append(byNumber, skipUnless(unix.BPF_JEQ, c.number, len(answer))), answer...)
	}
	return slices.Concat([]unix.SockFilter{load(architectureAt), skipUnless(unix.BPF_JEQ, architecture, len(byNumber))},
		byNumber, []unix.SockFilter{allow})
}
