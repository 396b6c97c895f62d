// Package footprint holds the files that a run used, and tells whether they have changed since.
package footprint

import (
	"archive/zip"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// File is a path with the checksum of its content. That is empty where a run looked for a file and found none.
type File struct {
	Path, SHA256 string
	Role         Role `json:",omitempty"`
}

// Compare orders files by their paths first.
func Compare(a, b File) int {
	return cmp.Or(strings.Compare(a.Path, b.Path), strings.Compare(a.SHA256, b.SHA256), cmp.Compare(a.Role, b.Role))
}

// Role is what a guess takes a file for that is no code.
type Role string

// The roles. Code, and all that was observed, has none.
const (
	Data   Role = "data"
	Output Role = "output" // it changed while runs were made
)

// Stamp tells the states of a regular file apart without reading it. It is zero where there is none.
type Stamp struct{ Size, Modified int64 }

// StampOf looks at a path. isOther is true for a folder, a pipe or a device. A link to a folder counts as a file
// that holds its target, since bending it changes the program.
func StampOf(path string) (stamp Stamp, isOther bool) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		if link, err := os.Lstat(path); err == nil && link.Mode()&os.ModeSymlink != 0 {
			return Stamp{link.Size(), link.ModTime().UnixNano() | 1}, false
		}
	}
	if err != nil || !info.Mode().IsRegular() {
		return Stamp{}, err == nil
	}
	return Stamp{info.Size(), info.ModTime().UnixNano() | 1}, false // some installers set all times to 0
}

// Checksum returns the SHA-256 of a file of any size.
func Checksum(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, f)
	return hex.EncodeToString(sum.Sum(nil)), err
}

var archiveTypes = strings.Fields(".jar .zip .pyz .whl .egg")

// ArchiveChecksum covers the names and contents of an archive's members, and not their dates, which each
// build sets anew. It is empty for any other file.
func ArchiveChecksum(path string) string {
	if !slices.Contains(archiveTypes, strings.ToLower(filepath.Ext(path))) {
		return ""
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		return ""
	}
	defer archive.Close()
	sum := sha256.New()
	byName := func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }
	for _, member := range slices.SortedStableFunc(slices.Values(archive.File), byName) {
		fmt.Fprintf(sum, "%q %d\n", member.Name, member.UncompressedSize64)
		content, err := member.OpenRaw() // equal content packs alike, and unpacking would take longer
		if err != nil {
			return ""
		}
		if _, err := io.Copy(sum, content); err != nil {
			return ""
		}
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// Within reports whether a path is a folder or lies below it.
func Within(dir, path string) bool {
	rest, has := strings.CutPrefix(path, dir)
	return has && dir != "" && (rest == "" || os.IsPathSeparator(rest[0]) || os.IsPathSeparator(dir[len(dir)-1]))
}

var (
	systemFolders = strings.Fields("/usr /bin /sbin /lib /lib32 /lib64 /libx32 /etc /proc /sys /dev /run /var/run /var/lib /var/cache " +
		"/var/log /snap /System /Library C:\\Windows")
	// usersFolders lie among those, and hold what people put there themselves.
	usersFolders = strings.Fields("/usr/local /usr/src /usr/home /dev/shm /run/media")
)

// IsSystem reports whether a file is the system's own. Nothing in the spec's folder, dir, is.
func IsSystem(dir, path string) bool {
	holds := func(folder string) bool { return Within(folder, path) }
	return slices.ContainsFunc(systemFolders, holds) && !slices.ContainsFunc(usersFolders, holds) && (len(dir) < 2 || !holds(dir))
}

var (
	// Launchers run the command that follows their own options.
	Launchers = strings.Fields(`env stdbuf nice timeout nohup time taskset ionice chrt setsid setarch numactl prlimit unbuffer
		flock xargs exec command valgrind perf runsolver runlim mpirun mpiexec srun uv poetry conda`)
	// Shells run scripts.
	Shells    = strings.Fields("sh bash dash zsh ksh")
	utilities = strings.Fields(`[ test true false echo printf cat cut tr head tail sort uniq wc grep egrep sed awk tee sleep date
		dirname basename readlink realpath pwd mkdir mktemp rm cp mv ln ls touch chmod kill seq expr yes find which`)
)

// IsEveryday reports whether the system's program of this name is no solver, so that its update should cost no run.
// The IDs of released runs depend on the answer.
func IsEveryday(name string) bool {
	return slices.Contains(utilities, name) || slices.Contains(Launchers, name) || slices.Contains(Shells, name)
}
