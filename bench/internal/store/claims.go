package store

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/gofrs/flock"
)

const (
	claimsPrefix = ".claims-"
	lockSuffix   = ".lock"
)

// Claims tells the other processes in a store which runs this one is making, and learns theirs.
//
// Each lists its runs in a file of its own, which counts for as long as it holds a lock, so the claims
// of a killed process end with it. Whoever adds a run and then finds it in no other list has it alone.
type Claims struct {
	store  Store
	series string
	file   *os.File
	lock   *flock.Flock
	rivals map[string]*claimList // by file name
	ended  bool
}

type claimList struct {
	offset int64
	ids    map[string]bool
}

// seriesOf returns N for a share that ends in I-of-N, and 0 for a whole plan. The shares of one series
// have no run in common, so a thousand shards need not read each other's files.
func seriesOf(share string) string {
	_, count, _ := strings.Cut(share, "-of-")
	return cmp.Or(count, "0")
}

// NewClaims returns the claims, none so far, of a process that holds the Lock of a share.
func (s Store) NewClaims(share string) *Claims {
	return &Claims{store: s, series: seriesOf(share)}
}

// Add claims runs. They are this process's if a later Look does not find them Taken.
func (c *Claims) Add(ids []string) error {
	if c.file == nil {
		if err := c.open(); err != nil {
			return err
		}
	}
	if _, err := c.file.WriteString(strings.Join(ids, "\n") + "\n"); err != nil {
		return err
	}
	return c.file.Sync() // for other nodes to see
}

func (c *Claims) open() error {
	path := c.store.Path(fmt.Sprintf("%s%s-%s", claimsPrefix, c.series, strings.ToLower(rand.Text()[:10])))
	c.lock = flock.New(path+lockSuffix, flock.SetPermissions(0o666))
	err := c.lock.Lock()
	if err != nil {
		return err
	}
	c.file, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o666)
	return err
}

// Release ends this process's claims. The runs that it made must be flushed by then.
func (c *Claims) Release() {
	if c.file != nil {
		c.file.Close()
	}
	if c.lock != nil {
		discardClaims(c.lock)
	}
	c.file, c.lock = nil, nil
}

// discardClaims ignores errors, since a list without its lock claims nothing.
func discardClaims(lock *flock.Flock) {
	_ = os.Remove(strings.TrimSuffix(lock.Path(), lockSuffix))
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
}

// Look reads what others claim now. If a share that overlaps this one has ever been at work here, it
// then updates the runs: in that order, a claim that has ended leaves its run to be seen.
func (c *Claims) Look(runs *Runs) error {
	files, err := c.store.listAfresh()
	if err != nil {
		return err
	}
	rivals, shared := map[string]*claimList{}, false
	for _, file := range files {
		name, isLock := strings.CutSuffix(file.Name(), lockSuffix)
		switch {
		case isLock && !strings.HasPrefix(name, claimsPrefix):
			shared = shared || seriesOf(name) != c.series
		case !isLock && strings.HasPrefix(name, claimsPrefix) && !strings.HasPrefix(name, claimsPrefix+c.series+"-"):
			list := cmp.Or(c.rivals[name], &claimList{ids: map[string]bool{}})
			alive, err := list.update(c.store.Path(name))
			if err != nil {
				return err
			}
			if alive {
				rivals[name] = list
			}
			shared = true
		}
	}
	c.ended = false
	for name := range c.rivals {
		c.ended = c.ended || rivals[name] == nil
	}
	c.rivals = rivals
	if !shared {
		return nil
	}
	return runs.Update(c.store)
}

// Taken reports whether another process claimed a run at the last Look.
func (c *Claims) Taken(id string) bool {
	for _, list := range c.rivals {
		if list.ids[id] {
			return true
		}
	}
	return false
}

// Ended reports whether the last Look found another process's claims gone.
func (c *Claims) Ended() bool { return c.ended }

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

func (l *claimList) update(path string) (alive bool, err error) {
	lock := flock.New(path + lockSuffix)
	ended, err := lock.TryRLock()
	if err != nil {
		return false, err
	}
	if ended {
		discardClaims(lock)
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
