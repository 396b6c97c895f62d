package store_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// NFS grants an exclusive lock only on a file that is open for writing.
func TestLockedFilesAreOpenForWriting(t *testing.T) {
	s := holding(t)
	release, err := s.Lock("run")
	leases := s.NewLeases("run")
	must(t, err, leases.Add([]string{"a"}))
	defer release()
	defer leases.Release()
	defer s.TakeTurn("report")()
	dir, _ := filepath.EvalSymlinks(s.Path())
	open, _ := filepath.Glob("/proc/self/fd/*")
	var writable []bool
	for _, link := range open {
		if path, _ := os.Readlink(link); filepath.Dir(path) == dir && (filepath.Ext(path) == ".lock" || filepath.Ext(path) == ".turn") {
			info, _ := os.ReadFile(strings.Replace(link, "/fd/", "/fdinfo/", 1))
			writable = append(writable, regexp.MustCompile(`flags:\s*\d*[12]\n`).Match(info)) // in octal, O_WRONLY or O_RDWR
		}
	}
	expect(t, "[true true true]", writable)
}
