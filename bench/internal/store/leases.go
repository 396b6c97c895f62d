package store

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"

	"github.com/gofrs/flock"
)

const (
	leasesPrefix = ".claims-"
	lockSuffix   = ".lock"
)

// Leases tells the other processes in a store which runs this one is making, and learns theirs.
//
// Each lists its runs in a file of its own, which counts for as long as it holds a lock, so the leases
// of a killed process end with it. A process first adds a run to its list, and then reads the others:
// if none has the run, no other process will make it.
type Leases struct {
	store  Store
	series string
	file   *os.File
	lock   *flock.Flock
	rivals map[string]*leaseList // by file name
	ended  bool
}

type leaseList struct {
	offset int64
	ids    map[string]bool
}

// seriesOf returns N for a share that ends in I-of-N, and 0 for a whole plan. The shares of one series
// have no run in common, so a thousand shards need not read each other's files.
func seriesOf(share string) string {
	_, count, _ := strings.Cut(share, "-of-")
	return cmp.Or(count, "0")
}

// NewLeases returns the leases, none so far, of a process that holds the Lock of a share.
func (s Store) NewLeases(share string) *Leases {
	return &Leases{store: s, series: seriesOf(share)}
}

// Add leases runs. They are this process's if a later Look does not find them Taken.
func (ls *Leases) Add(ids []string) error {
	if ls.file == nil {
		if err := ls.open(); err != nil {
			return err
		}
	}
	if _, err := ls.file.WriteString(strings.Join(ids, "\n") + "\n"); err != nil {
		return err
	}
	return ls.file.Sync() // for other nodes to see
}

func (ls *Leases) open() error {
	path := ls.store.Path(fmt.Sprintf("%s%s-%s", leasesPrefix, ls.series, strings.ToLower(rand.Text()[:10])))
	ls.lock = exclusiveLock(path + lockSuffix)
	err := ls.lock.Lock()
	if err != nil {
		return err
	}
	ls.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o666)
	return err
}

// Release ends this process's leases. The runs that it made must be flushed by then.
func (ls *Leases) Release() {
	if ls.file != nil {
		ls.file.Close()
	}
	if ls.lock != nil {
		discardLeases(ls.lock)
	}
	ls.file, ls.lock = nil, nil
}

// discardLeases ignores errors, since a list without its lock leases nothing.
func discardLeases(lock *flock.Flock) {
	_ = os.Remove(strings.TrimSuffix(lock.Path(), lockSuffix))
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
}

// Look reads what others lease now. If a share that overlaps this one has ever been at work here, it
// then updates the runs: in that order, a lease that has ended leaves its run to be seen.
func (ls *Leases) Look(runs *Runs) error {
	files, err := ls.store.listAfresh()
	if err != nil {
		return err
	}
	rivals, shared := map[string]*leaseList{}, false
	for _, file := range files {
		name, isLock := strings.CutSuffix(file.Name(), lockSuffix)
		switch {
		case isLock && !strings.HasPrefix(name, leasesPrefix):
			shared = shared || seriesOf(name) != ls.series
		case !isLock && strings.HasPrefix(name, leasesPrefix) && !strings.HasPrefix(name, leasesPrefix+ls.series+"-"):
			list := cmp.Or(ls.rivals[name], &leaseList{ids: map[string]bool{}})
			alive, err := list.update(ls.store.Path(name))
			if err != nil {
				return err
			}
			if alive {
				rivals[name] = list
			}
			shared = true
		}
	}
	ls.ended = false
	for name := range ls.rivals {
		ls.ended = ls.ended || rivals[name] == nil
	}
	ls.rivals = rivals
	if !shared {
		return nil
	}
	return runs.Update(ls.store)
}

// Taken reports whether another process leased a run at the last Look.
func (ls *Leases) Taken(id string) bool {
	for _, list := range ls.rivals {
		if list.ids[id] {
			return true
		}
	}
	return false
}

// Ended reports whether the last Look found another process's leases gone.
func (ls *Leases) Ended() bool { return ls.ended }

// listAfresh first changes the folder, which makes an NFS client drop the listing that it has cached.
func (s Store) listAfresh() ([]os.DirEntry, error) {
	f, err := os.CreateTemp(s.dir, ".look-")
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(f.Close(), os.Remove(f.Name())); err != nil {
		return nil, err
	}
	return os.ReadDir(s.dir)
}

func (l *leaseList) update(path string) (alive bool, err error) {
	defer func() {
		if errors.Is(err, syscall.ESTALE) { // on NFS, another node has just removed it
			alive, err = false, nil
		}
	}()
	lock := flock.New(path+lockSuffix, flock.SetPermissions(0o666)) // a shared lock needs only the right to read
	ended, err := lock.TryRLock()
	if err != nil {
		return false, err
	}
	if ended {
		discardLeases(lock)
		return false, nil
	}
	f, err := os.Open(path)
	if os.IsNotExist(err) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	defer f.Close()
	if _, err := f.Seek(l.offset, io.SeekStart); err != nil {
		return false, err
	}
	added, err := io.ReadAll(f)
	added = added[:bytes.LastIndexByte(added, '\n')+1]
	l.offset += int64(len(added))
	for id := range strings.FieldsSeq(string(added)) {
		l.ids[id] = true
	}
	return true, err
}
