package catalogue

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"path"
	"strconv"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/instances/text"
)

const (
	maxTries          = 10
	maxUnreachedTries = 3 // while a server has never been connected to
	maxFailuresInARow = 3 // files whose tries all failed, before their server is left alone
	maxAskedWait      = 15 * time.Minute
	notePeriod        = 10 * time.Second
)

// Fetcher downloads files one at a time, and tries again where a fault may pass.
type Fetcher struct {
	installer                     *installer
	say                           func(format string, args ...any)
	servers                       map[string]*server // by host
	firstWait, longestWait, stall time.Duration
	http                          *http.Client
}

// server is what the downloads from one host have shown.
type server struct {
	reached   bool
	failures  int           // in a row
	asked     time.Duration // the sum of its Retry-After
	notBefore time.Time
	givenUp   error
}

// ErrNotTried is the result of a file whose server has been given up.
var ErrNotTried = errors.New("not tried")

// NewFetcher returns a Fetcher that tells of its waits through say.
func (c *Catalogue) NewFetcher(say func(format string, args ...any)) (*Fetcher, error) {
	in, err := c.newInstaller()
	if err != nil {
		return nil, err
	}
	f := &Fetcher{
		installer: in, say: say, servers: map[string]*server{},
		firstWait: 250 * time.Millisecond, longestWait: 8 * time.Second, stall: 30 * time.Second,
	}
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, DialContext: f.dial}
	f.http = &http.Client{Transport: transport, Timeout: 10 * time.Minute}
	return f, nil
}

// Fetch downloads one file, and installs it only if it is whole and has the right checksum.
func (f *Fetcher) Fetch(ctx context.Context, download Download) error {
	request, err := retryablehttp.NewRequestWithContext(ctx, http.MethodGet, download.URL, nil)
	if err != nil {
		return err
	}
	if f.servers[request.URL.Host] == nil {
		f.servers[request.URL.Host] = &server{}
	}
	t := &transfer{Fetcher: f, Download: download, server: f.servers[request.URL.Host]}
	if t.server.givenUp != nil {
		return ErrNotTried
	}
	if err := t.awaitTurn(ctx); err != nil {
		return err
	}
	request.SetResponseHandler(t.receive)
	client := &retryablehttp.Client{
		HTTPClient: f.http, RetryMax: maxTries - 1, RetryWaitMin: f.firstWait, RetryWaitMax: f.longestWait,
		CheckRetry: t.judge, Backoff: t.backoff, ErrorHandler: retryablehttp.PassthroughErrorHandler,
	}
	response, err := client.Do(request)
	if response != nil {
		response.Body.Close()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", download.URL, t.explain(err))
	}
	t.server.failures = 0
	f.installer.unpacked = 0 // the limit is for one archive
	return f.installer.offer(t.content, 0)
}

// transfer is the tries for one file.
type transfer struct {
	*Fetcher
	Download
	server  *server
	content []byte
	tries   int   // that failed in a way that may pass
	fault   error // of the last of them
}

// lastingError is a fault that another try would meet again.
type lastingError struct{ error }

// awaitTurn honours a Retry-After that came with the last try of another file.
func (t *transfer) awaitTurn(ctx context.Context) error {
	wait := time.Until(t.server.notBefore)
	if wait <= 0 {
		return nil
	}
	t.say("waiting %s, as the server asks", progress.Rounded(wait.Seconds()))
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(wait):
		return nil
	}
}

func (t *transfer) receive(response *http.Response) error {
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return lastingError{cmp.Or(t.server.givenUp, fmt.Errorf("the server answered %s", response.Status))}
	}
	body := io.TeeReader(io.LimitReader(response.Body, maxMemberBytes), &byteCounter{transfer: t, noted: time.Now()})
	content, err := io.ReadAll(body)
	if err != nil {
		return fmt.Errorf("the download broke off: %w", err)
	}
	got := text.Checksum(content)
	if got == t.SHA256 {
		t.content = content
		return nil
	}
	err = fmt.Errorf("its checksum is %s, not the pinned %s; nothing was stored", got, t.SHA256)
	if response.ContentLength < 0 && response.Close && len(content) < maxMemberBytes {
		return err // such a body ends with its connection, so it may have been cut
	}
	return lastingError{err}
}

