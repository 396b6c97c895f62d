package reports

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"flag"
	"fmt"
	"html"
	"image/png"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"gonum.org/v1/plot/cmpimg"
)

const goldenDir = "testdata/golden"

var updateGolden = flag.Bool("update", false, "rewrite the files in "+goldenDir)

func TestGoldenReports(t *testing.T) {
	for _, s := range situations {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			report, dir := New(s.study(t)), t.TempDir()
			must(t, report.Save(dir))
			var terminal strings.Builder
			must(t, report.Print(&terminal, "out"))
			got := &txtar.Archive{}
			add := func(name, content string) {
				got.Files = append(got.Files, txtar.File{Name: name, Data: []byte(strings.TrimSuffix(content, "\n") + "\n")})
			}
			add("terminal", strings.ReplaceAll(terminal.String(), "out"+string(filepath.Separator), "out/"))
			add("warnings", strings.Join(report.Warnings, "\n"))
			saved := os.DirFS(dir)
			must(t, fs.WalkDir(saved, ".", func(name string, entry fs.DirEntry, err error) error {
				if err != nil || entry.IsDir() {
					return err
				}
				content, err := fs.ReadFile(saved, name)
				ext := path.Ext(name)
				if ext != ".png" && ext != ".pdf" {
					add(name, pinned(ext, string(content)))
				}
				if s.name == "plain" && ext == ".png" {
					comparePicture(t, path.Base(name), content)
				} else if s.name == "plain" && (ext == ".svg" || ext == ".pdf") {
					add(name+digestSuffix, digest(t, ext, content))
				}
				return err
			}))
			compareArchive(t, s.name, got)
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var (
	longFloat   = regexp.MustCompile(`\d+\.\d{10,}(e[-+]?\d+)?`)
	svgText     = regexp.MustCompile(`(?s)<text[^>]*>(.*?)</text>`)
	pdfStream   = regexp.MustCompile(`(?s)\nstream\n(.*?)\nendstream`)
	indentation = regexp.MustCompile(`(?m)^ +`)
	pageBallast = regexp.MustCompile(`(?s)<style>.*?</style>|<script>.*?</script>|base64,[^"]*|sha256-[^']*`)
)

// pinned returns what is compared of a file. The captions of the figures are in report.html.
func pinned(ext, content string) string {
	switch ext {
	case ".svg":
		var texts []string
		for _, match := range svgText.FindAllStringSubmatch(content, -1) {
			texts = append(texts, html.UnescapeString(match[1]))
		}
		return strings.Join(texts, "\n")
	case ".html":
		content = strings.ReplaceAll(pageBallast.ReplaceAllString(content, ""), "]],[", "]],\n[")
	case ".json":
		content = indentation.ReplaceAllString(content, "")
	case ".tex", ".md":
		return content
	}
	// A sum in another order may differ in its last digits.
	return longFloat.ReplaceAllStringFunc(content, func(number string) string {
		value, _ := strconv.ParseFloat(number, 64)
		return strconv.FormatFloat(value, 'g', 12, 64)
	})
}

// digestSuffix marks a digest. Other processors round coordinates differently, so only amd64 compares them.
const digestSuffix = ".sha256"

// digest takes a PDF by its unpacked streams, since their compression may change with Go's version.
func digest(t *testing.T, ext string, content []byte) string {
	if ext == ".pdf" {
		var unpacked bytes.Buffer
		for _, match := range pdfStream.FindAllSubmatch(content, -1) {
			if stream, err := zlib.NewReader(bytes.NewReader(match[1])); err == nil {
				_, err = io.Copy(&unpacked, stream)
				must(t, err)
			}
		}
		content = unpacked.Bytes()
	}
	return fmt.Sprintf("%x", sha256.Sum256(content))
}

func compareArchive(t *testing.T, name string, got *txtar.Archive) {
	file := filepath.Join(goldenDir, name+".txtar")
	if *updateGolden {
		must(t, os.WriteFile(file, txtar.Format(got), 0o666))
		return
	}
	archive, err := txtar.ParseFile(file)
	must(t, err)
	wanted := map[string][]byte{}
	for _, f := range archive.Files {
		wanted[f.Name] = f.Data
	}
	for _, f := range got.Files {
		want, known := wanted[f.Name]
		delete(wanted, f.Name)
		switch {
		case !known:
			t.Errorf("%s: %s is new", name, f.Name)
		case strings.HasSuffix(f.Name, digestSuffix) && runtime.GOARCH != "amd64":
		case !bytes.Equal(f.Data, want):
			t.Errorf("%s: %s, %s", name, f.Name, firstDifference(string(f.Data), string(want)))
		}
	}
	for lost := range wanted {
		t.Errorf("%s: %s is no longer written", name, lost)
	}
}

func firstDifference(got, want string) string {
	gotLines, wantLines := append(strings.Split(got, "\n"), "(the end)"), append(strings.Split(want, "\n"), "(the end)")
	at := 0
	for at < min(len(gotLines), len(wantLines))-1 && gotLines[at] == wantLines[at] {
		at++
	}
	return fmt.Sprintf("line %d:\n got: %s\nwant: %s", at+1, gotLines[at], wantLines[at])
}

func comparePicture(t *testing.T, name string, got []byte) {
	file := filepath.Join(goldenDir, "plain", name)
	if *updateGolden {
		must(t, os.MkdirAll(filepath.Dir(file), 0o777))
		picture, err := png.Decode(bytes.NewReader(got))
		must(t, err)
		var small bytes.Buffer
		must(t, (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&small, picture))
		must(t, os.WriteFile(file, small.Bytes(), 0o666))
		return
	}
	want, err := os.ReadFile(file)
	must(t, err)
	if same, _ := cmpimg.EqualApprox("png", got, want, 0.05); !same {
		t.Errorf("plain: plots/%s does not look like %s", name, file)
	}
}
