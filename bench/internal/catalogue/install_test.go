package catalogue

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

const content = "an instance\n"

// sandbox returns a catalogue of one file, and a function that lists every file under its root.
func sandbox(t *testing.T, set instances.Set) (*Catalogue, func() []string) {
	root := t.TempDir()
	t.Setenv("XDG_CACHE_HOME", filepath.Join(root, "cache"))
	set.Members = []instances.Member{{Name: "one", File: "toy/one.txt", SHA256: text.Checksum([]byte(content))}}
	c := &Catalogue{DataDir: filepath.Join(root, "a", "data"),
		Families: []solvers.Family{{Problem: instances.Problem{Sets: []instances.Set{set}}}}}
	return c, func() (files []string) {
		_ = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, _ error) error {
			if !entry.IsDir() {
				files = append(files, path)
			}
			return nil
		})
		return files
	}
}

var installed = []string{"a/data/toy/one.txt"}

func zipped(header zip.FileHeader, raw bool) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	create := archive.CreateHeader
	if raw {
		create = archive.CreateRaw
	}
	w, _ := create(&header)
	_, _ = w.Write([]byte(content))
	_ = archive.Close()
	return out.Bytes()
}

func TestFetchInstallsOnlyWholeVerifiedFiles(t *testing.T) {
	archive := zipped(zip.FileHeader{Name: "any"}, false)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/good/one.txt":
			_, _ = w.Write([]byte(content))
		case "/all.zip":
			_, _ = w.Write(archive)
		case "/changed/one.txt":
			_, _ = w.Write([]byte("another instance\n"))
		case "/short/one.txt":
			w.Header().Set("Content-Length", "100")
			_, _ = w.Write([]byte(content[:4]))
		default:
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	for path, fault := range map[string]string{"/good/": "", "/all.zip": "", "/changed/": "not the pinned",
		"/short/": "broke off", "/gone/": "404"} {
		set := instances.Set{BaseURL: "http://127.0.0.1:1" + path, Flat: true}
		if path == "/all.zip" {
			set.ArchiveSHA256 = text.Checksum(archive)
		}
		c, files := sandbox(t, set)
		downloads, _ := c.Downloads(c.Sets()[0], server.URL)
		err := hastyFetcher(t, c).Fetch(t.Context(), downloads[0])
		left, _ := c.Downloads(c.Sets()[0], server.URL)
		if fault == "" && (err != nil || !slices.Equal(files(), installed) || left != nil) ||
			fault != "" && (err == nil || !strings.Contains(err.Error(), fault) || files() != nil) {
			t.Errorf("%s: %v, with the files %v", path, err, files())
		}
	}
}

func TestImport(t *testing.T) {
	for name, c := range map[string]struct {
		saved []byte
		fault string
	}{
		"renamed.dat": {[]byte(content), ""},
		"escape.zip":  {zipped(zip.FileHeader{Name: "../../escaped.txt"}, false), ""},
		"bomb.zip": {zipped(zip.FileHeader{Name: "big", UncompressedSize64: 1 << 40, CompressedSize64: uint64(len(content))}, true),
			"limit of 1 GiB"},
		"other.txt": {[]byte("unknown"), "holds no file with the checksum"},
	} {
		catalogue, files := sandbox(t, instances.Set{})
		source := t.TempDir()
		if err := os.WriteFile(filepath.Join(source, name), c.saved, 0o666); err != nil {
			t.Fatal(err)
		}
		_, err := catalogue.Import(source)
		if c.fault == "" && (err != nil || !slices.Equal(files(), installed)) ||
			c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault) || files() != nil) {
			t.Errorf("%s: %v, with the files %v", name, err, files())
		}
	}
}