// judge says whether to try again. The client calls it on a response's head, and again after receive.
func (t *transfer) judge(ctx context.Context, response *http.Response, err error) (bool, error) {
	if dial, is := errors.AsType[*net.OpError](err); !is || dial.Op != "dial" && dial.Op != "proxyconnect" {
		t.server.reached = true
	}
	if _, lasts := errors.AsType[lastingError](err); lasts {
		return false, err
	}
	again, interrupted := retryablehttp.DefaultRetryPolicy(ctx, response, err)
	if !again {
		return false, interrupted
	}
	t.tries++
	t.fault = err
	if inner, is := errors.AsType[*url.Error](err); is {
		t.fault = fmt.Errorf("the connection failed: %w", inner.Err) // without the address
	}
	if err == nil {
		t.fault = fmt.Errorf("the server answered %s", response.Status)
		t.heed(retryAfter(response.Header, time.Now()))
	}
	if !t.server.reached && t.tries >= maxUnreachedTries {
		t.server.givenUp = fmt.Errorf("%w; without a network, copy the files here and use `tabulab instances import`", t.fault)
	}
	return t.server.givenUp == nil, cmp.Or(t.server.givenUp, t.fault)
}

func (t *transfer) heed(wait time.Duration) {
	t.server.notBefore = time.Now().Add(wait)
	t.server.asked += wait
	if t.server.asked > maxAskedWait {
		t.server.givenUp = fmt.Errorf("%w, and asks to wait %s; fetch waits at most %.0f minutes in all, so try again after %s",
			t.fault, progress.Rounded(wait.Seconds()), maxAskedWait.Minutes(), t.server.notBefore.Format("2006-01-02 15:04:05 MST"))
	}
}

func (t *transfer) backoff(first, longest time.Duration, retries int, _ *http.Response) time.Duration {
	wait, reason := retryablehttp.DefaultBackoff(first, longest, retries, nil), ""
	if asked := time.Until(t.server.notBefore); asked > wait {
		wait, reason = asked, ", as it asks,"
	}
	t.say("%s: %v; waiting %s%s before try %d of %d", path.Base(t.URL), t.fault, progress.Rounded(wait.Seconds()), reason, t.tries+1, maxTries)
	return wait
}

// explain words the end of a failed transfer, and gives up a server that fails file after file.
func (t *transfer) explain(err error) error {
	if t.tries < maxTries {
		return err
	}
	err = fmt.Errorf("%w (tried %d times)", err, t.tries)
	t.server.failures++
	if t.server.failures >= maxFailuresInARow {
		t.server.givenUp = err
	}
	return err
}

// retryAfter reads seconds or a date, and returns 0 for anything else. A date is taken against the
// server's own clock, where it tells that.
func retryAfter(header http.Header, now time.Time) time.Duration {
	value := header.Get("Retry-After")
	seconds, err := strconv.ParseUint(value, 10, 32)
	if err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	if sent, err := http.ParseTime(header.Get("Date")); err == nil {
		now = sent
	}
	const century = 100 * 365 * 24 * time.Hour // keeps sums from overflowing
	return min(max(until.Sub(now), 0), century)
}

// byteCounter shows that a long download is moving.
type byteCounter struct {
	transfer *transfer
	bytes    int
	noted    time.Time
}

func (c *byteCounter) Write(p []byte) (int, error) {
	c.bytes += len(p)
	if time.Since(c.noted) >= notePeriod {
		c.noted = time.Now()
		c.transfer.say("%s: %d kB so far", path.Base(c.transfer.URL), c.bytes/1000)
	}
	return len(p), nil
}

func (f *Fetcher) dial(ctx context.Context, network, address string) (net.Conn, error) {
	conn, err := (&net.Dialer{Timeout: f.stall}).DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	return impatientConn{conn, f.stall}, nil
}

// impatientConn fails when nothing has moved for a while, however long the whole download takes.
type impatientConn struct {
	net.Conn
	stall time.Duration
}

func (c impatientConn) Read(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(c.stall)) // fails only where Read is about to
	return c.Conn.Read(p)
}

func (c impatientConn) Write(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(c.stall))
	return c.Conn.Write(p)
}
