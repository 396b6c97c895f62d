package catalogue

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

func hastyFetcher(t *testing.T, c *Catalogue) *Fetcher {
	f, err := c.NewFetcher(t.Logf)
	if err != nil {
		t.Fatal(err)
	}
	f.firstWait, f.longestWait = time.Millisecond, time.Millisecond
	return f
}

// mirrored returns a catalogue of files that hold their own paths, and their downloads from a loopback server.
func mirrored(t *testing.T, files int, handler http.HandlerFunc) (*Catalogue, []Download) {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	c, _ := sandbox(t, instances.Set{BaseURL: server.URL + "/"})
	set := &c.Families[0].Problem.Sets[0]
	set.Members = nil
	for i := range files {
		file := fmt.Sprint("toy/file-", i)
		set.Members = append(set.Members, instances.Member{Name: file, File: file, SHA256: text.Checksum([]byte("/" + file))})
	}
	downloads, _ := c.Downloads(c.Sets()[0], "")
	return c, downloads
}

func TestAMirrorThatFailsAThirdOfItsRequestsYieldsTheWholeSet(t *testing.T) {
	const kinds = 7
	var mutex sync.Mutex
	random, met := rand.New(rand.NewPCG(1, 2)), map[int]bool{}
	c, downloads := mirrored(t, 90, func(w http.ResponseWriter, r *http.Request) {
		mutex.Lock()
		fault := random.IntN(3 * kinds)
		met[min(fault, kinds)] = true
		mutex.Unlock()
		control := http.NewResponseController(w)
		switch fault {
		case 0, 1, 2:
			w.WriteHeader([]int{429, 500, 503}[fault])
		case 3:
			panic(http.ErrAbortHandler)
		case 4, 5: // cut short, or stalled
			w.Header().Set("Content-Length", fmt.Sprint(len(r.URL.Path)))
			fmt.Fprint(w, r.URL.Path[:3])
			_ = control.Flush()
			if fault == 5 {
				<-r.Context().Done()
			}
		case 6: // cut short, with no length to tell by
			conn, _, _ := control.Hijack()
			fmt.Fprint(conn, "HTTP/1.0 200 OK\r\n\r\n/to")
			conn.Close()
		default:
			fmt.Fprint(w, r.URL.Path)
		}
	})
	f := hastyFetcher(t, c)
	f.stall = 200 * time.Millisecond
	for _, download := range downloads {
		if err := f.Fetch(t.Context(), download); err != nil {
			t.Error(err)
		}
	}
	mutex.Lock()
	defer mutex.Unlock()
	if left, _ := c.Downloads(c.Sets()[0], ""); len(left) > 0 || len(met) != kinds+1 {
		t.Errorf("%d files are lacking, after answers of %d kinds", len(left), len(met))
	}
}

func TestAServerIsLeftAlone(t *testing.T) {
	for _, c := range []struct {
		retryAfter, fault string
		requests          int64
	}{{"7200", "asks to wait 2h0m0s", 1}, {"", "tried 10 times", 30}} {
		var requests atomic.Int64
		catalogue, downloads := mirrored(t, 5, func(w http.ResponseWriter, _ *http.Request) {
			requests.Add(1)
			w.Header().Set("Retry-After", c.retryAfter)
			w.WriteHeader(http.StatusServiceUnavailable)
		})
		f := hastyFetcher(t, catalogue)
		var errs []error
		for _, download := range downloads {
			errs = append(errs, f.Fetch(t.Context(), download))
		}
		if !strings.Contains(fmt.Sprint(errs[0]), c.fault) || !errors.Is(errs[4], ErrNotTried) || requests.Load() != c.requests {
			t.Errorf("after %d requests: %v", requests.Load(), errs)
		}
	}
}

func TestRetryAfter(t *testing.T) {
	now := time.Date(2020, 1, 1, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		value, date string
		seconds     float64
	}{
		{"120", "", 120}, {"-5", "", 0}, {"soon", "", 0}, {"99999999999999999999", "", 1<<32 - 1},
		{"Wed, 01 Jan 2020 12:00:30 GMT", "", 30}, {"Wed, 01 Jan 2020 11:00:00 GMT", "", 0},
		{"Wed, 01 Jan 2020 11:00:05 GMT", "Wed, 01 Jan 2020 11:00:00 GMT", 5},
	} {
		if got := retryAfter(http.Header{"Retry-After": {c.value}, "Date": {c.date}}, now); got.Seconds() != c.seconds {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
