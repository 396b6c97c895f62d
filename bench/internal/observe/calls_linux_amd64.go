package observe

import "golang.org/x/sys/unix"

const architecture = unix.AUDIT_ARCH_X86_64

// olderCalls are those without a folder, which newer architectures lack.
var olderCalls = []call{
	{number: unix.SYS_OPEN, names: []name{{none, 0, reads}}, openFlags: 1},
	{number: unix.SYS_STAT, names: []name{{none, 0, looks}}},
	{number: unix.SYS_LSTAT, names: []name{{none, 0, looks}}},
	{number: unix.SYS_ACCESS, names: []name{{none, 0, looks}}},
	{number: unix.SYS_READLINK, names: []name{{none, 0, looks}}},
	{number: unix.SYS_CREAT, names: []name{{none, 0, writes}}},
	{number: unix.SYS_UNLINK, names: []name{{none, 0, writes}}},
	{number: unix.SYS_MKDIR, names: []name{{none, 0, makes}}},
	{number: unix.SYS_SYMLINK, names: []name{{none, 1, makes}}},
	{number: unix.SYS_LINK, names: []name{{none, 0, reads}, {none, 1, makes}}},
	{number: unix.SYS_RENAME, names: []name{{none, 0, writes}, {none, 1, makes}}},
}
