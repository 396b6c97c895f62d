package store

import "golang.org/x/sys/unix"

// hasSize asks a shared file system's server, since a cached size can be a minute old.
func hasSize(path string, size int64) bool {
	var status unix.Statx_t
	err := unix.Statx(unix.AT_FDCWD, path, unix.AT_STATX_FORCE_SYNC, unix.STATX_SIZE, &status)
	return err == nil && status.Mask&unix.STATX_SIZE != 0 && int64(status.Size) == size
}
