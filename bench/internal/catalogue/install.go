package catalogue

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/reports/atomicfile"
)

const (
	maxMemberBytes   = 64 << 20 // no file of any set comes near it
	maxUnpackedBytes = 1 << 30
	maxNesting       = 2
)

// installer stores files under the names that the catalogue gives their checksums. Names from a
// folder or an archive never reach the file system.
type installer struct {
	dir       string
	fileOf    map[string]string // by checksum
	installed map[string]bool
	unpacked  uint64
}

func (c *Catalogue) newInstaller() (*installer, error) {
	dir, err := c.InstallDir()
	in := &installer{dir: dir, fileOf: map[string]string{}, installed: map[string]bool{}}
	for _, set := range c.Sets() {
		for _, member := range set.Members {
			in.fileOf[member.SHA256] = member.File
		}
	}
	return in, err
}

func (in *installer) offer(content []byte, nesting int) error {
	if file := in.fileOf[text.Checksum(content)]; file != "" {
		in.installed[file] = true
		return atomicfile.WriteBytes(filepath.Join(in.dir, file), content)
	}
	if archive, _ := zip.NewReader(bytes.NewReader(content), int64(len(content))); archive != nil && nesting < maxNesting {
		return in.unpack(archive, nesting+1)
	}
	return nil
}

func (in *installer) unpack(archive *zip.Reader, nesting int) error {
	// The zip reader holds each entry to its declared size, so the sum of those is a true bound.
	for _, entry := range archive.File {
		if in.unpacked += min(entry.UncompressedSize64, maxUnpackedBytes+1); in.unpacked > maxUnpackedBytes {
			return fmt.Errorf("the archive unpacks to more than the limit of 1 GiB")
		}
	}
	for _, entry := range archive.File {
		if !entry.Mode().IsRegular() || entry.UncompressedSize64 > maxMemberBytes {
			continue
		}
		content, err := readEntry(entry)
		if err != nil {
			return fmt.Errorf("entry %q: %w", entry.Name, err)
		}
		if err := in.offer(content, nesting); err != nil {
			return err
		}
	}
	return nil
}

func readEntry(entry *zip.File) ([]byte, error) {
	r, err := entry.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(r)
}

// Import installs the published files that it finds in a folder or a zip file, and counts them.
func (c *Catalogue) Import(path string) (int, error) {
	in, err := c.newInstaller()
	if err != nil {
		return 0, err
	}
	root, err := filepath.EvalSymlinks(path)
	if err != nil {
		return 0, err
	}
	err = filepath.WalkDir(root, func(file string, _ fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if err := in.importFile(file); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		return nil
	})
	if err == nil && len(in.installed) == 0 {
		err = fmt.Errorf("%s holds no file with the checksum of a known instance; a spec can name your own files by their paths", path)
	}
	return len(in.installed), err
}

func (in *installer) importFile(path string) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil // a folder, or a link to nothing
	}
	if strings.EqualFold(filepath.Ext(path), ".zip") {
		archive, err := zip.OpenReader(path)
		if archive == nil {
			return err
		}
		defer archive.Close()
		return in.unpack(&archive.Reader, 1)
	}
	if info.Size() > maxMemberBytes {
		return nil
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return in.offer(content, 0)
}

// Download is one file to fetch.
type Download struct{ URL, SHA256 string }

// Downloads lists what a set lacks. A mirror replaces the scheme and host of the pinned addresses.
func (c *Catalogue) Downloads(set Set, mirror string) ([]Download, error) {
	base := set.BaseURL
	if mirror != "" {
		pinned, err := url.Parse(base)
		if err != nil {
			return nil, err
		}
		base = strings.TrimSuffix(mirror, "/") + pinned.Path
	}
	var downloads []Download
	listed := map[string]bool{}
	for _, member := range set.Members {
		if member.Generator != nil || listed[member.File] {
			continue
		}
		listed[member.File] = true
		if content, err := os.ReadFile(c.locate(member)); err == nil && text.Checksum(content) == member.SHA256 {
			continue
		}
		if set.ArchiveSHA256 != "" {
			return []Download{{base, set.ArchiveSHA256}}, nil
		}
		if set.Flat {
			member.File = path.Base(member.File)
		}
		downloads = append(downloads, Download{base + member.File, member.SHA256})
	}
	return downloads, nil
}
