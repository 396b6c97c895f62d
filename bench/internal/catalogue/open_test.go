package catalogue

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers"
)

type toy struct{ instances.Instance }

func (toy) Facts() map[string]float64 { return nil }

func saved(t *testing.T, dir, name string, data []byte) string {
	path := filepath.Join(dir, name)
	if err := errors.Join(os.MkdirAll(dir, 0o777), os.WriteFile(path, data, 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAFileIsKnownByItsContentAndOptions(t *testing.T) {
	c, _ := sandbox(t, instances.Set{Name: "toys"})
	p, reads := &c.Families[0].Problem, 0
	p.Options, p.Sets[0].Members[0].Published = []instances.Option{{Name: "p"}}, &instances.Reference{Value: 7}
	p.Recognise = func(f *text.File) bool { return bytes.HasPrefix(f.Data, []byte("an")) }
	p.Read = func(*text.File, instances.Options) (instances.Instance, error) { reads++; return toy{}, nil }
	for _, k := range []struct {
		content string
		options instances.Options
		want    string // name, whether it has a best-known value, and the files parsed so far
	}{
		{content, nil, "x true 1"}, {"an instance\r\n", nil, "x true 2"}, {"another", nil, "x false 3"},
		{content, instances.Options{"p": 2}, "x(p=2) false 4"}, {content, nil, "x true 4"}, {"strange", nil, "none of the known formats"},
	} {
		entry, err := c.OpenFile(saved(t, t.TempDir(), "x.txt", []byte(k.content)), "", k.options)
		if got := fmt.Sprintln(entry.Info.Name, entry.Info.BestKnown != nil, reads, err); !strings.Contains(got, k.want) {
			t.Errorf("%+v gives %s", k, got)
		}
	}
	for data, want := range map[string]string{content: "1 <nil>", "another": "its checksum is not"} {
		saved(t, c.DataDir, "one.txt", []byte(data))
		set, _ := c.Find("one")
		_, err := c.OpenMember(set, set.Members[0], nil)
		if got := fmt.Sprint(c.Available(set), err); !strings.Contains(got, want) {
			t.Errorf("the member with %q gives %s", data, got)
		}
	}
}

func TestFindingByName(t *testing.T) {
	c, _ := sandbox(t, instances.Set{Name: "toys"})
	c.Families[0].Solvers = []solvers.Solver{{Name: "strong"}, {Name: "weak"}}
	auto, _ := c.Solver("", Auto)
	weak, _ := c.Solver("", "weak")
	set, isSet := c.Find("toys")
	_, isOther := c.Find("other")
	if auto.Name != "strong" || weak.Name != "weak" || !isSet || isOther || c.Available(set) != 0 {
		t.Error(auto.Name, weak.Name, isSet, isOther, c.Available(set))
	}
}

func TestImportOpensAZipInAZipButNoDeeper(t *testing.T) {
	data := []byte(content)
	for depth, want := range []int{1, 1, 0} {
		var out bytes.Buffer
		archive := zip.NewWriter(&out)
		w, _ := archive.Create("inner")
		_, err := w.Write(data)
		err = errors.Join(err, archive.Close())
		data = out.Bytes()
		c, _ := sandbox(t, instances.Set{})
		if got, _ := c.Import(saved(t, t.TempDir(), "a.zip", data)); got != want || err != nil {
			t.Errorf("%d files from %d levels: %v", got, depth+1, err)
		}
	}
}

func TestHowOftenAFaultIsTried(t *testing.T) {
	for fault, want := range map[string]int{"dial": 3, "proxyconnect": 3, "read": 10, "another file": 1} {
		c, downloads := mirrored(t, 1, func(w http.ResponseWriter, _ *http.Request) {
			_ = http.NewResponseController(w).Flush() // chunks show where a body ends, so this one is not cut
			fmt.Fprint(w, "another file")
		})
		f, tries := hastyFetcher(t, c), 1
		f.say = func(format string, args ...any) {
			tries++
			if said := fmt.Sprintf(format, args...); !strings.HasSuffix(said, fmt.Sprintf("s before try %d of 10", tries)) {
				t.Errorf("%s: it says %q", fault, said)
			}
		}
		if want > 1 {
			f.http.Transport = &http.Transport{DialContext: func(context.Context, string, string) (net.Conn, error) {
				return nil, &net.OpError{Op: fault, Err: os.ErrClosed}
			}}
		}
		if err := f.Fetch(t.Context(), downloads[0]); err == nil || tries != want {
			t.Errorf("%s is tried %d times, want %d: %v", fault, tries, want, err)
		}
	}
}
