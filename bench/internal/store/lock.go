package store

import (
	"fmt"
	"os"

	"github.com/gofrs/flock"
)

// exclusiveLock opens its file for writing, without which NFS grants no such lock. There it acts as a lock of fcntl,
// which may end with any descriptor of the file, so a process never opens one of its own lock files twice.
func exclusiveLock(path string) *flock.Flock {
	return flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
}

// Lock creates the store, and locks a named share of its work so that no second process repeats
// it. The lock ends with the process, however that ends.
func (s Store) Lock(share string) (release func(), err error) {
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return nil, err
	}
	lock := exclusiveLock(s.Path("." + share + lockSuffix))
	// Some cluster file systems have no locks. Writers never share a file, so that is no danger.
	if held, err := lock.TryLock(); err == nil && !held {
		return nil, fmt.Errorf("another tabulab is running in %s; wait for it, or use --shard or another --out", s.dir)
	}
	return func() { _ = lock.Unlock() }, nil
}

// TakeTurn waits until no other process is at the same step in this store. Where locks do not work, it waits for none.
func (s Store) TakeTurn(step string) (release func()) {
	lock := exclusiveLock(s.Path("." + step + ".turn"))
	if os.MkdirAll(s.dir, 0o777) == nil {
		_ = lock.Lock()
	}
	return func() { _ = lock.Unlock() }
}
